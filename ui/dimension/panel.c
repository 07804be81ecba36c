/* The dimension dialog: measures in the background, and says what it found. */
#include "core/base/text.h"
#include "core/catalog/tools.h"
#include "core/dimension/report/report.h"
#include "ui/base/worker.h"
#include "ui/dimension/state.h"
#include "ui/frame/panels.h"

typedef struct
{
  RomDimensionState state;
  RomWorker *worker, *checker;
  GtkWidget *headline, *warnings, *details, *checks, *buttons;
} Panel;

typedef struct
{
  Panel *panel;
  RomSettings *settings;
  RomPaints paints;
  RomMeasurement *previous, *result;
  GString *checks;
} Order;

static Order *
order_new (Panel *panel)
{
  const RomFrame *frame = panel->state.frame;
  RomMeasurement *previous = panel->state.measurement;

  return g_memdup2 (&(Order){ panel, rom_settings_copy (rom_model_get (frame->model)),
                              frame->host->paints,
                              previous != NULL ? rom_measurement_ref (previous) : NULL, NULL,
                              g_string_new (NULL) },
                    sizeof (Order));
}

static void
order_free (gpointer data)
{
  Order *order = data;

  rom_settings_free (order->settings);
  g_clear_pointer (&order->previous, rom_measurement_unref);
  g_clear_pointer (&order->result, rom_measurement_unref);
  g_string_free (order->checks, TRUE);
  g_free (order);
}

static void
measure (gpointer data, RomJob *job)
{
  Order *order = data;

  order->result = rom_measurement_new (order->panel->state.frame->host->scan, order->settings,
                                       &order->paints, order->previous, job);
}

/* The other methods, each with its own automatic range. The walk only means something on a curve. */
static void
cross_check (gpointer data, RomJob *job)
{
  const char *const automatic[] = { "range-min", "range-max",  "box-sizes",
                                    "series",    "lacunarity", "moments" };
  const RomChoice *methods = rom_tool_find_param (&rom_dimension_tool, "method")->choices;
  Order *order = data;

  for (guint i = 0; i < G_N_ELEMENTS (automatic); i++)
    rom_settings_reset (order->settings, automatic[i]);
  for (RomMethod method = 0; method < ROM_METHOD_DIFFERENTIAL; method++)
    {
      g_autoptr (RomMeasurement) other = NULL;
      g_autofree char *headline = NULL;

      if (method == order->previous->curve->method
          || (method == ROM_METHOD_DIVIDER && order->previous->fit.dimension > 1.55))
        continue;
      rom_settings_set (order->settings, "method", methods[method].value, NULL);
      other = rom_measurement_new (order->previous->ink->scan, order->settings, &order->paints,
                                   order->previous, job);
      headline = other->curve != NULL ? rom_measurement_headline (other) : NULL;
      if (headline != NULL)
        g_string_append_printf (order->checks, "%s%s: %s", order->checks->len > 0 ? "\n" : "",
                                _ (methods[method].label), headline);
    }
}

static void
on_checked (gpointer data)
{
  const Order *order = data;

  gtk_label_set_text (GTK_LABEL (order->panel->checks), order->checks->str);
}

/* What the full text says beyond its first line, its warnings and its last line. */
static char *
details_of (const RomMeasurement *measurement, const char *warnings)
{
  g_autofree char *text = g_strchomp (rom_measurement_text (measurement));
  const char *start = strchr (text, '\n') + 1 + (*warnings != '\0' ? strlen (warnings) + 1 : 0);

  return g_strndup (start, strrchr (text, '\n') - start);
}

static void
show_result (Panel *panel)
{
  const RomMeasurement *measurement = panel->state.measurement;
  gboolean has_result = rom_dimension_state_has_result (&panel->state);
  g_autofree char *headline =
      has_result ? rom_measurement_headline (measurement) : g_strdup (_ ("No result"));
  g_autofree char *warnings =
      has_result ? rom_measurement_warnings (measurement) : g_strdup (measurement->error->message);
  g_autofree char *details = has_result ? details_of (measurement, warnings) : NULL;

  gtk_label_set_text (GTK_LABEL (panel->headline), headline);
  gtk_label_set_text (GTK_LABEL (panel->warnings), warnings);
  gtk_widget_set_visible (panel->warnings, *warnings != '\0');
  gtk_label_set_text (GTK_LABEL (panel->details), details);
  gtk_widget_set_sensitive (panel->buttons, has_result);
  gtk_widget_queue_draw (panel->state.plot);
}

