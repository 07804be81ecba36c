ui_sources += files(
  'finder.c', 'panel.c', 'statements.c',
)
