/* Measures a drawable, which is never changed. */
#include "plug-in/common/measure.h"

#include "core/base/text.h"
#include "core/dimension/overlay.h"
#include "plug-in/common/paint.h"

#define BAND 128

typedef struct
{
  const RomTarget *target;
  RomScan *scan;
  RomFormat format;
  RomProfile *profile;
  GBytes *colormap; /* of an indexed drawable, whose format is that of its indexes */
} Reader;

static void
convert_row (const Reader *reader, const guint8 *from, guint8 *to)
{
  const RomScan *scan = reader->scan;
  gsize size;
  const guint8 *colormap =
      reader->colormap != NULL ? g_bytes_get_data (reader->colormap, &size) : NULL;
  g_autofree RomColor *colors = colormap == NULL ? g_new (RomColor, scan->width) : NULL;

  for (int x = 0; colormap != NULL && x < scan->width;
       x++, from += 1 + reader->format.alpha, to += scan->n_channels)
    {
      memcpy (to, colormap + MIN (3 * (gsize) *from, size - 3), 3);
      if (reader->format.alpha)
        to[3] = from[1];
    }
  if (colormap != NULL)
    return;
  rom_format_decode (&reader->format, from, colors, scan->width);
  rom_profile_to_srgb (reader->profile, colors, scan->width);
  rom_format_encode (&(RomFormat){ ROM_SAMPLE_U8, reader->format.gray, reader->format.alpha },
                     colors, to, scan->width);
}

typedef struct
{
  const Reader *reader;
  const guint8 *band;
  gsize stride;
  int top;
} Band;

static void
convert_band_row (guint row, gpointer data)
{
  const Band *band = data;

  convert_row (band->reader, band->band + row * band->stride,
               rom_scan_at (band->reader->scan, 0, band->top + (int) row));
}

static void
read_pixels (const Reader *reader, RomProgress *progress)
{
  const RomRect *area = &reader->target->area;
  gboolean is_direct = reader->format.type == ROM_SAMPLE_U8 && !reader->format.linear
                       && rom_profile_is_srgb (reader->profile) && reader->colormap == NULL;
  gsize stride = area->width * rom_format_pixel_size (&reader->format);
  g_autoptr (RomPixels) pixels = rom_pixels_open (reader->target->drawable, FALSE);
  g_autofree guint8 *band = is_direct ? NULL : g_malloc (BAND * stride);

  for (int top = 0, height; top < area->height; top += height)
    {
      height = MIN (BAND - (area->y + top) % BAND, area->height - top);
      rom_pixels_read (pixels, &(RomRect){ area->x, area->y + top, area->width, height },
                       is_direct ? rom_scan_at (reader->scan, 0, top) : band, stride);
      if (!is_direct)
        rom_job_for_each (progress->job, height, convert_band_row,
                          &(Band){ reader, band, stride, top });
      rom_job_set_progress (progress->job, (double) top / area->height);
      rom_progress_tick (progress);
    }
}

/* Pixels that are at least half selected count. */
static RomBitmap *
read_selection (const RomTarget *target)
{
  const RomRect *area = &target->area;
  RomBitmap *selected = rom_bitmap_new (area->width, area->height);
  g_autofree guint8 *flags = g_new0 (guint8, selected->stride * 64);

  for (int top = 0; top < area->height; top += BAND)
    {
      RomRect band = { area->x + (int) target->offset.x, area->y + (int) target->offset.y + top,
                       area->width, MIN (BAND, area->height - top) };
      g_autofree guint8 *mask = rom_target_sample (gimp_image_get_selection (target->image), &band,
                                                   band.width, band.height);

      for (int y = 0; y < band.height; y++)
        {
          for (int x = 0; x < band.width; x++)
            flags[x] = mask[(gsize) y * band.width + x] >= 128;
          rom_bitmap_pack (selected, top + y, flags);
        }
    }
  return selected;
}

RomScan *
rom_measure_read (const RomTarget *target, RomProgress *progress, GError **error)
{
  g_autoptr (GBytes) colormap =
      gimp_drawable_is_indexed (target->drawable) ? rom_api_colormap (target->image) : NULL;
  g_autoptr (RomProfile) profile = NULL;
  Reader reader = { target,
                    .format = { ROM_SAMPLE_U8, TRUE, gimp_drawable_has_alpha (target->drawable) },
                    .colormap = colormap };

  if (colormap == NULL
      && !rom_target_get_colors (target->image, target->drawable, &reader.format, &profile, error))
    return NULL;
  /* A mask holds amounts, and half of one is what looks like middle gray. */
  if (!gimp_item_is_layer (target->drawable))
    reader.format.linear = FALSE;
  reader.profile = profile;
  reader.scan =
      rom_scan_new (target->area.width, target->area.height,
                    rom_format_n_channels (&reader.format) + (colormap != NULL ? 2 : 0), error);
  if (reader.scan == NULL)
    return NULL;
  rom_progress_stage (progress, 0.5);
  read_pixels (&reader, progress);
  if (target->has_selection)
    reader.scan->selected = read_selection (target);
  return reader.scan;
}

gboolean
rom_measure_add_grid (const RomTarget *target, RomInk *ink, double box_size, GError **error)
{
  g_autoptr (RomScene) scene =
      rom_overlay_new (ink, target->area.width, target->area.height, (RomPoint){ 0, 0 }, 1,
                       box_size, ROM_OVERLAY_NOTHING);
  g_autofree char *size = rom_text_from_double (box_size, 6);
  g_autofree char *name = g_strdup_printf (_ ("Boxes of %s px"), size);
  g_auto (RomProgress) progress = { 0 };
  RomRect area = { target->area.x + (int) target->offset.x, target->area.y + (int) target->offset.y,
                   target->area.width, target->area.height };
  RomId layer;

  if (!rom_target_check_alive (target->image, target->drawable, error))
    return FALSE;
  rom_progress_start (&progress, name);
  rom_progress_stage (&progress, 1);
  layer = rom_paint_layer (scene, target->image, &area, name, FALSE, &progress, error);
  if (layer == ROM_NO_ID)
    return FALSE;
  rom_paint_insert (target->image, target->drawable, layer);
  /* The next measurement is to be of the scan again, not of its grid. */
  if (gimp_item_is_layer (target->drawable))
    rom_api_select_layer (target->image, target->drawable);
  gimp_displays_flush ();
  return TRUE;
}

typedef struct
{
  RomScan *scan;
  const RomSettings *settings;
  RomPaints paints;
  RomJob *job;
  RomMeasurement *result;
} Work;

static void
work (gpointer data)
{
  Work *w = data;

  w->result = rom_measurement_new (w->scan, w->settings, &w->paints, NULL, w->job);
}

RomMeasurement *
rom_measure (const RomTarget *target, RomScan *scan, const RomSettings *settings,
             RomProgress *progress, GError **error)
{
  Work w = { scan, settings, rom_target_paints (), progress->job };
  g_autoptr (RomMeasurement) measurement = NULL;

  rom_progress_stage (progress, 1);
  rom_progress_run (progress, work, &w);
  measurement = w.result;
  if (measurement->error != NULL)
    {
      g_propagate_error (error, g_error_copy (measurement->error));
      return NULL;
    }
  if (!rom_measurement_save_files (measurement, error)
      || (rom_settings_has (settings, "grid-layer")
          && !rom_measure_add_grid (target, measurement->ink,
                                    rom_settings_real (settings, "grid-layer"), error)))
    return NULL;
  return g_steal_pointer (&measurement);
}
