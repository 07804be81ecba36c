core_sources += files(
  'export/generations.c',
  'export/vectors.c',
  'geometry/blades.c',
  'geometry/body.c',
  'geometry/figure.c',
  'geometry/garden.c',
  'geometry/organs.c',
  'geometry/scatter.c',
  'geometry/senses.c',
  'geometry/shape.c',
  'geometry/turtle.c',
  'geometry/whole-plant.c',
  'grammar/constants.c',
  'grammar/grammar.c',
  'grammar/notation.c',
  'grammar/reader.c',
  'growth/context.c',
  'growth/organ-words.c',
  'growth/rewrite.c',
  'growth/walker.c',
  'looks.c',
  'render/palette.c',
  'render/scene.c',
  'tool.c',
)
if embree.found()
  core_sources += files(
    'photo/bark.c',
    'photo/bodies.c',
    'photo/greenery.c',
    'photo/grove.c',
    'photo/materials.c',
    'photo/photo.c',
    'photo/specimen.c',
    'photo/wood.c',
  )
else
  core_sources += files('photo/absent.c')
endif
