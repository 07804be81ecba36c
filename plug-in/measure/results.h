/* What a measurement can put into the image: layers with its grid and its map, and a selection. */
#pragma once

#include "core/dimension/fit/measurement.h"
#include "plug-in/common/target.h"

gboolean rom_results_add_grid (const RomTarget *target, RomInk *ink, double box_size,
                               GError **error);
gboolean rom_results_add_map (const RomTarget *target, const RomMeasurement *measurement,
                              GError **error);

/* Replaces the selection by the land or figure of @ink, as one step of undo. */
gboolean rom_results_select (const RomTarget *target, const RomInk *ink, GError **error);
