/* Sets a plant's light and camera to those of the artwork that it stands in. */
#pragma once

#include "core/scene/picture.h"

#define ROM_MATCHED_KEYS                                                                           \
  "sun-azimuth", "sun-elevation", "overcast", "sky-color", "ground-color", "exposure", "black",    \
      "haze-color", "saturation", "blur", "grain", "palette", "paper-color", "ink-color"

/* As RomGenerator's match(). */
void rom_lsystem_match (RomSettings *settings, const RomBackdrop *backdrop, int width);

/* On paper, a photograph becomes a watercolor or a drawing. Returns a sentence that says so, or NULL. */
const char *rom_lsystem_match_medium (RomSettings *settings, const RomBackdrop *backdrop);
