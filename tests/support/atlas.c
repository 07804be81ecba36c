/* Draws atlas pages whose coast is known. */
#include "tests/support/atlas.h"

#include "core/scene/picture.h"

#define WIDTH 900
#define HEIGHT 700
#define FRAME 45
#define PAPER 0xf4ecdc
#define PRINT 0x282830

static void
set_color (cairo_t *cr, guint32 rgb)
{
  cairo_set_source_rgb (cr, (rgb >> 16 & 255) / 255.0, (rgb >> 8 & 255) / 255.0,
                        (rgb & 255) / 255.0);
}

/* Moves the middle of each piece aside by up to @roughness of its length, down to a few pixels. */
static void
add_rough (GArray *line, RomPoint to, double roughness, GRand *rand)
{
  RomPoint from = ROM_LINE_POINT (line, line->len - 1);
  double aside = roughness * g_rand_double_range (rand, 0.5, 1) * (g_rand_boolean (rand) ? 1 : -1);

  if (rom_point_distance (from, to) < 4)
    {
      g_array_append_val (line, to);
      return;
    }
  add_rough (line,
             (RomPoint){ (from.x + to.x) / 2 + aside * (to.y - from.y),
                         (from.y + to.y) / 2 - aside * (to.x - from.x) },
             roughness, rand);
  add_rough (line, to, roughness, rand);
}

static GArray *
rough_line (const RomPoint *corners, int n, double roughness, GRand *rand)
{
  GArray *line = g_array_append_vals (rom_line_new (), corners, 1);

  for (int i = 1; i < n; i++)
    add_rough (line, corners[i], roughness, rand);
  return line;
}

/* The land is around (400, 330), and the sea has the right side and the bottom. */
static GArray *
make_coast (gboolean is_island, GRand *rand)
{
  const RomPoint island[] = { { 200, 330 }, { 250, 190 }, { 400, 150 }, { 560, 190 }, { 630, 320 },
                              { 560, 460 }, { 400, 510 }, { 250, 470 }, { 200, 330 } };
  const RomPoint mainland[] = { { 660, 0 },   { 610, 150 }, { 650, 300 }, { 560, 440 },
                                { 400, 500 }, { 230, 460 }, { 100, 500 }, { 0, 470 } };
  double roughness = g_rand_double_range (rand, 0.16, 0.27);

  return is_island ? rough_line (island, G_N_ELEMENTS (island), roughness, rand)
                   : rough_line (mainland, G_N_ELEMENTS (mainland), roughness, rand);
}

static void
trace (cairo_t *cr, const GArray *line)
{
  cairo_new_path (cr);
  for (guint i = 0; i < line->len; i++)
    cairo_line_to (cr, ROM_LINE_POINT (line, i).x, ROM_LINE_POINT (line, i).y);
}

static void
stroke (cairo_t *cr, guint32 color, double width)
{
  set_color (cr, color);
  cairo_set_line_width (cr, width);
  cairo_stroke (cr);
}

static void
draw_land (cairo_t *cr, AtlasStyle style, const GArray *coast, GRand *rand)
{
  const guint32 tints[] = { 0xf0c0b8, 0xe8dc90, 0xc0d498, 0xdcc0d8 };

  cairo_save (cr);
  trace (cr, coast);
  if (!rom_line_is_closed (coast))
    cairo_line_to (cr, 0, 0);
  cairo_clip (cr);
  set_color (cr, style == ATLAS_TINTS || style == ATLAS_NO_LINE ? tints[0] : PAPER);
  cairo_paint (cr);
  for (int i = 1; i < 4 && style != ATLAS_LINE; i++)
    {
      double x = 150 * i + g_rand_double_range (rand, 80, 130);
      g_autoptr (GArray) border = rough_line (
          (const RomPoint[]){ { x, 0 }, { x - 40, 350 }, { x, HEIGHT } }, 3, 0.12, rand);

      trace (cr, border);
      cairo_line_to (cr, WIDTH, HEIGHT);
      cairo_line_to (cr, WIDTH, 0);
      set_color (cr, style == ATLAS_BANDS ? PAPER : tints[i]);
      cairo_fill_preserve (cr);
      stroke (cr, 0x803848, 1.2);
    }
  trace (cr, coast);
  stroke (cr, 0xe8a878, style == ATLAS_BANDS ? 16 : 0);
  for (int i = 0; i < 6; i++)
    {
      RomPoint mouth = ROM_LINE_POINT (coast, g_rand_int_range (rand, 0, (int) coast->len));
      g_autoptr (GArray) river = rough_line (
          (const RomPoint[]){ mouth, { (mouth.x + 400) / 2, (mouth.y + 330) / 2 } }, 2, 0.15, rand);

      trace (cr, river);
      stroke (cr, PRINT, 0.9);
    }
  cairo_restore (cr);
}

