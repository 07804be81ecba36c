/* The general kernel for deep views: each orbit is a small offset from the reference orbit.
 * Compiled once per processor level.
 *
 * Whenever z comes nearer to 0 than to the reference, the orbit is rebased: z itself becomes the
 * offset from the start of the reference. That keeps all of the offset's digits meaningful. */
#include "core/escape/offset-lanes.h"
#include "core/escape/watch.h"

#define BURST 16

typedef struct
{
  RomPoint reference, offset, memory;
} State;

typedef struct
{
  Watch watch;
  Slot *
      slots; /* the offsets of z, c and the memory, and for a derived formula those of its program */
  union
  {
    VecInt vectors[VECTORS];
    gint64 lanes[GROUP];
  } index;
  RomWide wide_dc[GROUP];
  State saved[GROUP]; /* to which a periodic orbit comes back */
  double next_save[GROUP];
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
    d[v] = slot_get (&lanes->slots[ROM_SLOT_Z], v);
    vec_gather_pairs (points, &lanes->index.lanes[v * LANES], &big[v].re, &big[v].im);
  }
  for (int step = 0; step < BURST; step++)
    EACH_VECTOR (v)
    {
      VecInt index = lanes->index.vectors[v] + 1;
      VecComplex z;
      Vec norm;
      Mask rebase;

      d[v] = next_offset (power, ship, big[v], d[v], slot_get (&lanes->slots[ROM_SLOT_C], v));
      vec_gather_pairs (points + 2, &lanes->index.lanes[v * LANES], &big[v].re, &big[v].im);
      z = vec_add (big[v], d[v]);
      norm = vec_norm (z);
      watch_step (&lanes->watch, v, kind, bailout, z, norm);
      rebase = vec_lt (norm, vec_norm (d[v])) | vec_eq ((Vec) (index + bias), end0)
               | vec_eq ((Vec) (index + bias), end1);
      d[v] = vec_select_complex (rebase, z, d[v]);
      big[v] = vec_select_complex (rebase, (VecComplex){ zero, zero }, big[v]);
      lanes->index.vectors[v] = (VecInt) vec_select (rebase, zero, (Vec) index);
    }
  EACH_VECTOR (v) slot_set (&lanes->slots[ROM_SLOT_Z], v, d[v]);
}

INLINE VecComplex
gather (const double *points, const gint64 *rows, int column)
{
  VecComplex value;

  vec_gather_pairs (points + 2 * column, rows, &value.re, &value.im);
  return value;
}

/* Takes note of the iterate that vector @v has come to, and rebases it where that is due. */
INLINE VecComplex
land (const RomEscapeTask *task, Lanes *lanes, int v, gint64 *rows, VecComplex d)
{
  const RomReference *reference = task->skips->reference;
  const double *points = (const double *) reference->points->data;
  VecComplex z = vec_add (gather (points, rows, ROM_ROW_Z), d),
             links = gather (points, rows, ROM_ROW_LINKS),
             from_home = vec_add (gather (points, rows, ROM_ROW_FROM_HOME), d),
             memory = slot_get (&lanes->slots[ROM_SLOT_MEMORY], v), memory_from_home = memory;
  Mask rebase;

  watch_step (&lanes->watch, v, task->statistic, vec_splat (task->bailout_squared), z,
              vec_norm (z));
  if (reference->derived->has_memory)
    memory_from_home = vec_add (
        gather (points, rows, rom_reference_extras (reference) + ROM_ROW_MEMORY_FROM_HOME), memory);
  rebase =
      vec_lt (vec_norm (from_home) + vec_norm (memory_from_home), vec_norm (d) + vec_norm (memory))
      | vec_eq (links.im, vec_splat (0));
  for (guint bits = mask_bits (rebase); bits != 0;)
    {
      int lane = take_lane (&bits);

      rows[lane] = (gint64) links.re[lane] * reference->row_length;
    }
  slot_set (&lanes->slots[ROM_SLOT_MEMORY], v,
            vec_select_complex (rebase, memory_from_home, memory));
  return vec_select_complex (rebase, from_home, d);
}

