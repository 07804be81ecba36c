/* The dimension dialog: measures in the background, and says what it found. */
#include "core/base/text.h"
#include "core/dimension/report/report.h"
#include "ui/base/worker.h"
#include "ui/dimension/state.h"
#include "ui/frame/panels.h"

typedef struct
{
  RomDimensionState state;
  RomWorker *worker;
  GtkWidget *headline, *slope, *warnings, *details, *meaning, *buttons;
} Panel;

typedef struct
{
  Panel *panel;
  RomSettings *settings;
  RomPaints paints;
  RomMeasurement *previous, *result;
} Order;

static Order *
order_new (Panel *panel)
{
  const RomFrame *frame = panel->state.frame;
  RomMeasurement *previous = panel->state.measurement;

  return g_memdup2 (&(Order){ panel, rom_settings_copy (rom_model_get (frame->model)),
                              frame->host->paints,
                              previous != NULL ? rom_measurement_ref (previous) : NULL },
                    sizeof (Order));
}

static void
order_free (gpointer data)
{
  Order *order = data;

  rom_settings_free (order->settings);
  g_clear_pointer (&order->previous, rom_measurement_unref);
  g_clear_pointer (&order->result, rom_measurement_unref);
  g_free (order);
}

static void
measure (gpointer data, RomJob *job)
{
  Order *order = data;

  order->result = rom_measurement_new (order->panel->state.frame->host->scan, order->settings,
                                       &order->paints, order->previous, job);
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
  g_autofree char *details = has_result ? rom_measurement_details (measurement) : NULL;
  g_autofree char *meaning = has_result ? rom_measurement_meaning (measurement) : NULL;
  g_autofree char *plain = has_result ? rom_text_fixed (measurement->fit.plain_slope, 3) : NULL;
  g_autofree char *slope = has_result ? g_strdup_printf (_ ("Plain slope %s"), plain) : NULL;

  gtk_label_set_text (GTK_LABEL (panel->headline), headline);
  gtk_label_set_text (GTK_LABEL (panel->slope), slope);
  gtk_label_set_text (GTK_LABEL (panel->meaning), meaning);
  gtk_label_set_text (GTK_LABEL (panel->warnings), warnings);
  gtk_widget_set_visible (panel->warnings, *warnings != '\0');
  gtk_label_set_text (GTK_LABEL (panel->details), details);
  gtk_widget_set_sensitive (panel->buttons, has_result);
  gtk_widget_queue_draw (panel->state.plot);
}

static void
on_measured (gpointer data)
{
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

  g_object_set (label, "name", name, "selectable", TRUE, NULL);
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
                                  "headline", "selectable", TRUE, NULL);
  rom_widget_set_class (panel->headline, "rom-headline", TRUE);
  panel->warnings = small_paragraph ("warnings");
  rom_widget_set_class (panel->warnings, "rom-warning", TRUE);
  panel->meaning = small_paragraph ("meaning");
  panel->slope = g_object_new (
      GTK_TYPE_LABEL, "name", "slope", "hexpand", TRUE, "xalign", 1.0, "ellipsize",
      PANGO_ELLIPSIZE_START, "tooltip-text",
      _ ("The slope by least squares over the range, without corrections, as most papers give it"),
      NULL);
  rom_widget_set_class (panel->slope, "rom-small", TRUE);
  panel->details = small_paragraph ("details");
  panel->state.plot = rom_plot_view_new (&panel->state);
  gtk_widget_set_size_request (panel->meaning, -1, 30);
  heading =
      rom_box_new (GTK_ORIENTATION_VERTICAL,
                   rom_box_new (GTK_ORIENTATION_HORIZONTAL, panel->headline, panel->slope, NULL),
                   panel->meaning, rom_plot_tabs_new (&panel->state), panel->state.plot, NULL);
  gtk_box_set_spacing (GTK_BOX (heading), 2);
  gtk_widget_set_hexpand (heading, FALSE);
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
  panel->state.view = rom_ink_view_attach (&panel->state);
  add_results (panel);
  add_buttons (panel);
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (on_changed), panel);
  on_changed (panel);
}
