/* The plot, on which the range is dragged and a point's grid is chosen. */
#include "core/base/text.h"
#include "core/dimension/output/plot.h"
#include "core/dimension/output/views.h"
#include "core/dimension/report/report.h"
#include "ui/dimension/state.h"

#define REACH 9

typedef struct
{
  RomDimensionState *state;
  int dragged; /* 0 for the range's start, 1 for its end, or -1 */
} View;

static RomPlot
plot_of (const View *view)
{
  GtkWidget *widget = view->state->plot;
  GdkRGBA color;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget),
                               gtk_widget_get_state_flags (widget), &color);
  return (RomPlot){ view->state->measurement,
                    gtk_widget_get_allocated_width (widget),
                    gtk_widget_get_allocated_height (widget),
                    { color.red, color.green, color.blue },
                    view->state->highlight,
                    TRUE };
}

static gboolean
on_draw (View *view, cairo_t *cr)
{
  RomPlot plot = plot_of (view);

  if (rom_dimension_state_has_result (view->state))
    rom_plot_draw (&plot, cr);
  if (gtk_widget_has_visible_focus (view->state->plot))
    gtk_render_focus (gtk_widget_get_style_context (view->state->plot), cr, 0, 0, plot.width,
                      plot.height);
  return GDK_EVENT_STOP;
}

/* Only that plot has a range and points to choose. */
static gboolean
shows_counts (const RomDimensionState *state)
{
  return rom_dimension_state_has_result (state) && rom_plot_shows_counts (state->measurement);
}

static char *
describe_size (const RomMeasurement *measurement, int index)
{
  g_autofree char *size = rom_measurement_length (measurement, measurement->curve->sizes[index]);
  g_autofree char *count = rom_text_fixed (measurement->curve->counts[index], 1);

  return g_strdup_printf (_ ("Size %s, count %s"), size, count);
}

static void
highlight (View *view, int index)
{
  RomDimensionState *state = view->state;
  g_autofree char *note = NULL;

  if (index == state->highlight)
    return;
  state->highlight = index;
  note = index >= 0 ? describe_size (state->measurement, index) : NULL;
  rom_frame_set_note (state->frame, note);
  rom_ink_view_refresh (state->view);
  gtk_widget_queue_draw (state->plot);
}

static int
end_near (const View *view, double x)
{
  RomPlot plot = plot_of (view);
  double first = fabs (rom_plot_x_of (&plot, plot.measurement->fit.first) - x),
         last = fabs (rom_plot_x_of (&plot, plot.measurement->fit.last) - x);

  return MIN (first, last) <= REACH ? last < first : -1;
}

/* Both ends are written, so that the one that is not dragged stays where it is. */
static void
move_end (View *view, int end, int index)
{
  const RomMeasurement *measurement = view->state->measurement;
  RomModel *model = view->state->frame->model;
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (model));
  int first = measurement->fit.first, last = measurement->fit.last;

  rom_settings_set_number (settings, "range-min",
                           measurement->curve->sizes[end == 0 ? MIN (index, last - 1) : first]);
  rom_settings_set_number (settings, "range-max",
                           measurement->curve->sizes[end == 1 ? MAX (index, first + 1) : last]);
  rom_model_replace (model, settings, view);
}

static void
free_range (View *view)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (view->state->frame->model));

  rom_settings_reset (settings, "range-min");
  rom_settings_reset (settings, "range-max");
  rom_model_replace (view->state->frame->model, settings, NULL);
}

static gboolean
on_button (View *view, GdkEventButton *event)
{
  view->dragged = event->type == GDK_BUTTON_PRESS && shows_counts (view->state)
                      ? end_near (view, event->x)
                      : -1;
  if (event->type == GDK_2BUTTON_PRESS && shows_counts (view->state))
    free_range (view);
  return GDK_EVENT_STOP;
}

static gboolean
on_motion (View *view, GdkEventMotion *event)
{
  RomPlot plot = plot_of (view);
  g_autoptr (GdkCursor) cursor = NULL;

  if (!shows_counts (view->state))
    return GDK_EVENT_STOP;
  if (view->dragged >= 0 || end_near (view, event->x) >= 0)
    cursor = gdk_cursor_new_from_name (gdk_window_get_display (event->window), "col-resize");
  gdk_window_set_cursor (event->window, cursor);
  highlight (view, rom_plot_nearest (&plot, event->x));
  if (view->dragged >= 0)
    move_end (view, view->dragged, view->state->highlight);
  return GDK_EVENT_STOP;
}

