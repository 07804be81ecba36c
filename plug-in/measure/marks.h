/* Keeps the user's marks and scale with their layer. */
#pragma once

#include "plug-in/common/target.h"

/* The settings that @drawable keeps, with a @notice about them. NULL if it keeps none. */
RomSettings *rom_measure_recall (RomId drawable, const char **notice, GError **error);
/* Leaves a layer alone that has nothing of its own to keep: no marks, and no scale. */
void rom_measure_remember (RomId drawable, const RomSettings *settings);
