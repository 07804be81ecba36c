/* The parameters that an artist sets: the plant's stage of life, its light and its colors. */
#pragma once

#include "core/settings/settings.h"

extern const RomParam rom_style_params[];
extern const RomParam rom_look_params[];

/* FALSE for a plant whose rules stop by themselves, at the size that its age asks for. */
gboolean rom_look_counts_generations (const RomSettings *settings);
