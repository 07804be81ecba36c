gtk = dependency('gtk+-3.0', version: '>= 3.24', include_type: 'system')

ui_sources = files(
  'canvas.c',
  'dialog.c',
  'dimension/export.c',
  'dimension/ink-view.c',
  'dimension/panel.c',
  'dimension/plot-view.c',
  'field-choice.c',
  'field-gradient.c',
  'field-number.c',
  'field-text.c',
  'form.c',
  'frame.c',
  'gallery.c',
  'help.c',
  'ifs/handles.c',
  'ifs/mutate.c',
  'ifs/panel.c',
  'ifs/table.c',
  'lsystem/editor.c',
  'lsystem/panel.c',
  'lsystem/sliders.c',
  'model.c',
  'plane/escape.c',
  'plane/location.c',
  'plane/newton.c',
  'preview.c',
  'strip.c',
  'thumbnail.c',
  'widgets.c',
  'worker.c',
)

ui = declare_dependency(
  link_with: static_library('ui', ui_sources, dependencies: [core, gtk]),
  dependencies: [core, gtk],
)
