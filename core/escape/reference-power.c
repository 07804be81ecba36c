/* The reference orbits of z^n + c and the Burning Ship. */
#include "core/escape/reference-power.h"

/* An orbit is followed no further than this, where its pixels can go on without it. */
#define END_NORM 16
/* How much smaller than the view a component may be to count as seen. */
#define LOG2_SEEN (-6)
#define MAX_LOST_BITS 10
/* With the nucleus outside the view, pixels keep together for so many periods, and gain by the reference. */
#define SHARED_PERIODS 256

static void
big_power (Big *z, int power, Big *base, Big *scratch)
{
  if (power != 2)
    big_set (base, z->re, z->im);
  for (int bit = (int) g_bit_storage (power) - 2; bit >= 0; bit--)
    {
      big_square (z, scratch);
      if (power & (1 << bit))
        big_multiply (z, base, scratch);
    }
}

typedef struct
{
  double log2_radius;
  RomWide by_c, by_z; /* the derivatives of the last iterate, by c and by the first iterate */
} Survey;

/* Whether a component of this size and distance may reach into the view. */
static gboolean
is_near (double log2_size, double log2_distance, double log2_radius)
{
  return log2_distance < CLAMP (log2_size + 2, log2_radius, log2_radius + MAX_LOST_BITS);
}

/* One Newton step is the distance to a nucleus of this period, and the derivatives tell its size. */
static void
look_for_atom (RomReference *reference, Survey *survey)
{
  RomWide z = rom_reference_at (reference, (int) reference->points->len - 1),
          slope = rom_wide (reference->power, 0, 0);

  /* Within a copy, all that follows is smaller, whatever the derivatives say. */
  if (reference->period > 0 || reference->log2_to_atom < reference->log2_atom + 2)
    return;
  if (z.exponent - survey->by_c.exponent < survey->log2_radius + MAX_LOST_BITS + 2)
    {
      double distance = rom_wide_log2 (z) - rom_wide_log2 (survey->by_c),
             size = -rom_wide_log2 (survey->by_c)
                    - rom_wide_log2 (survey->by_z) / (reference->power - 1);

      if (is_near (size, distance, survey->log2_radius) && size > reference->log2_atom)
        {
          reference->log2_atom = size;
          reference->log2_to_atom = distance;
          reference->period =
              size > survey->log2_radius + LOG2_SEEN ? (int) reference->points->len - 1 : 0;
        }
    }
  for (int i = 1; i < reference->power; i++)
    slope = rom_wide_multiply (slope, z);
  survey->by_z = rom_wide_multiply (survey->by_z, slope);
  survey->by_c = rom_wide_add (rom_wide_multiply (survey->by_c, slope), rom_wide (1, 0, 0));
  /* Far past the view's own detail, no component is large, and exponents would overflow in the end. */
  if (MAX (survey->by_z.exponent, survey->by_c.exponent) > -ROM_WIDE_ZERO_EXPONENT / 4)
    survey->by_z = survey->by_c = rom_wide (1, 0, -ROM_WIDE_ZERO_EXPONENT / 4);
}

/* Returns the orbit's last index. It has at least one step. @survey may be NULL. */
static int
add_orbit (RomReference *reference, Big *z, const Big *c, Survey *survey, RomJob *job)
{
  Big base, scratch;

  big_init (&base, mpfr_get_prec (z->re));
  big_init (&scratch, mpfr_get_prec (z->re));
  rom_reference_append (reference, big_to_wide (z));
  for (int n = 0; n < reference->limit && !reference->is_periodic && !rom_job_is_cancelled (job);
       n++)
    {
      if (reference->ship)
        {
          mpfr_abs (z->re, z->re, MPFR_RNDN);
          mpfr_abs (z->im, z->im, MPFR_RNDN);
        }
      big_power (z, reference->power, &base, &scratch);
      mpfr_add (z->re, z->re, c->re, MPFR_RNDN);
      mpfr_add (z->im, z->im, c->im, MPFR_RNDN);
      if (rom_reference_append (reference, big_to_wide (z)) > END_NORM)
        break;
      if (survey != NULL)
        {
          look_for_atom (reference, survey);
          reference->is_periodic =
              n + 1
              == (gint64) reference->period
                     * (reference->log2_to_atom < survey->log2_radius ? 1 : SHARED_PERIODS);
        }
      if (n % 1024 == 0)
        rom_job_set_progress (job, (double) n / reference->limit);
    }
  big_clear (&base);
  big_clear (&scratch);
  return (int) reference->points->len - 1;
}

void
rom_reference_fill_power (RomReference *reference, const RomFormula *formula, const Big *julia_c,
                          double log2_radius, RomJob *job)
{
  Survey survey = { log2_radius, rom_wide (1, 0, 0), rom_wide (1, 0, 0) };
  Big z, point;

  reference->power = formula->power;
  reference->ship = formula->ship;
  reference->calm_norm = 4;
  big_init (&z, mpfr_get_prec (reference->re));
  big_init (&point, mpfr_get_prec (reference->re));
  big_set (&point, reference->re, reference->im);
  reference->ends[0] = reference->ends[1] =
      add_orbit (reference, &z, julia_c != NULL ? julia_c : &point,
                 julia_c != NULL || formula->ship ? NULL : &survey, job);
  if (julia_c != NULL)
    {
      reference->start = reference->ends[0] + 1;
      reference->ends[1] = add_orbit (reference, &point, julia_c, NULL, job);
    }
  for (int i = 0; i < ROM_REFERENCE_PADDING; i++)
    g_array_append_vals (reference->points, &(RomPoint){ NAN, NAN }, 1);
  big_clear (&z);
  big_clear (&point);
}

int
rom_reference_lost_bits (const RomReference *reference, double log2_radius)
{
  return reference->is_periodic ? (int) ceil (MAX (reference->log2_to_atom - log2_radius, 0)) : 0;
}

gboolean
rom_reference_period_suits (const RomReference *reference, double log2_radius)
{
  if (reference->period > 0)
    return rom_reference_lost_bits (reference, log2_radius) <= MAX_LOST_BITS;
  return reference->log2_atom <= log2_radius + LOG2_SEEN
         || !is_near (reference->log2_atom, reference->log2_to_atom, log2_radius);
}
