gtk = dependency('gtk+-3.0', version: '>= 3.24', include_type: 'system')

ui_sources = files(
  'base/model.c',
  'base/widgets.c',
  'base/worker.c',
  'dialog.c',
  'fields/choice.c',
  'fields/form.c',
  'fields/gradient.c',
  'fields/number.c',
  'fields/text.c',
  'frame/canvas.c',
  'frame/crosshair.c',
  'frame/frame.c',
  'frame/help.c',
  'frame/layer-choice.c',
  'frame/preview.c',
  'frame/shortcuts.c',
  'frame/surroundings.c',
  'frame/toolbar.c',
  'gallery/browser.c',
  'gallery/gallery.c',
  'gallery/own-presets.c',
  'gallery/recorder.c',
  'gallery/shelf.c',
  'gallery/thumbnail-list.c',
  'gallery/thumbnail.c',
  'maps/editor.c',
  'maps/handles.c',
  'maps/mutate.c',
  'maps/table.c',
  'plane/location.c',
)

foreach folder, name : tools
  subdir(folder)
endforeach

ui = declare_dependency(
  link_with: static_library('ui', ui_sources, dependencies: [core, gtk]),
  dependencies: [core, gtk],
)
