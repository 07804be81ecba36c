/* Newton's method on a group of points at once. Compiled once per processor level.
 *
 * Neighbors converge at about the same time, so a group simply runs until all of it is done. */
#include "core/simd/machine.h"

#include "core/newton/solver.h"

static void
run_group (const RomNewtonTask *task, Slot *slots, RomBatch *batch, int first, const RomJob *job)
{
  const Vec tolerance = vec_splat (task->tolerance * task->tolerance),
            endless = vec_splat (INFINITY);
  Slot *z = &slots[ROM_SLOT_Z];
  VecComplex next[VECTORS];
  Vec count[VECTORS], last[VECTORS], before[VECTORS];
  guint running = 1;

  EACH_VECTOR (v)
  {
    next[v] = (VecComplex){ vec_load (batch->re + first + v * LANES),
                            vec_load (batch->im + first + v * LANES) };
    slot_set (z, v, next[v]);
    count[v] = vec_splat (0);
    last[v] = before[v] = vec_splat (1e300);
  }
  for (int n = 0;
       n < task->limit && running != 0 && (n % 256 != 255 || !rom_job_is_cancelled (job)); n++)
    {
      machine_run (task->program, task->program->step, slots, next);
      running = 0;
      EACH_VECTOR (v)
      {
        VecComplex old = slot_get (z, v);
        /* A step that is NaN, as at a zero derivative, also ends a lane. */
        Mask moving = vec_lt (tolerance, last[v]);

        count[v] = vec_select (moving, count[v] + 1, count[v]);
        before[v] = vec_select (moving, last[v], before[v]);
        last[v] = vec_select (moving, vec_norm (vec_subtract (next[v], old)), last[v]);
        next[v] = (VecComplex){ vec_select (moving, next[v].re, old.re),
                                vec_select (moving, next[v].im, old.im) };
        slot_set (z, v, next[v]);
        running |= mask_bits (vec_lt (tolerance, last[v]));
      }
    }
  EACH_VECTOR (v)
  {
    int i = first + v * LANES;
    Vec reached = vec_select (vec_le (last[v], tolerance) & vec_lt (vec_norm (next[v]), endless),
                              count[v], vec_splat (0));

    vec_store (batch->re + i, next[v].re);
    vec_store (batch->im + i, next[v].im);
    vec_store (batch->last + i, vec_max (vec_min (last[v], tolerance), vec_splat (1e-300)));
    vec_store (batch->before + i, vec_max (vec_min (before[v], vec_splat (1e300)), tolerance));
    for (int lane = 0; lane < LANES; lane++)
      batch->count[i + lane] = (int) reached[lane];
  }
}

void
KERNEL (rom_kernel_newton) (const RomNewtonTask *task, RomBatch *batch, const RomJob *job)
{
  Slot *slots = machine_new (task->program);

  for (int i = batch->n; i < batch->n + GROUP; i++)
    batch->re[i] = batch->im[i] = NAN;
  for (int first = 0; first < batch->n; first += GROUP)
    run_group (task, slots, batch, first, job);
  g_aligned_free (slots);
}
