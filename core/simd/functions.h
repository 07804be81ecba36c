/* Complex arithmetic and elementary functions on vectors. */
#pragma once

#include <math.h>

#include "core/simd/simd.h"

typedef struct
{
  Vec re, im;
} VecComplex;

INLINE Vec
vec_norm (VecComplex z)
{
  return vec_fma (z.re, z.re, z.im * z.im);
}

INLINE VecComplex
vec_select_complex (Mask mask, VecComplex a, VecComplex b)
{
  return (VecComplex){ vec_select (mask, a.re, b.re), vec_select (mask, a.im, b.im) };
}

INLINE VecComplex
vec_add (VecComplex a, VecComplex b)
{
  return (VecComplex){ a.re + b.re, a.im + b.im };
}

INLINE VecComplex
vec_subtract (VecComplex a, VecComplex b)
{
  return (VecComplex){ a.re - b.re, a.im - b.im };
}

INLINE VecComplex
vec_multiply (VecComplex a, VecComplex b)
{
  return (VecComplex){ vec_fnma (a.im, b.im, a.re * b.re), vec_fma (a.im, b.re, a.re * b.im) };
}

INLINE VecComplex
vec_multiply_add (VecComplex a, VecComplex b, VecComplex c)
{
  return (VecComplex){ vec_fnma (a.im, b.im, vec_fma (a.re, b.re, c.re)),
                       vec_fma (a.im, b.re, vec_fma (a.re, b.im, c.im)) };
}

INLINE VecComplex
vec_square_add (VecComplex z, VecComplex c)
{
  return (VecComplex){ vec_fma (z.re, z.re, vec_fnma (z.im, z.im, c.re)),
                       vec_fma (z.re + z.re, z.im, c.im) };
}

INLINE VecComplex
vec_divide (VecComplex a, VecComplex b)
{
  Vec norm = vec_norm (b), scale = 1 / norm;

  /* The norm overflows long before @b does. A power of two shrinks it without changing a digit. */
  if (G_UNLIKELY (mask_bits (vec_lt (vec_splat (0x1p900), norm)) != 0))
    {
      Vec shrink =
          vec_select (vec_lt (vec_splat (0x1p900), norm), vec_splat (0x1p-600), vec_splat (1));

      b = (VecComplex){ b.re * shrink, b.im * shrink };
      scale = 1 / vec_norm (b);
      return vec_multiply (a, (VecComplex){ b.re * scale * shrink, -b.im * scale * shrink });
    }
  return vec_multiply (a, (VecComplex){ b.re * scale, -b.im * scale });
}

/* Adding this rounds to a whole number, and leaves that number in the low bits. */
#define ROUNDER 0x1.8p52

/* Taylor's series after taking out the nearest power of two. */
INLINE Vec
vec_exp (Vec x)
{
  Vec held = vec_max (vec_splat (-700), vec_min (vec_splat (700), x));
  Vec shifted = held * (1 / G_LN2) + ROUNDER, k = shifted - ROUNDER;
  Vec r = held - k * 0x1.62e42feep-1 - k * 0x1.a39ef35793c76p-33, sum = vec_splat (1);

#pragma GCC unroll 13
  for (int n = 13; n > 0; n--)
    sum = vec_fma (sum, r * (1.0 / n), vec_splat (1));
  return sum * (Vec) (((VecBits) shifted + 1023) << 52);
}

/* cos x + i sin x, by Taylor's series after taking out the nearest multiple of pi. */
INLINE VecComplex
vec_cis (Vec x)
{
  Vec shifted = x * (1 / G_PI) + ROUNDER, k = shifted - ROUNDER;
  Vec r = x - k * 0x1.921fb544p1 - k * 0x1.0b4611a626331p-33, sine = vec_splat (1), cosine = sine;
  VecBits sign = (VecBits) shifted << 63;

#pragma GCC unroll 10
  for (int n = 20; n > 0; n -= 2)
    {
      sine = vec_fnma (sine, r * r * (1.0 / (n * (n + 1))), vec_splat (1));
      cosine = vec_fnma (cosine, r * r * (1.0 / (n * (n - 1))), vec_splat (1));
    }
  return (VecComplex){ (Vec) ((VecBits) cosine ^ sign), (Vec) ((VecBits) (sine * r) ^ sign) };
}

/* @x is 2^@exponent (1 + s) / (1 - s), for the small s that this returns. */
INLINE Vec
vec_log_reduce (Vec x, Vec *exponent)
{
  VecBits moved = (VecBits) x + (0x3ff0000000000000 - 0x3fe6a09e667f3bcd); /* sqrt (1/2) to 1 */
  Vec mantissa = (Vec) ((moved & 0x000fffffffffffff) + 0x3fe6a09e667f3bcd);

  *exponent = (Vec) ((moved >> 52) | 0x4330000000000000) - (0x1p52 + 1023);
  return (mantissa - 1) / (mantissa + 1);
}

/* The natural logarithm of a positive number: 2 artanh of its mantissa's distance from 1. */
INLINE Vec
vec_log (Vec x)
{
  Vec exponent, s = vec_log_reduce (x, &exponent), sum = vec_splat (2.0 / 19);

#pragma GCC unroll 9
  for (int n = 17; n > 0; n -= 2)
    sum = vec_fma (sum, s * s, vec_splat (2.0 / n));
  return vec_fma (exponent, vec_splat (G_LN2), sum * s);
}

/* Folded into the first eighth of a turn, @z has the angle @base + atan t, for the small t that this returns. */
INLINE Vec
vec_angle_reduce (VecComplex z, Vec *base)
{
  Vec x = vec_abs (z.re), y = vec_abs (z.im), low = vec_min (x, y), high = vec_max (x, y);
  Mask is_diagonal = vec_lt (high * (G_SQRT2 - 1), low);

  *base = vec_select (is_diagonal, vec_splat (G_PI_4), vec_splat (0));
  return vec_select (is_diagonal, low - high, low) / vec_select (is_diagonal, low + high, high);
}

INLINE Vec
vec_angle_unfold (VecComplex z, Vec angle)
{
  angle = vec_select (vec_lt (vec_abs (z.re), vec_abs (z.im)), G_PI_2 - angle, angle);
  angle = vec_select (vec_lt (z.re, vec_splat (0)), G_PI - angle, angle);
  return (Vec) ((VecInt) angle | ((VecInt) z.im & G_MININT64));
}

/* The angle of z, from -pi to pi, by Taylor's series within a sixteenth of a turn of a diagonal or an axis. */
INLINE Vec
vec_angle (VecComplex z)
{
  Vec base, t = vec_angle_reduce (z, &base), sum = { 0 };

#pragma GCC unroll 20
  for (int n = 39; n > 0; n -= 2)
    sum = vec_fnma (sum, t * t, vec_splat (1.0 / n));
  return vec_angle_unfold (z, vec_fma (sum, t, base));
}

/* cosh x + i sinh x. */
INLINE VecComplex
vec_cosh_sinh (Vec x)
{
  Vec up = vec_exp (x), down = 1 / up;
  Vec series = x * (1 + x * x * (1.0 / 6) * (1 + x * x * (1.0 / 20)));

  /* Near zero the difference would cancel. */
  return (VecComplex){ (up + down) * 0.5, vec_select (vec_lt (vec_abs (x), vec_splat (0.01)),
                                                      series, (up - down) * 0.5) };
}
