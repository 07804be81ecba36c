core_sources += files(
  'coloring.c',
  'formula.c',
  'orbits.c', 'reference.c',
  'scene.c',
  'skip.c',
  'tool.c',
)
kernel_sources += files('kernel-formula.c', 'kernel-perturb.c', 'kernel-quadratic.c')
