/* Measures all layers, or a folder, into one CSV file, with a window that shows the progress. */
#include "core/dimension/report/series.h"
#include "ui/dimension/state.h"

typedef struct
{
  GtkWidget *dialog, *bar;
  gboolean is_stopped;
} Progress;

static void
on_response (Progress *progress)
{
  progress->is_stopped = TRUE;
}

static gboolean
tick (const char *name, double share, gpointer data)
{
  const Progress *progress = data;

  g_object_set (progress->bar, "text", name, "fraction", share, NULL);
  /* Two frames' time lets the window be drawn. */
  for (gint64 end = g_get_monotonic_time () + 35000; g_get_monotonic_time () < end;)
    if (!g_main_context_iteration (NULL, FALSE))
      g_usleep (2000);
  return !progress->is_stopped;
}

static void
show_progress (Progress *progress, GtkWidget *window)
{
  progress->dialog =
      gtk_dialog_new_with_buttons (_ ("Measuring…"), GTK_WINDOW (window), GTK_DIALOG_MODAL,
                                   _ ("_Stop"), GTK_RESPONSE_CANCEL, NULL);
  progress->bar =
      g_object_new (GTK_TYPE_PROGRESS_BAR, "show-text", TRUE, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                    "margin", 2 * ROM_SPACING, "width-request", 360, NULL);
  gtk_container_add (GTK_CONTAINER (gtk_dialog_get_content_area (GTK_DIALOG (progress->dialog))),
                     progress->bar);
  g_object_connect (progress->dialog, "swapped-signal::response", on_response, progress,
                    "signal::delete-event", gtk_true, NULL, NULL);
  gtk_widget_show_all (progress->dialog);
}

/* Of the image's layers if @folder is NULL. */
static void
measure_many (RomDimensionState *state, const char *folder)
{
  const RomHost *host = state->frame->host;
  g_autoptr (RomMeasurement) lead = rom_measurement_ref (state->measurement);
  g_autofree char *path =
      rom_choose_file (state->plot, _ ("Save the Results as CSV"), "dimensions.csv");
  g_autoptr (RomSeries) series = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *summary = NULL;
  Progress progress = { 0 };

  if (path == NULL)
    return;
  show_progress (&progress, state->frame->window);
  series =
      host->measure_many (lead, folder, &(RomSeriesWatch){ tick, &progress }, host->data, &error);
  gtk_widget_destroy (progress.dialog);
  if (series != NULL && g_file_set_contents (path, series->csv->str, -1, &error))
    summary = g_strdup_printf (_ ("The file is saved. Pictures: %d, with a warning: %d."),
                               series->n_pictures, series->n_warned);
  rom_frame_say (state->frame, error != NULL ? error->message : summary, error != NULL);
}

void
rom_many_measure_layers (RomDimensionState *state)
{
  measure_many (state, NULL);
}

void
rom_many_measure_folder (RomDimensionState *state)
{
  g_autofree char *folder = rom_choose_folder (state->plot, _ ("Choose a Folder of Pictures"));

  if (folder != NULL)
    measure_many (state, folder);
}
