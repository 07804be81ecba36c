/* The middle of a line that was drawn with a pen. */
#pragma once

#include "core/dimension/pixels/lines.h"

/* The way from end to end of the line in @ink, across small gaps. NULL if that is no simple line,
 * but a shape, a tangle or many pieces. Gives the line's width in @pen. */
GArray *rom_center_line (const RomBitmap *ink, double *pen);
