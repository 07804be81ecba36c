/* Converts between linear colors and the pixel layouts of drawables.
 *
 * babl does the same, but its start-up alone takes longer than drawing a fractal. */
#pragma once

#include "core/color/color.h"

typedef enum
{
  ROM_SAMPLE_U8,
  ROM_SAMPLE_U16,
  ROM_SAMPLE_U32,
  ROM_SAMPLE_HALF,
  ROM_SAMPLE_FLOAT,
  ROM_SAMPLE_DOUBLE
} RomSampleType;

typedef struct
{
  RomSampleType type;
  gboolean gray;
  gboolean alpha;
  gboolean linear;     /* otherwise the samples follow the sRGB curve, or a profile's */
  gboolean perceptual; /* they follow the sRGB curve whatever the profile's is */
} RomFormat;

/* Reads a babl name such as "R'G'B'A u8", "Y~ u16" or "Y float". */
gboolean rom_format_parse (const char *name, RomFormat *format);

int rom_format_n_channels (const RomFormat *format);
gsize rom_format_pixel_size (const RomFormat *format);

void rom_format_encode (const RomFormat *format, const RomColor *colors, guint8 *pixels, gsize n);
void rom_format_decode (const RomFormat *format, const guint8 *pixels, RomColor *colors, gsize n);

/* Lays @colors over @pixels in linear light. Where they are transparent no bit changes. */
void rom_format_composite (const RomFormat *format, const RomColor *colors, guint8 *pixels,
                           gsize n);
