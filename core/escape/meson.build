core_sources += files(
  'coloring.c',
  'formula.c',
  'indexed.c',
  'interior.c',
  'loop-plan.c',
  'loop.c',
  'minibrot.c',
  'offset.c',
  'orbits.c',
  'reference.c',
  'returns.c',
  'scene.c',
  'series.c',
  'skip.c',
  'tool.c',
)
kernel_sources += files(
  'kernel-formula.c',
  'kernel-loop.c',
  'kernel-perturb.c',
  'kernel-quadratic.c',
  'kernel-series.c',
)