/* Letters of its own, so that the page does not depend on the machine's fonts. */
static void
write_name (cairo_t *cr, RomPoint at, GRand *rand)
{
  for (int n = g_rand_int_range (rand, 5, 10); n > 0; n--, at.x += 7.5)
    {
      int kind = g_rand_int_range (rand, 0, 4);

      cairo_new_sub_path (cr);
      cairo_arc (cr, at.x, at.y, 2.4, kind == 0 ? 0 : 0.8 * kind,
                 kind == 3 ? 2 * G_PI + 0.4 : 5.4 + 0.9 * (kind == 0));
      cairo_move_to (cr, at.x - 2.4, at.y + 3);
      cairo_rel_line_to (cr, 1, kind % 2 == 0 ? -5 : -10);
    }
  stroke (cr, PRINT, 1.2);
}

static void
draw_print (cairo_t *cr, AtlasStyle style, const GArray *coast, GRand *rand)
{
  trace (cr, coast);
  cairo_set_dash (cr, (const double[]){ 260, 4 }, style == ATLAS_LINE ? 2 : 0, 0);
  stroke (cr, PRINT, style == ATLAS_NO_LINE ? 0 : 1.5);
  cairo_set_dash (cr, NULL, 0, 0);
  for (int at = 130; at < WIDTH; at += 190)
    {
      cairo_move_to (cr, at, 0);
      cairo_line_to (cr, at + (at - WIDTH / 2.0) / 8, HEIGHT);
      cairo_new_sub_path (cr);
      cairo_arc (cr, WIDTH / 2.0, -4000, 4000 + at, 1.4, 1.75);
    }
  stroke (cr, 0x505058, 0.8);
  for (int i = 0; i < 40; i++)
    write_name (cr,
                i < 10 ? ROM_LINE_POINT (coast, g_rand_int_range (rand, 0, (int) coast->len))
                       : (RomPoint){ g_rand_double_range (rand, 0, WIDTH),
                                     g_rand_double_range (rand, 0, HEIGHT) },
                rand);
  cairo_rectangle (cr, 90, 625, 150, 4);
  stroke (cr, PRINT, 1);
  cairo_rectangle (cr, 720, 570, WIDTH, HEIGHT);
  set_color (cr, PAPER);
  cairo_fill_preserve (cr);
  stroke (cr, PRINT, 1.2);
  cairo_rectangle (cr, 735, 590, 34, 18);
  set_color (cr, style == ATLAS_LINE ? PAPER : 0xe8dc90);
  cairo_fill_preserve (cr);
  stroke (cr, PRINT, 1);
}

