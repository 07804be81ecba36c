/* The spots where scattered figures may stand, as the text that a layer keeps.
 *
 * Each line is "x0 y0 x1 y1 n": n evenly spaced points, in shares of the layer's size. */
#pragma once

#include "core/base/geometry.h"

/* @spots is a GArray of RomPoint. */
char *rom_spots_format (const GArray *spots);

/* No points at all if @text is damaged. */
GArray *rom_spots_parse (const char *text);
