/* Bilinear approximation: leaps over the iterations in which an orbit hugs the reference.
 *
 * While the offset d from the reference Z is tiny, a run of iterations acts as d' = A d + B dc.
 * The table holds A and B for aligned runs of 8, 16, 32... iterations. */
#pragma once

#include "core/escape/offset.h"

#define ROM_SKIP_SHIFT 3 /* the shortest run is two to this power */

typedef struct
{
  RomWideMatrix a, b;
  float log2_radius; /* of the offsets for which it holds */
} RomSkip;

typedef struct
{
  RomReference *reference;
  int log2_tolerance; /* the share of an iteration's linear term that the neglected ones may reach */
  int n_levels;
  int n_skips[32];
  RomSkip *levels[32]; /* entry j of level k starts at index 1 + j 2^(k + ROM_SKIP_SHIFT) */
  int *gates;          /* for each entry of level 0, the largest exponent of d that it takes */
  int plain_exponent;  /* offsets with a larger exponent than this are safe in doubles */
} RomSkipTable;

/* No pixel's dc is larger than 2^@log2_dc, which is -inf for Julia sets. */
RomSkipTable *rom_skip_table_new (RomReference *reference, double log2_dc, int log2_tolerance,
                                  const RomJob *job);
void rom_skip_table_free (RomSkipTable *table);

/* The offsets, by their exponent, for which rom_skip_advance() is worth a call at @index. */
static inline int
rom_skip_gate (const RomSkipTable *table, gint64 index)
{
  return table->gates[(index + (1 << ROM_SKIP_SHIFT) - 2) >> ROM_SKIP_SHIFT];
}

/* Advances @orbit until it can no longer leap and its offset fits a double, but never past @limit
 * or an iterate beyond the bailout. Returns whether it is at one. */
gboolean rom_skip_advance (const RomSkipTable *table, RomDeepOrbit *orbit, int limit,
                           double bailout_squared, const RomJob *job);
