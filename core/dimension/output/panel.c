/* What all plots are made of: a frame with axes, text, and points with error bars. */
#include "core/dimension/output/panel.h"

#include "core/base/text.h"

#define FONT_SIZE 12

RomPanel
rom_panel_make (const RomPlot *plot, cairo_t *cr, double top, double bottom)
{
  return (RomPanel){
    plot, cr, { ROM_PLOT_LEFT, floor (top), floor (plot->width - ROM_PLOT_RIGHT), floor (bottom) }
  };
}

void
rom_panel_frame_data (RomPanel *panel, RomBox data, double least_span)
{
  RomPoint middle = rom_box_center (&data);
  double across = 0.56 * MAX (data.x1 - data.x0, least_span),
         up = 0.56 * MAX (data.y1 - data.y0, least_span);

  panel->values = (RomBox){ middle.x - across, middle.y - up, middle.x + across, middle.y + up };
}

void
rom_panel_start (cairo_t *cr)
{
  cairo_select_font_face (cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size (cr, FONT_SIZE);
  cairo_set_line_width (cr, 1);
}

double
rom_panel_x (const RomPanel *panel, double value)
{
  return rom_lerp (panel->area.x0, panel->area.x1,
                   (value - panel->values.x0) / (panel->values.x1 - panel->values.x0));
}

double
rom_plot_scale (const RomPlot *plot)
{
  return rom_settings_real_or (plot->measurement->settings, "scale", 1);
}

const char *
rom_plot_unit (const RomPlot *plot)
{
  return rom_settings_has (plot->measurement->settings, "scale")
             ? rom_settings_text (plot->measurement->settings, "unit")
             : _ ("px");
}

double
rom_panel_y (const RomPanel *panel, double value)
{
  return rom_lerp (panel->area.y1, panel->area.y0,
                   (value - panel->values.y0) / (panel->values.y1 - panel->values.y0));
}

void
rom_panel_use_ink (const RomPanel *panel, double alpha)
{
  cairo_set_source_rgba (panel->cr, panel->plot->foreground[0], panel->plot->foreground[1],
                         panel->plot->foreground[2], alpha);
}

void
rom_panel_use_accent (const RomPanel *panel, double alpha)
{
  cairo_set_source_rgba (panel->cr, 0.16, 0.55, 0.9, alpha);
}

void
rom_panel_write (cairo_t *cr, const char *text, double x, double y, double align)
{
  cairo_text_extents_t extents;

  cairo_text_extents (cr, text, &extents);
  cairo_move_to (cr, x - align * extents.x_advance, y + 0.35 * FONT_SIZE);
  cairo_show_text (cr, text);
  cairo_new_path (cr);
}

void
rom_panel_line (cairo_t *cr, double x0, double y0, double x1, double y1)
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
add_tick (const RomPanel *panel, gboolean across, double position, double value, gboolean labelled)
{
  g_autofree char *label = tick_label (value);

  position = floor (position) + 0.5;
  rom_panel_use_ink (panel, 0.12);
  rom_panel_line (panel->cr, across ? position : panel->area.x0, across ? panel->area.y0 : position,
                  across ? position : panel->area.x1, across ? panel->area.y1 : position);
  rom_panel_use_ink (panel, 0.85);
  if (labelled)
    rom_panel_write (panel->cr, label, across ? position : panel->area.x0 - 5,
                     across ? panel->area.y1 + 11 : position, across ? 0.5 : 1);
}

/* At 1, 2 and 5 of each decade where there is room, and at every digit within a short span. */
void
rom_panel_add_log_ticks (const RomPanel *panel, gboolean across, gboolean labelled)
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
        gboolean wanted =
            tenths == 10
            || (decade > 380 && !(across && decade < 800 && (tenths == 70 || tenths == 90)))
            || (decade > (across ? 110 : 70) && (tenths == 20 || tenths == 50));

        if (wanted && log (value) >= low && log (value) <= high)
          add_tick (panel, across, rom_lerp (from, to, (log (value) - low) / (high - low)), value,
                    labelled);
      }
}

void
rom_panel_add_ticks (const RomPanel *panel, gboolean across)
{
  double low = across ? panel->values.x0 : panel->values.y0,
         high = across ? panel->values.x1 : panel->values.y1;
  double least = (high - low)
                 * (across ? 45 / (panel->area.x1 - panel->area.x0)
                           : MAX (13 / (panel->area.y1 - panel->area.y0), 0.1));
  double step = pow (10, ceil (log10 (least)));

  step /= step / 5 >= least ? 5 : step / 2 >= least ? 2 : 1;
  for (int k = (int) ceil (low / step); k * step < high; k++)
    add_tick (panel, across, (across ? rom_panel_x : rom_panel_y) (panel, k * step), k * step,
              TRUE);
}

void
rom_panel_write_within (cairo_t *cr, const char *text, RomPoint at, double align, double room)
{
  cairo_text_extents_t extents;

  cairo_text_extents (cr, text, &extents);
  cairo_save (cr);
  if (extents.x_advance > room)
    cairo_set_font_size (cr, FONT_SIZE * room / extents.x_advance);
  rom_panel_write (cr, text, at.x, at.y, align);
  cairo_restore (cr);
}

void
rom_panel_draw_frame (const RomPanel *panel, const char *title_across, const char *title_up)
{
  const RomBox *area = &panel->area;
  cairo_t *cr = panel->cr;

  rom_panel_use_ink (panel, 0.5);
  cairo_rectangle (cr, area->x0 + 0.5, area->y0 + 0.5, area->x1 - area->x0, area->y1 - area->y0);
  cairo_stroke (cr);
  rom_panel_use_ink (panel, 0.85);
  if (title_across != NULL)
    rom_panel_write_within (cr, title_across,
                            (RomPoint){ (area->x0 + area->x1) / 2, area->y1 + 28 }, 0.5,
                            area->x1 - area->x0);
  if (title_up == NULL)
    return;
  cairo_save (cr);
  cairo_translate (cr, 9, (area->y0 + area->y1) / 2);
  cairo_rotate (cr, -G_PI_2);
  rom_panel_write (cr, title_up, 0, 0, 0.5);
  cairo_restore (cr);
}

void
rom_panel_draw_value (const RomPanel *panel, RomValue x, RomValue y, gboolean in_doubt)
{
  const double radius = 3;
  RomPoint at = { rom_panel_x (panel, x.value), rom_panel_y (panel, y.value) };

  rom_panel_use_ink (panel, 0.6);
  for (int side = -1; side <= 1; side += 2)
    {
      double end_x = CLAMP (rom_panel_x (panel, x.value + side * x.margin), panel->area.x0,
                            panel->area.x1),
             end_y = CLAMP (rom_panel_y (panel, y.value - side * y.margin), panel->area.y0,
                            panel->area.y1);

      if (fabs (end_x - at.x) > radius)
        rom_panel_line (panel->cr, at.x + side * radius, at.y, end_x, at.y);
      if (fabs (end_y - at.y) > radius)
        rom_panel_line (panel->cr, at.x, at.y + side * radius, at.x, end_y);
    }
  rom_panel_use_ink (panel, 1);
  cairo_arc (panel->cr, at.x, at.y, radius, 0, 2 * G_PI);
  (in_doubt ? cairo_stroke : cairo_fill) (panel->cr);
}
