/* The reference orbits of any polynomial formula. */
#pragma once

#include "core/escape/reference.h"

/* Fills @reference, which has its point, for a @formula that has a perturbation. @julia_c is NULL in the
 * Mandelbrot plane. */
gboolean rom_reference_fill_derived (RomReference *reference, const RomFormula *formula,
                                     const Big *julia_c, double bailout_squared, RomJob *job,
                                     GError **error);
