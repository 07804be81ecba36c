/* What the escape-time kernels are told. */
#pragma once

#include "core/escape/loop.h"
#include "core/escape/series.h"
#include "core/escape/skip.h"
#include "core/simd/kernels.h"

/* Both forget old iterates little by little, so that they look the same at any depth. */
typedef enum
{
  ROM_STATISTIC_NONE,
  ROM_STATISTIC_STRIPE, /* the average of sin (4 arg z) */
  ROM_STATISTIC_TRAP,   /* the least distance from the axes */
} RomStatistic;

struct RomEscapeTask
{
  int limit;
  double bailout_squared;
  RomStatistic statistic;
  gboolean julia;
  double complex c; /* of a Julia set */

  /* For the formula kernel. */
  const RomFormula *formula;
  gboolean converges; /* an orbit that has settled counts as escaped */

  const RomLoop *loop; /* for its kernel */

  /* For the kernels of deep views, whose points are offsets from the reference, over 2^exponent. */
  const RomSkipTable *skips;
  const RomPowerSeries *series;
  int exponent;
};
