/* Finds the spots where scattered figures may stand: in the selection, on the path, or as a layer
 * has kept them. */
#pragma once

#include "plug-in/common/target.h"

/* The name of the parasite in which a layer keeps its spots; NULL if nothing is scattered. */
char *rom_spots_parasite (const RomSettings *settings);

/* Points in shares of @area, for RomStage; NULL if nothing is scattered. */
GArray *rom_spots_find (RomId image, RomId drawable, const RomSettings *settings,
                        const RomRect *area);
