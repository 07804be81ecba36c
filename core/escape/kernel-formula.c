/* The kernel for any compiled formula. Compiled once per processor level. */
#include "core/simd/machine.h"

#include "core/escape/watch.h"

#define BURST 16

typedef struct
{
  Watch watch;
  Slot saved_z, saved_memory; /* the state to which a periodic orbit comes back */
  Vec next_save[VECTORS];
} Lanes;

static void
start_lane (Lanes *lanes, Slot *slots, int lane, int point, const RomEscapeTask *task,
            const RomBatch *batch)
{
  double complex p = CMPLX (batch->re[point], batch->im[point]);
  double complex c = task->julia ? task->c : p,
                 memory = task->formula->memory_starts_at_point ? p : 0;
  double complex z = task->julia ? p : rom_formula_start (task->formula, p);

  slot_set_lane (&slots[ROM_SLOT_Z], lane, creal (z), cimag (z));
  slot_set_lane (&slots[ROM_SLOT_C], lane, creal (c), cimag (c));
  slot_set_lane (&slots[ROM_SLOT_MEMORY], lane, creal (memory), cimag (memory));
  LANE (lanes->saved_z.re, lane) = NAN;
  LANE (lanes->next_save, lane) = 0;
  watch_start (&lanes->watch, lane, point, task, creal (z) * creal (z) + cimag (z) * cimag (z));
}

/* The inverse of a step grows as an escaping orbit does, so the same colorings serve. */
INLINE Vec
norm_or_calm (const RomEscapeTask *task, VecComplex z, VecComplex before)
{
  Vec calm =
          task->bailout_squared * ROM_SETTLED * ROM_SETTLED / vec_norm (vec_subtract (z, before)),
      norm = vec_norm (z);

  if (!task->formula->can_escape)
    return calm;
  return vec_select (vec_lt (norm, calm), calm, norm);
}

INLINE void
run_burst (const RomEscapeTask *task, RomStatistic kind, gboolean converges, Slot *slots,
           Watch *watch)
{
  const Vec bailout = vec_splat (task->bailout_squared);
  VecComplex z[VECTORS];

  EACH_VECTOR (v) z[v] = slot_get (&slots[ROM_SLOT_Z], v);
  for (int step = 0; step < BURST; step++)
    {
      machine_run (task->formula->program, task->formula->program->step, slots, z);
      EACH_VECTOR (v)
      {
        Vec norm = converges ? norm_or_calm (task, z[v], slot_get (&slots[ROM_SLOT_Z], v))
                             : vec_norm (z[v]);

        slot_set (&slots[ROM_SLOT_Z], v, z[v]);
        watch_step (watch, v, kind, bailout, z[v], norm);
      }
    }
}

/* Brent's cycle test, on exact equality, so that it never changes a result. */
static guint
find_periodic (Lanes *lanes, const Slot *slots)
{
  guint periodic = 0;

  for (int v = 0; v < VECTORS; v++)
    {
      VecComplex z = slot_get (&slots[ROM_SLOT_Z], v),
                 memory = slot_get (&slots[ROM_SLOT_MEMORY], v);
      VecComplex old_z = slot_get (&lanes->saved_z, v),
                 old_memory = slot_get (&lanes->saved_memory, v);
      Mask save = vec_le (lanes->next_save[v], lanes->watch.count[v]);

      periodic |=
          mask_bits (vec_eq (z.re, old_z.re) & vec_eq (z.im, old_z.im)
                     & vec_eq (memory.re, old_memory.re) & vec_eq (memory.im, old_memory.im))
          << (v * LANES);
      slot_set (&lanes->saved_z, v, vec_select_complex (save, z, old_z));
      slot_set (&lanes->saved_memory, v, vec_select_complex (save, memory, old_memory));
      lanes->next_save[v] = vec_select (save, lanes->watch.count[v] * 1.5, lanes->next_save[v]);
    }
  return periodic & lanes->watch.busy;
}

void
KERNEL (rom_kernel_formula) (const RomEscapeTask *task, RomBatch *batch, const RomJob *job)
{
  Slot *slots = machine_new (task->formula->program);
  Lanes lanes = { 0 };
  int next = 0;

  memset (batch->count, 0, batch->n * sizeof *batch->count);
  while ((next < batch->n || lanes.watch.busy != 0) && !rom_job_is_cancelled (job))
    {
      guint idle = ALL_OF_GROUP & ~lanes.watch.busy, ended;

      if (idle != 0 && next < batch->n)
        {
          VecComplex scratch[VECTORS] = { 0 };

          while (idle != 0 && next < batch->n)
            start_lane (&lanes, slots, take_lane (&idle), next++, task, batch);
          machine_run (task->formula->program, task->formula->program->setup, slots, scratch);
        }
      if (task->statistic == ROM_STATISTIC_NONE && !task->converges)
        run_burst (task, ROM_STATISTIC_NONE, FALSE, slots, &lanes.watch);
      else
        run_burst (task, task->statistic, task->converges, slots, &lanes.watch);
      ended = watch_ended (&lanes.watch, task) | find_periodic (&lanes, slots);
      while (ended != 0)
        watch_report (&lanes.watch, take_lane (&ended), task, batch);
    }
  g_aligned_free (slots);
}
