/* The IFS scene, in its four styles. */
#pragma once

#include "core/ifs/game.h"
#include "core/scene/scene.h"

#define ROM_MAX_GENERATIONS 30

/* In the order of the choices of "style" and "coloring". */
typedef enum
{
  ROM_IFS_DENSITY,
  ROM_IFS_SOLID,
  ROM_IFS_DOTS,
  ROM_IFS_CONSTRUCTION
} RomIfsStyle;
typedef enum
{
  ROM_IFS_BY_MAP,
  ROM_IFS_BY_DENSITY,
  ROM_IFS_PLAIN
} RomIfsColoring;

typedef struct
{
  RomScene scene;
  RomAttractor *attractor;
  RomBox frame; /* the part of the plane that is fitted to the target */
  cairo_matrix_t to_pixels;
  RomIfsStyle style;
  RomIfsColoring coloring;
  RomColor plain, background;
  RomGradient gradient;
  RomGradient tones; /* for a mass, its log-density in r and its opacity in a */
  RomGradient curve; /* from sRGB to linear light, in r */
  float glow;
  RomGame game;

  /* The classroom styles. */
  GArray *dots; /* RomDot */
  double radius;
  int generations;
  GArray *start;                           /* RomPoint: the starting shape */
  RomBox reaches[ROM_MAX_GENERATIONS + 1]; /* of each generation */
} RomIfsScene;

/* The color of a point whose orbit has the sRGB color @blended, at the log-density @level. */
static inline RomColor
rom_ifs_color (const RomIfsScene *scene, RomColor blended, float level)
{
  if (scene->coloring != ROM_IFS_BY_MAP)
    return scene->coloring == ROM_IFS_PLAIN ? scene->plain
                                            : rom_gradient_at (&scene->gradient, level);
  return (RomColor){ rom_gradient_at (&scene->curve, blended.r).r,
                     rom_gradient_at (&scene->curve, blended.g).r,
                     rom_gradient_at (&scene->curve, blended.b).r, 1 };
}
