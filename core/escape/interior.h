/* Tells that a point is inside a small copy of the set, without following its orbit far. */
#pragma once

#include "core/escape/wide.h"

/* @returns are the point's z after one, two and three periods of the copy. The answer is FALSE if
 * they do not settle the matter, or if the point's cycle is longer than @max_periods. */
gboolean rom_interior_holds (const RomWide returns[3], int power, int max_periods);
