/* A zoom as an animation: frames from the whole set down to the view. */
#pragma once

#include "core/scene/reel.h"

/* With "output", and the keys that only a zoom has. */
extern const RomParam rom_zoom_output_params[];

RomReel *rom_zoom_reel_new (const RomSettings *settings, const RomStage *stage, RomJob *job,
                            GError **error);
