ui_sources += files(
  'editor.c',
  'panel.c',
  'sliders.c',
  'sun.c',
)
