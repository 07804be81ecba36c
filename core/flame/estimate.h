/* Density estimation: takes the logarithm of a histogram, and spreads each cell over the pixels, the more
 * widely the fewer points it has. */
#pragma once

#include "core/flame/game.h"

/* Lengths are in pixels. */
typedef struct
{
  int supersample;
  double filter;
  double radius, minimum, curve; /* n points spread over the radius divided by n to the curve */
} RomSpread;

typedef struct RomEstimator RomEstimator;

RomEstimator *rom_estimator_new (const RomSpread *spread);
void rom_estimator_free (RomEstimator *estimator);

/* How many pixels a histogram must reach beyond its picture on each side. */
int rom_estimator_get_margin (const RomEstimator *estimator);

/* Adds to @pixels, which are the histogram's without the margin. @gain is the density of one point. */
void rom_estimator_apply (const RomEstimator *estimator, const RomHistogram *histogram, double gain,
                          RomLight *pixels, const RomJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomEstimator, rom_estimator_free)
