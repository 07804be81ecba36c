/* Leaps for z^n + c in the Mandelbrot plane, by power series. */
#include "core/escape/series.h"

#include "core/escape/interior.h"

#define DEGREE 6
/* A shorter leap takes longer than its steps do in a vector. */
#define SHORTEST 32
/* A step whose offset is this much smaller than the ranges allow hardly bends the series. */
#define FAINT_BITS 4
#define EACH_TERM(i, j)                                                                            \
  _Pragma ("GCC unroll 9") for (int i = 0; i <= DEGREE; i++)                                       \
      _Pragma ("GCC unroll 9") for (int j = i == 0; j <= DEGREE - i; j++)

typedef double Term __attribute__ ((vector_size (16), aligned (8))); /* a complex number */

typedef Term Terms[DEGREE + 1][DEGREE + 1];

/* The offset at @index is 2^exponent times the sum of terms[i][j] x^i y^j, where x is u over
 * 2^u_exponent and y is dc over 2^dc_exponent. It holds for x and y up to 1. */
typedef struct
{
  int index, exponent, u_exponent, dc_exponent;
  RomWide landing; /* the reference there */
  Terms terms;
} Leap;

static inline Term
times_plus (Term a, Term b, Term c)
{
  return (a * b[0] + c) + (Term){ a[1], a[0] } * (Term){ -b[1], b[1] };
}

static inline Term
scaled (Term a, int exponent)
{
  /* Denormals would be slow. */
  return a * (exponent > -900 ? rom_power_of_two (exponent) : 0);
}

static inline int
size_of (Term a)
{
  return rom_exponent_of (MAX (fabs (a[0]), fabs (a[1])));
}

/* Takes @u_bits and @dc_bits off the ranges, and brings the larger linear term to about 1. */
static void
narrow (Leap *leap, int u_bits, int dc_bits)
{
  int shift = MAX (size_of (leap->terms[1][0]) - u_bits, size_of (leap->terms[0][1]) - dc_bits);

  EACH_TERM (i, j)
  leap->terms[i][j] = scaled (leap->terms[i][j], -i * u_bits - j * dc_bits - shift);
  leap->exponent += shift;
  leap->u_exponent -= u_bits;
  leap->dc_exponent -= dc_bits;
}

/* Narrows the ranges until each degree is 2^@log2_decay times the one before, or less. */
static void
make_terms_decay (Leap *leap, int log2_decay)
{
  int of_u = size_of (leap->terms[1][0]), of_dc = size_of (leap->terms[0][1]);
  int u_bits = 0, dc_bits = 0;

  EACH_TERM (i, j)
  if (i + j > 1 && size_of (leap->terms[i][j]) > -900)
    {
      int linear = j == 0 ? of_u : i == 0 ? of_dc : MAX (of_u, of_dc);
      int bits = (size_of (leap->terms[i][j]) - linear - (i + j - 1) * log2_decay + i + j - 2)
                 / (i + j - 1);

      u_bits = i > 0 ? MAX (u_bits, bits) : u_bits;
      dc_bits = j > 0 ? MAX (dc_bits, bits) : dc_bits;
    }
  if (u_bits > 0 || dc_bits > 0)
    narrow (leap, u_bits, dc_bits);
}

/* Multiplies @terms by 1 + @by, and drops what is beyond the degree. */
static void
multiply (Terms terms, Terms by)
{
  Terms product = { 0 };

  for (int i = 0; i <= DEGREE; i++)
    for (int j = 0; j <= DEGREE - i; j++)
      {
        product[i][j] += terms[i][j];
        for (int k = 0; k <= DEGREE - i - j; k++)
          for (int l = k == 0; l <= DEGREE - i - j - k; l++)
            product[i + k][j + l] = times_plus (by[k][l], terms[i][j], product[i + k][j + l]);
      }
  memcpy (terms, product, sizeof product);
}

/* With r = d / Z, the next offset is n Z^(n-1) d (1 + (n-1)/2 r (1 + (n-2)/3 r (1 + ...))) + dc.
 * This multiplies d by the bracket. */
static void
bend (Leap *leap, int power)
{
  RomWide z = leap->landing;
  Term over_z =
      scaled ((Term){ z.re, -z.im } / (z.re * z.re + z.im * z.im), leap->exponent - z.exponent);
  Terms rest = { 0 };

  for (int k = MIN (power, DEGREE); k > 1; k--)
    {
      Terms next = { 0 };

      EACH_TERM (i, j)
      next[i][j] = times_plus (leap->terms[i][j], (power - k + 1.0) / k * over_z, (Term){ 0 });
      if (k < MIN (power, DEGREE))
        multiply (next, rest);
      memcpy (rest, next, sizeof rest);
    }
  multiply (leap->terms, rest);
}

