/* The orbit of one point in full precision, from which a deep view's other orbits are told. */
#include "core/escape/reference.h"

#include "core/base/text.h"
#include "core/escape/big.h"

/* An orbit is followed no further than this, where its pixels can go on without it. */
#define END_NORM 16
/* A kept reference serves while it is within this many widths of the center. */
#define REACH 4
/* How much smaller than the view a component may be to count as seen. */
#define LOG2_SEEN (-6)
#define MAX_LOST_BITS 10
/* With the nucleus outside the view, pixels keep together for so many periods, and gain by the reference. */
#define SHARED_PERIODS 256
#define TINY_EXPONENT (-900)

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

/* Returns the squared size of @z. */
static double
record (RomReference *reference, const Big *z)
{
  RomWide wide = big_to_wide (z);
  double scale = wide.exponent > TINY_EXPONENT ? rom_power_of_two (wide.exponent) : 0;
  RomPoint point = { wide.re * scale, wide.im * scale };

  if (scale == 0 && wide.exponent > ROM_WIDE_ZERO_EXPONENT)
    g_hash_table_insert (reference->tiny, GUINT_TO_POINTER (reference->points->len),
                         g_memdup2 (&wide, sizeof wide));
  g_array_append_val (reference->points, point);
  return rom_wide_norm (wide);
}