static void
run_derived_burst (const RomEscapeTask *task, Lanes *lanes)
{
  const RomReference *reference = task->skips->reference;
  const RomPerturbation *derived = reference->derived;
  gint64 rows[GROUP]; /* where each lane's row begins among the points */
  VecComplex d[VECTORS];

  for (int lane = 0; lane < GROUP; lane++)
    rows[lane] = lanes->index.lanes[lane] * reference->row_length;
  EACH_VECTOR (v) d[v] = slot_get (&lanes->slots[ROM_SLOT_Z], v);
  for (int step = 0; step < BURST; step++)
    {
      for (int i = 0; i < derived->n_changing; i++)
        EACH_VECTOR (v)
      slot_set (
          &lanes->slots[ROM_N_VARIABLES + i], v,
          gather ((const double *) reference->points->data, &rows[v * LANES], ROM_ROW_COLUMNS + i));
      machine_run (derived->program, derived->program->step, lanes->slots, d);
      for (int lane = 0; lane < GROUP; lane++)
        rows[lane] += reference->row_length;
      EACH_VECTOR (v)
      {
        d[v] = land (task, lanes, v, &rows[v * LANES], d[v]);
        slot_set (&lanes->slots[ROM_SLOT_Z], v, d[v]);
      }
    }
  for (int lane = 0; lane < GROUP; lane++)
    lanes->index.lanes[lane] = (int) rows[lane] / reference->row_length;
}

static Slot *
slots_new (const RomReference *reference)
{
  const RomPerturbation *derived = reference->derived;
  VecComplex scratch[VECTORS] = { 0 };
  Slot *slots;

  if (derived == NULL)
    return g_aligned_alloc0 (ROM_N_VARIABLES, sizeof (Slot), 64);
  slots = machine_new (derived->program);
  for (guint i = derived->n_changing; i < derived->columns->len; i++)
    for (int lane = 0; lane < GROUP; lane++)
      slot_set_wide (&slots[ROM_N_VARIABLES + i], lane, reference->fixed_columns[i]);
  machine_run (derived->program, derived->program->setup, slots, scratch);
  return slots;
}

/* Lets the lane's orbit leap as far as it can, and puts it back. */
static void
advance_lane (Lanes *lanes, int lane, RomDeepOrbit orbit, const RomEscapeTask *task,
              const RomJob *job)
{
  const RomReference *reference = task->skips->reference;
  gboolean has_escaped =
      rom_skip_advance (task->skips, &orbit, task->limit, task->bailout_squared, job);
  double norm = rom_wide_norm (rom_deep_orbit_z (&orbit, reference));

  LANE (lanes->watch.last, lane) = has_escaped ? norm : MIN (norm, task->bailout_squared);
  if (has_escaped)
    {
      LANE (lanes->watch.before, lane) =
          rom_wide_norm (rom_reference_at (reference, orbit.index - 1));
      /* The burst that follows must stay inside the reference. */
      orbit.index = 0;
    }
  slot_set_wide (&lanes->slots[ROM_SLOT_Z], lane, orbit.offset);
  slot_set_wide (&lanes->slots[ROM_SLOT_MEMORY], lane, orbit.memory);
  lanes->index.lanes[lane] = orbit.index;
  LANE (lanes->watch.count, lane) = orbit.count;
}

static RomWide
wide_of (const Slot *slot, int lane)
{
  return rom_wide (LANE (slot->re, lane), LANE (slot->im, lane), 0);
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
  slot_set_wide (&lanes->slots[ROM_SLOT_C], lane, lanes->wide_dc[lane]);
  lanes->saved[lane].offset.x = NAN;
  lanes->next_save[lane] = 0;
  watch_start (&lanes->watch, lane, point, task, 0);
  advance_lane (
      lanes, lane,
      (RomDeepOrbit){ task->julia ? offset : rom_deep_start_offset (task->skips->reference, offset),
                      lanes->wide_dc[lane], task->skips->reference->start, 0,
                      task->formula->memory_starts_at_point ? offset : zero },
      task, job);
}

