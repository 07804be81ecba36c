/* A map's color, in units in which 2 is just visible. Shade changes only its lightness, which
 * therefore counts less than the eye would have it. */
#pragma once

#include <glib.h>

typedef struct
{
  float light, red, yellow;
} RomTint;

static inline float
rom_tint_luma (float red, float green, float blue)
{
  return 0.3f * red + 0.59f * green + 0.11f * blue;
}

/* From levels of 0 to 255. */
static inline RomTint
rom_tint_from_rgb (float red, float green, float blue)
{
  float luma = rom_tint_luma (red, green, blue), unit = 130 / (luma + 40);

  return (RomTint){ 0.15f * luma, 0.7f * unit * (red - green), unit * ((red + green) / 2 - blue) };
}

static inline float
rom_tint_squared_distance (RomTint a, RomTint b)
{
  return (a.light - b.light) * (a.light - b.light) + (a.red - b.red) * (a.red - b.red)
         + (a.yellow - b.yellow) * (a.yellow - b.yellow);
}

static inline RomTint
rom_tint_mix (RomTint from, RomTint to, float share)
{
  return (RomTint){ from.light + (to.light - from.light) * share,
                    from.red + (to.red - from.red) * share,
                    from.yellow + (to.yellow - from.yellow) * share };
}