static gboolean
on_leave (View *view)
{
  highlight (view, -1);
  return GDK_EVENT_PROPAGATE;
}

static gboolean
on_key (View *view, GdkEventKey *event)
{
  int index = view->state->highlight;

  if (!shows_counts (view->state))
    return GDK_EVENT_PROPAGATE;
  if (event->keyval == GDK_KEY_Left || event->keyval == GDK_KEY_Right)
    highlight (view, index < 0 ? view->state->measurement->fit.first
                               : CLAMP (index + (event->keyval == GDK_KEY_Left ? -1 : 1), 0,
                                        view->state->measurement->curve->n - 1));
  else if ((event->keyval == GDK_KEY_Home || event->keyval == GDK_KEY_End) && index >= 0)
    move_end (view, event->keyval == GDK_KEY_End, index);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

GtkWidget *
rom_plot_view_new (RomDimensionState *state)
{
  GtkWidget *widget = g_object_new (GTK_TYPE_DRAWING_AREA, "can-focus", TRUE, "width-request", 300,
                                    "height-request", 264, "name", "plot", NULL);
  View *view = rom_widget_own (widget, g_new (View, 1), g_free);

  *view = (View){ state, -1 };
  atk_object_set_name (gtk_widget_get_accessible (widget), _ ("Log-log plot"));
  gtk_widget_add_events (widget, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK
                                     | GDK_POINTER_MOTION_MASK | GDK_LEAVE_NOTIFY_MASK
                                     | GDK_KEY_PRESS_MASK);
  g_object_connect (
      widget, "swapped-signal::draw", on_draw, view, "swapped-signal::button-press-event",
      on_button, view, "swapped-signal::button-release-event", on_button, view,
      "swapped-signal::motion-notify-event", on_motion, view, "swapped-signal::leave-notify-event",
      on_leave, view, "swapped-signal::key-press-event", on_key, view, NULL);
  return widget;
}

static void
on_tab (GtkToggleButton *tab, RomModel *model)
{
  const char *value = gtk_widget_get_name (GTK_WIDGET (tab));

  if (gtk_toggle_button_get_active (tab) && !rom_settings_is (rom_model_get (model), "plot", value))
    rom_model_set (model, "plot", value, NULL);
}

static void
follow_model (GtkWidget *tab)
{
  const RomSettings *settings = rom_model_get (g_object_get_data (G_OBJECT (tab), "model"));
  const char *value = gtk_widget_get_name (tab);

  if (rom_settings_is (settings, "plot", value))
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (tab), TRUE);
  gtk_widget_set_sensitive (tab,
                            g_str_equal (value, "spectrum")
                                ? rom_settings_is (settings, "method", "box")
                                : g_str_equal (value, "counts")
                                      || !rom_settings_is (settings, "method", "differential"));
}

GtkWidget *
rom_plot_tabs_new (RomDimensionState *state)
{
  const RomParam *param = rom_tool_find_param (state->frame->tool, "plot");
  GtkWidget *box = rom_box_link (rom_box_new (GTK_ORIENTATION_HORIZONTAL, NULL)), *tab = NULL;

  gtk_box_set_homogeneous (GTK_BOX (box), TRUE);
  for (const RomChoice *choice = param->choices; choice->value != NULL; choice++)
    {
      tab = rom_radio_new (tab, _ (choice->label), _ (param->tooltip));
      gtk_widget_set_name (tab, choice->value);
      gtk_container_add (GTK_CONTAINER (box), tab);
      g_object_set_data (G_OBJECT (tab), "model", state->frame->model);
      follow_model (tab);
      g_signal_connect (tab, "toggled", G_CALLBACK (on_tab), state->frame->model);
      g_signal_connect_object (state->frame->model, "changed", G_CALLBACK (follow_model), tab,
                               G_CONNECT_SWAPPED);
    }
  return box;
}
