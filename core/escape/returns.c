/* Tells that an orbit is inside the set, from where it is each time that a periodic reference ends. */
#include "core/escape/returns.h"

#include "core/formulas/expr.h"

/* Each test leaves this factor to spare, for what is not quadratic. */
#define LOG2_SAFETY 6
#define SAFETY (1 << LOG2_SAFETY)
/* The least by which a multiplier must be below 1, against the error of the leaps. */
#define MARGIN 1e-4
/* A miss this small is rounding. */
#define LOG2_SAME (-44)

static double complex
ratio (RomWide a, RomWide b)
{
  return CMPLX (a.re, a.im) * CMPLX (b.re, -b.im) / (b.re * b.re + b.im * b.im)
         * rom_power_of_two (a.exponent - b.exponent);
}

/* In units of the first return, a period acts as u -> 1 + c u², for a c that is to the whole set what the
 * pixel is to the copy. The second return gives c, and the third shows how true that is. */
static gboolean
is_in_body_or_head (const RomReturns *returns, RomWide third)
{
  double complex u = ratio (returns->second, returns->first), c = u - 1;
  double error = cabs (ratio (third, returns->first) - 1 - c * u * u) / MIN (cabs (c), 1);

  return MIN (cabs (1 - csqrt (1 - 4 * c)), 4 * cabs (u)) < 1 - MARGIN - SAFETY * error;
}

/* Two near misses in a row give a cycle's multiplier m. The cycle is the miss over 1 - m away, and m is off
 * by that share of z. An orbit that only creeps through a gap fails this. */
static gboolean
attracts (RomWide gap, RomWide earlier_gap, int log2_least)
{
  double complex m = ratio (gap, earlier_gap);

  return SAFETY * exp2 (rom_wide_log2 (earlier_gap) - log2_least)
         < cabs (1 - m) * (1 - MARGIN - cabs (m));
}

static gboolean
has_cycle (RomReturns *returns, RomWide z, int count)
{
  RomWide gap = rom_wide_add (returns->saved, (RomWide){ -z.re, -z.im, z.exponent });
  int log2_gap = gap.exponent, log2_size = z.exponent - 1,
      log2_least = MIN (returns->log2_least, log2_size);
  int lag = count - returns->saved_at;
  gboolean is_near = returns->saved_at > 0 && log2_gap <= log2_least - LOG2_SAFETY;

  if (is_near
      && (log2_gap <= log2_least + LOG2_SAME
          || (lag == returns->lag && attracts (gap, returns->gap, log2_least))))
    return TRUE;
  returns->log2_least = log2_least;
  if (is_near || lag >= returns->patience)
    {
      returns->saved = z;
      returns->saved_at = count;
      returns->lag = is_near ? lag : 0;
      returns->patience = MAX (count / 3, returns->lag);
      returns->log2_least = log2_size;
      returns->gap = gap;
    }
  return FALSE;
}

gboolean
rom_returns_note (RomReturns *returns, RomWide z, int count, int period)
{
  int nth = count == (returns->n_in_a_row + 1) * period ? ++returns->n_in_a_row : 0;

  if (nth == 1 || nth == 2)
    *(nth == 1 ? &returns->first : &returns->second) = z;
  return (nth == 3 && is_in_body_or_head (returns, z)) || has_cycle (returns, z, count);
}
