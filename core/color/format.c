/* Converts between linear colors and the pixel layouts of drawables. */
#include "core/color/format.h"

#include <math.h>
#include <string.h>

/* Fine enough that a table cell is a fifth of an 8-bit step wide where the curve is steepest. */
#define ENCODE_STEPS 16383
#define CHUNK 256

static const struct
{
  const char *name;
  gsize size;
} sample_types[] = {
  { "u8", 1 }, { "u16", 2 }, { "u32", 4 }, { "half", 2 }, { "float", 4 }, { "double", 8 },
};

typedef struct
{
  guint8 encode[ENCODE_STEPS + 1];
  float decode[256];
} Tables;

static gpointer
make_tables (gpointer unused)
{
  Tables *tables = g_new (Tables, 1);

  for (int i = 0; i <= ENCODE_STEPS; i++)
    tables->encode[i] = lrintf (255 * rom_srgb_from_linear ((float) i / ENCODE_STEPS));
  for (int i = 0; i < 256; i++)
    tables->decode[i] = rom_color_from_srgb (i / 255.0, 0, 0, 1).r;
  return tables;
}

static const Tables *
srgb_tables (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, make_tables, NULL);
}

gboolean
rom_format_parse (const char *name, RomFormat *format)
{
  g_auto (GStrv) words = g_strsplit (name, " ", 2);
  const char *const models[] = { "R'G'B'", "R'G'B'A", "Y'",     "Y'A",     "RGB", "RGBA",
                                 "Y",      "YA",      "R~G~B~", "R~G~B~A", "Y~",  "Y~A" };

  for (guint model = 0; g_strv_length (words) == 2 && model < G_N_ELEMENTS (models); model++)
    for (guint type = 0; type < G_N_ELEMENTS (sample_types); type++)
      if (g_str_equal (words[0], models[model]) && g_str_equal (words[1], sample_types[type].name))
        {
          *format = (RomFormat){ type, .gray = (model & 2) != 0, .alpha = (model & 1) != 0,
                                 .linear = (model & 4) != 0, .perceptual = model >= 8 };
          return TRUE;
        }
  return FALSE;
}

int
rom_format_n_channels (const RomFormat *format)
{
  return (format->gray ? 1 : 3) + (format->alpha ? 1 : 0);
}

gsize
rom_format_pixel_size (const RomFormat *format)
{
  return rom_format_n_channels (format) * sample_types[format->type].size;
}

/* IEEE binary16: a sign, 5 exponent bits with a bias of 15, and 10 fraction bits. */
static guint16
half_from_float (float value)
{
  float size = fminf (fabsf (value), 65504);
  int exponent = size >= 0x1p-14f ? ilogbf (size) : -14;

  return (value < 0 ? 0x8000 : 0)
         | (((exponent + 14) << 10) + lrintf (ldexpf (size, 10 - exponent)));
}

static float
half_to_float (guint16 bits)
{
  int exponent = (bits >> 10) & 31, fraction = bits & 1023;
  float size = exponent > 0 ? ldexpf ((float) (fraction + 1024), exponent - 25)
                            : ldexpf ((float) fraction, -24);

  return bits & 0x8000 ? -size : size;
}

static inline void
store (RomSampleType type, void *samples, gsize index, float value)
{
  switch (type)
    {
    case ROM_SAMPLE_U8:
      ((guint8 *) samples)[index] = lrintf (rom_clamp_unit (value) * 255);
      break;
    case ROM_SAMPLE_U16:
      ((guint16 *) samples)[index] = lrintf (rom_clamp_unit (value) * 65535);
      break;
    case ROM_SAMPLE_U32:
      ((guint32 *) samples)[index] = llrint (rom_clamp_unit (value) * (double) G_MAXUINT32);
      break;
    case ROM_SAMPLE_HALF:
      ((guint16 *) samples)[index] = half_from_float (value);
      break;
    case ROM_SAMPLE_FLOAT:
      ((float *) samples)[index] = value;
      break;
    case ROM_SAMPLE_DOUBLE:
      ((double *) samples)[index] = value;
      break;
    }
}

