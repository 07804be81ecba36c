/* Lets the artwork decide some settings, while "match" is on, except where the user has. */
#pragma once

#include "core/scene/picture.h"

gboolean rom_matching_is_on (const RomSettings *settings);

/* For a script: fills in the matched keys that have their defaults. @width is the target's. */
void rom_matching_complete (RomSettings *settings, const RomBackdrop *backdrop, int width);

/* For a dialog, in which @settings with matching on are about to follow @before, which may be NULL. A key
 * follows the new estimate if it had the old one, or if matching was off. The style is only picked at
 * the start. Returns what the user should be told of that, or NULL. */
const char *rom_matching_follow (RomSettings *settings, const RomSettings *before,
                                 const RomBackdrop *backdrop, int width);
