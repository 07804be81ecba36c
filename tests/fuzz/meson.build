targets = static_library('fuzz-targets', 'targets.c', dependencies: core)

test('fuzz inputs', executable('test-replay', 'replay.c', link_with: targets, dependencies: support),
  suite: 'core',
  protocol: 'tap',
  env: test_env,
  timeout: 600,
)

# Only tools/fuzz builds this, with clang.
executable('fuzzer', 'fuzzer.c',
  link_with: targets,
  link_args: '-fsanitize=fuzzer',
  dependencies: core,
  build_by_default: false,
)
