/* Finds a reference for a deep view: the one that is kept, or a new one. */
#include "core/escape/references.h"

#include "core/base/text.h"
#include "core/escape/reference-derived.h"
#include "core/escape/reference-power.h"

/* A kept reference serves while it is within this many widths of the center. */
#define REACH 4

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

static gboolean
serves (const RomReference *reference, const RomSettings *settings, const RomView *view, int limit,
        RomPoint *offset)
{
  offset->x =
      distance_along (reference->re, rom_settings_text (settings, "center-re"), view->exponent);
  offset->y =
      distance_along (reference->im, rom_settings_text (settings, "center-im"), view->exponent);
  return (reference->is_periodic || reference->limit >= limit)
         && rom_reference_period_suits (reference, rom_view_log2_radius (view))
         && mpfr_get_prec (reference->re) >= rom_view_precision (view)
         && hypot (offset->x, offset->y) <= REACH;
}

static gboolean
fill (RomReference *reference, const RomSettings *settings, const RomFormula *formula,
      const RomView *view, double bailout_squared, RomJob *job, GError **error)
{
  gboolean julia = rom_settings_is (settings, "plane", "julia"), ok = TRUE;
  Big c;

  mpfr_set_str (reference->re, rom_settings_text (settings, "center-re"), 10, MPFR_RNDN);
  mpfr_set_str (reference->im, rom_settings_text (settings, "center-im"), 10, MPFR_RNDN);
  big_init (&c, mpfr_get_prec (reference->re));
  if (julia)
    read_constant (&c, rom_settings_text (settings, "c"));
  if (formula->power > 0)
    rom_reference_fill_power (reference, formula, julia ? &c : NULL, rom_view_log2_radius (view),
                              job);
  else
    ok = rom_reference_fill_derived (reference, formula, julia ? &c : NULL, bailout_squared, job,
                                     error);
  big_clear (&c);
  return ok && rom_job_check (job, error);
}

static char *
key_of (const RomSettings *settings, const RomFormula *formula, double bailout_squared)
{
  g_autofree char *values =
      rom_settings_join (settings, (const char *const[]){ "formula", "start", "plane", NULL });

  return g_strdup_printf (
      "reference %s %s %g", values,
      rom_settings_is (settings, "plane", "julia") ? rom_settings_text (settings, "c") : "",
      formula->power > 0 ? 0 : bailout_squared);
}

RomReference *
rom_reference_get (const RomSettings *settings, const RomFormula *formula, const RomView *view,
                   int limit, double bailout_squared, RomCache *cache, RomPoint *offset,
                   RomJob *job, GError **error)
{
  g_autofree char *key = key_of (settings, formula, bailout_squared);
  RomReference *reference;

  if (limit > ROM_MAX_DEEP_ITERATIONS)
    {
      rom_fail (error, ROM_ERROR_LIMIT, _ ("A deep zoom can take at most %d iterations."),
                ROM_MAX_DEEP_ITERATIONS);
      rom_error_blame (error, "iterations", 0);
      return NULL;
    }
  reference = rom_cache_get (cache, key);
  if (reference == NULL || !serves (reference, settings, view, limit, offset))
    {
      g_clear_pointer (&reference, rom_reference_unref);
      /* One that is kept gets spare bits, so that it also serves the finer passes and zooms to come. */
      reference = rom_reference_new (rom_view_precision (view) + (cache != NULL ? 64 : 0), limit);
      *offset = (RomPoint){ 0, 0 };
      if (!fill (reference, settings, formula, view, bailout_squared, job, error))
        {
          rom_reference_unref (reference);
          return NULL;
        }
      rom_cache_put (cache, key, reference, reference->points->len * sizeof (RomPoint),
                     rom_reference_clear);
    }
  if (rom_view_log2_radius (view) < reference->log2_max_dc)
    return reference;
  rom_reference_unref (reference);
  rom_fail_key (error, "width",
                _ ("This formula cannot zoom deep so near to a c at which it divides by 0, or at "
                   "which a root jumps from one value to another."));
  return NULL;
}
