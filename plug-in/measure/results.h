/* What a measurement can put into the image: a layer with its grid, and a selection. */
#pragma once

#include "core/dimension/find/ink.h"
#include "plug-in/common/target.h"

gboolean rom_results_add_grid (const RomTarget *target, RomInk *ink, double box_size,
                               GError **error);

/* Replaces the selection by the land or figure of @ink, as one step of undo. */
gboolean rom_results_select (const RomTarget *target, const RomInk *ink, GError **error);