static inline float
load (RomSampleType type, const void *samples, gsize index)
{
  switch (type)
    {
    case ROM_SAMPLE_U8:
      return (float) ((const guint8 *) samples)[index] / 255;
    case ROM_SAMPLE_U16:
      return (float) ((const guint16 *) samples)[index] / 65535;
    case ROM_SAMPLE_U32:
      return (float) (((const guint32 *) samples)[index] / (double) G_MAXUINT32);
    case ROM_SAMPLE_HALF:
      return half_to_float (((const guint16 *) samples)[index]);
    case ROM_SAMPLE_FLOAT:
      return ((const float *) samples)[index];
    case ROM_SAMPLE_DOUBLE:
      return (float) ((const double *) samples)[index];
    }
  return 0;
}

/* The usual case, without a branch or a power per sample. */
static void
encode_srgb_u8 (const RomColor *colors, guint8 *pixels, gsize n, int stride)
{
  const guint8 *table = srgb_tables ()->encode;
  int steps[4 * CHUNK];

  for (gsize start = 0; start < n; start += CHUNK)
    {
      const float *samples = (const float *) (colors + start);
      gsize count = MIN (n - start, CHUNK);

      for (gsize i = 0; i < 4 * count; i++)
        steps[i] = (int) (rom_clamp_unit (samples[i]) * (2 * ENCODE_STEPS) + 1) >> 1;
      for (gsize i = 0; i < count; i++, pixels += stride)
        {
          for (int k = 0; k < 3; k++)
            pixels[k] = table[steps[4 * i + k]];
          if (stride == 4)
            pixels[3] = (steps[4 * i + 3] * 255 + ENCODE_STEPS / 2) / ENCODE_STEPS;
        }
    }
}

void
rom_format_encode (const RomFormat *format, const RomColor *colors, guint8 *pixels, gsize n)
{
  gsize index = 0;

  if (format->type == ROM_SAMPLE_U8 && !format->linear && !format->gray)
    {
      encode_srgb_u8 (colors, pixels, n, rom_format_n_channels (format));
      return;
    }
  for (gsize i = 0; i < n; i++)
    {
      RomColor color = colors[i];
      float channels[3] = { color.r, color.g, color.b };

      /* A gray keeps its exact value. */
      if (format->gray && (color.r != color.g || color.g != color.b))
        channels[0] = rom_color_luminance (color);
      for (int k = 0; k < (format->gray ? 1 : 3); k++)
        store (format->type, pixels, index++,
               format->linear ? channels[k] : rom_srgb_from_linear (channels[k]));
      if (format->alpha)
        store (format->type, pixels, index++, color.a);
    }
}

static inline float
load_linear (const RomFormat *format, const Tables *tables, const guint8 *pixels, gsize index)
{
  if (format->linear)
    return load (format->type, pixels, index);
  if (format->type == ROM_SAMPLE_U8)
    return tables->decode[pixels[index]];
  return rom_srgb_to_linear (load (format->type, pixels, index));
}

void
rom_format_decode (const RomFormat *format, const guint8 *pixels, RomColor *colors, gsize n)
{
  const Tables *tables = srgb_tables ();
  gsize index = 0;

  for (gsize i = 0; i < n; i++)
    {
      colors[i].r = load_linear (format, tables, pixels, index++);
      colors[i].g = format->gray ? colors[i].r : load_linear (format, tables, pixels, index++);
      colors[i].b = format->gray ? colors[i].r : load_linear (format, tables, pixels, index++);
      colors[i].a = format->alpha ? load (format->type, pixels, index++) : 1;
    }
}

void
rom_format_composite (const RomFormat *format, const RomColor *colors, guint8 *pixels, gsize n)
{
  gsize size = rom_format_pixel_size (format);
  RomColor mixed[CHUNK];

  for (gsize start = 0; start < n;)
    {
      gsize count = 0;

      while (count < CHUNK && start + count < n && colors[start + count].a > 0)
        count++;
      if (count > 0)
        {
          rom_format_decode (format, pixels + start * size, mixed, count);
          for (gsize i = 0; i < count; i++)
            mixed[i] = rom_color_over (colors[start + i], mixed[i]);
          rom_format_encode (format, mixed, pixels + start * size, count);
        }
      start += MAX (count, 1);
    }
}