static void
stretch (Leap *leap, int power)
{
  RomWide slope = rom_wide (power, 0, 0);
  Term factor;
  int top;

  for (int i = 1; i < power; i++)
    slope = rom_wide_multiply (slope, leap->landing);
  top = MAX (leap->exponent + slope.exponent, leap->dc_exponent);
  factor = scaled ((Term){ slope.re, slope.im }, leap->exponent + slope.exponent - top);
  EACH_TERM (i, j) leap->terms[i][j] = times_plus (leap->terms[i][j], factor, (Term){ 0 });
  leap->terms[0][1][0] += rom_power_of_two (leap->dc_exponent - top);
  leap->exponent = top;
  leap->index++;
}

/* Adds one step. If that narrows the ranges, returns TRUE with the leap as it was in @before. */
static gboolean
lengthen (Leap *leap, int power, int log2_decay, Leap *before)
{
  int excess = leap->exponent - leap->landing.exponent + (int) g_bit_storage (power - 1) - 2
               - log2_decay,
      u_bits = size_of (leap->terms[1][0]) + excess, dc_bits = size_of (leap->terms[0][1]) + excess;
  gboolean is_linear = MAX (u_bits, dc_bits) + log2_decay < -54;

  if (ABS (MAX (u_bits, dc_bits) - excess) > 16)
    narrow (leap, 0, 0);
  if (is_linear)
    {
      stretch (leap, power);
      return FALSE;
    }
  *before = *leap;
  narrow (leap, MAX (u_bits, 0), MAX (dc_bits, 0));
  bend (leap, power);
  /* A leap should end at a step that bends the series, and not at one where a size just rounds up. */
  make_terms_decay (leap, log2_decay + (MAX (u_bits, dc_bits) < -FAINT_BITS ? 2 : 0));
  stretch (leap, power);
  return leap->u_exponent < before->u_exponent || leap->dc_exponent < before->dc_exponent;
}

/* Makes @leap the choice for all exponents from @exponent down. */
static void
offer (GArray *choices, int exponent, int leap)
{
  int before = g_array_index (choices, int, choices->len - 1);

  while ((int) choices->len <= -exponent)
    g_array_append_val (choices, before);
  g_array_index (choices, int, -exponent) = leap;
}

static inline int
choose (const GArray *choices, int exponent)
{
  return g_array_index (choices, int, CLAMP (-exponent, 0, (int) choices->len - 1));
}

static void
keep (RomPowerSeries *series, const Leap *leap)
{
  offer (series->by_u, leap->u_exponent, (int) series->leaps->len);
  offer (series->by_dc, leap->dc_exponent, (int) series->leaps->len);
  if (leap->index == series->reference->period)
    series->period_leap = (int) series->leaps->len;
  g_array_append_vals (series->leaps, leap, 1);
  series->gate_exponent = MAX (series->gate_exponent, leap->u_exponent / series->reference->power);
}

RomPowerSeries *
rom_power_series_new (RomReference *reference, int log2_least_dc, int log2_tolerance,
                      const RomJob *job)
{
  RomPowerSeries *series = g_new0 (RomPowerSeries, 1);
  Leap leap = { 1, -1, -1, -1, .terms[1][0] = { 1, 0 } }, before;

  series->reference = g_atomic_rc_box_acquire (reference);
  series->leaps = g_array_new (FALSE, FALSE, sizeof (Leap));
  series->by_u = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (int)), &(int){ -1 }, 1);
  series->by_dc = g_array_copy (series->by_u);
  series->gate_exponent = series->plain_exponent = -760 / reference->power;
  series->period_leap = -1;
  series->spare_bits = CLAMP (52 + log2_tolerance, 14, 20);
  while (!rom_job_is_cancelled (job))
    {
      gboolean is_last;

      leap.landing = rom_reference_at (reference, leap.index);
      if (leap.index == reference->ends[0] || leap.landing.exponent == ROM_WIDE_ZERO_EXPONENT)
        {
          keep (series, &leap);
          break;
        }
      if (!lengthen (&leap, reference->power, log2_tolerance / DEGREE, &before))
        continue;
      is_last = MIN (leap.u_exponent, leap.dc_exponent) < log2_least_dc;
      if (is_last || before.index >= SHORTEST || before.index == reference->period)
        keep (series, &before);
      if (is_last)
        break;
    }
  return series;
}

void
rom_power_series_free (RomPowerSeries *series)
{
  g_array_unref (series->leaps);
  g_array_unref (series->by_u);
  g_array_unref (series->by_dc);
  rom_reference_unref (series->reference);
  g_free (series);
}

