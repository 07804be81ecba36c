/* What a measurement can put into the image: layers with its grid and its map, and a selection. */
#include "plug-in/measure/results.h"

#include "core/base/text.h"
#include "core/dimension/output/map.h"
#include "core/dimension/output/overlay.h"
#include "core/dimension/pixels/tone.h"
#include "plug-in/common/paint.h"

#define BAND 128

/* The entry that is most like the boxes' blue. That of the picture's corner is taken for its paper,
 * on which nothing would show. */
static int
choose_index (const RomTarget *target, const RomScan *scan)
{
  g_autoptr (GBytes) colormap = rom_api_colormap (target->image);
  gsize size;
  const guint8 *entries = g_bytes_get_data (colormap, &size);
  RomTone paper = rom_tone_at (scan, (RomPoint){ 0, 0 });
  float least = INFINITY;
  int best = 0;

  for (int i = 0; i < (int) size / 3; i++)
    {
      RomTone tone = { entries[3 * i], entries[3 * i + 1], entries[3 * i + 2] };
      float cost = rom_tone_distance (tone, (RomTone){ 40, 140, 230 })
                   + 4 * MAX (80 - rom_tone_distance (tone, paper), 0);

      best = cost < least ? i : best;
      least = MIN (cost, least);
    }
  return best;
}

/* @index is the one color that the layer has in an indexed image, and -1 in any other. */
static gboolean
add_layer (const RomTarget *target, const RomScene *scene, const char *name, int index,
           GError **error)
{
  g_auto (RomProgress) progress = { 0 };
  RomRect area = { target->area.x + (int) target->offset.x, target->area.y + (int) target->offset.y,
                   target->area.width, target->area.height };
  RomId layer;

  rom_progress_start (&progress, name);
  rom_progress_stage (&progress, 1);
  layer = index >= 0 ? rom_paint_indexed_layer (scene, target->image, &area, name, index, &progress)
                     : rom_paint_layer (scene, target->image, &area, name, NULL, &progress, error);
  if (layer == ROM_NO_ID)
    return FALSE;
  rom_paint_insert (target->image, target->drawable, layer);
  /* The next measurement is to be of the scan again, not of this layer. */
  if (gimp_item_is_layer (target->drawable))
    rom_api_select_layer (target->image, target->drawable);
  gimp_displays_flush ();
  return TRUE;
}

gboolean
rom_results_add_grid (const RomTarget *target, RomInk *ink, double box_size, GError **error)
{
  g_autoptr (RomScene) scene =
      rom_overlay_new (ink, target->area.width, target->area.height, (RomPoint){ 0, 0 }, 1, 1,
                       box_size, ROM_OVERLAY_NOTHING);
  g_autofree char *size = rom_text_from_double (box_size, 6);
  g_autofree char *name = g_strdup_printf (_ ("Boxes of %s px"), size);

  return rom_target_check_alive (target->image, target->drawable, error)
         && add_layer (target, scene, name,
                       gimp_image_get_base_type (target->image) == GIMP_INDEXED
                           ? choose_index (target, ink->scan)
                           : -1,
                       error);
}

gboolean
rom_results_add_map (const RomTarget *target, const RomMeasurement *measurement, GError **error)
{
  g_autoptr (RomJob) job = rom_job_new (rom_target_n_threads ());
  g_autoptr (RomScene) scene = NULL;

  if (!rom_target_check_alive (target->image, target->drawable, error))
    return FALSE;
  if (gimp_image_get_base_type (target->image) == GIMP_INDEXED)
    return rom_fail (
        error, ROM_ERROR_TARGET,
        _ ("An indexed image has too few colors for a map. Choose Image > Mode > RGB first."));
  scene = rom_map_new (measurement, job, error);
  return scene != NULL && add_layer (target, scene, _ ("Local dimension"), -1, error);
}

static void
write_shape (RomId channel, const RomFormat *format, const RomBitmap *shape)
{
  g_autoptr (RomPixels) pixels = rom_pixels_open (channel, FALSE);
  gsize size = rom_format_pixel_size (format);
  g_autofree guint8 *band = g_malloc_n ((gsize) shape->width * BAND, size);
  guint8 values[2 * sizeof (double)];

  rom_format_encode (format, (const RomColor[]){ { 0, 0, 0, 1 }, { 1, 1, 1, 1 } }, values, 2);
  for (int top = 0; top < shape->height; top += BAND)
    {
      RomRect rect = { 0, top, shape->width, MIN (BAND, shape->height - top) };
      guint8 *to = band;

      for (int y = top; y < top + rect.height; y++)
        for (int x = 0; x < shape->width; x++, to += size)
          memcpy (to, values + rom_bitmap_get (shape, x, y) * size, size);
      rom_pixels_write (pixels, &rect, band);
    }
}

gboolean
rom_results_select (const RomTarget *target, const RomInk *ink, GError **error)
{
  RomId image = target->image, channel;
  g_autoptr (RomBitmap) shape = NULL;
  RomFormat format;

  if (!rom_target_check_alive (image, target->drawable, error)
      || !rom_target_get_colors (image, gimp_image_get_selection (image), &format, NULL, error))
    return FALSE;
  shape = rom_bitmap_crop (ink->shape, &(RomRect){ -target->area.x - (int) target->offset.x,
                                                   -target->area.y - (int) target->offset.y,
                                                   gimp_image_get_width (image),
                                                   gimp_image_get_height (image) });
  channel = gimp_channel_copy ((RomId) gimp_image_get_selection (image));
  write_shape (channel, &format, shape);
  gimp_drawable_update (channel, 0, 0, shape->width, shape->height);
  gimp_image_undo_group_start (image);
  rom_target_select (image, channel);
  if (gimp_item_is_layer (target->drawable))
    rom_api_select_layer (image, target->drawable);
  gimp_image_undo_group_end (image);
  gimp_displays_flush ();
  return TRUE;
}
