/* Measures a drawable, which is never changed. */
#pragma once

#include "core/dimension/measurement.h"
#include "plug-in/common/progress.h"
#include "plug-in/common/target.h"

RomScan *rom_measure_read (const RomTarget *target, RomProgress *progress, GError **error);

/* Also writes the files and adds the layer that @settings ask for. */
RomMeasurement *rom_measure (const RomTarget *target, RomScan *scan, const RomSettings *settings,
                             RomProgress *progress, GError **error);

gboolean rom_measure_add_grid (const RomTarget *target, RomInk *ink, double box_size,
                               GError **error);
