/* The kernel for deep views of z^n + c in the Mandelbrot plane. Compiled once per processor level.
 *
 * Leaps take each orbit most of its way. The rest goes in bursts that neither branch nor rebase.
 * If an orbit escapes, ends or comes near 0 in one, it takes those steps again by itself. */
#include "core/escape/offset-lanes.h"
#include "core/escape/watch.h"

#define BURST 16
/* Where z is smaller than its offset, a step without a rebase loses bits: about this many at most. */
#define MAX_LOST_BITS 8

typedef struct
{
  Slot offset, dc;
  gint64 index[GROUP];
  int count[GROUP], point[GROUP];
  RomWide wide_dc[GROUP];
  RomReturns returns[GROUP];
  guint busy;

  const RomEscapeTask *task;
  RomBatch *batch;
  const RomJob *job;
  double gate;        /* the squared size below which a z goes to rom_power_series_advance() */
  double least_share; /* of its offset's squared size that a z must have */
} Lanes;

/* Returns a bit for each lane that met nothing, and leaves the others' offsets as they were. */
INLINE guint
run_burst (Lanes *lanes, int power)
{
  const double *points = (const double *) lanes->task->series->reference->points->data;
  guint calm = 0;

  for (int first = 0; first < VECTORS; first += 2)
    {
      VecComplex big[2], d[2];
      Vec norm[2];
      Mask is_calm[2];

#define BOTH(k) _Pragma ("GCC unroll 2") for (int k = 0; k < 2; k++)
      BOTH (k)
      {
        d[k] = slot_get (&lanes->offset, first + k);
        is_calm[k] = vec_eq (d[k].re, d[k].re);
        vec_gather_pairs (points, &lanes->index[(first + k) * LANES], &big[k].re, &big[k].im);
      }
      for (int step = 1; step <= BURST; step++)
        BOTH (k)
        {
          d[k] = vec_multiply_add (vec_power_slope (power, big[k], d[k]), d[k],
                                   slot_get (&lanes->dc, first + k));
          vec_gather_pairs (points + 2 * step, &lanes->index[(first + k) * LANES], &big[k].re,
                            &big[k].im);
          norm[k] = vec_norm (vec_add (big[k], d[k]));
          is_calm[k] &= vec_lt (
              vec_fma (vec_norm (d[k]), vec_splat (lanes->least_share), vec_splat (lanes->gate)),
              norm[k]);
        }
      BOTH (k)
      {
        int v = first + k;
        Mask keep = is_calm[k] & vec_le (norm[k], vec_splat (lanes->task->bailout_squared));

        slot_set (&lanes->offset, v, vec_select_complex (keep, d[k], slot_get (&lanes->offset, v)));
        calm |= mask_bits (keep) << (v * LANES);
      }
    }
  return calm;
}

static void
finish (Lanes *lanes, int lane, int count, double norm)
{
  int point = lanes->point[lane];

  lanes->batch->count[point] =
      norm > lanes->task->bailout_squared && count <= lanes->task->limit ? count : 0;
  lanes->batch->last[point] = norm;
  lanes->index[lane] = 0;
  lanes->busy &= ~(1u << lane);
}

static void
advance (Lanes *lanes, int lane, RomWide offset, int index, int count)
{
  const RomEscapeTask *task = lanes->task;
  RomDeepOrbit orbit = { offset, lanes->wide_dc[lane], index, count };
  gboolean has_escaped = rom_power_series_advance (task->series, &orbit, &lanes->returns[lane],
                                                   task->limit, task->bailout_squared, lanes->job);

  slot_set_wide (&lanes->offset, lane, orbit.offset);
  lanes->index[lane] = orbit.index;
  lanes->count[lane] = orbit.count;
  if (has_escaped || orbit.count >= task->limit)
    finish (lanes, lane, orbit.count,
            has_escaped ? rom_wide_norm (rom_deep_orbit_z (&orbit, task->series->reference)) : 0);
}

