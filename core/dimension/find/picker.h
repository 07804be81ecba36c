/* Finds the ink of one color on a page of several, such as the land on a map. */
#pragma once

#include "core/color/color.h"
#include "core/dimension/pixels/lighting.h"
#include "core/jobs/job.h"

/* @tolerance is a distance between 8-bit colors; where it is NaN, one is chosen and written back.
 * Looks only where @valid, unless NULL, is set. */
RomBitmap *rom_picker_find (const RomScan *scan, RomColor color, double *tolerance,
                            const RomLighting *lighting, const RomBitmap *valid, const RomJob *job);
