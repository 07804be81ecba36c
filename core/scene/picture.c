/* Turns a scene into a cairo surface, as it will look over the user's artwork.
 *
 * cairo would composite in sRGB, where GIMP does it in linear light. */
#include "core/scene/picture.h"

#include "core/color/format.h"

const float rom_probe_levels[ROM_N_PROBES] = { 0, 0.21404114f, 1 };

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

cairo_surface_t *
rom_picture_stretch (cairo_surface_t *source, const cairo_matrix_t *place, int width, int height)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  g_autoptr (cairo_t) cr = cairo_create (surface);
  cairo_matrix_t m = { 1.0 / width, 0, 0, 1.0 / height, 0, 0 };

  if (place != NULL)
    cairo_matrix_multiply (&m, &m, place);
  if (source != NULL)
    {
      cairo_matrix_multiply (&m, &m,
                             &(cairo_matrix_t){ cairo_image_surface_get_width (source), 0, 0,
                                                cairo_image_surface_get_height (source), 0, 0 });
      cairo_set_source_surface (cr, source, 0, 0);
      cairo_pattern_set_matrix (cairo_get_source (cr), &m);
      cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
      cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_BILINEAR);
      cairo_paint (cr);
    }
  cairo_surface_flush (surface);
  return surface;
}

int
rom_picture_alpha (cairo_surface_t *surface, int x, int y)
{
  return x >= 0 && y >= 0 && x < cairo_image_surface_get_width (surface)
                 && y < cairo_image_surface_get_height (surface)
             ? (int) (row_of (surface, y)[x] >> 24)
             : 0;
}

typedef struct
{
  const RomScene *scene;
  RomColor *colors;
  RomBackdrop backdrop; /* at the scene's size; its artwork becomes the result */
} Picture;

static void
picture_clear (Picture *picture)
{
  g_free (picture->colors);
  rom_backdrop_clear (&picture->backdrop);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Picture, picture_clear)

/* @probes are @stride apart. */
static float
respond (const float *probes, gsize stride, float value)
{
  int step = value > rom_probe_levels[1];

  return (float) rom_lerp (probes[step * stride], probes[(step + 1) * stride],
                           (value - rom_probe_levels[step])
                               / (rom_probe_levels[step + 1] - rom_probe_levels[step]));
}

/* Mixes the artwork in @rgba with what the probes say of each color, as far as that is opaque. */
static void
composite_by_probes (const Picture *picture, guint y, const RomColor *colors, guint8 *rgba)
{
  gsize width = picture->scene->width;
  g_autofree RomColor *artwork = g_new (RomColor, (ROM_N_PROBES + 1) * width);
  RomColor *probes = artwork + width;

  rom_format_decode (&bytes_format, rgba, artwork, width);
  for (gsize i = 0; i < ROM_N_PROBES; i++)
    {
      unpremultiply (row_of (picture->backdrop.probes[i], y), rgba, (int) width);
      rom_format_decode (&bytes_format, rgba, probes + i * width, width);
    }
  for (gsize x = 0; x < width; x++)
    {
      const float *first = (const float *) (probes + x);
      RomColor sum = { 0 };

      artwork[x].a *= 1 - colors[x].a;
      rom_color_accumulate (&sum, artwork[x]);
      rom_color_accumulate (&sum, (RomColor){ respond (first, 4 * width, colors[x].r),
                                              respond (first + 1, 4 * width, colors[x].g),
                                              respond (first + 2, 4 * width, colors[x].b),
                                              probes[x].a * colors[x].a });
      artwork[x] = rom_color_average (sum, 1);
    }
  rom_format_encode (&bytes_format, artwork, rgba, width);
}

static gboolean
hides_artwork (const RomScene *scene, const RomBackdrop *backdrop)
{
  return scene->opaque && backdrop->mask == NULL && backdrop->probes[0] == NULL;
}

static void
finish_row (guint y, gpointer data)
{
  const Picture *picture = data;
  const RomBackdrop *backdrop = &picture->backdrop;
  int width = picture->scene->width;
  RomColor *colors = picture->colors + (gsize) y * width;
  g_autofree guint8 *rgba = g_new (guint8, 4 * width);

  for (int x = 0; x < width; x++)
    {
      if (picture->scene->max_count > 0)
        colors[x] = rom_color_scale (colors[x], 1 / (float) picture->scene->max_count);
      if (backdrop->gray)
        colors[x].r = colors[x].g = colors[x].b = rom_color_luminance (colors[x]);
      if (backdrop->mask != NULL)
        colors[x].a *= (float) (row_of (backdrop->mask, y)[x] >> 24) / 255;
    }
  if (hides_artwork (picture->scene, backdrop))
    rom_format_encode (&bytes_format, colors, rgba, width);
  else
    {
      unpremultiply (row_of (backdrop->artwork, y), rgba, width);
      if (backdrop->probes[0] != NULL)
        composite_by_probes (picture, y, colors, rgba);
      else
        rom_format_composite (&bytes_format, colors, rgba, width);
    }
  premultiply (rgba, row_of (backdrop->artwork, y), width);
}

cairo_surface_t *
rom_picture_render (const RomScene *scene, const RomBackdrop *backdrop, RomJob *job)
{
  const RomBackdrop *given = backdrop != NULL ? backdrop : &(RomBackdrop){ NULL };
  g_auto (Picture) picture = { scene, rom_scene_render_all (scene, job), { .gray = given->gray } };
  int width = scene->width, height = scene->height;

  if (picture.colors == NULL)
    return NULL;
  picture.backdrop.artwork = rom_picture_stretch (
      hides_artwork (scene, given) ? NULL : given->artwork, given->place, width, height);
  if (given->mask != NULL)
    picture.backdrop.mask = rom_picture_stretch (given->mask, NULL, width, height);
  for (int i = 0; given->probes[0] != NULL && i < ROM_N_PROBES; i++)
    picture.backdrop.probes[i] =
        rom_picture_stretch (given->probes[i], given->place, width, height);
  rom_job_for_each (job, height, finish_row, &picture);
  cairo_surface_mark_dirty (picture.backdrop.artwork);
  return rom_job_is_cancelled (job) ? NULL : g_steal_pointer (&picture.backdrop.artwork);
}

void
rom_backdrop_clear (RomBackdrop *backdrop)
{
  cairo_surface_destroy (backdrop->artwork);
  cairo_surface_destroy (backdrop->mask);
  for (int i = 0; i < ROM_N_PROBES; i++)
    cairo_surface_destroy (backdrop->probes[i]);
}
