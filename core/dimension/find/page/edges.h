/* The straight steps of color that are met first on the way in from a picture's rim. */
#pragma once

#include "core/dimension/pixels/tone.h"

#define ROM_RAYS_A_SIDE 128
#define ROM_RAYS (4 * ROM_RAYS_A_SIDE)
#define ROM_MAX_EDGES 8
/* Colors that differ by less than this are the same. */
#define ROM_LEAST_STEP 6

/* Runs along a row or a column, from the first valid pixel to the last. */
typedef struct
{
  RomPoint start, way;
  int length; /* 0 if no pixel is valid */
  gboolean has_hit;
  RomPoint hit; /* the first lasting change of color */
  RomTone before, after;
  int edge; /* the index of the one that the hit lies on, or -1 */
} RomRay;

typedef struct
{
  RomPoint normal; /* points inward */
  double offset;
  double blur;     /* the color has settled this far in */
  double contrast; /* between its two sides */
  RomTone outside;
  double spread; /* how far uneven light takes the color outside from that, on average */
  int n_hits;
} RomEdge;

typedef struct
{
  const RomScan *scan;
  const RomBitmap *valid;
  RomRect bounds; /* of what is valid */
  RomRay rays[ROM_RAYS];
  RomEdge edges[ROM_MAX_EDGES];
  int n;
} RomEdges;

/* Looks only where @valid, unless NULL, is set, and borrows both. Free with g_free(). */
RomEdges *rom_edges_find (const RomScan *scan, const RomBitmap *valid);

/* Negative outside. */
static inline double
rom_edge_depth (const RomEdge *edge, RomPoint p)
{
  return edge->normal.x * p.x + edge->normal.y * p.y - edge->offset;
}

static inline RomPoint
rom_ray_at (const RomRay *ray, int distance)
{
  return (RomPoint){ ray->start.x + distance * ray->way.x, ray->start.y + distance * ray->way.y };
}
