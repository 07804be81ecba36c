/* What the rays of one pixel saw, as means over all of them. */
#pragma once

#include "core/trace/surface.h"

typedef struct
{
  RomVec parts[ROM_N_PARTS]; /* the light of each part, with its share of the rays as the fourth */
  RomVec guide;              /* the normal, with the depth in pixels as the fourth */
  float dark;                /* how much light the ground lacks */
} RomSight;

static inline float
rom_sight_cover (const RomSight *sight)
{
  return sight->parts[0][3] + sight->parts[1][3] + sight->parts[2][3];
}

static inline float
rom_sight_depth (const RomSight *sight)
{
  return sight->guide[3] / MAX (rom_sight_cover (sight), 1e-20f);
}

static inline void
rom_sight_add (RomSight *sum, const RomSight *sight, float weight)
{
  for (int k = 0; k < ROM_N_PARTS; k++)
    sum->parts[k] += sight->parts[k] * weight;
  sum->guide += sight->guide * weight;
  sum->dark += sight->dark * weight;
}

/* How many pixels a blur of the standard deviation @sigma reaches. */
int rom_sights_reach (float sigma);
void rom_sights_blur (RomSight *sights, int width, int height, float sigma);

/* Between the pixels, whose middles are at the halves. */
RomSight rom_sights_at (const RomSight *sights, int width, int height, float x, float y);
