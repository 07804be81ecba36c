/* What the rays of a block find.
 *
 * A cell is the square between the middles of four pixels, which share its rays. Cell (x, y) ends
 * at pixel (x, y). A block is 2 × 2 cells. */
#pragma once

#include "core/base/geometry.h"
#include "core/trace/path.h"

#define ROM_CELL_RAYS 4
#define ROM_BLOCK_RAYS (4 * ROM_CELL_RAYS)
#define ROM_MAX_PATCHES 5

/* A view without perspective. */
typedef struct
{
  RomOutdoors outdoors;
  const struct RomGloomMap *gloom; /* needed if there is a shadow */
  RomVec corner, right,
      down; /* of the picture, and one pixel's steps, on a plane before the world */
  RomVec forward;
  float pixel;                  /* its size in the world */
  float shadow;                 /* the opacity of ground that no light reaches */
  float turf;                   /* how high grass hides what stands in it */
  RomBox solid_box, shadow_box; /* in pixels; no ray outside them finds anything */
  guint unlit;                  /* a bit for each part whose light nobody needs */
  guint64 seed;
  gboolean is_draft; /* few rays, and none outside the rectangle that is asked for */
} RomCamera;

/* A guide is a surface's normal, with its depth in pixels as the fourth. */
typedef struct
{
  guint on_solid, on_ground, shaded; /* a bit for each ray */
  float gloom;                       /* how much of the sky the ground lacks */
  float shade[ROM_BLOCK_RAYS];       /* how much of the sun each ray lacks, unless none is shaded */
  RomVec sunlit[ROM_BLOCK_RAYS], albedo[ROM_BLOCK_RAYS];
  guint8 part[ROM_BLOCK_RAYS];
  guint8 patch[ROM_BLOCK_RAYS]; /* rays that found about the same surface have the same */
  RomVec guides[ROM_MAX_PATCHES];
  int n_patches;
} RomSighting;

/* Up to four estimates of the light that is not straight from the sun, one in each lane. */
typedef struct
{
  RomVec guide[4], light[3];
  RomVec paths; /* 0 for a lane that is not used */
} RomLooks;

/* Where the rays of a block start, in cells from its corner. Each @round has other places. */
void rom_block_places (int round, RomPoint *places);

/* @x and @y count blocks. */
void rom_block_sight (const RomCamera *camera, int x, int y, int round, const RomPoint *places,
                      RomSighting *sighting, RomLooks *looks);
