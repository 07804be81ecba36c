ui_sources += files(
  'handles.c',
  'mutate.c',
  'panel.c',
  'table.c',
)
