/* From the logarithm of a flame's density to colors. */
#pragma once

#include "core/flame/game.h"
#include "core/scene/stage.h"

typedef struct
{
  float brightness, exponent, threshold, vibrancy, highlight_power;
  RomColor background;
  RomLight encoded_background;
} RomTone;

RomTone rom_tone_of (const RomSettings *settings, const RomStage *stage);
RomColor rom_tone_apply (const RomTone *tone, RomLight light);

/* The color as it is encoded, times its alpha. */
RomLight rom_light_of (RomColor color);