static void
draw_page (cairo_t *cr, AtlasStyle style, const GArray *coast, GRand *rand)
{
  set_color (cr, PAPER);
  cairo_paint (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_save (cr);
  cairo_rectangle (cr, FRAME, FRAME, WIDTH - 2 * FRAME, HEIGHT - 2 * FRAME);
  cairo_clip (cr);
  set_color (cr, style == ATLAS_LINE ? PAPER : style == ATLAS_BANDS ? 0xdce6dc : 0xbcd4dc);
  cairo_paint (cr);
  draw_land (cr, style, coast, rand);
  draw_print (cr, style, coast, rand);
  cairo_restore (cr);
  cairo_rectangle (cr, FRAME, FRAME, WIDTH - 2 * FRAME, HEIGHT - 2 * FRAME);
  stroke (cr, PRINT, 1.2);
  cairo_rectangle (cr, FRAME - 16, FRAME - 16, WIDTH - 2 * FRAME + 32, HEIGHT - 2 * FRAME + 32);
  stroke (cr, PRINT, 3);
  cairo_move_to (cr, 0, g_rand_double_range (rand, 250, 400));
  cairo_rel_line_to (cr, WIDTH, 6);
  stroke (cr, 0xfaf4e8, 3);
}

/* In light that falls off to one side, and with grain. */
static RomScan *
scan_of (cairo_surface_t *surface, GRand *rand)
{
  RomScan *scan = rom_scan_new (cairo_image_surface_get_width (surface),
                                cairo_image_surface_get_height (surface), 3, NULL);
  const guint32 *pixel = (const guint32 *) cairo_image_surface_get_data (surface);

  for (int y = 0; y < scan->height; y++)
    for (int x = 0; x < scan->width; x++, pixel++)
      {
        guint32 bits = g_rand_int (rand);

        for (int k = 0; k < 3; k++)
          rom_scan_at (scan, x, y)[k] =
              (guint8) CLAMP ((*pixel >> (16 - 8 * k) & 255) * (1 - 0.15 * x / scan->width)
                                  + (bits >> 24) / 32.0 + (bits >> 8 * k & 255) / 64.0 - 6,
                              0, 255);
      }
  return scan;
}

static char *
marks_at (const cairo_matrix_t *matrix)
{
  const RomPoint ends[] = { { 330, 290 }, { 490, 330 }, { 320, 370 }, { 470, 390 },
                            { 790, 120 }, { 780, 500 }, { 120, 600 }, { 650, 610 } };
  GString *text = g_string_new ("keep=marked");

  for (guint i = 0; i < G_N_ELEMENTS (ends); i++)
    {
      RomPoint p = rom_point_transform (ends[i], matrix);

      if (i % 2 == 0)
        g_string_append_printf (text, "\n%s%u=", i < 4 ? "inside" : "outside", i / 2 % 2 + 1);
      g_string_append_printf (text, " %d %d", (int) p.x, (int) p.y);
    }
  return g_string_free (text, FALSE);
}

AtlasPage *
atlas_draw (AtlasStyle style, guint32 seed, double zoom, double degrees)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (cairo_surface_t) surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) (zoom * WIDTH), (int) (zoom * HEIGHT));
  g_autoptr (cairo_t) cr = cairo_create (surface);
  g_autoptr (GArray) coast = make_coast (seed % 2 == 0, rand);
  g_autofree guint8 *shown = g_new0 (guint8, coast->len);
  AtlasPage *page = g_new0 (AtlasPage, 1);
  cairo_matrix_t matrix;

  cairo_scale (cr, zoom, zoom);
  cairo_translate (cr, WIDTH / 2.0, HEIGHT / 2.0);
  cairo_rotate (cr, ROM_RADIANS (degrees));
  cairo_translate (cr, -WIDTH / 2.0, -HEIGHT / 2.0);
  cairo_get_matrix (cr, &matrix);
  draw_page (cr, style, coast, rand);
  cairo_surface_flush (surface);
  for (guint i = 0; i < coast->len; i++)
    shown[i] = ROM_LINE_POINT (coast, i).x > FRAME && ROM_LINE_POINT (coast, i).y > FRAME;
  *page = (AtlasPage){ scan_of (surface, rand), rom_lines_new (), marks_at (&matrix) };
  rom_lines_add_parts (page->coast, coast, shown);
  rom_lines_transform (page->coast, &matrix);
  return page;
}

void
atlas_page_free (AtlasPage *page)
{
  rom_scan_unref (page->scan);
  g_ptr_array_unref (page->coast);
  g_free (page->marks);
  g_free (page);
}

double
share_near (const RomBitmap *bitmap, const RomBitmap *other, int distance)
{
  double near = 0, all = 0;

  for (int y = 0; y < bitmap->height; y++)
    for (int x = rom_bitmap_find (bitmap, 0, y, TRUE); x < bitmap->width;
         x = rom_bitmap_find (bitmap, x + 1, y, TRUE), all++)
      {
        gboolean found = FALSE;

        for (int dy = -distance; dy <= distance && !found; dy++)
          for (int dx = -distance; dx <= distance; dx++)
            found |=
                dx * dx + dy * dy <= distance * distance && rom_bitmap_get (other, x + dx, y + dy);
        near += found;
      }
  return near / MAX (all, 1);
}