static inline RomWide
evaluate (const Leap *leap, RomWide u, RomWide dc)
{
  int x_exponent = u.exponent - leap->u_exponent, y_exponent = dc.exponent - leap->dc_exponent;
  /* So far within the ranges, only the linear terms count, and they must not underflow. */
  int lift = MAX (-100 - MAX (x_exponent, y_exponent), 0);
  /* Each power of y takes at least so many bits off a term, beside the linear one of x. */
  int fading =
      MIN (x_exponent + size_of (leap->terms[1][0]) - size_of (leap->terms[0][1]), x_exponent)
      - y_exponent;
  Term x = scaled ((Term){ u.re, u.im }, x_exponent + lift),
       y = scaled ((Term){ dc.re, dc.im }, y_exponent + lift), sum = { 0 };

#pragma GCC unroll 9
  for (int j = DEGREE; j >= 0; j--)
    if (j * MIN (fading, 53) < 53)
      {
        Term column = leap->terms[DEGREE - j][j];

#pragma GCC unroll 9
        for (int i = DEGREE - j - 1; i >= 0; i--)
          column = times_plus (column, x, leap->terms[i][j]);
        sum = times_plus (sum, y, column);
      }
  return rom_wide (sum[0], sum[1], leap->exponent - lift);
}

static inline RomWide
first_step (const RomPowerSeries *series, RomWide z, RomWide dc)
{
  RomWide u = z;

  for (int i = 1; i < series->reference->power; i++)
    u = rom_wide_multiply (u, z);
  return rom_wide_add (u, dc);
}

static inline int
longest_leap (const RomPowerSeries *series, RomWide u, RomWide dc)
{
  return MIN (choose (series->by_u, u.exponent), choose (series->by_dc, dc.exponent));
}

gboolean
rom_power_series_finds_inside (const RomPowerSeries *series, RomWide dc, int limit)
{
  RomWide returns[3], z = rom_wide (0, 0, 0);

  for (int i = 0; i < 3; i++)
    {
      RomWide u;
      const Leap *leap;

      if (series->period_leap < 0
          || longest_leap (series, u = first_step (series, z, dc), dc) < series->period_leap)
        return FALSE;
      leap = &g_array_index (series->leaps, Leap, series->period_leap);
      returns[i] = z = rom_wide_add (leap->landing, evaluate (leap, u, dc));
    }
  return rom_interior_holds (returns, series->reference->power,
                             limit / series->reference->period / 8);
}

/* Takes the orbit from index 0 as far as it can go within the bailout, and returns its z. An orbit never
 * comes back from beyond 2, so the iterates between need no look. */
static inline RomWide
leap_from_start (const RomPowerSeries *series, RomDeepOrbit *orbit, double bailout_squared)
{
  RomWide u = first_step (series, orbit->offset, orbit->dc);

  for (int k = longest_leap (series, u, orbit->dc); k >= 0; k--)
    {
      const Leap *leap = &g_array_index (series->leaps, Leap, k);
      RomWide offset = evaluate (leap, u, orbit->dc), z = rom_wide_add (leap->landing, offset);

      if (rom_wide_norm (z) <= bailout_squared)
        {
          orbit->offset = offset;
          orbit->index = leap->index;
          orbit->count += leap->index;
          return z;
        }
    }
  orbit->offset = u;
  orbit->index = 1;
  orbit->count++;
  return rom_deep_orbit_z (orbit, series->reference);
}

gboolean
rom_power_series_advance (const RomPowerSeries *series, RomDeepOrbit *orbit, RomReturns *returns,
                          int limit, double bailout_squared, const RomJob *job)
{
  const RomReference *reference = series->reference;
  RomWide z = rom_deep_orbit_z (orbit, reference);

  for (guint turn = 1; rom_wide_norm (z) <= bailout_squared; turn++)
    {
      gboolean is_near = z.exponent <= series->gate_exponent;

      if (orbit->index > 0
          && (orbit->index == reference->ends[0]
              || z.exponent <= orbit->offset.exponent + (is_near ? series->spare_bits : 0)))
        {
          orbit->offset = z;
          orbit->index = 0;
          if (is_near && rom_returns_note (returns, z, orbit->count))
            orbit->count = MAX (orbit->count, limit);
        }
      if (orbit->count >= limit || (turn % 1024 == 0 && rom_job_is_cancelled (job)))
        return FALSE;
      if (orbit->index == 0 && is_near)
        z = leap_from_start (series, orbit, bailout_squared);
      else if (MIN (orbit->offset.exponent, z.exponent) > series->plain_exponent)
        return FALSE;
      else
        z = rom_deep_orbit_step (orbit, reference);
    }
  return TRUE;
}
