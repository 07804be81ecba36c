/* The log-log plot with its fitted line, and the local slopes under it. */
#include "core/dimension/report/plot.h"

#include <cairo-svg.h>

#include "core/base/file.h"
#include "core/base/text.h"
#include "core/dimension/report/report.h"
#include "core/scene/picture.h"

#define FONT_SIZE 12
#define LEFT 62
#define RIGHT 14
#define TOP 10
#define BOTTOM 38
#define GAP 10
#define SLOPES_SHARE 0.3
#define FILE_WIDTH 640
#define FILE_HEIGHT 520
#define PNG_SCALE 3

/* A part of the picture, and the values at its edges. */
typedef struct
{
  const RomPlot *plot;
  cairo_t *cr;
  RomBox area, values;
} Panel;

static double
unit_of (const RomPlot *plot)
{
  return rom_settings_real_or (plot->measurement->settings, "scale", 1);
}

static double
x_value (const RomPlot *plot, int index)
{
  return plot->measurement->fit.x[index] + log (unit_of (plot));
}

/* A walk is plotted as Richardson did, by its length. */
static double
y_offset (const RomPlot *plot, int index)
{
  return plot->measurement->curve->method == ROM_METHOD_DIVIDER ? x_value (plot, index) : 0;
}

double
rom_plot_x_of (const RomPlot *plot, int index)
{
  double low = x_value (plot, 0), high = x_value (plot, plot->measurement->curve->n - 1);

  return rom_lerp (LEFT + 10, plot->width - RIGHT - 10,
                   (x_value (plot, index) - low) / (high - low));
}

int
rom_plot_nearest (const RomPlot *plot, double x)
{
  int nearest = 0;

  for (int i = 1; i < plot->measurement->curve->n; i++)
    nearest =
        fabs (rom_plot_x_of (plot, i) - x) < fabs (rom_plot_x_of (plot, nearest) - x) ? i : nearest;
  return nearest;
}

static double
y_at (const Panel *panel, double value)
{
  return rom_lerp (panel->area.y1, panel->area.y0,
                   (value - panel->values.y0) / (panel->values.y1 - panel->values.y0));
}

static void
use_ink (const Panel *panel, double alpha)
{
  cairo_set_source_rgba (panel->cr, panel->plot->foreground[0], panel->plot->foreground[1],
                         panel->plot->foreground[2], alpha);
}

static void
use_accent (const Panel *panel, double alpha)
{
  cairo_set_source_rgba (panel->cr, 0.16, 0.55, 0.9, alpha);
}

/* @align is the share of the text that lies left of @x. */
static void
write_text (cairo_t *cr, const char *text, double x, double y, double align)
{
  cairo_text_extents_t extents;

  cairo_text_extents (cr, text, &extents);
  cairo_move_to (cr, x - align * extents.x_advance, y + 0.35 * FONT_SIZE);
  cairo_show_text (cr, text);
  cairo_new_path (cr);
}

static void
stroke_line (cairo_t *cr, double x0, double y0, double x1, double y1)
{
  cairo_move_to (cr, x0, y0);
  cairo_line_to (cr, x1, y1);
  cairo_stroke (cr);
}

/* Six digits would run into the axis's title, so large values are written as 2·10⁵. */
static char *
tick_label (double value)
{
  const char *const raised[] = { "⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹" };
  int power = value > 99999 ? (int) MIN (log10 (value) + 1e-9, 99) : 0;
  g_autofree char *factor = rom_text_from_double (value / pow (10, power), 6);
  gboolean is_bare = g_str_equal (factor, "1");

  if (power == 0)
    return g_steal_pointer (&factor);
  return g_strconcat (is_bare ? "" : factor, is_bare ? "10" : "·10",
                      power > 9 ? raised[power / 10] : "", raised[power % 10], NULL);
}

static void
add_tick (const Panel *panel, gboolean across, double position, double value, gboolean labelled)
{
  g_autofree char *label = tick_label (value);

  position = floor (position) + 0.5;
  use_ink (panel, 0.12);
  stroke_line (panel->cr, across ? position : panel->area.x0, across ? panel->area.y0 : position,
               across ? position : panel->area.x1, across ? panel->area.y1 : position);
  use_ink (panel, 0.85);
  if (labelled)
    write_text (panel->cr, label, across ? position : panel->area.x0 - 5,
                across ? panel->area.y1 + 11 : position, across ? 0.5 : 1);
}

