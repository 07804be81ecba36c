/* Measures all the layers of an image, or all the pictures in a folder. */
#pragma once

#include "core/dimension/report/series.h"
#include "plug-in/common/target.h"

/* Those in @folder, or if that is NULL the layers of the target's image, like @lead, which is the
 * target's own measurement. @watch may be NULL. */
RomSeries *rom_many_measure (const RomTarget *target, const RomMeasurement *lead,
                             const char *folder, const RomSeriesWatch *watch, GError **error);
