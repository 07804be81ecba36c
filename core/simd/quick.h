/* Elementary functions to about nine digits, in half the time of those in functions.h. */
#pragma once

#include "core/simd/functions.h"

/* The sum of @k[i] @x^i. The even and the odd terms go side by side, which halves the wait. */
INLINE Vec
quick_series (Vec x, const double *k, int n)
{
  Vec sums[2] = { vec_splat (k[n - 1]), vec_splat (k[n - 2]) };

#pragma GCC unroll 12
  for (int i = n - 3; i >= 0; i--)
    sums[(n - 1 - i) % 2] = vec_fma (sums[(n - 1 - i) % 2], x * x, vec_splat (k[i]));
  return vec_fma (sums[n % 2], x, sums[1 - n % 2]);
}

#define QUICK_SERIES(x, ...)                                                                       \
  quick_series (x, (const double[]){ __VA_ARGS__ },                                                \
                sizeof ((const double[]){ __VA_ARGS__ }) / sizeof (double))

INLINE Vec
quick_exp (Vec x)
{
  Vec held = vec_max (vec_splat (-700), vec_min (vec_splat (700), x)),
      shifted = held * (1 / G_LN2) + ROUNDER;

  return QUICK_SERIES (vec_fnma (shifted - ROUNDER, vec_splat (G_LN2), held), 1, 1, 1 / 2.0,
                       1 / 6.0, 1 / 24.0, 1 / 120.0, 1 / 720.0, 1 / 5040.0, 1 / 40320.0)
         * (Vec) (((VecBits) shifted + 1023) << 52);
}

INLINE VecComplex
quick_cis (Vec x)
{
  Vec shifted = x * (1 / G_PI) + ROUNDER, r = vec_fnma (shifted - ROUNDER, vec_splat (G_PI), x);
  Vec cosine = QUICK_SERIES (-r * r, 1, 1 / 2.0, 1 / 24.0, 1 / 720.0, 1 / 40320.0, 1 / 3628800.0,
                             1 / 479001600.0, 1 / 87178291200.0),
      sine = r
             * QUICK_SERIES (-r * r, 1, 1 / 6.0, 1 / 120.0, 1 / 5040.0, 1 / 362880.0,
                             1 / 39916800.0, 1 / 6227020800.0);
  VecBits sign = (VecBits) shifted << 63;

  return (VecComplex){ (Vec) ((VecBits) cosine ^ sign), (Vec) ((VecBits) sine ^ sign) };
}

INLINE Vec
quick_log (Vec x)
{
  Vec exponent, s = vec_log_reduce (x, &exponent);

  return vec_fma (exponent, vec_splat (G_LN2),
                  s * QUICK_SERIES (s * s, 2, 2 / 3.0, 2 / 5.0, 2 / 7.0, 2 / 9.0));
}

INLINE Vec
quick_angle (VecComplex z)
{
  Vec base, t = vec_angle_reduce (z, &base);

  return vec_angle_unfold (z,
                           vec_fma (t,
                                    QUICK_SERIES (-t * t, 1, 1 / 3.0, 1 / 5.0, 1 / 7.0, 1 / 9.0,
                                                  1 / 11.0, 1 / 13.0, 1 / 15.0, 1 / 17.0, 1 / 19.0),
                                    base));
}
