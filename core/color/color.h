/* Colors in linear light with sRGB primaries, and their #rrggbb form. */
#pragma once

#include <glib.h>

/* Alpha is not premultiplied. */
typedef struct
{
  float r, g, b, a;
} RomColor;

/* The sRGB curve, continued beyond 0 and 1. */
float rom_srgb_to_linear (float value);
float rom_srgb_from_linear (float value);

RomColor rom_color_from_srgb (double r, double g, double b, double a);

/* Reads #rgb, #rrggbb or #rrggbbaa, or the last two with four digits a channel. */
gboolean rom_color_parse (const char *text, RomColor *color);

/* Two digits a channel, or four where @exact is set and two would change the color. */
char *rom_color_to_string (RomColor color, gboolean exact);

/* Holds @value to 0...1, and takes NaN for 0. */
static inline float
rom_clamp_unit (float value)
{
  return value > 0 ? MIN (value, 1) : 0;
}

static inline float
rom_color_luminance (RomColor color)
{
  /* The sRGB primaries adapted to D50, as GIMP weighs them. */
  return 0.22248840f * color.r + 0.71690369f * color.g + 0.06060791f * color.b;
}

static inline RomColor
rom_color_scale (RomColor color, float factor)
{
  return (RomColor){ color.r * factor, color.g * factor, color.b * factor, color.a };
}

static inline RomColor
rom_color_mix (RomColor from, RomColor to, float t)
{
  return (RomColor){ from.r + (to.r - from.r) * t, from.g + (to.g - from.g) * t,
                     from.b + (to.b - from.b) * t, from.a + (to.a - from.a) * t };
}

/* Adds @color, weighted by its alpha, to a running sum for rom_color_average(). */
static inline void
rom_color_accumulate (RomColor *sum, RomColor color)
{
  *sum = (RomColor){ sum->r + color.r * color.a, sum->g + color.g * color.a,
                     sum->b + color.b * color.a, sum->a + color.a };
}

static inline RomColor
rom_color_average (RomColor sum, int n_samples)
{
  RomColor color = rom_color_scale (sum, sum.a > 0 ? 1 / sum.a : 0);

  color.a = sum.a / (float) n_samples;
  return color;
}

static inline RomColor
rom_color_over (RomColor top, RomColor bottom)
{
  float alpha = top.a + bottom.a * (1 - top.a);
  RomColor color = top.a < 1 ? rom_color_mix (bottom, top, alpha > 0 ? top.a / alpha : 0) : top;

  color.a = alpha;
  return color;
}
