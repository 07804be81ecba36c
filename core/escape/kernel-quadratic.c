/* The tuned kernel for z^2 + c. Compiled once per processor level.
 *
 * All points advance a stretch at a time with no test in the loop. The survivors are then packed
 * together, so every lane stays busy, and those that left are replayed with the test. */
#include "core/simd/functions.h"

#include "core/escape/task.h"

#define FIRST_STRETCH 8
#define LONGEST_STRETCH 64

/* The saved z is the one to which a periodic orbit comes back. */
enum
{
  Z_RE,
  Z_IM,
  C_RE,
  C_IM,
  INDEX,
  SAVED_RE,
  SAVED_IM,
  N_FIELDS
};

typedef struct
{
  double fields[N_FIELDS][ROM_BATCH_ROOM] __attribute__ ((aligned (64)));
  int n;
} Points;

INLINE VecComplex
load (const Points *points, int field, int index)
{
  return (VecComplex){ vec_load (&points->fields[field][index]),
                       vec_load (&points->fields[field + 1][index]) };
}

INLINE void
append (Points *points, guint bits, const Vec *fields, int n_fields)
{
  for (int field = 0; field < n_fields; field++)
    vec_store_packed (&points->fields[field][points->n], bits, fields[field]);
  points->n += __builtin_popcount (bits);
}

INLINE guint
lanes_below (int n)
{
  return n >= LANES ? ALL_LANES : (1u << MAX (n, 0)) - 1;
}

/* Gives the lanes beyond the last point something harmless to do. */
static void
pad (Points *points)
{
  for (int field = 0; field < N_FIELDS; field++)
    memset (&points->fields[field][points->n], 0, GROUP * sizeof (double));
}

/* Whether c is in the main cardioid or the period-2 disc, where abs (z) stays below 2. */
INLINE guint
in_main_body (Vec x, Vec y)
{
  Vec q = (x - 0.25) * (x - 0.25) + y * y;

  return mask_bits (vec_lt (q * (q + (x - 0.25)), 0.25 * y * y)
                    | vec_lt ((x + 1) * (x + 1) + y * y, vec_splat (0.0625)));
}

static void
start (const RomEscapeTask *task, RomBatch *batch, Points *live)
{
  Vec index = { 0 };

  for (int lane = 0; lane < LANES; lane++)
    {
      index[lane] = lane;
      batch->re[batch->n + lane] = batch->im[batch->n + lane] = 0;
    }
  memset (batch->count, 0, batch->n * sizeof *batch->count);
  live->n = 0;
  for (int i = 0; i < batch->n; i += LANES, index += LANES)
    {
      Vec x = vec_load (batch->re + i), y = vec_load (batch->im + i), zero = { 0 };

      if (task->julia)
        append (live, lanes_below (batch->n - i),
                (Vec[]){ x, y, zero + creal (task->c), zero + cimag (task->c), index, x, y },
                N_FIELDS);
      else
        append (live, lanes_below (batch->n - i) & ~in_main_body (x, y),
                (Vec[]){ zero, zero, x, y, index, zero, zero }, N_FIELDS);
    }
}

/* Moves the points that escape within @steps to @leaving, as they were before, and drops those
 * that have come back to exactly their saved z, for they would repeat themselves for ever. */
static void
advance (Points *live, Points *leaving, int steps, gboolean save, Vec bailout)
{
  int n = live->n;

  pad (live);
  live->n = leaving->n = 0;
  for (int first = 0; first < n; first += GROUP)
    {
      VecComplex z[VECTORS], c[VECTORS];

      EACH_VECTOR (v)
      {
        z[v] = load (live, Z_RE, first + v * LANES);
        c[v] = load (live, C_RE, first + v * LANES);
      }
      for (int step = 0; step < steps; step++)
        EACH_VECTOR (v) z[v] = vec_square_add (z[v], c[v]);
      EACH_VECTOR (v)
      {
        int i = first + v * LANES;
        VecComplex old = load (live, Z_RE, i), saved = load (live, SAVED_RE, i);
        Vec index = vec_load (&live->fields[INDEX][i]);
        guint real = lanes_below (n - i), inside = mask_bits (vec_le (vec_norm (z[v]), bailout));
        guint periodic = mask_bits (vec_eq (z[v].re, saved.re) & vec_eq (z[v].im, saved.im));

        if (save)
          saved = z[v];
        if (real & ~inside)
          append (leaving, real & ~inside, (Vec[]){ old.re, old.im, c[v].re, c[v].im, index },
                  SAVED_RE);
        append (live, real & inside & ~periodic,
                (Vec[]){ z[v].re, z[v].im, c[v].re, c[v].im, index, saved.re, saved.im }, N_FIELDS);
      }
    }
}

static void
replay (Points *leaving, int done, int steps, Vec bailout, RomBatch *batch)
{
  pad (leaving);
  for (int first = 0; first < leaving->n; first += GROUP)
    {
      VecComplex z[VECTORS], c[VECTORS];
      Vec last[VECTORS], count[VECTORS];

      EACH_VECTOR (v)
      {
        z[v] = load (leaving, Z_RE, first + v * LANES);
        c[v] = load (leaving, C_RE, first + v * LANES);
        last[v] = vec_splat (0);
        count[v] = vec_splat (done);
      }
      for (int step = 0; step < steps; step++)
        EACH_VECTOR (v)
        {
          Mask inside = vec_le (last[v], bailout);

          z[v] = vec_square_add (z[v], c[v]);
          last[v] = vec_select (inside, vec_norm (z[v]), last[v]);
          count[v] = vec_select (inside, count[v] + 1, count[v]);
        }
      EACH_VECTOR (v)
      {
        vec_store (&leaving->fields[Z_RE][first + v * LANES], last[v]);
        vec_store (&leaving->fields[Z_IM][first + v * LANES], count[v]);
      }
    }
  for (int i = 0; i < leaving->n; i++)
    {
      int index = (int) leaving->fields[INDEX][i];

      batch->last[index] = leaving->fields[Z_RE][i];
      batch->count[index] = (int) leaving->fields[Z_IM][i];
    }
}

/* An orbit that has left must never come back, so the bailout must be at least 2, and for a Julia
 * set at least abs (c). The sizes before the last are not reported. */
void
KERNEL (rom_kernel_quadratic) (const RomEscapeTask *task, RomBatch *batch, const RomJob *job)
{
  Points live, leaving;
  Vec bailout = vec_splat (task->bailout_squared);
  gint64 next_save = FIRST_STRETCH;

  start (task, batch, &live);
  for (int done = 0, steps; live.n > 0 && done < task->limit && !rom_job_is_cancelled (job);
       done += steps)
    {
      gboolean save = done >= next_save;

      steps = MIN (CLAMP (done / 32 * 8, FIRST_STRETCH, LONGEST_STRETCH), task->limit - done);
      next_save += save ? next_save / 2 : 0;
      advance (&live, &leaving, steps, save, bailout);
      replay (&leaving, done, steps, bailout, batch);
    }
}
