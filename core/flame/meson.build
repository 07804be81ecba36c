core_sources += files(
  'breed.c',
  'camera.c',
  'estimate.c',
  'file.c',
  'flame.c',
  'game.c',
  'scene.c',
  'swarm.c',
  'tone.c',
  'tool.c',
  'xform.c',
)
kernel_sources += files('kernel.c')
