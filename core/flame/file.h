/* Writes a flame as the XML that other flame programs read. */
#pragma once

#include "core/scene/stage.h"

char *rom_flame_to_xml (const RomSettings *settings, const RomStage *stage, const char *name,
                        GError **error);

/* Pairs of a key and its attribute, for the numbers that mean the same in both. Ends with NULL. */
extern const char *const rom_flame_attributes[];
