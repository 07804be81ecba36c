/* Sets a plant's light and camera to those of the artwork that it stands in. */
#pragma once

#include "core/scene/picture.h"

#define ROM_MATCHED_KEYS                                                                           \
  "sun-azimuth", "sun-elevation", "overcast", "sky-color", "ground-color", "exposure", "black",    \
      "haze-color", "saturation", "blur", "grain", "palette", "paper-color", "ink-color"

/* As RomGenerator's match(). */
void rom_lsystem_match (RomSettings *settings, const RomBackdrop *backdrop, int width);
