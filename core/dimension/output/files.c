/* Writes what a measurement found into files. */
#include "core/dimension/output/files.h"
#include "core/base/file.h"
#include "core/dimension/output/plot.h"
#include "core/dimension/report/report.h"
#include "core/scene/picture.h"

/* cairo's limit for a side. */
#define MOST_PIXELS 32767

gboolean
rom_ink_save (const RomInk *ink, const char *path, GError **error)
{
  const RomRect *layer = &ink->scan->layer;
  g_autofree char *lower = g_ascii_strdown (path, -1);
  g_autoptr (RomBitmap) counted = NULL;
  g_autoptr (cairo_surface_t) surface = NULL;
  guint8 *rows;

  if (!g_str_has_suffix (lower, ".png"))
    return rom_fail (error, ROM_ERROR_INVALID, _ ("The name of an ink file must end in .png."));
  surface = cairo_image_surface_create (CAIRO_FORMAT_A8, layer->width, layer->height);
  if (cairo_surface_status (surface) != CAIRO_STATUS_SUCCESS)
    return rom_fail (
        error, ROM_ERROR_LIMIT,
        _ ("The layer is too large for an ink file, which has at most %d pixels a side."),
        MOST_PIXELS);
  /* A surface of alpha alone is written as gray. */
  counted = rom_bitmap_crop (ink->counted, layer);
  rows = cairo_image_surface_get_data (surface);
  for (int y = 0; y < layer->height; y++, rows += cairo_image_surface_get_stride (surface))
    for (int x = 0; x < layer->width; x++)
      rows[x] = rom_bitmap_get (counted, x, y) ? 0 : 255;
  cairo_surface_mark_dirty (surface);
  return rom_file_write_png (surface, path, error);
}

static gboolean
save_text (const RomSettings *settings, const char *key, const char *text, GError **error)
{
  return !rom_settings_has (settings, key)
         || g_file_set_contents (rom_settings_text (settings, key), text, -1, error)
         || rom_error_blame (error, key, 0);
}

gboolean
rom_measurement_save_files (const RomMeasurement *measurement, const char *csv, GError **error)
{
  g_autofree char *text = rom_measurement_text (measurement);

  if (rom_settings_has (measurement->settings, "plot-file")
      && !rom_plot_save (measurement, rom_settings_text (measurement->settings, "plot-file"),
                         error))
    return rom_error_blame (error, "plot-file", 0);
  if (rom_settings_has (measurement->settings, "ink-file")
      && !rom_ink_save (measurement->ink, rom_settings_text (measurement->settings, "ink-file"),
                        error))
    return rom_error_blame (error, "ink-file", 0);
  return save_text (measurement->settings, "csv-file", csv, error)
         && save_text (measurement->settings, "text-file", text, error);
}
