/* One bit a pixel, and the morphology that works on whole words of them. */
#include "core/dimension/pixels/bitmap.h"

#include <string.h>

#define ONES G_MAXUINT64
#define EVERY(byte) (G_GUINT64_CONSTANT (0x0101010101010101) * (byte))

RomBitmap *
rom_bitmap_new (int width, int height)
{
  RomBitmap *bitmap = g_new (RomBitmap, 1);

  *bitmap = (RomBitmap){ width, height, (width + 63) / 64, NULL };
  bitmap->words = g_new0 (guint64, bitmap->stride * height + 1);
  return bitmap;
}

RomBitmap *
rom_bitmap_copy (const RomBitmap *bitmap)
{
  RomBitmap *copy = g_memdup2 (bitmap, sizeof *bitmap);

  copy->words = g_memdup2 (bitmap->words, (bitmap->stride * bitmap->height + 1) * sizeof (guint64));
  return copy;
}

void
rom_bitmap_free (RomBitmap *bitmap)
{
  g_free (bitmap->words);
  g_free (bitmap);
}

static void
trim (RomBitmap *bitmap)
{
  for (int y = 0; bitmap->width % 64 != 0 && y < bitmap->height; y++)
    rom_bitmap_row (bitmap, y)[bitmap->stride - 1] &= ONES >> (64 - bitmap->width % 64);
}

/* Adds to @to the bits of @from, starting at its column @x. */
static void
add_moved (guint64 *restrict to, int n_to, const guint64 *restrict from, int n_from, int x)
{
  int skip = x >> 6, shift = x & 63;

  for (int i = MAX (-skip, 0); i < MIN (n_to, n_from - skip); i++)
    to[i] |= from[i + skip] >> shift;
  if (shift > 0)
    for (int i = MAX (-skip - 1, 0); i < MIN (n_to, n_from - skip - 1); i++)
      to[i] |= from[i + skip + 1] << (64 - shift);
}

RomBitmap *
rom_bitmap_crop (const RomBitmap *bitmap, const RomRect *rect)
{
  RomBitmap *part = rom_bitmap_new (rect->width, rect->height);

  for (int y = MAX (-rect->y, 0); y < MIN (rect->height, bitmap->height - rect->y); y++)
    add_moved (rom_bitmap_row (part, y), (int) part->stride, rom_bitmap_row (bitmap, y + rect->y),
               (int) bitmap->stride, rect->x);
  trim (part);
  return part;
}

RomBitmap *
rom_bitmap_pad (const RomBitmap *bitmap, int width)
{
  return rom_bitmap_crop (
      bitmap, &(RomRect){ -width, -width, bitmap->width + 2 * width, bitmap->height + 2 * width });
}

/* Each pair of bits becomes one, in the lower half. */
static inline guint64
squeeze (guint64 word)
{
  word = (word | word >> 1) & EVERY (0x55);
  word = (word | word >> 1) & EVERY (0x33);
  word = (word | word >> 2) & EVERY (0x0f);
  word = (word | word >> 4) & G_GUINT64_CONSTANT (0x00ff00ff00ff00ff);
  word = (word | word >> 8) & G_GUINT64_CONSTANT (0x0000ffff0000ffff);
  return (word | word >> 16) & G_MAXUINT32;
}

RomBitmap *
rom_bitmap_halve (const RomBitmap *bitmap)
{
  RomBitmap *half = rom_bitmap_new ((bitmap->width + 1) / 2, (bitmap->height + 1) / 2);

  for (int y = 0; y < half->height; y++)
    {
      const guint64 *upper = rom_bitmap_row (bitmap, 2 * y),
                    *lower = rom_bitmap_row (bitmap, MIN (2 * y + 1, bitmap->height - 1));

      for (gsize i = 0; i < bitmap->stride; i++)
        rom_bitmap_row (half, y)[i / 2] |= squeeze (upper[i] | lower[i]) << (i % 2 * 32);
    }
  return half;
}

int
rom_bitmap_find (const RomBitmap *bitmap, int x, int y, gboolean value)
{
  const guint64 *row = rom_bitmap_row (bitmap, y);

  for (; x < bitmap->width; x = (x | 63) + 1)
    {
      guint64 word = (value ? row[x >> 6] : ~row[x >> 6]) >> (x & 63);

      if (word != 0)
        return MIN (x + __builtin_ctzll (word), bitmap->width);
    }
  return bitmap->width;
}

void
rom_bitmap_fill (RomBitmap *bitmap, int x0, int x1, int y, gboolean value)
{
  guint64 *row = rom_bitmap_row (bitmap, y);

  for (int x = x0; x < x1; x = (x | 63) + 1)
    {
      guint64 mask = (ONES >> (64 - MIN (x1 - x, 64))) << (x & 63);

      row[x >> 6] = value ? row[x >> 6] | mask : row[x >> 6] & ~mask;
    }
}

void
rom_bitmap_pack (RomBitmap *bitmap, int y, const guint8 *flags)
{
  guint64 *row = rom_bitmap_row (bitmap, y);

  for (gsize i = 0; i < bitmap->stride; i++)
    {
      guint64 eights[8], word = 0;

      /* The product gathers the lowest bit of each byte in its top byte. */
      memcpy (eights, flags + 64 * i, sizeof eights);
      for (int k = 0; k < 8; k++)
        word |= (GUINT64_FROM_LE (eights[k]) * G_GUINT64_CONSTANT (0x0102040810204080))
                >> 56 << (8 * k);
      row[i] = word;
    }
}

