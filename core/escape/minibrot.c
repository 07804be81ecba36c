/* Finds the small copies of the Mandelbrot set of z² + c.
 *
 * A nucleus of period n is a root of the nth iterate as a function of c, about one Newton step away. So
 * the steps that are shorter than all before them name the periods worth trying near a point. */
#include "core/escape/minibrot.h"

#include "core/escape/big.h"
#include "core/escape/loop.h"
#include "core/escape/reference.h"

#define NEAR_PIXELS 12
/* Points on a spiral about the click, for when it has only buds around it. */
#define N_PROBES 24
#define GOLDEN_ANGLE 2.39996
#define TRIES_A_PROBE 4
#define MAX_NEWTON_STEPS 40
/* Of the nucleus, beyond those that tell the copy's size. */
#define SPARE_BITS 40
#define ITERATIONS_A_PERIOD 400
/* The whole set lies in a circle of this diameter, about this point. */
#define SET_DIAMETER 3.2
#define SET_MIDDLE (-0.6)

typedef struct
{
  Big c;
  int period;
  RomWide size; /* by which the whole set is turned and shrunk */
  gboolean is_cardioid;
} Atom;

static RomWide
inverse (RomWide a)
{
  double norm = a.re * a.re + a.im * a.im;

  return norm > 0 ? rom_wide (a.re / norm, -a.im / norm, -a.exponent) : a;
}

/* 2 (a b + c) */
static RomWide
twice (RomWide a, RomWide b, RomWide c)
{
  RomWide sum = rom_wide_add (rom_wide_multiply (a, b), c);

  return rom_wide (sum.re, sum.im, sum.exponent + 1);
}

static void
iterate (Big *z, const Big *c, Big *scratch)
{
  big_square (z, scratch);
  mpfr_add (z->re, z->re, c->re, MPFR_RNDN);
  mpfr_add (z->im, z->im, c->im, MPFR_RNDN);
}

static void
shift (Big *c, RomWide by)
{
  mpfr_t part;

  mpfr_init2 (part, 53);
  for (int i = 0; i < 2; i++)
    {
      mpfr_set_d (part, i == 0 ? by.re : by.im, MPFR_RNDN);
      mpfr_mul_2si (part, part, by.exponent, MPFR_RNDN);
      mpfr_add (i == 0 ? c->re : c->im, i == 0 ? c->re : c->im, part, MPFR_RNDN);
    }
  mpfr_clear (part);
}

/* The first few periods whose step is within @log2_near, or failing any, the one with the shortest. */
static int
list_periods (const Big *c, int limit, double log2_near, int periods[TRIES_A_PROBE],
              const RomJob *job)
{
  RomWide at = rom_wide (0, 0, 0), slope = at;
  double least = INFINITY;
  int found = 0;
  Big z, scratch;

  big_init (&z, mpfr_get_prec (c->re));
  big_init (&scratch, mpfr_get_prec (c->re));
  for (int n = 1; n <= limit && found < TRIES_A_PROBE && rom_wide_norm (at) <= 4
                  && !rom_job_is_cancelled (job);
       n++)
    {
      double step;

      slope = twice (at, slope, rom_wide (0.5, 0, 0));
      iterate (&z, c, &scratch);
      at = big_to_wide (&z);
      step = rom_wide_log2 (at) - rom_wide_log2 (slope);
      if (step < least - 0.01)
        {
          least = step;
          periods[found] = n;
          found += step < log2_near;
        }
    }
  big_clear (&z);
  big_clear (&scratch);
  return MAX (found, 1);
}

/* Takes a step of Newton's method, and returns its size as a power of two. */
static double
refine (Atom *atom, const RomJob *job)
{
  Big z, slope, scratch;
  double step;

  big_init (&z, mpfr_get_prec (atom->c.re));
  big_init (&slope, mpfr_get_prec (atom->c.re));
  big_init (&scratch, mpfr_get_prec (atom->c.re));
  for (int n = 0; n < atom->period && !rom_job_is_cancelled (job); n++)
    {
      big_multiply (&slope, &z, &scratch);
      mpfr_mul_2ui (slope.re, slope.re, 1, MPFR_RNDN);
      mpfr_mul_2ui (slope.im, slope.im, 1, MPFR_RNDN);
      mpfr_add_ui (slope.re, slope.re, 1, MPFR_RNDN);
      iterate (&z, &atom->c, &scratch);
    }
  mpfr_neg (slope.im, slope.im, MPFR_RNDN);
  big_multiply (&z, &slope, &scratch);
  mpfr_fmma (slope.re, slope.re, slope.re, slope.im, slope.im, MPFR_RNDN);
  mpfr_div (z.re, z.re, slope.re, MPFR_RNDN);
  mpfr_div (z.im, z.im, slope.re, MPFR_RNDN);
  step = mpfr_number_p (z.re) && mpfr_number_p (z.im) ? rom_wide_log2 (big_to_wide (&z)) : NAN;
  mpfr_sub (atom->c.re, atom->c.re, z.re, MPFR_RNDN);
  mpfr_sub (atom->c.im, atom->c.im, z.im, MPFR_RNDN);
  big_clear (&z);
  big_clear (&slope);
  big_clear (&scratch);
  return step;
}

