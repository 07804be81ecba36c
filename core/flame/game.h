/* The chaos game: counts where a flame's points fall, and in what colors. */
#pragma once

#include "core/color/color.h"
#include "core/flame/swarm.h"

/* Red, green and blue as they are encoded, times the last, which is the amount. */
typedef float RomLight __attribute__ ((vector_size (16), aligned (4)));

typedef struct
{
  const RomFlame *flame;
  const RomKernels *kernels;
  guint64 seed;
  double n_samples;
  RomLight palette[ROM_PALETTE_SIZE];
} RomFlameGame;

typedef struct
{
  RomGrid grid;
  RomLight *cells;
} RomHistogram;

typedef struct
{
  double n_samples, n_lost, n_hits;
} RomTally;

/* Adds to the cells, the same on any number of threads. The job's progress goes from @from to @to. */
RomTally rom_flame_game_play (const RomFlameGame *game, const RomHistogram *histogram, RomJob *job,
                              double from, double to);
