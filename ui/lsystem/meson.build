ui_sources += files(
  'editor.c',
  'handles.c',
  'panel.c',
  'sliders.c',
  'sun.c',
)
