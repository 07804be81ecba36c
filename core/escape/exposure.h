/* How the counts in a view are spread. Colors follow it, and so stay calm at any depth. */
#pragma once

#include "core/plane/sampler.h"

#define ROM_N_QUANTILES 33
/* Runs of the gradient for each unit of a count's height. */
#define ROM_TURNS_A_HEIGHT 0.22

typedef struct
{
  int limit;
  gboolean is_empty; /* no sample escaped */
  double quantiles[ROM_N_QUANTILES];
} RomExposure;

void rom_exposure_measure (RomExposure *exposure, const RomSample *samples, int n);

/* The share of the view that escapes before @count. */
double rom_exposure_rank (const RomExposure *exposure, double count);

/* How far the typical count is above the least. */
static inline double
rom_exposure_pace (const RomExposure *exposure)
{
  return MAX (exposure->quantiles[ROM_N_QUANTILES / 2] - exposure->quantiles[0], 4);
}
