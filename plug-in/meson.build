wanted = get_option('gimp')
gimp = dependency(wanted == '3' ? '' : 'gimp-2.0',
  version: '>= 2.10',
  required: wanted == '2',
  include_type: 'system',
)
if gimp.found()
  gimp_major = '2'
  gimp_base = gimp
  api_sources = files('gimp2/api.c', 'gimp2/pixels.c')
  host_sources = files('gimp2/main.c', 'gimp2/window.c')
else
  gimp_major = '3'
  gimp = dependency('gimpui-3.0', include_type: 'system')
  gimp_base = dependency('gimp-3.0')
  api_sources = files('gimp3/api.c', 'gimp3/pixels.c')
  host_sources = files('gimp3/main.c')
endif
gimp_api = declare_dependency(
  include_directories: 'gimp' + gimp_major,
  dependencies: [gimp, core],
)

# GIMP looks in its own library folder, whatever this project's prefix is.
plugindir = get_option('plugindir')
if plugindir == ''
  plugindir = gimp_base.get_variable(pkgconfig: 'gimplibdir') / 'plug-ins'
  install_data(metainfo, install_dir: get_option('datadir') / 'metainfo')
endif
install_dir = plugindir / 'romanesco'

plug_in = executable('romanesco',
  'calls/artwork.c',
  'calls/ask.c',
  'calls/procedures.c',
  'calls/site.c',
  'calls/visit.c',
  'common/colors.c',
  'common/paint.c',
  'common/progress.c',
  'common/target.c',
  'draw/destination.c',
  'draw/draw.c',
  'draw/kept.c',
  'draw/name.c',
  'draw/spots.c',
  'measure/many.c',
  'measure/marks.c',
  'measure/measure.c',
  'measure/read.c',
  'measure/results.c',
  api_sources,
  host_sources,
  dependencies: [gimp_api, ui],
  install: true,
  install_dir: install_dir,
  win_subsystem: 'windows',
)
