/* The plots that set many results side by side: of the methods, and of the objects. */
#include "core/base/text.h"
#include "core/dimension/output/views.h"
#include "core/dimension/report/report.h"

/* Error bars would hide more objects than this. */
#define MOST_BARS 60

static void
draw_row (const RomPanel *panel, int row, const char *name, const RomVerdict *verdict)
{
  double y = rom_panel_y (panel, -row - 0.3), width = panel->area.x1 - panel->area.x0;
  g_autofree char *number = verdict->error != NULL ? g_strdup (_ ("No result"))
                            : verdict->margin > 0
                                ? rom_value_format (verdict->dimension, verdict->margin)
                                : rom_text_fixed (verdict->dimension, 3);

  rom_panel_use_ink (panel, 1);
  rom_panel_write_within (panel->cr, name, (RomPoint){ panel->area.x0 + 8, y }, 0, width - 120);
  rom_panel_write (panel->cr, number, panel->area.x1 - 8, y, 1);
  if (verdict->error == NULL)
    rom_panel_draw_value (panel, (RomValue){ verdict->dimension, verdict->margin },
                          (RomValue){ -row - 0.72 }, verdict->concerns != 0);
}

/* The result itself is a band behind the others. */
static void
draw_band (const RomPanel *panel, const RomFit *fit)
{
  double left = rom_panel_x (panel, fit->dimension - fit->margin),
         right = rom_panel_x (panel, fit->dimension + fit->margin);

  rom_panel_use_accent (panel, 0.18);
  cairo_rectangle (panel->cr, left, panel->area.y0, right - left, panel->area.y1 - panel->area.y0);
  cairo_fill (panel->cr);
}

void
rom_plot_draw_methods (const RomPlot *plot, cairo_t *cr)
{
  const GArray *methods = plot->measurement->methods;
  const RomFit *fit = &plot->measurement->fit;
  RomPanel panel = rom_panel_make (plot, cr, ROM_PLOT_TOP, plot->height - ROM_PLOT_BOTTOM);
  RomBox data = ROM_BOX_EMPTY;

  rom_box_add (&data, fit->dimension, 0, fit->margin);
  rom_box_add (&data, fit->plain_slope, 0, 0);
  for (guint i = 0; i < methods->len; i++)
    if (ROM_VERDICT (methods, i)->error == NULL)
      rom_box_add (&data, ROM_VERDICT (methods, i)->dimension, 0, ROM_VERDICT (methods, i)->margin);
  panel.area.x0 = ROM_PLOT_RIGHT;
  rom_panel_frame_data (&panel, data, 0.2);
  panel.values.y0 = -1.0 - methods->len;
  panel.values.y1 = 0;
  draw_band (&panel, fit);
  rom_panel_add_ticks (&panel, TRUE);
  rom_panel_draw_frame (&panel, _ ("D (hollow: with a warning)"), NULL);
  for (guint i = 0; i < methods->len; i++)
    draw_row (&panel, (int) i, ROM_VERDICT (methods, i)->name, ROM_VERDICT (methods, i));
  draw_row (&panel, (int) methods->len, _ ("Plain slope"),
            &(RomVerdict){ .dimension = fit->plain_slope });
}

static double
log_extent (const RomPlot *plot, const RomVerdict *object)
{
  return log (MAX (MAX (object->bounds.width, object->bounds.height), 1) * rom_plot_scale (plot));
}

void
rom_plot_draw_objects (const RomPlot *plot, cairo_t *cr)
{
  const GArray *objects = plot->measurement->objects;
  RomPanel panel = rom_panel_make (plot, cr, ROM_PLOT_TOP, plot->height - ROM_PLOT_BOTTOM);
  g_autofree char *title =
      g_strdup_printf (_ ("Extent in %s (hollow: with a warning)"), rom_plot_unit (plot));
  RomBox data = ROM_BOX_EMPTY;

  for (guint i = 0; i < objects->len; i++)
    rom_box_add (&data, log_extent (plot, ROM_VERDICT (objects, i)),
                 ROM_VERDICT (objects, i)->dimension, 0.1);
  rom_panel_frame_data (&panel, data, 0.8);
  rom_panel_add_log_ticks (&panel, TRUE, TRUE);
  rom_panel_add_ticks (&panel, FALSE);
  rom_panel_draw_frame (&panel, title, "D");
  for (guint i = 0; i < objects->len; i++)
    {
      const RomVerdict *object = ROM_VERDICT (objects, i);

      if (object->error == NULL)
        rom_panel_draw_value (
            &panel, (RomValue){ log_extent (plot, object) },
            (RomValue){ object->dimension, objects->len <= MOST_BARS ? object->margin : 0 },
            object->concerns != 0);
    }
}
