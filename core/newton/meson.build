core_sources += files(
  'solver.c',
  'tool.c',
)
kernel_sources += files('kernel.c')
