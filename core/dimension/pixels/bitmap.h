/* One bit a pixel, and the morphology that works on whole words of them. */
#pragma once

#include "core/base/geometry.h"

/* Bits beyond the width are always 0. */
typedef struct
{
  int width, height;
  gsize stride; /* words a row */
  guint64 *words;
} RomBitmap;

typedef enum
{
  ROM_BITS_AND,
  ROM_BITS_OR,
  ROM_BITS_AND_NOT
} RomBitOp;

RomBitmap *rom_bitmap_new (int width, int height);
RomBitmap *rom_bitmap_copy (const RomBitmap *bitmap);
/* @rect may reach beyond the bitmap. */
RomBitmap *rom_bitmap_crop (const RomBitmap *bitmap, const RomRect *rect);
/* With @width blank pixels all around, or with as many taken off if it is negative. */
RomBitmap *rom_bitmap_pad (const RomBitmap *bitmap, int width);
/* Each bit stands for a square of two by two, and is set if any of them is. */
RomBitmap *rom_bitmap_halve (const RomBitmap *bitmap);
void rom_bitmap_free (RomBitmap *bitmap);

static inline guint64 *
rom_bitmap_row (const RomBitmap *bitmap, int y)
{
  return bitmap->words + y * bitmap->stride;
}

/* FALSE outside the bitmap. */
static inline gboolean
rom_bitmap_get (const RomBitmap *bitmap, int x, int y)
{
  return x >= 0 && y >= 0 && x < bitmap->width && y < bitmap->height
         && ((rom_bitmap_row (bitmap, y)[x >> 6] >> (x & 63)) & 1);
}

/* The first column from @x on whose bit is @value; the width if there is none. */
int rom_bitmap_find (const RomBitmap *bitmap, int x, int y, gboolean value);
/* Sets the columns from @x0 to before @x1 to @value. */
void rom_bitmap_fill (RomBitmap *bitmap, int x0, int x1, int y, gboolean value);
/* Sets a row from bytes that are 0 or 1, padded with zeros to a multiple of 64. */
void rom_bitmap_pack (RomBitmap *bitmap, int y, const guint8 *flags);

gint64 rom_bitmap_count (const RomBitmap *bitmap);
/* FALSE if no bit is set. */
gboolean rom_bitmap_bounds (const RomBitmap *bitmap, RomRect *bounds);
/* The longer side of a rectangle of set bits, however it is turned. */
double rom_bitmap_length (const RomBitmap *bitmap);

void rom_bitmap_invert (RomBitmap *bitmap);
/* Both have the same size. A NULL @other changes nothing. */
void rom_bitmap_combine (RomBitmap *bitmap, RomBitOp op, const RomBitmap *other);

/* Adds a copy that is moved right by @distance, and then one that is moved down by it. */
void rom_bitmap_smear (RomBitmap *bitmap, int distance);
/* Dilation and erosion by a square of side 2 @radius + 1. The bitmap's edge does not erode. */
void rom_bitmap_grow (RomBitmap *bitmap, int radius);
void rom_bitmap_shrink (RomBitmap *bitmap, int radius);
/* Dilation by the four nearest neighbors. */
void rom_bitmap_grow_cross (RomBitmap *bitmap);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomBitmap, rom_bitmap_free)
