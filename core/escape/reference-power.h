/* The reference orbits of z^n + c and the Burning Ship. */
#pragma once

#include "core/escape/reference.h"

/* Fills @reference, which has its point, for a view whose corners are 2^@log2_radius from that. @julia_c is NULL in the Mandelbrot plane. */
void rom_reference_fill_power (RomReference *reference, const RomFormula *formula,
                               const Big *julia_c, double log2_radius, RomJob *job);

/* Whether a reference's period, or its lack of one, still suits such a view. */
gboolean rom_reference_period_suits (const RomReference *reference, double log2_radius);

/* How many bits of a pixel's place a periodic reference costs: each period rounds it as if it were
 * as far off as the nucleus. */
int rom_reference_lost_bits (const RomReference *reference, double log2_radius);
