/* Follows the orbits in a group of lanes, for the kernels that refill a lane when it is done. */
#pragma once

#include "core/simd/functions.h"

#include "core/escape/task.h"

#define STRIPE_MEMORY 0.88
#define TRAP_FADING 1.06

/* A lane's values stop changing once its orbit has escaped. */
typedef struct
{
  Vec count[VECTORS], last[VECTORS], before[VECTORS], statistic[VECTORS], statistic_before[VECTORS];
  int point[GROUP]; /* its index in the batch; -1 in an idle lane */
  guint busy;       /* a bit for each lane that is not idle */
} Watch;

INLINE void
watch_start (Watch *watch, int lane, int point, const RomEscapeTask *task, double norm)
{
  LANE (watch->count, lane) = 0;
  LANE (watch->last, lane) = MIN (norm, task->bailout_squared);
  LANE (watch->statistic, lane) = task->statistic == ROM_STATISTIC_TRAP ? 1 : 0;
  watch->point[lane] = point;
  watch->busy |= 1u << lane;
}

INLINE Vec
next_statistic (RomStatistic kind, Vec old, VecComplex z, Vec norm)
{
  Vec sine = 4 * z.re * z.im * (z.re * z.re - z.im * z.im);

  if (kind == ROM_STATISTIC_STRIPE)
    return old * STRIPE_MEMORY + (1 - STRIPE_MEMORY) * sine / (norm * norm + 1e-300);
  return vec_min (old * TRAP_FADING + 1e-4, vec_min (vec_abs (z.re), vec_abs (z.im)));
}

/* Takes note of one more iterate, whose squared size is @norm. */
INLINE void
watch_step (Watch *watch, int v, RomStatistic kind, Vec bailout, VecComplex z, Vec norm)
{
  Mask inside = vec_le (watch->last[v], bailout);

  watch->count[v] = vec_select (inside, watch->count[v] + 1, watch->count[v]);
  watch->before[v] = vec_select (inside, watch->last[v], watch->before[v]);
  watch->last[v] = vec_select (inside, norm, watch->last[v]);
  if (kind != ROM_STATISTIC_NONE)
    {
      watch->statistic_before[v] =
          vec_select (inside, watch->statistic[v], watch->statistic_before[v]);
      watch->statistic[v] = vec_select (inside, next_statistic (kind, watch->statistic[v], z, norm),
                                        watch->statistic[v]);
    }
}

/* A bit for each lane that has escaped or reached the limit. */
INLINE guint
watch_ended (const Watch *watch, const RomEscapeTask *task)
{
  guint running = 0;

  EACH_VECTOR (v)
  running |= mask_bits (vec_le (watch->last[v], vec_splat (task->bailout_squared))
                        & vec_lt (watch->count[v], vec_splat (task->limit)))
             << (v * LANES);
  return watch->busy & ~running;
}

INLINE void
watch_report (Watch *watch, int lane, const RomEscapeTask *task, RomBatch *batch)
{
  int point = watch->point[lane];
  gboolean escaped = !(LANE (watch->last, lane) <= task->bailout_squared)
                     && LANE (watch->count, lane) <= task->limit;

  batch->count[point] = escaped ? (int) LANE (watch->count, lane) : 0;
  batch->last[point] = LANE (watch->last, lane);
  batch->before[point] = LANE (watch->before, lane);
  batch->statistic[point] = (float) LANE (watch->statistic, lane);
  batch->statistic_before[point] = (float) LANE (watch->statistic_before, lane);
  watch->busy &= ~(1u << lane);
}

#define ALL_OF_GROUP ((guint) ((G_GUINT64_CONSTANT (1) << GROUP) - 1))

/* Takes the lowest set bit out of @bits, and returns its number. */
INLINE int
take_lane (guint *bits)
{
  int lane = __builtin_ctz (*bits);

  *bits &= *bits - 1;
  return lane;
}
