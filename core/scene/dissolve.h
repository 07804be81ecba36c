/* A frame of a zoom, cut from two key pictures. */
#pragma once

#include "core/scene/scene.h"

/* Both have twice the stage's pixels a side, and must outlive the scene. @inner shows the middle half of
 * @outer. The frame is @outer at a @share of 0, and comes to be @inner at 1. */
RomScene *rom_dissolve_new (const RomStage *stage, const RomColor *outer, const RomColor *inner,
                            double share);
