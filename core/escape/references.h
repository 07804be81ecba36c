/* Finds a reference for a deep view: the one that is kept, or a new one. */
#pragma once

#include "core/escape/reference.h"
#include "core/plane/view.h"

/* Takes the one in @cache while it serves the view. @offset gets the view's center as seen from
 * the reference point, over 2^exponent of the view. */
RomReference *rom_reference_get (const RomSettings *settings, const RomFormula *formula,
                                 const RomView *view, int limit, double bailout_squared,
                                 RomCache *cache, RomPoint *offset, RomJob *job, GError **error);
