/* Scenes that show what is counted: the ink over the scan, and a grid's occupied boxes. */
#pragma once

#include "core/dimension/ink.h"
#include "core/scene/scene.h"

/* The scan's pixel (x, y) is drawn at ((x, y) - @origin) @zoom. @box_size is 0 for no grid. Without
 * @show_scan the grid stands alone, on transparency. */
RomScene *rom_overlay_new (RomInk *ink, int width, int height, RomPoint origin, double zoom,
                           double box_size, gboolean show_scan);
