/* From the logarithm of a flame's density to colors. Flame programs work on encoded values, and so does this. */
#include "core/flame/tone.h"

/* flam3's brightness has this factor in it. */
#define BRIGHTNESS_UNIT (268.0 / 256)

RomLight
rom_light_of (RomColor color)
{
  return (RomLight){ rom_srgb_from_linear (rom_clamp_unit (color.r)),
                     rom_srgb_from_linear (rom_clamp_unit (color.g)),
                     rom_srgb_from_linear (rom_clamp_unit (color.b)), 1 }
         * color.a;
}

RomTone
rom_tone_of (const RomSettings *settings, const RomStage *stage)
{
  RomColor background = rom_stage_color (stage, settings, "background");

  return (RomTone){ (float) (rom_settings_real (settings, "brightness") * BRIGHTNESS_UNIT),
                    (float) (1 / rom_settings_real (settings, "gamma")),
                    (float) rom_settings_real (settings, "gamma-threshold"),
                    (float) rom_settings_real (settings, "vibrancy"),
                    (float) rom_settings_real (settings, "highlight-power"),
                    background,
                    rom_light_of (background) };
}

/* Below the threshold the curve gives way to a line, which keeps lone points from glaring. */
static float
cover_of (const RomTone *tone, float density)
{
  float curved = powf (density, tone->exponent), share = density / tone->threshold;

  return density < tone->threshold
             ? share * ((1 - share) * powf (tone->threshold, tone->exponent) + curved)
             : curved;
}

/* A color that is too bright keeps its hue and pales, or with a power of -1 is just clipped. */
static RomLight
tame (const RomTone *tone, RomLight color)
{
  float peak = MAX (color[0], MAX (color[1], color[2]));

  if (peak <= 1)
    return color;
  if (tone->highlight_power >= 0)
    return 1 - (1 - color / peak) * powf (peak, -tone->highlight_power);
  return color * (float) rom_lerp (1 / peak, 1, MIN (-tone->highlight_power, 1));
}

RomColor
rom_tone_apply (const RomTone *tone, RomLight light)
{
  RomLight color;
  float cover;

  light *= tone->brightness;
  if (!(light[3] > 1e-20f))
    return tone->background;
  cover = cover_of (tone, light[3]);
  color = tame (tone, light * (tone->vibrancy * cover / light[3]));
  for (int i = 0; i < 3 && tone->vibrancy != 1; i++)
    color[i] += (1 - tone->vibrancy) * powf (light[i], tone->exponent);
  cover = rom_clamp_unit (cover);
  if (tone->background.a >= 1)
    {
      /* flam3 rounds down, which is a tenth of a dark picture's light. */
      for (int i = 0; i < 3; i++)
        color[i] = MAX (256 * color[i] - 0.5f, 0) / 255 + (1 - cover) * tone->encoded_background[i];
      return rom_color_from_srgb (rom_clamp_unit (color[0]), rom_clamp_unit (color[1]),
                                  rom_clamp_unit (color[2]), 1);
    }
  /* Faint parts keep their full color, with an alpha that gives the same picture over black in linear light. */
  cover = rom_clamp_unit (MAX (MAX (cover, color[0]), MAX (color[1], color[2])));
  color /= cover;
  return rom_color_over (rom_color_from_srgb (rom_clamp_unit (color[0]), rom_clamp_unit (color[1]),
                                              rom_clamp_unit (color[2]),
                                              rom_srgb_to_linear (cover)),
                         tone->background);
}