static gboolean
is_same (RomPoint a, RomPoint b)
{
  return a.x == b.x && a.y == b.y;
}

/* Brent's cycle test. An offset that repeats to the last bit has settled, unless it is 0. */
static void
end_the_periodic (Lanes *lanes, const RomEscapeTask *task, RomBatch *batch)
{
  const Slot *offset = &lanes->slots[ROM_SLOT_Z], *memory = &lanes->slots[ROM_SLOT_MEMORY];

  for (guint busy = lanes->watch.busy; busy != 0;)
    {
      int lane = take_lane (&busy);
      State *saved = &lanes->saved[lane],
            now = { rom_reference_point (task->skips->reference, (int) lanes->index.lanes[lane],
                                         ROM_ROW_Z),
                    { LANE (offset->re, lane), LANE (offset->im, lane) },
                    { LANE (memory->re, lane), LANE (memory->im, lane) } };

      if (is_same (now.offset, saved->offset) && is_same (now.reference, saved->reference)
          && is_same (now.memory, saved->memory) && !is_same (now.offset, (RomPoint){ 0, 0 }))
        watch_report (&lanes->watch, lane, task, batch);
      if (LANE (lanes->watch.count, lane) >= lanes->next_save[lane])
        {
          *saved = now;
          lanes->next_save[lane] = 1.5 * LANE (lanes->watch.count, lane);
        }
    }
}

static void
leap_where_possible (Lanes *lanes, const RomEscapeTask *task, const RomJob *job)
{
  guint small = 0;

  for (int v = 0; v < VECTORS; v++)
    small |=
        mask_bits (vec_lt (vec_norm (slot_get (&lanes->slots[ROM_SLOT_Z], v)), vec_splat (0x1p-20)))
        << (v * LANES);
  for (small &= lanes->watch.busy; small != 0;)
    {
      int lane = take_lane (&small);
      RomWide offset = wide_of (&lanes->slots[ROM_SLOT_Z], lane);

      if (offset.exponent <= rom_skip_gate (task->skips, lanes->index.lanes[lane]))
        advance_lane (lanes, lane,
                      (RomDeepOrbit){ offset, lanes->wide_dc[lane], (int) lanes->index.lanes[lane],
                                      (int) LANE (lanes->watch.count, lane),
                                      wide_of (&lanes->slots[ROM_SLOT_MEMORY], lane) },
                      task, job);
    }
}

void
KERNEL (rom_kernel_perturb) (const RomEscapeTask *task, RomBatch *batch, const RomJob *job)
{
  const RomReference *reference = task->skips->reference;
  gboolean is_usual =
      reference->power == 2 && !reference->ship && task->statistic == ROM_STATISTIC_NONE;
  Lanes lanes = { .slots = slots_new (reference) };
  int next = 0;

  memset (batch->count, 0, batch->n * sizeof *batch->count);
  while ((next < batch->n || lanes.watch.busy != 0) && !rom_job_is_cancelled (job))
    {
      for (guint idle = ALL_OF_GROUP & ~lanes.watch.busy; idle != 0 && next < batch->n;
           idle = ALL_OF_GROUP & ~lanes.watch.busy)
        start_lane (&lanes, take_lane (&idle), next++, task, batch, job);
      if (reference->derived != NULL)
        run_derived_burst (task, &lanes);
      else if (is_usual)
        run_burst (task, &lanes, 2, FALSE, ROM_STATISTIC_NONE);
      else
        run_burst (task, &lanes, reference->power, reference->ship, task->statistic);
      for (guint ended = watch_ended (&lanes.watch, task); ended != 0;)
        watch_report (&lanes.watch, take_lane (&ended), task, batch);
      if (reference->derived != NULL)
        end_the_periodic (&lanes, task, batch);
      leap_where_possible (&lanes, task, job);
    }
  g_aligned_free (lanes.slots);
}
