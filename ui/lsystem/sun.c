/* The sun, to drag over a small map of the sky.
 *
 * The map is seen from above: the plant is in its middle, the horizon is its rim, and the viewer
 * stands below it. */
#include "ui/lsystem/sun.h"

#define RADIUS 42
#define MARGIN 16
#define SUN_RADIUS 7

static double
radius_of (const RomFrame *frame)
{
  return CLAMP (MIN (frame->canvas->width, frame->canvas->height) / 2.0 - MARGIN, 8, RADIUS);
}

static gboolean
is_shown (const RomFrame *frame)
{
  return !rom_settings_is (rom_model_get (frame->model), "style", "illustration");
}

static RomPoint
from_middle (const RomFrame *frame, RomPoint at)
{
  return (RomPoint){ at.x - MARGIN - radius_of (frame), at.y - MARGIN - radius_of (frame) };
}

static void
add_circle (cairo_t *cr, RomPoint middle, double radius)
{
  cairo_new_sub_path (cr);
  cairo_arc (cr, middle.x, middle.y, radius, 0, 2 * G_PI);
}

static void
draw_map (cairo_t *cr, double radius)
{
  add_circle (cr, (RomPoint){ 0 }, radius);
  cairo_set_source_rgba (cr, 0.12, 0.2, 0.32, 0.62);
  cairo_fill_preserve (cr);
  add_circle (cr, (RomPoint){ 0 }, radius / 2);
  cairo_set_source_rgba (cr, 1, 1, 1, 0.45);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
  cairo_move_to (cr, 0, radius + 2);
  cairo_rel_line_to (cr, 5, 8);
  cairo_rel_line_to (cr, -10, 0);
  cairo_close_path (cr);
  rom_canvas_stroke (cr, 1, 1, 1, 1);
}

void
rom_sun_draw (const RomFrame *frame, cairo_t *cr)
{
  const RomSettings *settings = rom_model_get (frame->model);
  double radius = radius_of (frame), low = 1 - rom_settings_real (settings, "sun-elevation") / 90;
  double azimuth = ROM_RADIANS (rom_settings_real (settings, "sun-azimuth"));
  RomPoint sun = { radius * low * sin (azimuth), radius * low * cos (azimuth) };

  if (!is_shown (frame))
    return;
  cairo_translate (cr, MARGIN + radius, MARGIN + radius);
  draw_map (cr, radius);
  /* The plant, and its shadow. */
  cairo_move_to (cr, 0, 0);
  cairo_line_to (cr, -0.6 * sun.x, -0.6 * sun.y);
  cairo_set_source_rgba (cr, 0, 0, 0, 0.55);
  cairo_set_line_width (cr, 7);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_stroke (cr);
  add_circle (cr, (RomPoint){ 0 }, 5);
  cairo_set_source_rgb (cr, 0.45, 0.68, 0.32);
  cairo_fill (cr);
  add_circle (cr, sun, SUN_RADIUS);
  cairo_set_source_rgb (cr, 1, 0.9 - 0.35 * pow (low, 4), 0.35 - 0.2 * low);
  cairo_fill_preserve (cr);
  rom_canvas_stroke (cr, 1, 1, 0.85, 1);
}

gboolean
rom_sun_is_at (const RomFrame *frame, RomPoint at)
{
  at = from_middle (frame, at);
  return is_shown (frame) && hypot (at.x, at.y) <= radius_of (frame) + SUN_RADIUS;
}

void
rom_sun_move (RomFrame *frame, RomPoint at, gconstpointer source)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (frame->model));

  at = from_middle (frame, at);
  rom_settings_set_number (settings, "sun-azimuth", round (ROM_DEGREES (atan2 (at.x, at.y))));
  rom_settings_set_number (settings, "sun-elevation",
                           round (90 * MAX (1 - hypot (at.x, at.y) / radius_of (frame), 0)));
  rom_model_replace (frame->model, settings, source);
}
