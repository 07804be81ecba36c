/* Finds the ground to scatter plants over: the selection, the path, or what a layer has kept. */
#pragma once

#include "plug-in/common/target.h"

/* The name of the parasite in which a layer keeps its ground; NULL if nothing is scattered. */
char *rom_ground_parasite (const RomSettings *settings);

/* Points in shares of @area, for RomStage; NULL if nothing is scattered. */
GArray *rom_ground_find (RomId image, RomId drawable, const RomSettings *settings,
                         const RomRect *area);
