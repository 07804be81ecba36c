core_sources += files(
  'roots.c',
  'solver.c',
  'tool.c',
)
kernel_sources += files('kernel.c')