/* Of the distance from the middle to a corner. */
static double
log2_radius (const RomView *view)
{
  return log2 (hypot (view->matrix.x0, view->matrix.y0)) + view->exponent;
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
  record (reference, z);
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
      if (record (reference, z) > END_NORM)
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

/* Where c is a plain a + bi, all its digits count. Otherwise it has those of a double. */
static void
read_constant (Big *c, const char *text)
{
  g_autofree char *plain = g_strdelimit (rom_text_plain (text), ",", '.');
  const char *at = plain;
  double complex value = 0;
  mpfr_t term;

  mpfr_init2 (term, mpfr_get_prec (c->re));
  for (char *end = NULL; *at != '\0' && (at == plain || *at == '+' || *at == '-');
       at = end + strspn (end, " "))
    {
      gboolean minus = *at == '-', imaginary;

      at += *at == '+' || *at == '-';
      mpfr_strtofr (term, at, &end, 10, MPFR_RNDN);
      if (end == at)
        mpfr_set_ui (term, 1, MPFR_RNDN);
      end += strspn (end, " *");
      imaginary = *end != '\0' && strchr ("iIjJ", *end) != NULL;
      end += imaginary;
      (minus ? mpfr_sub : mpfr_add) (imaginary ? c->im : c->re, imaginary ? c->im : c->re, term,
                                     MPFR_RNDN);
    }
  mpfr_clear (term);
  rom_expr_parse_complex (text, &value, NULL);
  if (*at != '\0'
      || !(cabs (CMPLX (mpfr_get_d (c->re, MPFR_RNDN), mpfr_get_d (c->im, MPFR_RNDN)) - value)
           <= 1e-15 * cabs (value)))
    {
      mpfr_set_d (c->re, creal (value), MPFR_RNDN);
      mpfr_set_d (c->im, cimag (value), MPFR_RNDN);
    }
}

static void
reference_clear (gpointer data)
{
  RomReference *reference = data;

  g_array_unref (reference->points);
  g_hash_table_unref (reference->tiny);
  mpfr_clears (reference->re, reference->im, (mpfr_ptr) NULL);
}

void
rom_reference_unref (RomReference *reference)
{
  g_atomic_rc_box_release_full (reference, reference_clear);
}

static RomReference *
reference_new (const RomSettings *settings, const RomFormula *formula, const RomView *view,
               mpfr_prec_t precision, int limit, RomJob *job)
{
  RomReference *reference = g_atomic_rc_box_new0 (RomReference);
  gboolean julia = rom_settings_is (settings, "plane", "julia");
  Survey survey = { log2_radius (view), rom_wide (1, 0, 0), rom_wide (1, 0, 0) };
  Big z, c;

  reference->power = formula->power;
  reference->ship = formula->ship;
  reference->limit = limit;
  reference->log2_atom = -INFINITY;
  reference->points = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  reference->tiny = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  mpfr_inits2 (precision, reference->re, reference->im, (mpfr_ptr) NULL);
  mpfr_set_str (reference->re, rom_settings_text (settings, "center-re"), 10, MPFR_RNDN);
  mpfr_set_str (reference->im, rom_settings_text (settings, "center-im"), 10, MPFR_RNDN);
  big_init (&z, precision);
  big_init (&c, precision);
  if (julia)
    read_constant (&c, rom_settings_text (settings, "c"));
  else
    big_set (&c, reference->re, reference->im);
  reference->ends[0] = reference->ends[1] =
      add_orbit (reference, &z, &c, julia || formula->ship ? NULL : &survey, job);
  if (julia)
    {
      reference->start = reference->ends[0] + 1;
      big_set (&z, reference->re, reference->im);
      reference->ends[1] = add_orbit (reference, &z, &c, NULL, job);
    }
  for (int i = 0; i < ROM_REFERENCE_PADDING; i++)
    g_array_append_vals (reference->points, &(RomPoint){ NAN, NAN }, 1);
  big_clear (&z);
  big_clear (&c);
  return reference;
}

static double
distance_along (mpfr_srcptr from, const char *to, int exponent)
{
  mpfr_t difference;
  double distance;

  mpfr_init2 (difference, mpfr_get_prec (from));
  mpfr_set_str (difference, to, 10, MPFR_RNDN);
  mpfr_sub (difference, difference, from, MPFR_RNDN);
  mpfr_mul_2si (difference, difference, -exponent, MPFR_RNDN);
  distance = mpfr_get_d (difference, MPFR_RNDN);
  mpfr_clear (difference);
  return distance;
}

int
rom_reference_lost_bits (const RomReference *reference, const RomView *view)
{
  return reference->is_periodic ? (int) ceil (MAX (reference->log2_to_atom - log2_radius (view), 0))
                                : 0;
}

static gboolean
serves (const RomReference *reference, const RomSettings *settings, const RomView *view, int limit,
        RomPoint *offset)
{
  offset->x =
      distance_along (reference->re, rom_settings_text (settings, "center-re"), view->exponent);
  offset->y =
      distance_along (reference->im, rom_settings_text (settings, "center-im"), view->exponent);
  if (reference->is_periodic
          ? rom_reference_lost_bits (reference, view) > MAX_LOST_BITS
                || limit > ROM_MAX_DEEP_ITERATIONS
          : reference->limit < limit
                || (reference->period == 0 && reference->log2_atom > log2_radius (view) + LOG2_SEEN
                    && is_near (reference->log2_atom, reference->log2_to_atom, log2_radius (view))))
    return FALSE;
  return mpfr_get_prec (reference->re) >= rom_view_precision (view)
         && hypot (offset->x, offset->y) <= REACH;
}

RomReference *
rom_reference_get (const RomSettings *settings, const RomFormula *formula, const RomView *view,
                   int limit, RomCache *cache, RomPoint *offset, RomJob *job, GError **error)
{
  g_autofree char *key = g_strdup_printf (
      "reference %d %d %s", formula->power, formula->ship,
      rom_settings_is (settings, "plane", "julia") ? rom_settings_text (settings, "c") : "");
  RomReference *reference = rom_cache_get (cache, key);

  if (reference != NULL && serves (reference, settings, view, limit, offset))
    return reference;
  g_clear_pointer (&reference, rom_reference_unref);
  if (limit > ROM_MAX_DEEP_ITERATIONS)
    {
      rom_fail (error, ROM_ERROR_LIMIT, _ ("A deep zoom can take at most %d iterations."),
                ROM_MAX_DEEP_ITERATIONS);
      rom_error_blame (error, "iterations", 0);
      return NULL;
    }
  /* One that is kept gets spare bits, so that it also serves the finer passes and zooms to come. */
  reference = reference_new (settings, formula, view,
                             rom_view_precision (view) + (cache != NULL ? 64 : 0), limit, job);
  *offset = (RomPoint){ 0, 0 };
  if (rom_job_check (job, error))
    rom_cache_put (cache, key, reference, reference->points->len * sizeof (RomPoint),
                   reference_clear);
  else
    g_clear_pointer (&reference, rom_reference_unref);
  return reference;
}
