pixbuf = dependency('gdk-pixbuf-2.0', required: false, include_type: 'system')

source_dir = '-DSOURCE_DIR="@0@"'.format(meson.project_source_root())
support = declare_dependency(
  link_with: static_library('support',
    'support/atlas.c',
    'support/check.c',
    'support/figures.c',
    'support/flam3.c',
    'support/plain.c',
    'support/random-figures.c',
    c_args: source_dir,
    dependencies: core,
  ),
  compile_args: source_dir,
  dependencies: core,
)

test_env = environment({
  'G_SLICE': 'always-malloc',
  'LSAN_OPTIONS': 'suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'NO_AT_BRIDGE': '1',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})

foreach name : [
  'accuracy', 'coast', 'color', 'counting', 'deep', 'derived', 'dimension', 'escape', 'finding', 'flam3',
  'flame', 'formulas',
  'ifs', 'importers', 'layers', 'lines', 'masses', 'matching', 'minibrot', 'newton', 'overlay', 'page',
  'par', 'paste', 'reports', 'rewriting', 'scenes', 'settings', 'species', 'statements', 'turtle',
  'typed', 'zoom',
] + (embree.found() ? ['light', 'planting'] : [])
  program = executable('test-' + name, 'core' / name + '.c',
    c_args: pixbuf.found() ? '-DHAVE_PIXBUF' : [],
    dependencies: [support, pixbuf],
  )
  # These two compare numbers at length, with code that others run under the sanitizers.
  test(name, program, suite: name in ['accuracy', 'flam3'] ? 'figures' : 'core', protocol: 'tap', env: test_env, timeout: 600)
endforeach

subdir('fuzz')

timing = files('benchmarks/timing.c')
png = dependency('libpng', required: false, include_type: 'system')
if png.found()
  benchmark('core',
    executable('benchmark-core', 'benchmarks/core.c', timing, dependencies: [support, png]),
    timeout: 1800,
    verbose: true,
  )
endif

benchmark('flame', executable('benchmark-flame', 'benchmarks/flame.c', timing, dependencies: support),
  timeout: 1800,
  verbose: true,
)

# The measures of memory, and the tests in GIMP, ask Linux about processes.
is_linux = host_machine.system() == 'linux'
if embree.found() and is_linux
  benchmark('photo', executable('benchmark-photo', 'benchmarks/photo.c', timing, dependencies: support),
    timeout: 3600,
    verbose: true,
  )
endif

if has_gimp
  subdir('ui')
endif
if has_gimp and is_linux
  subdir('gimp')
endif
