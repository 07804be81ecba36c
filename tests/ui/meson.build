# On Linux each test gets a screen of its own. Elsewhere they take turns on the one that there is.
xvfb_run = find_program('xvfb-run', required: false)
if is_linux and not xvfb_run.found()
  subdir_done()
endif

desk = static_library('desk', 'desk.c', 'hands.c',
  c_args: '-DLOCALE_DIR="@0@"'.format(meson.project_build_root() / 'po'),
  dependencies: [support, ui],
)

# GTK keeps much until the process ends.
ui_env = test_env
ui_env.set('ASAN_OPTIONS', 'detect_leaks=0')
if is_linux
  ui_env.set('GDK_BACKEND', 'x11')
endif
ui_env.set('GDK_SCALE', '1')

display = 200
foreach name : ['controls', 'editing', 'flames', 'gallery', 'keyboard', 'marks', 'panels', 'undo']
  program = executable('test-' + name, name + '.c', link_with: desk, dependencies: [support, ui])
  # Two of xvfb-run that start together from one number can pick the same display.
  display += 10
  test(name, is_linux ? xvfb_run : program,
    args: is_linux ? ['-n', display.to_string(), '-a', '-s', '-screen 0 1366x768x24', program] : [],
    suite: 'ui', protocol: 'tap', env: ui_env, timeout: 600, is_parallel: is_linux)
endforeach

if is_linux and find_program('weston', required: false).found()
  program = executable('test-screen', 'screen.c', link_with: desk, dependencies: [support, ui])
  foreach backend : ['x11', 'wayland']
    display += 10
    test(backend + ' at scale 2', xvfb_run,
      args: ['-n', display.to_string(), '-a', '-s', '-screen 0 2400x1440x24', files('on-screen'), backend, program],
      suite: 'screen', protocol: 'tap', env: ui_env, timeout: 600)
  endforeach
endif
