/* What the preview shows of the image beside the picture. */
#include "ui/frame/surroundings.h"

#define CHECK_SIZE 8
#define ANT_LENGTH 4

/* In the view's own pixels. */
static RomBox
picture_box (const RomSite *site, const RomRect *view)
{
  cairo_matrix_t place = rom_site_get_place (site);
  RomBox box = rom_box_transform (&(RomBox){ 0, 0, 1, 1 }, &place);

  return (RomBox){ round (box.x0 * view->width), round (box.y0 * view->height),
                   round (box.x1 * view->width), round (box.y1 * view->height) };
}

static void
paint_checks (cairo_t *cr, int width, int height)
{
  cairo_set_source_rgb (cr, 0.8, 0.8, 0.8);
  cairo_paint (cr);
  cairo_set_source_rgb (cr, 0.72, 0.72, 0.72);
  for (int y = 0; y < height; y += CHECK_SIZE)
    for (int x = y / CHECK_SIZE % 2 * CHECK_SIZE; x < width; x += 2 * CHECK_SIZE)
      cairo_rectangle (cr, x, y, CHECK_SIZE, CHECK_SIZE);
  cairo_fill (cr);
}

/* The picture brings its own artwork along. */
static cairo_surface_t *
surroundings_new (const RomSite *site, const RomRect *view, int scale)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, view->width * scale, view->height * scale);
  g_autoptr (cairo_surface_t) artwork =
      rom_picture_stretch (site->backdrop.artwork, NULL, view->width * scale, view->height * scale);
  g_autoptr (cairo_t) cr = NULL;
  RomBox box = picture_box (site, view);

  cairo_surface_set_device_scale (surface, scale, scale);
  cairo_surface_set_device_scale (artwork, scale, scale);
  cr = cairo_create (surface);
  paint_checks (cr, view->width, view->height);
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_rectangle (cr, 0, 0, view->width, view->height);
  cairo_rectangle (cr, box.x0, box.y0, box.x1 - box.x0, box.y1 - box.y0);
  cairo_set_source_surface (cr, artwork, 0, 0);
  cairo_fill (cr);
  return surface;
}

static gboolean
is_inside (cairo_surface_t *shape, const RomBox *box, int x, int y)
{
  return x >= box->x0 && y >= box->y0 && x < box->x1 && y < box->y1
         && (shape == NULL || rom_picture_alpha (shape, x, y) >= 128);
}

/* Black and white dashes, as GIMP has them. The edge of the view is no outline. */
static cairo_surface_t *
ants_new (const RomSite *site, const RomRect *view)
{
  cairo_matrix_t to_picture = rom_site_get_place (site);
  g_autoptr (cairo_surface_t) shape = NULL;
  g_autofree guint8 *rgba = g_new0 (guint8, 4 * rom_rect_area (view));
  RomBox box = picture_box (site, view);

  cairo_matrix_invert (&to_picture);
  shape = site->outline != NULL
              ? rom_picture_stretch (site->outline, &to_picture, view->width, view->height)
              : NULL;
  for (int y = 0; y < view->height; y++)
    for (int x = 0; x < view->width; x++)
      {
        gboolean here = is_inside (shape, &box, x, y);
        guint8 *pixel = rgba + 4 * ((gsize) y * view->width + x);

        if (here == is_inside (shape, &box, MIN (x + 1, view->width - 1), y)
            && here == is_inside (shape, &box, x, MIN (y + 1, view->height - 1)))
          continue;
        memset (pixel, (x + y) / ANT_LENGTH % 2 * 255, 3);
        pixel[3] = 255;
      }
  return rom_picture_from_bytes (rgba, view->width, view->height);
}

static void
paint (cairo_t *cr, cairo_surface_t *surface, const RomRect *view)
{
  cairo_set_source_surface (cr, surface, view->x, view->y);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_paint (cr);
}

void
rom_surroundings_paint (cairo_t *cr, const RomSite *site, const RomRect *view, int scale,
                        cairo_surface_t **cache)
{
  *cache = *cache != NULL ? *cache : surroundings_new (site, view, scale);
  paint (cr, *cache, view);
}

void
rom_surroundings_paint_outline (cairo_t *cr, const RomSite *site, const RomRect *view,
                                cairo_surface_t **cache)
{
  *cache = *cache != NULL ? *cache : ants_new (site, view);
  paint (cr, *cache, view);
}
