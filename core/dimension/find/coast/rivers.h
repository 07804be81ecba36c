/* Where the sea ends and a river begins. */
#pragma once

#include "core/dimension/pixels/gray.h"

/* Moves from @sea to @land the rivers and the creeks that are hardly wider than their own outlines,
 * so that the coast crosses their mouths. Leaves what one of @strokes lies on. */
void rom_rivers_close (RomBitmap *land, RomBitmap *sea, const RomBitmap *area, const RomGray *ink,
                       const GPtrArray *strokes);
