/* The plots of D(q) and f(α). */
#include "core/dimension/output/views.h"

/* The moment with the next higher q than number @k; -1 if there is none. */
static int
next_of (const RomCurve *curve, int k)
{
  int next = -1;

  for (int j = 0; j < curve->n_moments; j++)
    if (curve->moments[j] > curve->moments[k]
        && (next < 0 || curve->moments[j] < curve->moments[next]))
      next = j;
  return next;
}

static void
draw_curve (RomPanel panel, const RomValue *x, const RomValue *y, const char *across,
            const char *up)
{
  const RomCurve *curve = panel.plot->measurement->curve;
  RomBox data = ROM_BOX_EMPTY;

  for (int k = 0; k < curve->n_moments; k++)
    for (int side = -1; side <= 1; side += 2)
      rom_box_add (&data, x[k].value + side * x[k].margin, y[k].value + side * y[k].margin, 0);
  rom_panel_frame_data (&panel, data, 0.4);
  rom_panel_add_ticks (&panel, TRUE);
  rom_panel_add_ticks (&panel, FALSE);
  rom_panel_draw_frame (&panel, across, up);
  rom_panel_use_accent (&panel, 1);
  cairo_set_line_width (panel.cr, 2);
  for (int k = 0; k < curve->n_moments; k++)
    {
      int next = next_of (curve, k);

      if (next >= 0)
        rom_panel_line (panel.cr, rom_panel_x (&panel, x[k].value),
                        rom_panel_y (&panel, y[k].value), rom_panel_x (&panel, x[next].value),
                        rom_panel_y (&panel, y[next].value));
    }
  cairo_set_line_width (panel.cr, 1);
  for (int k = 0; k < curve->n_moments; k++)
    rom_panel_draw_value (&panel, x[k], y[k], FALSE);
}

void
rom_plot_draw_spectrum (const RomPlot *plot, cairo_t *cr)
{
  const RomMeasurement *measurement = plot->measurement;
  RomValue q[ROM_MAX_MOMENTS] = { 0 }, dimension[ROM_MAX_MOMENTS] = { 0 },
           alpha[ROM_MAX_MOMENTS] = { 0 }, f[ROM_MAX_MOMENTS] = { 0 };

  for (int k = 0; k < measurement->curve->n_moments; k++)
    {
      q[k].value = measurement->curve->moments[k];
      dimension[k] = measurement->moments[k].dimension;
      alpha[k] = measurement->moments[k].alpha;
      f[k] = measurement->moments[k].f;
    }
  draw_curve (rom_panel_make (plot, cr, ROM_PLOT_TOP, plot->height / 2 - ROM_PLOT_BOTTOM), q,
              dimension, "q", "D(q)");
  draw_curve (rom_panel_make (plot, cr, plot->height / 2 + 4, plot->height - ROM_PLOT_BOTTOM),
              alpha, f, "α", "f(α)");
}
