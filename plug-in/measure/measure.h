/* Measures a scan, and does what the settings ask with the result. The scan's pixels are never changed. */
#pragma once

#include "core/dimension/fit/measurement.h"
#include "plug-in/common/progress.h"
#include "plug-in/common/target.h"

/* Also writes the files, and makes the changes to the image, that the settings ask for.
 * @csv gets the report. */
RomMeasurement *rom_measure (const RomTarget *target, RomScan *scan, const RomSettings *settings,
                             RomProgress *progress, char **csv, GError **error);