/* At 1, 2 and 5 of each decade where there is room, and at every digit within a short span. */
static void
add_log_ticks (const Panel *panel, gboolean across, gboolean labelled)
{
  double low = across ? panel->values.x0 : panel->values.y0,
         high = across ? panel->values.x1 : panel->values.y1;
  double from = across ? panel->area.x0 : panel->area.y1,
         to = across ? panel->area.x1 : panel->area.y0;
  double decade = fabs (to - from) / (high - low) * G_LN10;

  for (int power = (int) floor (low / G_LN10); power * G_LN10 <= high; power++)
    for (int tenths = 10; tenths<100; tenths += decade> 900 && tenths < 30 ? 2 : 10)
      {
        double value = tenths * pow (10, power - 1);
        gboolean wanted = tenths == 10 || decade > 380
                          || (decade > (across ? 110 : 70) && (tenths == 20 || tenths == 50));

        if (wanted && log (value) >= low && log (value) <= high)
          add_tick (panel, across, rom_lerp (from, to, (log (value) - low) / (high - low)), value,
                    labelled);
      }
}

static void
draw_frame (const Panel *panel, const char *title)
{
  const RomFit *fit = &panel->plot->measurement->fit;
  double left = rom_plot_x_of (panel->plot, fit->first),
         right = rom_plot_x_of (panel->plot, fit->last);
  cairo_t *cr = panel->cr;

  use_accent (panel, 0.13);
  cairo_rectangle (cr, left, panel->area.y0, right - left, panel->area.y1 - panel->area.y0);
  cairo_fill (cr);
  use_ink (panel, 0.5);
  cairo_rectangle (cr, panel->area.x0 + 0.5, panel->area.y0 + 0.5, panel->area.x1 - panel->area.x0,
                   panel->area.y1 - panel->area.y0);
  cairo_stroke (cr);
  use_accent (panel, 0.9);
  for (int end = 0; panel->plot->has_handles && end < 2; end++)
    {
      stroke_line (cr, end ? right : left, panel->area.y0, end ? right : left, panel->area.y1);
      cairo_rectangle (cr, (end ? right : left) - 3, panel->area.y1 - 20, 6, 16);
      cairo_fill (cr);
    }
  use_ink (panel, 0.85);
  cairo_save (cr);
  cairo_translate (cr, 9, (panel->area.y0 + panel->area.y1) / 2);
  cairo_rotate (cr, -G_PI_2);
  write_text (cr, title, 0, 0, 0.5);
  cairo_restore (cr);
}

static void
draw_point (const Panel *panel, int index, double value)
{
  const RomFit *fit = &panel->plot->measurement->fit;
  gboolean fitted = index >= fit->first && index <= fit->last;

  if (value < panel->values.y0 || value > panel->values.y1)
    return;
  cairo_arc (panel->cr, rom_plot_x_of (panel->plot, index), y_at (panel, value),
             index == panel->plot->highlight ? 5 : 2.6, 0, 2 * G_PI);
  if (index == panel->plot->highlight)
    cairo_set_source_rgb (panel->cr, 1, 0.6, 0.1);
  else
    use_ink (panel, fitted ? 1 : 0.55);
  (fitted || index == panel->plot->highlight ? cairo_fill : cairo_stroke) (panel->cr);
}

static void
draw_fitted_line (const Panel *panel, double first, double last)
{
  const RomFit *fit = &panel->plot->measurement->fit;

  use_accent (panel, 1);
  cairo_set_line_width (panel->cr, 2);
  stroke_line (panel->cr, rom_plot_x_of (panel->plot, fit->first), y_at (panel, first),
               rom_plot_x_of (panel->plot, fit->last), y_at (panel, last));
  cairo_set_line_width (panel->cr, 1);
}

static const char *
unit_name (const RomPlot *plot)
{
  return rom_settings_has (plot->measurement->settings, "scale")
             ? rom_settings_text (plot->measurement->settings, "unit")
             : _ ("px");
}

/* A saved plot carries the number, and the first sentence of each warning about it. */
static void
write_result (const Panel *panel)
{
  g_autofree char *headline = rom_measurement_headline (panel->plot->measurement);
  g_autofree char *warnings = rom_measurement_warnings (panel->plot->measurement);
  g_auto (GStrv) lines = g_strsplit (warnings, "\n", -1);

  write_text (panel->cr, headline, panel->area.x1 - 10, panel->area.y0 + 16, 1);
  cairo_save (panel->cr);
  cairo_set_font_size (panel->cr, 0.75 * FONT_SIZE);
  for (int i = 0; lines[i] != NULL; i++)
    {
      char *end = strstr (lines[i], ". ");

      if (end != NULL)
        end[1] = '\0';
      write_text (panel->cr, lines[i], panel->area.x1 - 10, panel->area.y0 + 32 + 13 * i, 1);
    }
  cairo_restore (panel->cr);
}

