/* The generalized dimensions D(q), and the spectrum f(α). */
#pragma once

#include "core/dimension/fit/fit.h"

/* With half its 95% interval. */
typedef struct
{
  double value, margin;
} RomValue;

typedef struct
{
  RomValue dimension; /* never rises with q */
  RomValue alpha, f;
} RomMoment;

/* One for each of the curve's moments, over the range of @fit. */
void rom_spectrum_fit (const RomCurve *curve, const RomFit *fit, RomMoment *moments);
