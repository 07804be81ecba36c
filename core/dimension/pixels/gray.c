/* One float a pixel, and the filters that work on it. */
#include "core/dimension/pixels/gray.h"

#include <string.h>

#include "core/base/statistics.h"

#define N_SAMPLES 10007

typedef enum
{
  SUM,
  LARGEST,
  SMALLEST
} Filter;

RomGray *
rom_gray_new (int width, int height)
{
  RomGray *gray = g_new (RomGray, 1);

  *gray = (RomGray){ width, height, g_new0 (float, (gsize) width *height) };
  return gray;
}

RomGray *
rom_gray_copy (const RomGray *gray)
{
  RomGray *copy = g_memdup2 (gray, sizeof *gray);

  copy->values = g_memdup2 (gray->values, rom_gray_size (gray) * sizeof (float));
  return copy;
}

void
rom_gray_free (RomGray *gray)
{
  g_free (gray->values);
  g_free (gray);
}

/* Takes in the two pixels at one distance from each of @n. */
static void
take_pair (Filter filter, float weight, const float *restrict a, const float *restrict b,
           float *restrict to, int n)
{
  if (filter == SUM)
    for (int x = 0; x < n; x++)
      to[x] += weight * (a[x] + b[x]);
  else if (filter == LARGEST)
    for (int x = 0; x < n; x++)
      to[x] = MAX (to[x], MAX (a[x], b[x]));
  else
    for (int x = 0; x < n; x++)
      to[x] = MIN (to[x], MIN (a[x], b[x]));
}

/* Down and then across, in place: a ring keeps the rows above as they were. @weights are for a sum,
 * by distance, and relative to the center's. */
static void
run_filter (RomGray *gray, Filter filter, int radius, const float *weights, float gain)
{
  gsize width = gray->width;
  g_autofree float *ring = g_new (float, (radius + 1) * width);
  g_autofree float *padded = g_new0 (float, width + 2 * radius);
  float *middle = padded + radius;

  for (int y = 0; y < gray->height; y++)
    {
      float *row = rom_gray_row (gray, y), *old = ring + y % (radius + 1) * width;

      memcpy (old, row, width * sizeof *row);
      memcpy (middle, row, width * sizeof *row);
      for (int k = 1; k <= radius; k++)
        take_pair (filter, weights != NULL ? weights[k] : 1,
                   ring + MAX (y - k, 0) % (radius + 1) * width,
                   rom_gray_row (gray, MIN (y + k, gray->height - 1)), middle, gray->width);
      for (gsize x = 0; x < width; x++)
        row[x] = middle[x] *= gain;
      for (int k = 1; k <= radius; k++)
        {
          middle[-k] = middle[0];
          middle[width - 1 + k] = middle[width - 1];
        }
      for (int k = 1; k <= radius; k++)
        take_pair (filter, weights != NULL ? weights[k] : 1, middle - k, middle + k, row,
                   gray->width);
    }
}

void
rom_gray_blur (RomGray *gray, double sigma)
{
  int radius = (int) ceil (2.4 * sigma);
  g_autofree float *weights = g_new0 (float, radius + 1);
  float sum = 1;

  for (int k = 1; k <= radius; k++)
    {
      weights[k] = (float) exp (-k * k / (2 * sigma * sigma));
      sum += 2 * weights[k];
    }
  run_filter (gray, SUM, radius, weights, 1 / (sum * sum));
}

void
rom_gray_grow (RomGray *gray, int radius)
{
  run_filter (gray, LARGEST, radius, NULL, 1);
}

void
rom_gray_shrink (RomGray *gray, int radius)
{
  run_filter (gray, SMALLEST, radius, NULL, 1);
}

float
rom_gray_quantile (const RomGray *gray, double share)
{
  g_autoptr (GArray) samples = rom_samples_new ();

  for (gint64 i = 0; i < N_SAMPLES; i++)
    rom_samples_add (samples, gray->values[i * rom_gray_size (gray) / N_SAMPLES], 1);
  return (float) rom_samples_quantile (samples, share);
}

RomBitmap *
rom_gray_above (const RomGray *gray, float level)
{
  RomBitmap *bitmap = rom_bitmap_new (gray->width, gray->height);
  g_autofree guint8 *flags = g_new0 (guint8, bitmap->stride * 64);

  for (int y = 0; y < gray->height; y++)
    {
      const float *restrict row = rom_gray_row (gray, y);

      for (int x = 0, width = gray->width; x < width; x++)
        flags[x] = row[x] > level;
      rom_bitmap_pack (bitmap, y, flags);
    }
  return bitmap;
}

/* Carries the distances down and to the right, or with a @step of -1 up and to the left. */
static void
sweep (RomGray *gray, int step)
{
  int width = gray->width;

  for (int i = 0; i < gray->height; i++)
    {
      int y = step > 0 ? i : gray->height - 1 - i;
      float *restrict row = rom_gray_row (gray, y);
      const float *restrict before = i > 0 ? rom_gray_row (gray, y - step) : NULL;

      for (int x = 0; before != NULL && x < width; x++)
        row[x] = MIN (row[x], before[x] + 1);
      for (int x = 1; before != NULL && x < width; x++)
        row[x] = MIN (row[x], before[x - 1] + (float) G_SQRT2);
      for (int x = 1; before != NULL && x < width; x++)
        row[x - 1] = MIN (row[x - 1], before[x] + (float) G_SQRT2);
      for (int k = 1, x = step > 0 ? 1 : width - 2; k < width; k++, x += step)
        row[x] = MIN (row[x], row[x - step] + 1);
    }
}

RomGray *
rom_gray_distance (const RomBitmap *bitmap, gboolean value)
{
  RomGray *gray = rom_gray_new (bitmap->width, bitmap->height);
  float far = (float) (bitmap->width + bitmap->height);

  for (int y = 0; y < bitmap->height; y++)
    for (int x = rom_bitmap_find (bitmap, 0, y, !value); x < bitmap->width;)
      {
        for (int end = rom_bitmap_find (bitmap, x, y, value); x < end; x++)
          rom_gray_row (gray, y)[x] = far;
        x = rom_bitmap_find (bitmap, x, y, !value);
      }
  sweep (gray, 1);
  sweep (gray, -1);
  return gray;
}
