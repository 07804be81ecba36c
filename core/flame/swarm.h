/* Many orbits of a flame, which take their steps together. */
#pragma once

#include "core/flame/flame.h"
#include "core/simd/kernels.h"

#define ROM_SWARM_SIZE 512
/* Kernels may touch a whole vector beyond the last point. */
#define ROM_SWARM_ROOM (ROM_SWARM_SIZE + 8)

typedef struct
{
  double x[ROM_SWARM_ROOM], y[ROM_SWARM_ROOM], color[ROM_SWARM_ROOM];
} RomSpecks;

#define ROM_PALETTE_SIZE 1024
#define ROM_NO_CELL G_MAXINT32

typedef struct
{
  int width, height;
  cairo_matrix_t matrix; /* from the plane to the cells */
} RomGrid;

struct RomSwarm
{
  const RomFlame *flame;
  guint64 key, n_draws;
  RomSpecks orbits;
  int last_map[ROM_SWARM_SIZE];

  /* After a step: the orbits as the final map shows them. One that had to start again has a NaN there. */
  RomSpecks shown;
  int n_lost;
  const RomGrid *grid; /* may be NULL */
  guint64 hits
      [ROM_SWARM_SIZE]; /* with a grid: the cell of each, and above 32 bits its place in the palette */
};

/* Scatters the orbits, and lets them come to the attractor. */
void rom_swarm_start (RomSwarm *swarm, const RomKernels *kernels);