/* From the derivatives of the orbit by c and by its first z. The shape is Dolotin and Morozov's
 * estimate, which is near 0 for a cardioid and near 1 for a disc. An orbit that is back at 0 within
 * 2^@log2_error has a shorter period. */
static void
measure (Atom *atom, double log2_error, const RomJob *job)
{
  RomWide zero = rom_wide (0, 0, 0), by_c = rom_wide (1, 0, 0), by_z = by_c, by_cc = zero,
          by_cz = zero, shape;
  Big z, scratch;

  big_init (&z, mpfr_get_prec (atom->c.re));
  big_init (&scratch, mpfr_get_prec (atom->c.re));
  for (int n = 1; n < atom->period && !rom_job_is_cancelled (job); n++)
    {
      RomWide at;

      iterate (&z, &atom->c, &scratch);
      at = big_to_wide (&z);
      if (atom->period % n == 0 && rom_wide_log2 (at) - rom_wide_log2 (by_c) <= log2_error)
        {
          atom->period = n;
          break;
        }
      by_cc = twice (at, by_cc, rom_wide_multiply (by_c, by_c));
      by_cz = twice (at, by_cz, rom_wide_multiply (by_c, by_z));
      by_c = twice (at, by_c, rom_wide (0.5, 0, 0));
      by_z = twice (at, by_z, zero);
    }
  atom->size = inverse (rom_wide_multiply (by_c, by_z));
  by_cc.exponent--;
  shape = rom_wide_multiply (rom_wide_add (rom_wide_multiply (by_cc, inverse (by_c)),
                                           rom_wide_multiply (by_cz, inverse (by_z))),
                             atom->size);
  atom->is_cardioid = -ldexp (shape.re, shape.exponent) < 0.5;
  big_clear (&z);
  big_clear (&scratch);
}

/* To the nucleus, unless a step is longer than 2^@log2_reach. The precision grows as the size demands. */
static gboolean
settle (Atom *atom, double log2_reach, const RomJob *job)
{
  for (int i = 0; i < MAX_NEWTON_STEPS && !rom_job_is_cancelled (job); i++)
    {
      double step = refine (atom, job), log2_error = 2 * SPARE_BITS - mpfr_get_prec (atom->c.re);

      if (!(step <= log2_reach))
        return FALSE;
      if (step > log2_error - SPARE_BITS / 2.0)
        continue;
      measure (atom, log2_error, job);
      if (rom_wide_log2 (atom->size) - SPARE_BITS > log2_error)
        return TRUE;
      if (!(rom_wide_log2 (atom->size) > -ROM_MIN_WIDTH_EXPONENT * G_LN10 / G_LN2))
        return FALSE;
      for (int k = 0; k < 2; k++)
        mpfr_prec_round (k == 0 ? atom->c.re : atom->c.im,
                         4L * SPARE_BITS - (long) rom_wide_log2 (atom->size), MPFR_RNDN);
    }
  return FALSE;
}

/* Sets @c, and its precision, which for a copy in the view is mostly twice the view's. */
static void
locate (Big *c, const RomSettings *settings, const RomView *view, RomPoint at)
{
  RomPoint offset = rom_point_transform (at, &view->matrix);

  mpfr_set_prec (c->re, 2 * rom_view_precision (view));
  mpfr_set_prec (c->im, 2 * rom_view_precision (view));
  mpfr_set_str (c->re, rom_settings_text (settings, "center-re"), 10, MPFR_RNDN);
  mpfr_set_str (c->im, rom_settings_text (settings, "center-im"), 10, MPFR_RNDN);
  shift (c, rom_wide (offset.x, offset.y, view->exponent));
}

