/* From a scan to the pixels that are counted. */
#pragma once

#include "core/dimension/find/ink.h"

/* @paints may be NULL, and only its two colors are used. Takes what still holds of @previous. */
RomInk *rom_ink_new (RomScan *scan, const RomSettings *settings, const RomPaints *paints,
                     RomInk *previous, const RomJob *job);

/* One object of @whole, with the @shape that it has within @area. Takes @shape over. */
RomInk *rom_ink_new_part (const RomInk *whole, const RomRect *area, RomBitmap *shape,
                          const RomSettings *settings, const RomJob *job);
