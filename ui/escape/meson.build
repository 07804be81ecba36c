ui_sources += files(
  'panel.c', 'statements.c',
)
