xvfb_run = find_program('xvfb-run', required: false)
if not xvfb_run.found()
  subdir_done()
endif

desk = static_library('desk', 'desk.c', 'hands.c',
  c_args: '-DLOCALE_DIR="@0@"'.format(meson.project_build_root() / 'po'),
  dependencies: [support, ui],
)

# GTK keeps much until the process ends.
ui_env = test_env
ui_env.set('ASAN_OPTIONS', 'detect_leaks=0')

display = 200
foreach name : ['controls', 'editing', 'flames', 'gallery', 'marks', 'panels', 'undo']
  program = executable('test-' + name, name + '.c', link_with: desk, dependencies: [support, ui])
  # Two of xvfb-run that start together from one number can pick the same display.
  display += 10
  test(name, xvfb_run, args: ['-n', display.to_string(), '-a', '-s', '-screen 0 1366x768x24', program],
    suite: 'ui', protocol: 'tap', env: ui_env, timeout: 600)
endforeach
