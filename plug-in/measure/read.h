/* Reads a drawable as the user sees it: on the canvas, through its mask, and with its filters. */
#pragma once

#include "core/dimension/pixels/scan.h"
#include "plug-in/common/progress.h"
#include "plug-in/common/target.h"

/* Narrows the target's area to the canvas. */
RomScan *rom_read_scan (RomTarget *target, RomProgress *progress, GError **error);
