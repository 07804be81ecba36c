/* Bilinear approximation: leaps over the iterations in which an orbit hugs the reference. */
#include "core/escape/skip.h"

#define RUN (1 << ROM_SKIP_SHIFT)
/* The last iterates are never leapt over, since the colorings look at them. */
#define TAIL 64
#define CHUNK 1024

static RomWideMatrix
normalized (RomWideMatrix m)
{
  double size = MAX (MAX (fabs (m.xx), fabs (m.xy)), MAX (fabs (m.yx), fabs (m.yy)));
  int shift = rom_exponent_of (size);
  double scale = rom_power_of_two (-shift);

  if (size == 0 || m.exponent < ROM_WIDE_ZERO_EXPONENT / 2)
    return (RomWideMatrix){ .exponent = ROM_WIDE_ZERO_EXPONENT };
  return (RomWideMatrix){ m.xx * scale, m.xy * scale, m.yx * scale, m.yy * scale,
                          MIN (m.exponent + shift, -ROM_WIDE_ZERO_EXPONENT / 2) };
}

static RomWideMatrix
product (const RomWideMatrix *p, const RomWideMatrix *q)
{
  return normalized ((RomWideMatrix){ p->xx * q->xx + p->xy * q->yx, p->xx * q->xy + p->xy * q->yy,
                                      p->yx * q->xx + p->yy * q->yx, p->yx * q->xy + p->yy * q->yy,
                                      p->exponent + q->exponent });
}

static RomWideMatrix
sum (const RomWideMatrix *p, const RomWideMatrix *q)
{
  int exponent = MAX (p->exponent, q->exponent);
  double s = rom_power_of_two (p->exponent - exponent),
         t = rom_power_of_two (q->exponent - exponent);

  return normalized ((RomWideMatrix){ p->xx * s + q->xx * t, p->xy * s + q->xy * t,
                                      p->yx * s + q->yx * t, p->yy * s + q->yy * t, exponent });
}

/* Of the most that @m stretches any offset. */
static double
log2_stretch (const RomWideMatrix *m)
{
  double p = m->xx + m->yy, q = m->yx - m->xy, r = m->xx - m->yy, s = m->yx + m->xy;

  return log2f ((float) (sqrt (p * p + q * q) + sqrt (r * r + s * s))) - 1.0 + m->exponent;
}

static RomSkip
power_step (const RomSkipTable *table, int index)
{
  const RomReference *reference = table->reference;
  RomWide z = rom_reference_at (reference, index), slope = rom_wide (reference->power, 0, 0);
  double radius =
      z.exponent - 1 + table->log2_tolerance - (int) g_bit_storage (reference->power - 1) + 1;
  double flip = reference->ship && z.re * z.im < 0 ? -1 : 1;

  for (int i = 1; i < reference->power; i++)
    slope = rom_wide_multiply (slope, z);
  /* The ship's fold is linear only while the offset reaches across neither axis. */
  if (reference->ship)
    radius = MIN (radius, log2 (MIN (fabs (z.re), fabs (z.im))) + z.exponent - 1);
  if (z.exponent == ROM_WIDE_ZERO_EXPONENT)
    radius = -INFINITY;
  return (RomSkip){ { slope.re, -slope.im, flip * slope.im, flip * slope.re, slope.exponent },
                    { 0.5, 0, 0, 0.5, 1 },
                    (float) radius };
}

/* The matrix whose columns are at @column of the row and after it. */
static RomWideMatrix
slopes_at (const RomReference *reference, int index, int column)
{
  RomWide x = rom_reference_value (reference, index, column),
          y = rom_reference_value (reference, index, column + 1);

  return sum (&(RomWideMatrix){ x.re, 0, x.im, 0, x.exponent },
              &(RomWideMatrix){ 0, y.re, 0, y.im, y.exponent });
}

static RomSkip
derived_step (const RomSkipTable *table, int index, double log2_dc)
{
  int slopes = rom_reference_extras (table->reference) + ROM_ROW_SLOPES;
  RomPoint curvature = rom_reference_point (table->reference, index, ROM_ROW_CURVATURE);
  RomSkip step = { slopes_at (table->reference, index, slopes),
                   slopes_at (table->reference, index, slopes + 2) };
  double log2_least_stretch =
             log2 (fabs (step.a.xx * step.a.yy - step.a.xy * step.a.yx)) + step.a.exponent - 1,
         radius = MIN (MIN (log2_least_stretch - curvature.x, 0) + table->log2_tolerance - 1,
                       curvature.y);

  /* The bend is of terms in dc too. */
  step.log2_radius = radius > log2_dc ? (float) radius : -INFINITY;
  return step;
}

static RomSkip
single_step (const RomSkipTable *table, int index, double log2_dc)
{
  const RomReference *reference = table->reference;
  RomSkip step =
      reference->derived != NULL ? derived_step (table, index, log2_dc) : power_step (table, index);

  if (rom_reference_rows_left (reference, index) <= TAIL
      || !(rom_wide_norm (rom_reference_at (reference, index)) < reference->calm_norm))
    step.log2_radius = -INFINITY;
  return step;
}

