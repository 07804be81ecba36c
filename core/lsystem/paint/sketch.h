/* What a painter sees of the plants: a coarse picture of their parts and their light. */
#pragma once

#include "core/lsystem/paint/grade.h"
#include "core/lsystem/photo/grove.h"

#define ROM_MAX_PALETTE 16

/* Its pixels are the unit of all brushwork, so a picture looks the same at any size. */
typedef struct
{
  int width, height;
  RomPoint corner; /* in the stage's pixels */
  float unit;      /* the stage's pixels to one of its own */
  RomSight *sharp, *soft;
  float means[ROM_N_PARTS]; /* the usual luminance of each part */
  RomGrade grade;
  /* Colors are square roots of linear light, in which paints mix more as they look. */
  RomVec paper, ink, palette[ROM_MAX_PALETTE];
  int n_colors;
} RomSketch;

/* @film and @grade are for the stage's pixels. */
RomSketch *rom_sketch_new (const RomGrove *grove, const RomFilm *film, const RomGrade *grade,
                           const RomSettings *settings, const RomStage *stage, const RomJob *job);
void rom_sketch_free (RomSketch *sketch);

/* At a place in the sketch's pixels. */
static inline RomSight
rom_sketch_at (const RomSketch *sketch, const RomSight *sights, RomVec at)
{
  return rom_sights_at (sights, sketch->width, sketch->height, at[0], at[1]);
}

/* Of a pixel of the stage. The third coordinate makes each seed's noise its own. */
static inline RomVec
rom_sketch_place (const RomSketch *sketch, int x, int y)
{
  return (RomVec){ (float) (x + 0.5 - sketch->corner.x) / sketch->unit,
                   (float) (y + 0.5 - sketch->corner.y) / sketch->unit,
                   (float) (sketch->grade.seed % 997) };
}

/* How light @part is here, beside its usual. */
static inline float
rom_sketch_tone (const RomSketch *sketch, const RomSight *sight, int part)
{
  return rom_vec_mean (sight->parts[part]) / (sight->parts[part][3] * sketch->means[part] + 1e-12f);
}

static inline RomVec
rom_paint_from (RomColor color)
{
  return (RomVec){ sqrtf (color.r), sqrtf (color.g), sqrtf (color.b) };
}

static inline RomColor
rom_paint_to_color (RomVec paint, float alpha)
{
  paint *= paint;
  return (RomColor){ MIN (paint[0], 1), MIN (paint[1], 1), MIN (paint[2], 1),
                     rom_clamp_unit (alpha) };
}
