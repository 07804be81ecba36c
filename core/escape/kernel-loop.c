/* The kernel for a loop with a test of its own. Compiled once per processor level.
 *
 * It stops the moment that any lane ends, so that all of that lane's variables are still as they were. */
#include "core/simd/machine.h"

#include "core/escape/watch.h"

/* Steps between two looks for cycles. */
#define BURST 16

typedef struct
{
  Vec born[VECTORS], next_save[VECTORS]; /* in steps since the batch began */
  Vec size_before[VECTORS];
  const RomEscapeTask *task;
  RomBatch *batch;
  Slot *slots, *saved; /* the second has the state to which a periodic orbit comes back */
  Slot *staged;        /* the start's machine, which holds the next points */
  int point[GROUP];
  guint busy;
  int next;
} Lanes;

#define VARIABLE(array, index) g_array_index (array, int, index)

static void
stage (Lanes *lanes)
{
  const RomProgram *start = lanes->task->loop->start;
  VecComplex z[VECTORS] = { 0 };

  for (int lane = 0; lane < GROUP; lane++)
    {
      int point = MIN (lanes->next + lane, lanes->batch->n - 1);

      slot_set_lane (&lanes->staged[ROM_SLOT_C], lane, lanes->batch->re[point],
                     lanes->batch->im[point]);
    }
  machine_run (start, start->setup, lanes->staged, z);
  machine_run (start, start->step, lanes->staged, z);
  EACH_VECTOR (v) slot_set (&lanes->staged[ROM_SLOT_Z], v, z[v]);
}

INLINE void
start_lane (Lanes *lanes, int lane, double now)
{
  const GArray *carried = lanes->task->loop->carried;
  int from = lanes->next % GROUP;

  if (from == 0)
    stage (lanes);
  for (guint i = 0; i < carried->len; i++)
    slot_set_lane (&lanes->slots[VARIABLE (carried, i)], lane,
                   LANE (lanes->staged[VARIABLE (carried, i)].re, from),
                   LANE (lanes->staged[VARIABLE (carried, i)].im, from));
  LANE (lanes->saved[ROM_SLOT_Z].re, lane) = NAN;
  LANE (lanes->born, lane) = now;
  LANE (lanes->next_save, lane) = now + BURST;
  lanes->point[lane] = lanes->next++;
  lanes->busy |= 1U << lane;
}

INLINE void
end_lane (Lanes *lanes, int lane, int count)
{
  RomBatch *batch = lanes->batch;
  double scale = lanes->task->loop->size_scale;
  int point = lanes->point[lane];

  batch->count[point] = count;
  batch->re[point] = LANE (lanes->slots[ROM_SLOT_Z].re, lane);
  batch->im[point] = LANE (lanes->slots[ROM_SLOT_Z].im, lane);
  batch->last[point] =
      scale > 0
          ? scale * (batch->re[point] * batch->re[point] + batch->im[point] * batch->im[point])
          : LANE (lanes->slots[ROM_LOOP_FIRST_NOTE].re, lane);
  batch->before[point] = scale > 0 ? scale * LANE (lanes->size_before, lane)
                                   : LANE (lanes->slots[ROM_LOOP_SECOND_NOTE].re, lane);
  lanes->busy &= ~(1U << lane);
}

/* Steps until a busy lane fails its test, or *@now is @due. Returns the lanes that passed. */
INLINE guint
run (Lanes *lanes, gboolean is_bounded, gint64 *now, gint64 due)
{
  const RomLoop *loop = lanes->task->loop;
  const Vec bound = vec_splat (loop->bound), zero = { 0 };
  Slot *slots = lanes->slots;
  VecComplex z[VECTORS];
  Vec size[VECTORS];
  gint64 step = *now;
  guint passed;

  EACH_VECTOR (v) z[v] = slot_get (&slots[ROM_SLOT_Z], v);
  EACH_VECTOR (v) size[v] = vec_norm (z[v]);
  do
    {
      machine_run (loop->step, loop->step->step, slots, z);
      passed = 0;
      EACH_VECTOR (v)
      {
        lanes->size_before[v] = size[v];
        size[v] = is_bounded ? vec_norm (z[v]) : zero;
        slot_set (&slots[ROM_SLOT_Z], v, z[v]);
        passed |= mask_bits (is_bounded ? vec_le (size[v], bound)
                                        : vec_lt (zero, vec_abs (slots[ROM_LOOP_TEST].re[v])))
                  << (v * LANES);
      }
    }
  while (++step < due && (lanes->busy & ~passed) == 0);
  *now = step;
  return passed;
}