static void
draw_counts (Panel *panel)
{
  const RomPlot *plot = panel->plot;
  const RomCurve *curve = plot->measurement->curve;
  const RomFit *fit = &plot->measurement->fit;
  g_autofree char *title = curve->method == ROM_METHOD_DIVIDER
                               ? g_strdup_printf (_ ("Length (%s)"), unit_name (plot))
                               : g_strdup (_ ("Count"));
  RomBox range = ROM_BOX_EMPTY;

  for (int i = 0; i < curve->n; i++)
    rom_box_add (&range, 0, fit->y[i] + y_offset (plot, i), 0);
  panel->values.y0 = range.y0 - 0.07 * (range.y1 - range.y0) - 0.1;
  panel->values.y1 = range.y1 + 0.07 * (range.y1 - range.y0) + 0.1;
  add_log_ticks (panel, TRUE, FALSE);
  add_log_ticks (panel, FALSE, TRUE);
  draw_frame (panel, title);
  draw_fitted_line (
      panel, fit->intercept - fit->dimension * fit->x[fit->first] + y_offset (plot, fit->first),
      fit->intercept - fit->dimension * fit->x[fit->last] + y_offset (plot, fit->last));
  for (int i = 0; i < curve->n; i++)
    draw_point (panel, i, fit->y[i] + y_offset (plot, i));
  use_ink (panel, 1);
  if (!plot->has_handles)
    write_result (panel);
}

static void
draw_slopes (Panel *panel)
{
  const RomCurve *curve = panel->plot->measurement->curve;
  const RomFit *fit = &panel->plot->measurement->fit;
  const char *format = curve->method == ROM_METHOD_DIVIDER ? _ ("Ruler (%s)")
                       : curve->is_corrected               ? _ ("Size, corrected for the pen (%s)")
                                                           : _ ("Size (%s)");
  g_autoptr (GString) title = g_string_new (format);
  double reach = 0.12, step;

  for (int i = fit->first; i <= fit->last; i++)
    reach = MAX (reach, 1.3 * fabs (rom_fit_local_slope (fit, curve, i) - fit->dimension));
  step = reach > 0.7 ? ceil (reach / 2) : reach > 0.3 ? 0.5 : reach > 0.16 ? 0.2 : 0.1;
  panel->values.y0 = fit->dimension - reach;
  panel->values.y1 = fit->dimension + reach;
  add_log_ticks (panel, TRUE, TRUE);
  for (int k = (int) ceil (panel->values.y0 / step); k * step < panel->values.y1; k++)
    add_tick (panel, FALSE, y_at (panel, k * step), k * step, TRUE);
  draw_frame (panel, _ ("Local D"));
  draw_fitted_line (panel, fit->dimension, fit->dimension);
  for (int i = 0; i < curve->n; i++)
    draw_point (panel, i, rom_fit_local_slope (fit, curve, i));
  use_ink (panel, 0.85);
  g_string_replace (title, "%s", unit_name (panel->plot), 1);
  write_text (panel->cr, title->str, (panel->area.x0 + panel->area.x1) / 2, panel->area.y1 + 28,
              0.5);
}

void
rom_plot_draw (const RomPlot *plot, cairo_t *cr)
{
  double low = x_value (plot, 0), high = x_value (plot, plot->measurement->curve->n - 1),
         right = floor (plot->width - RIGHT);
  double slack = 10 * (high - low) / (plot->width - LEFT - RIGHT - 20),
         bottom = floor (plot->height - BOTTOM);
  double split = floor (rom_lerp (bottom, TOP, SLOPES_SHARE));
  RomBox values = { .x0 = low - slack, .x1 = high + slack };

  cairo_save (cr);
  cairo_select_font_face (cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size (cr, FONT_SIZE);
  cairo_set_line_width (cr, 1);
  draw_counts (&(Panel){ plot, cr, { LEFT, TOP, right, split - GAP }, values });
  draw_slopes (&(Panel){ plot, cr, { LEFT, split, right, bottom }, values });
  cairo_restore (cr);
}

gboolean
rom_plot_save (const RomMeasurement *measurement, const char *path, GError **error)
{
  g_autofree char *lower = g_ascii_strdown (path, -1);
  gboolean is_png = g_str_has_suffix (lower, ".png");
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (cairo_surface_t) surface = NULL;
  g_autoptr (cairo_t) cr = NULL;

  if (!is_png && !g_str_has_suffix (lower, ".svg"))
    return rom_fail (error, ROM_ERROR_INVALID, _ ("The name of a plot must end in .svg or .png."));
  surface = is_png ? cairo_image_surface_create (CAIRO_FORMAT_RGB24, PNG_SCALE * FILE_WIDTH,
                                                 PNG_SCALE * FILE_HEIGHT)
                   : cairo_svg_surface_create_for_stream (rom_file_collect, bytes, FILE_WIDTH,
                                                          FILE_HEIGHT);
  cr = cairo_create (surface);
  cairo_scale (cr, is_png ? PNG_SCALE : 1, is_png ? PNG_SCALE : 1);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  rom_plot_draw (&(RomPlot){ measurement, FILE_WIDTH, FILE_HEIGHT, .highlight = -1 }, cr);
  if (is_png)
    return rom_file_write_png (surface, path, error);
  cairo_surface_finish (surface);
  return g_file_set_contents (path, (const char *) bytes->data, bytes->len, error);
}
