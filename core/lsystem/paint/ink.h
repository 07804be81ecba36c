/* Draws a sketch with a pen. */
#pragma once

#include "core/lsystem/paint/sketch.h"

/* The strokes that the drawing is made of. */
GArray *rom_ink_plan (const RomSketch *sketch);

void rom_ink_render (const RomSketch *sketch, const GArray *strokes, const RomRect *rect,
                     RomColor *pixels);