/* Brent's cycle test, on exact equality of all that changes. */
static guint
find_periodic (Lanes *lanes, double now)
{
  const GArray *changing = lanes->task->loop->changing;
  guint periodic = lanes->busy;

  for (int v = 0; v < VECTORS; v++)
    {
      Mask save = vec_le (lanes->next_save[v], vec_splat (now));

      for (guint i = 0; i < changing->len; i++)
        {
          VecComplex value = slot_get (&lanes->slots[VARIABLE (changing, i)], v),
                     old = slot_get (&lanes->saved[VARIABLE (changing, i)], v);

          periodic &=
              ~((ALL_LANES & ~mask_bits (vec_eq (value.re, old.re) & vec_eq (value.im, old.im)))
                << (v * LANES));
          slot_set (&lanes->saved[VARIABLE (changing, i)], v,
                    (VecComplex){ vec_select (save, value.re, old.re),
                                  vec_select (save, value.im, old.im) });
        }
      lanes->next_save[v] =
          vec_select (save, now + (now - lanes->born[v]) * 0.5, lanes->next_save[v]);
    }
  return periodic;
}

/* Ends the lanes that are inside, and returns the step at which to look again. */
static gint64
look_for_inside (Lanes *lanes, gint64 now, gint64 *next_look)
{
  guint inside = 0;
  gint64 due;

  if (now >= *next_look)
    {
      inside = lanes->task->loop->may_cycle ? find_periodic (lanes, (double) now) : 0;
      *next_look = now + BURST;
    }
  due = *next_look;
  for (int v = 0; v < VECTORS; v++)
    for (guint near = mask_bits (vec_le (lanes->born[v] + (double) lanes->task->limit,
                                         vec_splat ((double) due)))
                          << (v * LANES)
                      & lanes->busy;
         near != 0;)
      {
        int lane = take_lane (&near);
        gint64 end = (gint64) LANE (lanes->born, lane) + lanes->task->limit;

        inside |= (guint) (end <= now) << lane;
        due = end > now ? MIN (due, end) : due;
      }
  while (inside != 0)
    end_lane (lanes, take_lane (&inside), 0);
  return due;
}

void
KERNEL (rom_kernel_loop) (const RomEscapeTask *task, RomBatch *batch, const RomJob *job)
{
  const RomLoop *loop = task->loop;
  Lanes lanes = { .task = task,
                  batch,
                  machine_new (loop->step),
                  machine_new (loop->step),
                  machine_new (loop->start) };
  gint64 now = 0, due = BURST, next_look = BURST;
  VecComplex scratch[VECTORS] = { 0 };

  memset (batch->count, 0, batch->n * sizeof *batch->count);
  machine_run (loop->step, loop->step->setup, lanes.slots, scratch);
  while (lanes.next < batch->n || lanes.busy != 0)
    {
      guint failed;

      for (guint idle = ALL_OF_GROUP & ~lanes.busy; idle != 0 && lanes.next < batch->n;)
        start_lane (&lanes, take_lane (&idle), (double) now);
      due = MIN (due, now + task->limit);
      failed =
          lanes.busy
          & ~(isnan (loop->bound) ? run (&lanes, FALSE, &now, due) : run (&lanes, TRUE, &now, due));
      while (failed != 0)
        {
          int lane = take_lane (&failed);

          end_lane (&lanes, lane, (int) (now - (gint64) LANE (lanes.born, lane)));
        }
      if (now < due)
        continue;
      if (rom_job_is_cancelled (job))
        break;
      due = look_for_inside (&lanes, now, &next_look);
    }
  g_aligned_free (lanes.slots);
  g_aligned_free (lanes.saved);
  g_aligned_free (lanes.staged);
}