/* Whether the atom is a copy, and not the set itself, that comes within 2^@log2_near of @c. */
static gboolean
is_wanted (const Atom *atom, const Big *c, double log2_near)
{
  Big gap;
  double distance;

  big_init (&gap, 53);
  mpfr_sub (gap.re, atom->c.re, c->re, MPFR_RNDN);
  mpfr_sub (gap.im, atom->c.im, c->im, MPFR_RNDN);
  distance = rom_wide_log2 (big_to_wide (&gap));
  big_clear (&gap);
  return atom->is_cardioid && atom->period > 1
         && distance < MAX (log2_near, rom_wide_log2 (atom->size) + 1);
}

static gboolean
search (Atom *atom, const RomSettings *settings, const RomView *view, RomPoint at, RomJob *job)
{
  double log2_reach = view->log2_pixel + log2 (view->width + view->height);
  int limit = (int) MIN (
      rom_settings_real_or (settings, "iterations", 20000 * (1 + MAX (-view->exponent, 0) / 16.0)),
      ROM_MAX_DEEP_ITERATIONS);
  gboolean is_found = FALSE;
  Big c;

  big_init (&c, 53);
  for (int i = 0; i < N_PROBES && !is_found && !rom_job_is_cancelled (job); i++)
    {
      double radius = NEAR_PIXELS * pow (i, 0.8);
      RomPoint probe = { at.x + radius * cos (i * GOLDEN_ANGLE),
                         at.y + radius * sin (i * GOLDEN_ANGLE) };
      int periods[TRIES_A_PROBE] = { 1 }, n;

      locate (&c, settings, view, probe);
      n = list_periods (&c, limit, view->log2_pixel + log2 (NEAR_PIXELS), periods, job);
      for (int k = 0; k < n && !is_found; k++)
        {
          locate (&atom->c, settings, view, probe);
          atom->period = periods[k];
          is_found = settle (atom, log2_reach, job)
                     && is_wanted (atom, &c, view->log2_pixel + log2 (4 * NEAR_PIXELS));
        }
    }
  big_clear (&c);
  return is_found;
}

static void
set_number (RomSettings *settings, const char *key, mpfr_srcptr value, double digits)
{
  g_autofree char *text = rom_view_format_number (value, (long) digits);

  rom_settings_set (settings, key, text, NULL);
}

static void
frame (RomSettings *settings, const RomView *view, Atom *atom)
{
  double digits = 8 - rom_wide_log2 (atom->size) * log10 (2);
  mpfr_t width;

  shift (&atom->c, rom_wide_multiply (atom->size, rom_wide (SET_MIDDLE, 0, 0)));
  for (const char *const *key = rom_view_keys; *key != NULL; key++)
    if (!g_str_equal (*key, "rotation"))
      rom_settings_reset (settings, *key);
  set_number (settings, "center-re", atom->c.re, digits);
  set_number (settings, "center-im", atom->c.im, digits);
  mpfr_init2 (width, 53);
  mpfr_set_d (width,
              SET_DIAMETER * MAX ((double) view->width / view->height, 1)
                  * hypot (atom->size.re, atom->size.im),
              MPFR_RNDN);
  mpfr_mul_2si (width, width, atom->size.exponent, MPFR_RNDN);
  set_number (settings, "width", width, 4);
  mpfr_clear (width);
  rom_settings_set_number (
      settings, "iterations",
      MIN ((double) ITERATIONS_A_PERIOD * atom->period, ROM_MAX_DEEP_ITERATIONS));
}

gboolean
rom_minibrot_suits (const RomSettings *settings)
{
  g_autoptr (RomFormula) formula = rom_formula_new (settings, NULL);

  return formula != NULL && formula->power == 2 && !formula->ship && !rom_loop_is_needed (settings)
         && rom_settings_is (settings, "plane", "mandelbrot");
}

int
rom_minibrot_frame (RomSettings *settings, const RomView *view, RomPoint at, RomJob *job,
                    GError **error)
{
  Atom atom = { 0 };
  gboolean is_found;

  big_init (&atom.c, 53);
  is_found = search (&atom, settings, view, at, job);
  if (!rom_job_check (job, error))
    is_found = FALSE;
  else if (is_found)
    frame (settings, view, &atom);
  else
    rom_fail (error, ROM_ERROR_INVALID,
              _ ("No small copy of the set was found there. Try a place among the filaments."));
  big_clear (&atom.c);
  return is_found ? atom.period : 0;
}
