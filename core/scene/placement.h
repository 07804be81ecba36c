/* Fits a figure into its target, and lets the user move, scale and turn it from there. */
#pragma once

#include "core/scene/stage.h"

extern const RomParam rom_placement_params[];

/* On each side, as a share of the target's shorter side. */
#define ROM_PLACEMENT_PADDING 0.04

/* For figures in space. */
extern const RomParam rom_viewpoint_params[];

extern const char *const rom_placement_keys[];

/* The map from a figure's coordinates (y up) to the stage's pixels (y down). At its default
 * size the figure leaves a little padding, and at least @clearance pixels. It turns on @pivot. */
cairo_matrix_t rom_placement_matrix (const RomSettings *settings, const RomStage *stage,
                                     const RomBox *bounds, RomPoint pivot, double clearance);

gboolean rom_placement_navigate (RomSettings *settings, const RomStage *stage,
                                 const RomGesture *gesture);

/* Whether a figure of any shape can be seen, with its middle and half of its bounds on the target. */
gboolean rom_placement_is_in_view (const RomSettings *settings);
