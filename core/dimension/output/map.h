/* A scene that shows the local dimension in colors, with a legend. */
#pragma once

#include "core/dimension/fit/measurement.h"
#include "core/scene/scene.h"

/* As large as the scan, and clear away from the figure. */
RomScene *rom_map_new (const RomMeasurement *measurement, const RomJob *job, GError **error);
