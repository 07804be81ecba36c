/* The ground that plants are scattered over, as the text that a layer keeps.
 *
 * Each line is "x0 y0 x1 y1 n": n evenly spaced points, in shares of the layer's size. */
#pragma once

#include "core/base/geometry.h"

/* @ground is a GArray of RomPoint. */
char *rom_ground_format (const GArray *ground);

/* No points at all if @text is damaged. */
GArray *rom_ground_parse (const char *text);
