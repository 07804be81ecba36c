/* The log-log plot with its fitted line, and the local slopes under it. */
#include "core/dimension/output/views.h"

#define GAP 10
#define SLOPES_SHARE 0.3

static double
x_value (const RomPlot *plot, int index)
{
  return plot->measurement->fit.x[index] + log (rom_plot_scale (plot));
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

  return rom_lerp (ROM_PLOT_LEFT + 10, plot->width - ROM_PLOT_RIGHT - 10,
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

static void
draw_range (const RomPanel *panel)
{
  const RomFit *fit = &panel->plot->measurement->fit;
  double left = rom_plot_x_of (panel->plot, fit->first),
         right = rom_plot_x_of (panel->plot, fit->last);
  cairo_t *cr = panel->cr;

  rom_panel_use_accent (panel, 0.13);
  cairo_rectangle (cr, left, panel->area.y0, right - left, panel->area.y1 - panel->area.y0);
  cairo_fill (cr);
  rom_panel_use_accent (panel, 0.9);
  for (int end = 0; panel->plot->has_handles && end < 2; end++)
    {
      rom_panel_line (cr, end ? right : left, panel->area.y0, end ? right : left, panel->area.y1);
      cairo_rectangle (cr, (end ? right : left) - 3, panel->area.y1 - 20, 6, 16);
      cairo_fill (cr);
    }
}

static void
draw_point (const RomPanel *panel, int index, double value)
{
  const RomFit *fit = &panel->plot->measurement->fit;
  gboolean fitted = index >= fit->first && index <= fit->last;

  if (value < panel->values.y0 || value > panel->values.y1)
    return;
  cairo_arc (panel->cr, rom_plot_x_of (panel->plot, index), rom_panel_y (panel, value),
             index == panel->plot->highlight ? 5 : 2.6, 0, 2 * G_PI);
  if (index == panel->plot->highlight)
    cairo_set_source_rgb (panel->cr, 1, 0.6, 0.1);
  else
    rom_panel_use_ink (panel, fitted ? 1 : 0.55);
  (fitted || index == panel->plot->highlight ? cairo_fill : cairo_stroke) (panel->cr);
}

static void
draw_fitted_line (const RomPanel *panel, double first, double last)
{
  const RomFit *fit = &panel->plot->measurement->fit;

  rom_panel_use_accent (panel, 1);
  cairo_set_line_width (panel->cr, 2);
  rom_panel_line (panel->cr, rom_plot_x_of (panel->plot, fit->first), rom_panel_y (panel, first),
                  rom_plot_x_of (panel->plot, fit->last), rom_panel_y (panel, last));
  cairo_set_line_width (panel->cr, 1);
}

static void
draw_counts (RomPanel *panel)
{
  const RomPlot *plot = panel->plot;
  const RomCurve *curve = plot->measurement->curve;
  const RomFit *fit = &plot->measurement->fit;
  g_autofree char *title = curve->method == ROM_METHOD_DIVIDER
                               ? g_strdup_printf (_ ("Length (%s)"), rom_plot_unit (plot))
                               : g_strdup (_ ("Count"));
  RomBox range = ROM_BOX_EMPTY;

  for (int i = 0; i < curve->n; i++)
    rom_box_add (&range, 0, fit->y[i] + y_offset (plot, i), 0);
  panel->values.y0 = range.y0 - 0.07 * (range.y1 - range.y0) - 0.1;
  panel->values.y1 = range.y1 + 0.07 * (range.y1 - range.y0) + 0.1;
  rom_panel_add_log_ticks (panel, TRUE, FALSE);
  rom_panel_add_log_ticks (panel, FALSE, TRUE);
  draw_range (panel);
  rom_panel_draw_frame (panel, NULL, title);
  draw_fitted_line (
      panel, fit->intercept - fit->dimension * fit->x[fit->first] + y_offset (plot, fit->first),
      fit->intercept - fit->dimension * fit->x[fit->last] + y_offset (plot, fit->last));
  for (int i = 0; i < curve->n; i++)
    draw_point (panel, i, fit->y[i] + y_offset (plot, i));
}

static void
draw_slopes (RomPanel *panel)
{
  const RomCurve *curve = panel->plot->measurement->curve;
  const RomFit *fit = &panel->plot->measurement->fit;
  const char *format = curve->method == ROM_METHOD_DIVIDER ? _ ("Ruler (%s)")
                       : curve->is_corrected               ? _ ("Size, corrected for the pen (%s)")
                                                           : _ ("Size (%s)");
  g_autoptr (GString) title = g_string_new (format);
  double reach = 0.12;

  for (int i = fit->first; i <= fit->last; i++)
    reach = MAX (reach, 1.3 * fabs (rom_fit_local_slope (fit, curve, i) - fit->dimension));
  panel->values.y0 = fit->dimension - reach;
  panel->values.y1 = fit->dimension + reach;
  rom_panel_add_log_ticks (panel, TRUE, TRUE);
  rom_panel_add_ticks (panel, FALSE);
  draw_range (panel);
  g_string_replace (title, "%s", rom_plot_unit (panel->plot), 1);
  rom_panel_draw_frame (panel, title->str, _ ("Local D"));
  draw_fitted_line (panel, fit->dimension, fit->dimension);
  for (int i = 0; i < curve->n; i++)
    draw_point (panel, i, rom_fit_local_slope (fit, curve, i));
}

void
rom_plot_draw_counts (const RomPlot *plot, cairo_t *cr)
{
  double low = x_value (plot, 0), high = x_value (plot, plot->measurement->curve->n - 1);
  double slack = 10 * (high - low) / (plot->width - ROM_PLOT_LEFT - ROM_PLOT_RIGHT - 20),
         bottom = plot->height - ROM_PLOT_BOTTOM,
         split = rom_lerp (bottom, ROM_PLOT_TOP, SLOPES_SHARE);
  RomPanel counts = rom_panel_make (plot, cr, ROM_PLOT_TOP, split - GAP),
           slopes = rom_panel_make (plot, cr, split, bottom);

  counts.values = slopes.values = (RomBox){ .x0 = low - slack, .x1 = high + slack };
  draw_counts (&counts);
  draw_slopes (&slopes);
}