gint64
rom_bitmap_count (const RomBitmap *bitmap)
{
  gsize n = bitmap->stride * bitmap->height;
  gint64 count = 0;

  /* Sums of 31 words fit a byte. Unlike a popcount instruction, this needs no newer processor. */
  for (gsize start = 0; start < n; start += 30)
    {
      guint64 bytes = 0;

      for (gsize i = start; i < MIN (start + 30, n); i++)
        {
          guint64 word = bitmap->words[i] - ((bitmap->words[i] >> 1) & EVERY (0x55));

          word = (word & EVERY (0x33)) + ((word >> 2) & EVERY (0x33));
          bytes += (word + (word >> 4)) & EVERY (0x0f);
        }
      bytes = (bytes & G_GUINT64_CONSTANT (0x00ff00ff00ff00ff))
              + ((bytes >> 8) & G_GUINT64_CONSTANT (0x00ff00ff00ff00ff));
      count += (gint64) ((bytes * G_GUINT64_CONSTANT (0x0001000100010001)) >> 48);
    }
  return count;
}

gboolean
rom_bitmap_bounds (const RomBitmap *bitmap, RomRect *bounds)
{
  g_autoptr (RomBitmap) columns = rom_bitmap_new (bitmap->width, 1);
  int top = -1, bottom = -1, right = bitmap->width;

  for (int y = 0; y < bitmap->height; y++)
    {
      const guint64 *restrict row = rom_bitmap_row (bitmap, y);
      guint64 *restrict seen = columns->words, any = 0;

      for (gsize i = 0, n = bitmap->stride; i < n; i++)
        {
          seen[i] |= row[i];
          any |= row[i];
        }
      top = any != 0 && top < 0 ? y : top;
      bottom = any != 0 ? y : bottom;
    }
  while (right > 0 && !rom_bitmap_get (columns, right - 1, 0))
    right--;
  *bounds = (RomRect){ rom_bitmap_find (columns, 0, 0, TRUE), top, 0, bottom - top + 1 };
  bounds->width = right - bounds->x;
  return top >= 0;
}

/* Along a side of length l, the variance of the position is l^2 / 12. */
double
rom_bitmap_length (const RomBitmap *bitmap)
{
  double n = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0;

  for (int row = 0; row < bitmap->height; row++)
    for (int start = rom_bitmap_find (bitmap, 0, row, TRUE); start < bitmap->width;)
      {
        int end = rom_bitmap_find (bitmap, start, row, FALSE);
        double run = end - start, middle = (start + end) / 2.0;

        n += run, x += run * middle, y += run * row;
        xx += run * (middle * middle + run * run / 12);
        xy += run * middle * row;
        yy += run * ((double) row * row + 1.0 / 12);
        start = rom_bitmap_find (bitmap, end, row, TRUE);
      }
  if (n == 0)
    return 0;
  xx -= x * x / n, xy -= x * y / n, yy -= y * y / n;
  return round (sqrt (6 * (xx + yy + hypot (xx - yy, 2 * xy)) / n));
}

void
rom_bitmap_invert (RomBitmap *bitmap)
{
  for (gsize i = 0, n = bitmap->stride * bitmap->height; i < n; i++)
    bitmap->words[i] = ~bitmap->words[i];
  trim (bitmap);
}

void
rom_bitmap_combine (RomBitmap *bitmap, RomBitOp op, const RomBitmap *other)
{
  guint64 *restrict to = bitmap->words;

  for (gsize i = 0, n = other != NULL ? bitmap->stride * bitmap->height : 0; i < n; i++)
    to[i] = op == ROM_BITS_OR ? to[i] | other->words[i]
                              : to[i] & (op == ROM_BITS_AND ? other->words[i] : ~other->words[i]);
}

void
rom_bitmap_smear (RomBitmap *bitmap, int distance)
{
  g_autofree guint64 *old = g_new (guint64, bitmap->stride);
  int n = (int) bitmap->stride, rows = bitmap->height;

  for (int y = 0; y < rows; y++)
    {
      memcpy (old, rom_bitmap_row (bitmap, y), n * sizeof *old);
      add_moved (rom_bitmap_row (bitmap, y), n, old, n, -distance);
    }
  for (int i = 0; i < rows - ABS (distance); i++)
    {
      int y = distance > 0 ? rows - 1 - i : i;

      add_moved (rom_bitmap_row (bitmap, y), n, rom_bitmap_row (bitmap, y - distance), n, 0);
    }
  trim (bitmap);
}

void
rom_bitmap_grow (RomBitmap *bitmap, int radius)
{
  for (int sign = -1; sign <= 1; sign += 2)
    for (int done = 0; done < radius; done += MIN (done + 1, radius - done))
      rom_bitmap_smear (bitmap, sign * MIN (done + 1, radius - done));
}

void
rom_bitmap_shrink (RomBitmap *bitmap, int radius)
{
  rom_bitmap_invert (bitmap);
  rom_bitmap_grow (bitmap, radius);
  rom_bitmap_invert (bitmap);
}

void
rom_bitmap_grow_cross (RomBitmap *bitmap)
{
  g_autoptr (RomBitmap) old = rom_bitmap_copy (bitmap);
  int n = (int) bitmap->stride;

  for (int y = 0; y < bitmap->height; y++)
    for (int step = -1; step <= 1; step += 2)
      {
        add_moved (rom_bitmap_row (bitmap, y), n, rom_bitmap_row (old, y), n, step);
        add_moved (rom_bitmap_row (bitmap, y), n,
                   rom_bitmap_row (old, CLAMP (y + step, 0, bitmap->height - 1)), n, 0);
      }
  trim (bitmap);
}