/* Takes the steps of a burst one by one, up to the first that needs more than a burst does. */
INLINE void
step_alone (Lanes *lanes, int lane, int power)
{
  const RomReference *reference = lanes->task->series->reference;
  const RomPoint *big = &g_array_index (reference->points, RomPoint, lanes->index[lane]);
  VecComplex d = { vec_splat (LANE (lanes->offset.re, lane)),
                   vec_splat (LANE (lanes->offset.im, lane)) },
             dc = { vec_splat (LANE (lanes->dc.re, lane)), vec_splat (LANE (lanes->dc.im, lane)) };
  int most = MIN (reference->ends[0] - (int) lanes->index[lane], BURST), n = 0;
  double norm;

  do
    {
      d = vec_multiply_add (
          vec_power_slope (power, (VecComplex){ vec_splat (big[n].x), vec_splat (big[n].y) }, d), d,
          dc);
      n++;
      norm = vec_norm (vec_add ((VecComplex){ vec_splat (big[n].x), vec_splat (big[n].y) }, d))[0];
    }
  while (n < most && norm <= lanes->task->bailout_squared
         && norm > vec_norm (d)[0] * lanes->least_share + lanes->gate);
  if (norm > lanes->task->bailout_squared)
    finish (lanes, lane, lanes->count[lane] + n, norm);
  else
    advance (lanes, lane, rom_wide (d.re[0], d.im[0], 0), (int) lanes->index[lane] + n,
             lanes->count[lane] + n);
}

static void
start_lane (Lanes *lanes, int lane, int point)
{
  RomWide dc = rom_wide (lanes->batch->re[point], lanes->batch->im[point], lanes->task->exponent);

  if (rom_power_series_finds_inside (lanes->task->series, dc, lanes->task->limit))
    return;
  lanes->returns[lane] = (RomReturns){ 0 };
  lanes->wide_dc[lane] = dc;
  slot_set_wide (&lanes->dc, lane, dc);
  lanes->point[lane] = point;
  lanes->busy |= 1u << lane;
  advance (lanes, lane, rom_wide (0, 0, 0), 0, 0);
}

INLINE void
run (Lanes *lanes, int power)
{
  int end = lanes->task->series->reference->ends[0], limit = lanes->task->limit, next = 0;

  while ((next < lanes->batch->n || lanes->busy != 0) && !rom_job_is_cancelled (lanes->job))
    {
      guint calm;

      for (guint idle = ALL_OF_GROUP & ~lanes->busy; idle != 0 && next < lanes->batch->n;
           idle = ALL_OF_GROUP & ~lanes->busy)
        start_lane (lanes, take_lane (&idle), next++);
      calm = run_burst (lanes, power);
      for (guint busy = lanes->busy; busy != 0;)
        {
          int lane = take_lane (&busy);

          if ((calm >> lane & 1) == 0)
            step_alone (lanes, lane, power);
          else if (lanes->index[lane] += BURST, (lanes->count[lane] += BURST) >= limit)
            finish (lanes, lane, limit, 0);
          else if (lanes->index[lane] == end)
            advance (lanes, lane,
                     rom_wide (LANE (lanes->offset.re, lane), LANE (lanes->offset.im, lane), 0),
                     end, lanes->count[lane]);
        }
    }
}

void
KERNEL (rom_kernel_series) (const RomEscapeTask *task, RomBatch *batch, const RomJob *job)
{
  Lanes lanes = { .task = task,
                  .batch = batch,
                  .job = job,
                  .gate = rom_power_of_two (2 * task->series->gate_exponent),
                  .least_share = exp2 (-2.0 * MAX_LOST_BITS / task->series->reference->power
                                       / (task->series->reference->power - 1)) };

  G_STATIC_ASSERT (BURST <= ROM_REFERENCE_PADDING);
  memset (batch->count, 0, batch->n * sizeof *batch->count);
  if (task->series->reference->power == 2)
    run (&lanes, 2);
  else
    run (&lanes, task->series->reference->power);
}
