/* New flames, at random or as variations of another. Dull ones are screened out. */
#pragma once

#include "core/settings/settings.h"

/* Both replace the maps and, where that is needed, the view. */
void rom_flame_invent (RomSettings *settings, guint64 seed);
void rom_flame_mutate (RomSettings *settings, double amount, guint64 seed);

/* From 0 for a speck, a smear or nothing, to about 1 for a picture full of detail. */
double rom_flame_rate (const RomSettings *settings);
