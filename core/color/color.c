/* Colors in linear light with sRGB primaries, and their #rrggbb form. */
#include "core/color/color.h"

#include <math.h>
#include <string.h>

float
rom_srgb_to_linear (float value)
{
  return value <= 0.04045f ? value / 12.92f : powf ((value + 0.055f) / 1.055f, 2.4f);
}

float
rom_srgb_from_linear (float value)
{
  /* Arranged so that white comes out as exactly 1. */
  return value <= 0.0031308f ? value * 12.92f : 1 + 1.055f * (powf (value, 1 / 2.4f) - 1);
}

RomColor
rom_color_from_srgb (double r, double g, double b, double a)
{
  return (RomColor){ r == 1 ? 1 : rom_srgb_to_linear ((float) r),
                     g == 1 ? 1 : rom_srgb_to_linear ((float) g),
                     b == 1 ? 1 : rom_srgb_to_linear ((float) b), (float) a };
}

gboolean
rom_color_parse (const char *text, RomColor *color)
{
  double channels[4] = { 0, 0, 0, 1 };
  gsize length, digits;

  if (*text++ != '#')
    return FALSE;
  length = strlen (text);
  if (strspn (text, "0123456789abcdefABCDEF") != length
      || !(length == 3 || length == 6 || length == 8 || length == 12 || length == 16))
    return FALSE;
  digits = length % 3 == 0 ? length / 3 : length / 4;
  for (gsize i = 0; i < length / digits; i++)
    {
      int value = 0;

      for (gsize k = 0; k < digits; k++)
        value = value * 16 + g_ascii_xdigit_value (text[i * digits + k]);
      channels[i] = value / (double) ((1 << (4 * digits)) - 1);
    }
  *color = rom_color_from_srgb (channels[0], channels[1], channels[2], channels[3]);
  return TRUE;
}

char *
rom_color_to_string (RomColor color, gboolean exact)
{
  const float channels[4] = { rom_srgb_from_linear (color.r), rom_srgb_from_linear (color.g),
                              rom_srgb_from_linear (color.b), color.a };
  GString *text = g_string_new ("#");
  guint words[4];
  gboolean wide = FALSE;

  for (int i = 0; i < 4; i++)
    {
      words[i] = lrintf (CLAMP (channels[i], 0, 1) * 65535);
      wide |= exact && words[i] % 257 != 0;
    }
  for (int i = 0; i < (words[3] == 65535 ? 3 : 4); i++)
    g_string_append_printf (text, "%0*x", wide ? 4 : 2, wide ? words[i] : (words[i] + 128) / 257);
  return g_string_free (text, FALSE);
}
