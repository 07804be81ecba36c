/* Measures a scan, and keeps the user's marks with its layer. Its pixels are never changed. */
#pragma once

#include "core/dimension/fit/measurement.h"
#include "plug-in/common/progress.h"
#include "plug-in/common/target.h"

/* Also writes the files, and makes the changes to the image, that the settings ask for. */
RomMeasurement *rom_measure (const RomTarget *target, RomScan *scan, const RomSettings *settings,
                             RomProgress *progress, GError **error);

/* The settings that @drawable keeps, with a @notice about them. NULL if it keeps none. */
RomSettings *rom_measure_recall (RomId drawable, const char **notice, GError **error);
/* Leaves a layer alone that has nothing of its own to keep: no marks, and no scale. */
void rom_measure_remember (RomId drawable, const RomSettings *settings);
