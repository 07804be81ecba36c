/* The kernel for deep views: each orbit is a small offset from the reference orbit.
 * Compiled once per processor level.
 *
 * Whenever z comes nearer to 0 than to the reference, the orbit is rebased: z itself becomes the
 * offset from the start of the reference. That keeps all of the offset's digits meaningful. */
#include "core/escape/offset-lanes.h"
#include "core/escape/watch.h"

#define BURST 16

typedef struct
{
  Watch watch;
  Slot offset, dc;
  union
  {
    VecInt vectors[VECTORS];
    gint64 lanes[GROUP];
  } index;
  RomWide wide_dc[GROUP];
} Lanes;

/* abs (a + d) - abs (a), without cancellation. */
INLINE Vec
fold_offset (Vec a, Vec d)
{
  Vec zero = { 0 }, moved = a + d, crossed = a + moved;
  Mask was_below = vec_lt (a, zero);

  return vec_select (vec_lt (moved, zero), -vec_select (was_below, d, crossed),
                     vec_select (was_below, crossed, d));
}

/* As next_offset() in offset.c. */
INLINE VecComplex
next_offset (int power, gboolean ship, VecComplex big, VecComplex d, VecComplex dc)
{
  VecComplex factor = vec_power_slope (power, big, d), change;

  if (!ship)
    return vec_multiply_add (factor, d, dc);
  change = vec_multiply (factor, d);
  change.im = fold_offset (2 * big.re * big.im, change.im);
  return vec_add (change, dc);
}

INLINE void
run_burst (const RomEscapeTask *task, Lanes *lanes, int power, gboolean ship, RomStatistic kind)
{
  const RomReference *reference = task->skips->reference;
  const double *points = (const double *) reference->points->data;
  const Vec bailout = vec_splat (task->bailout_squared), zero = { 0 };
  /* Indexes are compared as doubles, after an offset that keeps them clear of the denormals. */
  const gint64 bias = 0x4330000000000000;
  const Vec end0 = (Vec) ((VecInt){ 0 } + (reference->ends[0] + bias)),
            end1 = (Vec) ((VecInt){ 0 } + (reference->ends[1] + bias));
  VecComplex big[VECTORS], d[VECTORS];

  EACH_VECTOR (v)
  {
    d[v] = slot_get (&lanes->offset, v);
    vec_gather_pairs (points, &lanes->index.lanes[v * LANES], &big[v].re, &big[v].im);
  }
  for (int step = 0; step < BURST; step++)
    EACH_VECTOR (v)
    {
      VecInt index = lanes->index.vectors[v] + 1;
      VecComplex z;
      Vec norm;
      Mask rebase;

      d[v] = next_offset (power, ship, big[v], d[v], slot_get (&lanes->dc, v));
      vec_gather_pairs (points + 2, &lanes->index.lanes[v * LANES], &big[v].re, &big[v].im);
      z = vec_add (big[v], d[v]);
      norm = vec_norm (z);
      watch_step (&lanes->watch, v, kind, bailout, z, norm);
      rebase = vec_lt (norm, vec_norm (d[v])) | vec_eq ((Vec) (index + bias), end0)
               | vec_eq ((Vec) (index + bias), end1);
      d[v] = (VecComplex){ vec_select (rebase, z.re, d[v].re), vec_select (rebase, z.im, d[v].im) };
      big[v] = (VecComplex){ vec_select (rebase, zero, big[v].re),
                             vec_select (rebase, zero, big[v].im) };
      lanes->index.vectors[v] = (VecInt) vec_select (rebase, zero, (Vec) index);
    }
  EACH_VECTOR (v) slot_set (&lanes->offset, v, d[v]);
}

/* Lets the lane's orbit leap as far as it can, and puts it back. */
static void
advance_lane (Lanes *lanes, int lane, RomDeepOrbit orbit, const RomEscapeTask *task,
              const RomJob *job)
{
  if (rom_skip_advance (task->skips, &orbit, task->limit, task->bailout_squared, job))
    {
      LANE (lanes->watch.last, lane) = rom_wide_norm (
          rom_wide_add (rom_reference_at (task->skips->reference, orbit.index), orbit.offset));
      /* The burst that follows must stay inside the reference. */
      orbit.index = 0;
    }
  slot_set_wide (&lanes->offset, lane, orbit.offset);
  lanes->index.lanes[lane] = orbit.index;
  LANE (lanes->watch.count, lane) = orbit.count;
}

static void
start_lane (Lanes *lanes, int lane, int point, const RomEscapeTask *task, const RomBatch *batch,
            const RomJob *job)
{
  RomWide offset = rom_wide (batch->re[point], batch->im[point], task->exponent),
          zero = rom_wide (0, 0, 0);

  if (task->series != NULL && rom_power_series_finds_inside (task->series, offset, task->limit))
    return;
  lanes->wide_dc[lane] = task->julia ? zero : offset;
  slot_set_wide (&lanes->dc, lane, lanes->wide_dc[lane]);
  watch_start (&lanes->watch, lane, point, task, 0);
  advance_lane (lanes, lane,
                (RomDeepOrbit){ task->julia ? offset : zero, lanes->wide_dc[lane],
                                task->skips->reference->start, 0 },
                task, job);
}

static void
leap_where_possible (Lanes *lanes, const RomEscapeTask *task, const RomJob *job)
{
  guint small = 0;

  for (int v = 0; v < VECTORS; v++)
    small |= mask_bits (vec_lt (vec_norm (slot_get (&lanes->offset, v)), vec_splat (0x1p-20)))
             << (v * LANES);
  for (small &= lanes->watch.busy; small != 0;)
    {
      int lane = take_lane (&small);
      double re = LANE (lanes->offset.re, lane), im = LANE (lanes->offset.im, lane);

      if (rom_exponent_of (MAX (fabs (re), fabs (im)))
          <= rom_skip_gate (task->skips, lanes->index.lanes[lane]))
        advance_lane (lanes, lane,
                      (RomDeepOrbit){ rom_wide (re, im, 0), lanes->wide_dc[lane],
                                      (int) lanes->index.lanes[lane],
                                      (int) LANE (lanes->watch.count, lane) },
                      task, job);
    }
}

void
KERNEL (rom_kernel_perturb) (const RomEscapeTask *task, RomBatch *batch, const RomJob *job)
{
  const RomReference *reference = task->skips->reference;
  gboolean is_usual =
      reference->power == 2 && !reference->ship && task->statistic == ROM_STATISTIC_NONE;
  Lanes lanes = { 0 };
  int next = 0;

  memset (batch->count, 0, batch->n * sizeof *batch->count);
  while ((next < batch->n || lanes.watch.busy != 0) && !rom_job_is_cancelled (job))
    {
      for (guint idle = ALL_OF_GROUP & ~lanes.watch.busy; idle != 0 && next < batch->n;
           idle = ALL_OF_GROUP & ~lanes.watch.busy)
        start_lane (&lanes, take_lane (&idle), next++, task, batch, job);
      if (is_usual)
        run_burst (task, &lanes, 2, FALSE, ROM_STATISTIC_NONE);
      else
        run_burst (task, &lanes, reference->power, reference->ship, task->statistic);
      for (guint ended = watch_ended (&lanes.watch, task); ended != 0;)
        watch_report (&lanes.watch, take_lane (&ended), task, batch);
      leap_where_possible (&lanes, task, job);
    }
}
