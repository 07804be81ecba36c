/* The sun, to drag over a small map of the sky. */
#pragma once

#include "ui/frame/frame.h"

/* The map is not there for an illustration. Points are the overlay's. */
void rom_sun_draw (const RomFrame *frame, cairo_t *cr);
gboolean rom_sun_is_at (const RomFrame *frame, RomPoint at);
void rom_sun_move (RomFrame *frame, RomPoint at, gconstpointer source);
