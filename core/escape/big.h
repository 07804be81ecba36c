/* Complex numbers of any precision. */
#pragma once

#include <mpfr.h>

#include "core/escape/wide.h"

typedef struct
{
  mpfr_t re, im;
} Big;

static inline void
big_init (Big *z, mpfr_prec_t precision)
{
  mpfr_inits2 (precision, z->re, z->im, (mpfr_ptr) NULL);
  mpfr_set_zero (z->re, 1);
  mpfr_set_zero (z->im, 1);
}

static inline void
big_clear (Big *z)
{
  mpfr_clears (z->re, z->im, (mpfr_ptr) NULL);
}

static inline void
big_set (Big *z, mpfr_srcptr re, mpfr_srcptr im)
{
  mpfr_set (z->re, re, MPFR_RNDN);
  mpfr_set (z->im, im, MPFR_RNDN);
}

/* z^2 = (x + y) (x - y) + 2 x y i takes two multiplications. */
static inline void
big_square (Big *z, Big *scratch)
{
  mpfr_add (scratch->re, z->re, z->im, MPFR_RNDN);
  mpfr_sub (scratch->im, z->re, z->im, MPFR_RNDN);
  mpfr_mul (z->im, z->re, z->im, MPFR_RNDN);
  mpfr_mul_2ui (z->im, z->im, 1, MPFR_RNDN);
  mpfr_mul (z->re, scratch->re, scratch->im, MPFR_RNDN);
}

static inline RomWide
part_to_wide (mpfr_srcptr part, gboolean imaginary)
{
  long exponent;
  double mantissa = mpfr_get_d_2exp (&exponent, part, MPFR_RNDN);

  return rom_wide (imaginary ? 0 : mantissa, imaginary ? mantissa : 0,
                   (int) MAX (exponent, ROM_WIDE_ZERO_EXPONENT));
}

static inline RomWide
big_to_wide (const Big *z)
{
  return rom_wide_add (part_to_wide (z->re, FALSE), part_to_wide (z->im, TRUE));
}

static inline void
big_multiply (Big *z, const Big *by, Big *scratch)
{
  mpfr_fmms (scratch->re, z->re, by->re, z->im, by->im, MPFR_RNDN);
  mpfr_fmma (z->im, z->re, by->im, z->im, by->re, MPFR_RNDN);
  mpfr_swap (z->re, scratch->re);
}
