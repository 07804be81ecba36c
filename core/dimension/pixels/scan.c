/* The pixels that are measured. */
#include "core/dimension/pixels/scan.h"

#include <string.h>

#include "core/base/error.h"

RomScan *
rom_scan_new (int width, int height, int n_channels, GError **error)
{
  guint8 *pixels = g_try_malloc_n ((gsize) width * height + 4, n_channels);
  RomScan *scan;

  if (pixels == NULL)
    {
      rom_fail (error, ROM_ERROR_LIMIT,
                _ ("There is not enough memory to measure %d × %d pixels. Select a part."), width,
                height);
      return NULL;
    }
  scan = g_atomic_rc_box_new0 (RomScan);
  *scan = (RomScan){ width,
                     height,
                     n_channels,
                     pixels,
                     .layer = { 0, 0, width, height },
                     .visible = { 0, 0, width, height } };
  return scan;
}

RomScan *
rom_scan_new_frame (const RomScan *scan, const RomRect *area)
{
  RomScan *frame = g_atomic_rc_box_new0 (RomScan);

  *frame = (RomScan){ area->width, area->height,
                      .layer = { scan->layer.x - area->x, scan->layer.y - area->y,
                                 scan->layer.width, scan->layer.height } };
  return frame;
}

RomScan *
rom_scan_add_twin (RomScan *scan, RomContrast contrast, GError **error)
{
  RomScan *twin = scan->twin = rom_scan_new (scan->width, scan->height, scan->n_channels, error);

  if (twin == NULL)
    return NULL;
  twin->selected = scan->selected != NULL ? rom_bitmap_copy (scan->selected) : NULL;
  twin->layer = scan->layer;
  twin->visible = scan->visible;
  twin->path = scan->path != NULL ? g_ptr_array_ref (scan->path) : NULL;
  twin->contrast = contrast;
  return twin;
}

gboolean
rom_scan_add_alpha (RomScan *scan, GError **error)
{
  g_autoptr (RomScan) wider = NULL;
  gsize n = scan->n_channels;
  guint8 *old = scan->pixels;

  if (rom_scan_has_alpha (scan))
    return TRUE;
  if ((wider = rom_scan_new (scan->width, scan->height, scan->n_channels + 1, error)) == NULL)
    return FALSE;
  for (gsize i = 0; i < (gsize) scan->width * scan->height; i++)
    {
      memcpy (wider->pixels + i * (n + 1), old + i * n, n);
      wider->pixels[i * (n + 1) + n] = 255;
    }
  scan->pixels = wider->pixels;
  scan->n_channels++;
  wider->pixels = old;
  return TRUE;
}

RomScan *
rom_scan_ref (RomScan *scan)
{
  return g_atomic_rc_box_acquire (scan);
}

static void
scan_clear (gpointer data)
{
  RomScan *scan = data;

  g_free (scan->pixels);
  g_free (scan->levels);
  g_clear_pointer (&scan->selected, rom_bitmap_free);
  g_clear_pointer (&scan->path, g_ptr_array_unref);
  g_clear_pointer (&scan->twin, rom_scan_unref);
}

void
rom_scan_unref (RomScan *scan)
{
  g_atomic_rc_box_release_full (scan, scan_clear);
}

RomRect
rom_scan_bounds (const RomScan *scan, const RomBitmap *valid)
{
  RomRect bounds;

  return valid != NULL && rom_bitmap_bounds (valid, &bounds)
             ? bounds
             : (RomRect){ 0, 0, scan->width, scan->height };
}

float
rom_scan_level (const RomScan *scan, int x, int y)
{
  guint8 rgba[4];

  if (scan->levels != NULL)
    return scan->levels[(gsize) y * scan->width + x] / scan->white;
  rom_scan_get (scan, x, y, rgba);
  return (float) (77 * rgba[0] + 150 * rgba[1] + 29 * rgba[2]) / (256 * 255);
}

double
rom_scan_label (const RomScan *scan, int x, int y)
{
  guint8 rgba[4];

  if (scan->levels != NULL)
    return scan->levels[(gsize) y * scan->width + x];
  rom_scan_get (scan, x, y, rgba);
  return rgba[0] == rgba[1] && rgba[1] == rgba[2]
             ? rgba[0]
             : ROM_COLOR_LABELS + (rgba[0] << 16 | rgba[1] << 8 | rgba[2]);
}

/* Inlined with constant arguments, so that the compiler makes vectors of it. Reading four bytes at
 * a time is what the spare pixels at the end of a scan are for. */
static inline __attribute__ ((always_inline)) void
read_values (const guint8 *restrict pixels, int stride, int n, int channel, guint8 *restrict values)
{
  for (int x = 0; x < n; x++)
    {
      guint32 word;

      memcpy (&word, pixels + (gsize) x * stride, sizeof word);
      word = GUINT32_FROM_LE (word);
      /* One multiplication weighs red and blue together. */
      values[x] = channel >= 0
                      ? word >> (8 * channel)
                      : ((word & 0xff00ff) * (77 << 16 | 29) + (word & 0xff00) * (150 << 8)) >> 24;
    }
}

void
rom_scan_read_row (const RomScan *scan, RomChannel channel, int y, guint8 *values)
{
  const guint8 *pixels = rom_scan_at (scan, 0, y);
  int index = channel == ROM_CHANNEL_ALPHA ? scan->n_channels - 1
              : scan->n_channels < 3       ? 0
                                           : (int) channel;

  if (channel == ROM_CHANNEL_ALPHA && !rom_scan_has_alpha (scan))
    memset (values, 255, scan->width);
  else if (scan->n_channels == 1)
    memcpy (values, pixels, scan->width);
  else if (index == ROM_CHANNEL_LUMA && scan->n_channels == 4)
    read_values (pixels, 4, scan->width, -1, values);
  else if (index == ROM_CHANNEL_LUMA)
    read_values (pixels, 3, scan->width, -1, values);
  else
    read_values (pixels, scan->n_channels, scan->width, index, values);
}
