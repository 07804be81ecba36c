/* The orbit of one point in full precision, from which a deep view's other orbits are told. */
#include "core/escape/reference.h"

#define TINY_EXPONENT (-900)
#define HUGE_EXPONENT 1000

RomReference *
rom_reference_new (mpfr_prec_t precision, int limit)
{
  RomReference *reference = g_atomic_rc_box_new0 (RomReference);

  reference->limit = limit;
  reference->row_length = 1;
  reference->log2_atom = -INFINITY;
  reference->points = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  reference->tiny = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  mpfr_inits2 (precision, reference->re, reference->im, (mpfr_ptr) NULL);
  return reference;
}

void
rom_reference_clear (gpointer reference)
{
  RomReference *self = reference;

  g_array_unref (self->points);
  g_hash_table_unref (self->tiny);
  mpfr_clears (self->re, self->im, (mpfr_ptr) NULL);
  g_clear_pointer (&self->derived, rom_perturbation_free);
  g_free (self->fixed_columns);
}

void
rom_reference_unref (RomReference *reference)
{
  g_atomic_rc_box_release_full (reference, rom_reference_clear);
}

double
rom_reference_append (RomReference *reference, RomWide value)
{
  double scale =
      value.exponent > TINY_EXPONENT ? rom_power_of_two (MIN (value.exponent, HUGE_EXPONENT)) : 0;
  RomPoint point = { value.re * scale, value.im * scale };

  /* An orbit that sinks to 0 is soon below all that a pixel's offset could tell. */
  if (scale == 0 && value.exponent > TINY_EXPONENT - 4 * mpfr_get_prec (reference->re))
    g_hash_table_insert (reference->tiny, GUINT_TO_POINTER (reference->points->len),
                         g_memdup2 (&value, sizeof value));
  g_array_append_val (reference->points, point);
  return rom_wide_norm (value);
}