static void
on_measured (gpointer data)
{
  static const RomTask task = { cross_check, on_checked, order_free };
  Order *order = data;
  Panel *panel = order->panel;
  RomDimensionState *state = &panel->state;
  gboolean is_new = order->previous == NULL || order->previous->curve != order->result->curve
                    || order->previous->ink != order->result->ink;

  g_clear_pointer (&state->measurement, rom_measurement_unref);
  state->measurement = g_steal_pointer (&order->result);
  rom_model_report (state->frame->model, state->measurement->error);
  rom_frame_set_busy (state->frame, rom_worker_is_behind (panel->worker));
  show_result (panel);
  if (!is_new)
    return;
  state->highlight = -1;
  rom_ink_view_refresh (state->view);
  gtk_label_set_text (GTK_LABEL (panel->checks), NULL);
  rom_worker_cancel (panel->checker);
  if (rom_dimension_state_has_result (state)
      && state->measurement->curve->method != ROM_METHOD_DIFFERENTIAL)
    rom_worker_submit (panel->checker, &task, order_new (panel));
}

static void
on_changed (Panel *panel)
{
  static const RomTask task = { measure, on_measured, order_free, TRUE };

  rom_frame_set_busy (panel->state.frame, TRUE);
  rom_worker_submit (panel->worker, &task, order_new (panel));
}

static GtkWidget *
small_paragraph (const char *name)
{
  GtkWidget *label = rom_paragraph_new (NULL);

  g_object_set (label, "name", name, "selectable", TRUE, "can-focus", FALSE, NULL);
  rom_widget_set_class (label, "rom-small", TRUE);
  return label;
}

/* The number and its plot stand above the controls, which leaves the width to the scan. */
static void
add_results (Panel *panel)
{
  RomFrame *frame = panel->state.frame;
  GtkWidget *sidebar = gtk_widget_get_parent (frame->notebook), *heading;

  panel->headline = g_object_new (GTK_TYPE_LABEL, "label", _ ("Measuring…"), "xalign", 0.0, "name",
                                  "headline", "selectable", TRUE, "can-focus", FALSE, NULL);
  rom_widget_set_class (panel->headline, "rom-headline", TRUE);
  panel->warnings = small_paragraph ("warnings");
  rom_widget_set_class (panel->warnings, "rom-warning", TRUE);
  panel->checks = small_paragraph ("checks");
  panel->details = small_paragraph ("details");
  panel->state.plot = rom_plot_view_new (&panel->state);
  gtk_widget_set_size_request (panel->checks, -1, 30);
  heading = rom_box_new (GTK_ORIENTATION_VERTICAL, panel->headline, panel->checks,
                         panel->state.plot, NULL);
  gtk_box_set_spacing (GTK_BOX (heading), 2);
  gtk_container_add_with_properties (GTK_CONTAINER (sidebar), heading, "position", 0, NULL);
  /* The words go with the controls, so that the plot keeps its place while its range is dragged. */
  gtk_container_add_with_properties (GTK_CONTAINER (frame->top), panel->warnings, "position", 0,
                                     NULL);
  gtk_container_add (GTK_CONTAINER (gtk_widget_get_parent (frame->top)), panel->details);
}

/* What works on the scan, and what takes the result elsewhere, stand above the scan. */
static void
add_buttons (Panel *panel)
{
  GtkWidget *box = panel->state.frame->canvas_box;

  panel->buttons = rom_export_buttons_new (&panel->state);
  g_object_set (panel->buttons, "sensitive", FALSE, "hexpand", TRUE, "halign", GTK_ALIGN_END, NULL);
  gtk_orientable_set_orientation (GTK_ORIENTABLE (box), GTK_ORIENTATION_VERTICAL);
  gtk_container_add_with_properties (GTK_CONTAINER (box),
                                     rom_box_new (GTK_ORIENTATION_HORIZONTAL,
                                                  rom_pointer_buttons_new (&panel->state),
                                                  panel->buttons, NULL),
                                     "position", 0, NULL);
}

static void
panel_free (gpointer data)
{
  g_clear_pointer (&((Panel *) data)->state.measurement, rom_measurement_unref);
  g_free (data);
}

void
rom_dimension_panel_attach (RomFrame *frame)
{
  Panel *panel = rom_widget_own (frame->window, g_new0 (Panel, 1), panel_free);

  panel->state = (RomDimensionState){ frame, .highlight = -1 };
  panel->worker = rom_worker_new (frame->model, frame->host->n_threads);
  panel->checker = rom_worker_new (frame->model, 1);
  panel->state.view = rom_ink_view_attach (&panel->state);
  add_results (panel);
  add_buttons (panel);
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (on_changed), panel);
  on_changed (panel);
}
