/* Turns a scene into a cairo surface, as it will look over the user's artwork.
 *
 * cairo would composite in sRGB, where GIMP does it in linear light. */
#include "core/scene/picture.h"

#include "core/color/format.h"

static const RomFormat bytes_format = { ROM_SAMPLE_U8, .alpha = TRUE };

static guint32 *
row_of (cairo_surface_t *surface, gsize y)
{
  return (guint32 *) (cairo_image_surface_get_data (surface)
                      + y * cairo_image_surface_get_stride (surface));
}

static void
premultiply (const guint8 *rgba, guint32 *words, int n)
{
  for (int x = 0; x < n; x++, rgba += 4)
    {
      guint32 a = rgba[3];

      words[x] = a << 24 | (rgba[0] * a + 127) / 255 << 16 | (rgba[1] * a + 127) / 255 << 8
                 | (rgba[2] * a + 127) / 255;
    }
}

static void
unpremultiply (const guint32 *words, guint8 *rgba, int n)
{
  for (int x = 0; x < n; x++, rgba += 4)
    {
      rgba[3] = words[x] >> 24;
      for (int k = 0; k < 3; k++)
        rgba[k] = rgba[3] == 255 || rgba[3] == 0
                      ? words[x] >> (16 - 8 * k)
                      : ((words[x] >> (16 - 8 * k)) & 255) * 255 / rgba[3];
    }
}

cairo_surface_t *
rom_picture_from_bytes (const guint8 *rgba, int width, int height)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);

  for (gsize y = 0; y < (gsize) height; y++)
    premultiply (rgba + y * width * 4, row_of (surface, y), width);
  cairo_surface_mark_dirty (surface);
  return surface;
}

/* Transparent where @source is NULL. */
static cairo_surface_t *
stretch (cairo_surface_t *source, int width, int height)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  g_autoptr (cairo_t) cr = cairo_create (surface);

  if (source != NULL)
    {
      cairo_scale (cr, (double) width / cairo_image_surface_get_width (source),
                   (double) height / cairo_image_surface_get_height (source));
      cairo_set_source_surface (cr, source, 0, 0);
      cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
      cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_BILINEAR);
      cairo_paint (cr);
    }
  cairo_surface_flush (surface);
  return surface;
}

typedef struct
{
  const RomScene *scene;
  RomColor *colors;
  cairo_surface_t *surface, *mask;
  gboolean gray;
} Picture;

static void
finish_row (guint y, gpointer data)
{
  const Picture *picture = data;
  int width = picture->scene->width;
  RomColor *colors = picture->colors + (gsize) y * width;
  g_autofree guint8 *rgba = g_new (guint8, 4 * width);

  for (int x = 0; x < width; x++)
    {
      if (picture->scene->max_count > 0)
        colors[x] = rom_color_scale (colors[x], 1 / (float) picture->scene->max_count);
      if (picture->gray)
        colors[x].r = colors[x].g = colors[x].b = rom_color_luminance (colors[x]);
      if (picture->mask != NULL)
        colors[x].a *= (float) (row_of (picture->mask, y)[x] >> 24) / 255;
    }
  if (picture->scene->opaque && picture->mask == NULL)
    rom_format_encode (&bytes_format, colors, rgba, width);
  else
    {
      unpremultiply (row_of (picture->surface, y), rgba, width);
      rom_format_composite (&bytes_format, colors, rgba, width);
    }
  premultiply (rgba, row_of (picture->surface, y), width);
}

cairo_surface_t *
rom_picture_render (const RomScene *scene, const RomBackdrop *backdrop, RomJob *job)
{
  g_autofree RomColor *colors = rom_scene_render_all (scene, job);
  g_autoptr (cairo_surface_t) surface = NULL;
  g_autoptr (cairo_surface_t) mask = NULL;

  if (colors == NULL)
    return NULL;
  if (backdrop != NULL && backdrop->mask != NULL)
    mask = stretch (backdrop->mask, scene->width, scene->height);
  surface =
      stretch (backdrop != NULL && (mask != NULL || !scene->opaque) ? backdrop->artwork : NULL,
               scene->width, scene->height);
  rom_job_for_each (job, scene->height, finish_row,
                    &(Picture){ scene, colors, surface, mask, backdrop != NULL && backdrop->gray });
  cairo_surface_mark_dirty (surface);
  return rom_job_is_cancelled (job) ? NULL : g_steal_pointer (&surface);
}
