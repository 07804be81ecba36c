/* A plant that is placed by hand: by its root and its height, and in the perspective of a horizon. */
#pragma once

#include "core/scene/stage.h"

/* Places and heights are in shares of the target. */

gboolean rom_standing_is_by_hand (const RomSettings *settings);

/* Where the plant stands. Of one that is fitted into the target, that is only roughly known. */
RomPoint rom_standing_root (const RomSettings *settings);

/* How large things at @y are beside those at the lower edge; 1 without a horizon. */
double rom_standing_nearness (const RomSettings *settings, double y);

double rom_standing_height (const RomSettings *settings);
void rom_standing_set_height (RomSettings *settings, double height);

/* Puts the root at @at. A plant that was not placed by hand before gets a height that fits there. */
void rom_standing_set_root (RomSettings *settings, RomPoint at);

/* The angle in radians at which the ground is seen at @y, if there is a horizon. */
double rom_standing_tilt (const RomSettings *settings, const RomStage *stage, double y);

/* As rom_placement_matrix(), for a figure with its root at 0. */
cairo_matrix_t rom_standing_matrix (const RomSettings *settings, const RomStage *stage,
                                    const RomBox *bounds);
