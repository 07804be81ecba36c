core_sources += files(
  'attractor.c',
  'classroom.c',
  'depth.c',
  'game.c',
  'maps.c',
  'prepare.c',
  'table.c',
  'tool.c',
)
