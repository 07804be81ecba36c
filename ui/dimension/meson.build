ui_sources += files(
  'export.c',
  'ink-view.c',
  'many.c',
  'panel.c',
  'plot-view.c',
  'pointer.c',
)
