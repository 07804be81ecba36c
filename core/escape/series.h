/* Leaps for z^n + c in the Mandelbrot plane, by power series.
 *
 * An orbit that comes near 0 shadows the reference from its start. With u for its offset after one
 * step, the offset at a later index is a power series in u and dc. One series is kept for each
 * halving of the u and dc that it holds for, so a single leap goes as far as any can. It ends where
 * the offset has grown to a fair share of z, and there the orbit can be rebased with little loss. */
#pragma once

#include "core/escape/offset.h"
#include "core/escape/returns.h"

typedef struct
{
  RomReference *reference;
  GArray *leaps;        /* in the order of their lengths */
  GArray *by_u, *by_dc; /* int: at minus an exponent, the longest leap that takes it, or -1 */
  int gate_exponent;    /* of the largest z that rom_power_series_advance() is needed for */
  int plain_exponent;   /* offsets with a larger exponent than this are safe in doubles */
  int spare_bits;       /* how many of an offset's bits a rebase may cost */
  int period_leap;      /* the one as long as the reference's period, or -1 */
} RomPowerSeries;

/* A leap neglects about 2^@log2_tolerance of the offset. The leaps reach as
 * far as a dc of 2^@log2_least_dc needs. */
RomPowerSeries *rom_power_series_new (RomReference *reference, int log2_least_dc,
                                      int log2_tolerance, const RomJob *job);
void rom_power_series_free (RomPowerSeries *series);

/* Whether @dc is sure to be inside the copy of the set that the reference has found. */
gboolean rom_power_series_finds_inside (const RomPowerSeries *series, RomWide dc, int limit);

/* As rom_skip_advance(), for a bailout of 2 or more. The count may pass @limit, and is set to it where
 * @returns show that the orbit is inside. */
gboolean rom_power_series_advance (const RomPowerSeries *series, RomDeepOrbit *orbit,
                                   RomReturns *returns, int limit, double bailout_squared,
                                   const RomJob *job);
