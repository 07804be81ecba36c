/* Scenes that show what is counted: the ink over the scan, and a grid's occupied boxes. */
#pragma once

#include "core/dimension/find/ink.h"
#include "core/scene/scene.h"

/* What lies under the grid. */
typedef enum
{
  ROM_OVERLAY_NOTHING,
  ROM_OVERLAY_SCAN,
  ROM_OVERLAY_INK, /* on the scan */
} RomOverlayBase;

/* The scan's pixel (x, y) is drawn at ((x, y) - @origin) @zoom. Lines are @pen times as bold as
 * usual, and @box_size is 0 for no grid. */
RomScene *rom_overlay_new (RomInk *ink, int width, int height, RomPoint origin, double zoom,
                           int pen, double box_size, RomOverlayBase base);
