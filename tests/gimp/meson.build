driver = executable('romanesco-tests',
  'benchmarks.c',
  'dialogs.c',
  'colors.c', 'drawing.c', 'redrawing.c',
  'driver.c',
  'files.c',
  'gimp@0@.c'.format(gimp_major),
  'measuring.c',
  'planting.c',
  api_sources[0],
  timing,
  dependencies: [gimp_api, support],
)

in_gimp = find_program('in-gimp')
suite = files('suite')
build = meson.project_build_root()

if find_program('gimp-console', required: false).found()
  # The longest tests have a priority, so that they start first.
  test('scripts', in_gimp, args: [build, suite, 'scripts'],
    suite: 'gimp', protocol: 'tap', depends: [driver, plug_in], timeout: 900, priority: 1)
  test('examples', in_gimp, args: [build, files('examples')],
    suite: 'gimp', depends: [driver, plug_in], timeout: 900)
  benchmark('gimp', in_gimp, args: [build, suite, 'benchmarks'],
    depends: [driver, plug_in], timeout: 1800, verbose: true)

  has_tools = true
  foreach name : ['xvfb-run', 'openbox', 'xdotool']
    has_tools = has_tools and find_program(name, required: false).found()
  endforeach
  if has_tools
    test('dialogs', in_gimp, args: [build, '--display', suite, 'dialogs'],
      suite: 'gimp', protocol: 'tap', depends: [driver, plug_in], timeout: 900, priority: 2)
  endif
endif
