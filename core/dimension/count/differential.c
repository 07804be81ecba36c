/* Differential box counting, after Sarkar and Chaudhuri, with columns of any height. Rounding the
 * columns up to whole boxes would pull every rough texture toward 2. */
#include <string.h>

#include "core/dimension/count/methods.h"

typedef struct
{
  const RomScan *scan;
  const RomBitmap *valid;
  const RomRect *area;
  int span;           /* of the levels in it */
  const guint8 *luma; /* of the whole scan */
  const double *sizes;
  double *counts;
} Texture;

static gboolean
is_valid (const RomBitmap *valid, int x, int y, int size)
{
  for (int k = 0; valid != NULL && k < 4; k++)
    if (!rom_bitmap_get (valid, x + k % 2 * size, y + k / 2 * size))
      return FALSE;
  return TRUE;
}

/* Neighboring columns share their edge pixels, so that the surface has no gaps. */
static void
count_size (guint index, gpointer data)
{
  const Texture *texture = data;
  const RomRect *area = texture->area;
  int size = (int) lrint (texture->sizes[index]);
  double box_height = (double) texture->span * size / MIN (area->width, area->height), boxes = 0,
         columns = 0;
  g_autofree guint8 *lows = g_new0 (guint8, area->width);
  g_autofree guint8 *highs = g_new0 (guint8, area->width);

  for (int top = area->y; top + size < area->y + area->height; top += size)
    {
      memset (lows, 255, area->width);
      memset (highs, 0, area->width);
      for (gsize y = top; y <= (gsize) top + size; y++)
        {
          const guint8 *restrict row = texture->luma + y * texture->scan->width + area->x;

          for (int x = 0, width = area->width; x < width; x++)
            {
              lows[x] = MIN (lows[x], row[x]);
              highs[x] = MAX (highs[x], row[x]);
            }
        }
      for (int left = 0; left + size < area->width; left += size)
        {
          int low = 255, high = 0;

          if (!is_valid (texture->valid, area->x + left, top, size))
            continue;
          for (int x = left; x <= left + size; x++)
            {
              low = MIN (low, lows[x]);
              high = MAX (high, highs[x]);
            }
          boxes += MAX ((high - low) / box_height, 1);
          columns++;
        }
    }
  texture->counts[index] = boxes / columns * (double) rom_rect_area (area) / size / size;
}

/* The surface is as high as the area is wide, so that its contrast does not matter. */
static int
span_of (const RomScan *scan, const RomBitmap *valid, const RomRect *area, const guint8 *luma)
{
  int low = 255, high = 0;

  for (int y = area->y; y < area->y + area->height; y++)
    for (int x = area->x; x < area->x + area->width; x++)
      if (rom_scan_is_valid (scan, valid, x, y))
        {
          low = MIN (low, luma[(gsize) y * scan->width + x]);
          high = MAX (high, luma[(gsize) y * scan->width + x]);
        }
  return MAX (high - low, 1);
}

gboolean
rom_differential_count (const RomScan *scan, const RomBitmap *valid, const RomRect *area,
                        const double *sizes, int n, double *counts, const RomJob *job,
                        GError **error)
{
  g_autofree guint8 *luma = g_new (guint8, (gsize) scan->width * scan->height);

  for (int y = 0; y < scan->height; y++)
    rom_scan_read_row (scan, ROM_CHANNEL_LUMA, y, luma + (gsize) y * scan->width);
  rom_job_for_each (
      job, n, count_size,
      &(Texture){ scan, valid, area, span_of (scan, valid, area, luma), luma, sizes, counts });
  for (int i = 0; i < n && !rom_job_is_cancelled (job); i++)
    if (!isfinite (counts[i]))
      return rom_fail (error, ROM_ERROR_INVALID,
                       _ ("There is too little range: no box of %.0f pixels fits into the area."),
                       sizes[i]);
  return TRUE;
}
