/* One float a pixel, and the filters that work on it. Beyond its edge, a picture repeats the edge. */
#pragma once

#include "core/dimension/pixels/bitmap.h"

typedef struct
{
  int width, height;
  float *values;
} RomGray;

/* All zero. */
RomGray *rom_gray_new (int width, int height);
RomGray *rom_gray_copy (const RomGray *gray);
void rom_gray_free (RomGray *gray);

static inline float *
rom_gray_row (const RomGray *gray, int y)
{
  return gray->values + (gsize) y * gray->width;
}

static inline int
rom_gray_size (const RomGray *gray)
{
  return gray->width * gray->height;
}

static inline float
rom_gray_get (const RomGray *gray, int x, int y)
{
  return rom_gray_row (gray, CLAMP (y, 0, gray->height - 1))[CLAMP (x, 0, gray->width - 1)];
}

void rom_gray_blur (RomGray *gray, double sigma);
/* The largest and the smallest value in a square of side 2 @radius + 1. */
void rom_gray_grow (RomGray *gray, int radius);
void rom_gray_shrink (RomGray *gray, int radius);

/* The value that @share of a sample of the pixels lie below. */
float rom_gray_quantile (const RomGray *gray, double share);

RomBitmap *rom_gray_above (const RomGray *gray, float level);
/* How far each pixel is from the nearest one whose bit is @value, to within 8%. */
RomGray *rom_gray_distance (const RomBitmap *bitmap, gboolean value);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomGray, rom_gray_free)