/* @first and then @second. The offset between them, A d + B dc, must suit the second. */
static RomSkip
merge (const RomSkip *first, const RomSkip *second, double log2_dc)
{
  RomWideMatrix carried = product (&second->a, &first->b);
  double radius = -INFINITY, drift = log2_stretch (&first->b) + log2_dc - second->log2_radius;

  if (drift < 0)
    radius = second->log2_radius + (drift > -20 ? log2 (1 - exp2 (drift)) : 0)
             - log2_stretch (&first->a);
  return (RomSkip){ product (&second->a, &first->a), sum (&carried, &second->b),
                    (float) MIN (first->log2_radius, radius) };
}

typedef struct
{
  RomSkipTable *table;
  double log2_dc;
} Build;

static void
build_shortest (guint chunk, gpointer data)
{
  const Build *build = data;
  RomSkipTable *table = build->table;

  for (int j = (int) chunk * CHUNK; j < MIN (((int) chunk + 1) * CHUNK, table->n_skips[0]); j++)
    {
      RomSkip run = single_step (table, 1 + j * RUN, build->log2_dc);

      for (int i = 1; i < RUN; i++)
        {
          RomSkip step = single_step (table, 1 + j * RUN + i, build->log2_dc);

          run = merge (&run, &step, build->log2_dc);
        }
      table->levels[0][j] = run;
      /* An offset with the exponent e is smaller than 2^(e + 1/2). */
      table->gates[j] = (int) MAX (floor (run.log2_radius - 0.5), table->plain_exponent);
    }
}

RomSkipTable *
rom_skip_table_new (RomReference *reference, double log2_dc, int log2_tolerance, const RomJob *job)
{
  RomSkipTable *table = g_new0 (RomSkipTable, 1);
  gboolean has_memory = reference->derived != NULL && reference->derived->has_memory;
  int n = (reference->ends[1] - 1) / RUN;

  table->reference = g_atomic_rc_box_acquire (reference);
  table->log2_tolerance = log2_tolerance;
  /* Where dc is too small for a double, the offset's power must not be. */
  table->plain_exponent = -760 / (log2_dc > -850 ? 2 : reference->power);
  /* A memory keeps an offset from shrinking to its power, and has no leaps. */
  if (has_memory)
    table->plain_exponent = -880;
  table->gates = g_new (int, n + 2);
  for (int j = 0; j < n + 2; j++)
    table->gates[j] = table->plain_exponent;
  for (; n > 0 && !has_memory && !rom_job_is_cancelled (job); n /= 2)
    {
      int k = table->n_levels++;

      table->n_skips[k] = n;
      table->levels[k] = g_new (RomSkip, n);
      if (k == 0)
        rom_job_for_each (job, (n - 1) / CHUNK + 1, build_shortest, &(Build){ table, log2_dc });
      for (int j = 0; k > 0 && j < n; j++)
        table->levels[k][j] =
            merge (&table->levels[k - 1][2 * j], &table->levels[k - 1][2 * j + 1], log2_dc);
    }
  return table;
}

void
rom_skip_table_free (RomSkipTable *table)
{
  for (int k = 0; k < table->n_levels; k++)
    g_free (table->levels[k]);
  g_free (table->gates);
  rom_reference_unref (table->reference);
  g_free (table);
}

/* Takes the longest run that starts at the orbit's index and holds for its offset. */
static inline gboolean
leap (const RomSkipTable *table, RomDeepOrbit *orbit, int limit)
{
  int start = orbit->index - 1, j = start >> ROM_SKIP_SHIFT;
  float size = (float) orbit->offset.exponent + 0.5f;

  if (start % RUN != 0)
    return FALSE;
  for (int k = j > 0 ? MIN (__builtin_ctz (j), table->n_levels - 1) : table->n_levels - 1; k >= 0;
       k--)
    {
      const RomSkip *skip = (j >> k) < table->n_skips[k] ? &table->levels[k][j >> k] : NULL;

      if (skip != NULL && size <= skip->log2_radius && (RUN << k) <= limit - orbit->count)
        {
          orbit->offset = rom_wide_add (rom_wide_transform (&skip->a, orbit->offset),
                                        rom_wide_transform (&skip->b, orbit->dc));
          orbit->index += RUN << k;
          orbit->count += RUN << k;
          return TRUE;
        }
    }
  return FALSE;
}

gboolean
rom_skip_advance (const RomSkipTable *table, RomDeepOrbit *orbit, int limit, double bailout_squared,
                  const RomJob *job)
{
  const RomReference *reference = table->reference;

  for (guint turn = 1;
       orbit->count < limit && orbit->offset.exponent <= rom_skip_gate (table, orbit->index);
       turn++)
    {
      RomWide z = bailout_squared >= reference->calm_norm && leap (table, orbit, limit)
                      ? rom_deep_orbit_z (orbit, reference)
                      : rom_deep_orbit_step (orbit, reference);

      if (rom_wide_norm (z) > bailout_squared)
        return TRUE;
      rom_deep_orbit_rebase (orbit, reference, z);
      if (turn % 1024 == 0 && rom_job_is_cancelled (job))
        break;
    }
  return FALSE;
}
