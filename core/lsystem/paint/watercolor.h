/* Paints a sketch in washes. */
#pragma once

#include "core/lsystem/paint/sketch.h"

void rom_watercolor_render (const RomSketch *sketch, const RomRect *rect, RomColor *pixels);
