ui_sources += files(
  'export.c',
  'ink-view.c',
  'panel.c',
  'plot-view.c',
  'pointer.c',
)
