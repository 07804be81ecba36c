/* Small pictures of settings. */
#include "ui/gallery/thumbnail.h"

RomThumbnail *
rom_thumbnail_new (const RomSettings *settings, const RomHost *host, int width, int height,
                   int scale)
{
  RomThumbnail *thumbnail = g_new0 (RomThumbnail, 1);

  thumbnail->settings = rom_settings_copy (settings);
  thumbnail->stage =
      rom_stage_new (settings, width * scale, height * scale, &host->paints, &thumbnail->error);
  thumbnail->scale = scale;
  return thumbnail;
}

static cairo_surface_t *
surface_of (int width, int height, int scale, double gray, double alpha)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  g_autoptr (cairo_t) cr = cairo_create (surface);

  cairo_set_source_rgba (cr, gray, gray, 0.97 * gray, alpha);
  cairo_paint (cr);
  cairo_surface_set_device_scale (surface, scale, scale);
  return surface;
}

cairo_surface_t *
rom_thumbnail_blank (int width, int height, int scale)
{
  return surface_of (width * scale, height * scale, scale, 0.5, 0.15);
}

cairo_surface_t *
rom_thumbnail_fit (cairo_surface_t *picture, int width, int height, int scale)
{
  double across = cairo_image_surface_get_width (picture),
         down = cairo_image_surface_get_height (picture);
  double zoom = MIN (width / across, height / down);
  cairo_surface_t *surface = surface_of (MAX ((int) (across * zoom), 1) * scale,
                                         MAX ((int) (down * zoom), 1) * scale, scale, 0.96, 1);
  g_autoptr (cairo_t) cr = cairo_create (surface);

  cairo_scale (cr, zoom, zoom);
  cairo_set_source_surface (cr, picture, 0, 0);
  cairo_paint (cr);
  return surface;
}

void
rom_thumbnail_render (RomThumbnail *thumbnail, RomJob *job)
{
  g_autoptr (RomScene) scene =
      thumbnail->stage != NULL
          ? rom_scene_new (thumbnail->settings, thumbnail->stage, job, &thumbnail->error)
          : NULL;
  g_autoptr (cairo_surface_t) paper = surface_of (1, 1, 1, 0.96, 1);

  thumbnail->picture =
      scene != NULL ? rom_picture_render (scene, &(RomBackdrop){ paper }, job) : NULL;
  if (thumbnail->picture != NULL)
    cairo_surface_set_device_scale (thumbnail->picture, thumbnail->scale, thumbnail->scale);
}

void
rom_thumbnail_free (RomThumbnail *thumbnail)
{
  rom_settings_free (thumbnail->settings);
  g_free (thumbnail->stage);
  cairo_surface_destroy (thumbnail->picture);
  g_clear_error (&thumbnail->error);
  g_free (thumbnail);
}
