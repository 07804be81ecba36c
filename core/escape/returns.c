/* Tells that an orbit is inside the set, from where it is each time that it comes near 0. */
#include "core/escape/returns.h"

/* Each test leaves this factor to spare, for what is not quadratic. */
#define LOG2_SAFETY 6
#define SAFETY (1 << LOG2_SAFETY)
/* The least by which a multiplier must be below 1, against the error of the leaps. */
#define MARGIN 1e-4
/* A miss this small is rounding. */
#define LOG2_SAME (-44)

/* Two near misses in a row give a cycle's multiplier m. The cycle is the miss over 1 - m away, and m is off
 * by that share of z. An orbit that only creeps through a gap fails this. */
static gboolean
attracts (RomWide gap, RomWide earlier_gap, int log2_least)
{
  double complex m = rom_wide_ratio (gap, earlier_gap);

  return SAFETY * exp2 (rom_wide_log2 (earlier_gap) - log2_least)
         < cabs (1 - m) * (1 - MARGIN - cabs (m));
}

gboolean
rom_returns_note (RomReturns *returns, RomWide z, int count)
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
