/* What one pixel's rays find. */
#pragma once

#include "core/base/geometry.h"
#include "core/trace/path.h"

#define ROM_MAX_PATCHES 3
#define ROM_N_LOOKS 2

/* A view without perspective. */
typedef struct
{
  RomOutdoors outdoors;
  RomVec corner, right,
      down; /* of the picture, and one pixel's steps, on a plane before the world */
  RomVec forward;
  float pixel;                  /* its size in the world */
  float shadow;                 /* the opacity of ground that no light reaches */
  float turf;                   /* how high grass hides what stands in it */
  RomBox solid_box, shadow_box; /* in pixels; no ray outside them finds anything */
  guint64 seed;
} RomCamera;

/* Those of a pixel's rays that found about the same surface. */
typedef struct
{
  RomVec normal; /* with the depth in pixels as its fourth */
  RomVec color;  /* their summed albedo, or for a look the light that it gathered */
} RomPatch;

/* Shares and colors are means over all the pixel's rays. */
typedef struct
{
  RomVec sunlit;
  RomPatch patches[ROM_MAX_PATCHES];
  RomPatch looks[ROM_N_LOOKS]; /* estimates of the other light, over the albedo */
  int n_patches;
  float cover;
  float ground;       /* the share that reaches it */
  float shade, gloom; /* of that: how much sun and sky it lacks */
} RomSighting;

/* Each @round has other rays. */
void rom_pixel_sight (const RomCamera *camera, int x, int y, int round, RomSighting *sighting);
