/* Complex numbers and 2 by 2 matrices whose exponent reaches far beyond a double's. */
#pragma once

#include <complex.h>
#include <glib.h>
#include <math.h>
#include <string.h>

/* Below every real exponent, with room to add a few of them. */
#define ROM_WIDE_ZERO_EXPONENT (-(1 << 28))

/* (re + i im) 2^exponent. The larger part is from 1/2 to 1 in size, unless both are 0. */
typedef struct
{
  double re, im;
  int exponent;
} RomWide;

/* The rows (xx xy) and (yx yy), times 2^exponent. */
typedef struct
{
  double xx, xy, yx, yy;
  int exponent;
} RomWideMatrix;

/* 2^exponent; 0 below the range of doubles, and held at its top. */
static inline double
rom_power_of_two (int exponent)
{
  guint64 bits = (guint64) CLAMP (exponent + 1023, 0, 2046) << 52;
  double value;

  memcpy (&value, &bits, sizeof value);
  return value;
}

/* The e for which 2^(e - 1) <= @size < 2^e. */
static inline int
rom_exponent_of (double size)
{
  guint64 bits;

  memcpy (&bits, &size, sizeof bits);
  return (int) ((bits >> 52) & 2047) - 1022;
}

static inline RomWide
rom_wide (double re, double im, int exponent)
{
  double size = MAX (fabs (re), fabs (im));
  int shift = rom_exponent_of (size);

  if (size == 0 || exponent < ROM_WIDE_ZERO_EXPONENT / 2)
    return (RomWide){ 0, 0, ROM_WIDE_ZERO_EXPONENT };
  return (RomWide){ re * rom_power_of_two (-shift), im * rom_power_of_two (-shift),
                    exponent + shift };
}

/* The operands need not be normalized. */
static inline RomWide
rom_wide_add (RomWide a, RomWide b)
{
  int exponent = MAX (a.exponent, b.exponent);
  double p = rom_power_of_two (a.exponent - exponent), q = rom_power_of_two (b.exponent - exponent);

  return rom_wide (a.re * p + b.re * q, a.im * p + b.im * q, exponent);
}

static inline RomWide
rom_wide_multiply (RomWide a, RomWide b)
{
  return rom_wide (a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.exponent + b.exponent);
}

static inline double
rom_wide_norm (RomWide a)
{
  return (a.re * a.re + a.im * a.im) * rom_power_of_two (2 * a.exponent);
}

static inline double complex
rom_wide_ratio (RomWide a, RomWide b)
{
  return (a.re + I * a.im) * (b.re - I * b.im) / (b.re * b.re + b.im * b.im)
         * rom_power_of_two (a.exponent - b.exponent);
}

/* Of its size. */
static inline double
rom_wide_log2 (RomWide a)
{
  return log2 (a.re * a.re + a.im * a.im) / 2 + a.exponent;
}

static inline gboolean
rom_wide_smaller (RomWide a, RomWide b)
{
  return rom_wide_norm ((RomWide){ a.re, a.im, CLAMP (a.exponent - b.exponent, -9, 9) })
         < b.re * b.re + b.im * b.im;
}

/* The result is not normalized. */
static inline RomWide
rom_wide_transform (const RomWideMatrix *m, RomWide a)
{
  return (RomWide){ m->xx * a.re + m->xy * a.im, m->yx * a.re + m->yy * a.im,
                    m->exponent + a.exponent };
}
