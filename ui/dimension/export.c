/* The buttons that take a measurement elsewhere. */
#include "core/base/text.h"
#include "core/dimension/report/files.h"
#include "core/dimension/report/plot.h"
#include "core/dimension/report/report.h"
#include "ui/dimension/state.h"

static void
conclude (const RomDimensionState *state, const GError *error, const char *success)
{
  rom_frame_say (state->frame, error != NULL ? error->message : success, error != NULL);
}

static void
on_copy (RomDimensionState *state)
{
  GtkClipboard *clipboard = gtk_widget_get_clipboard (state->plot, GDK_SELECTION_CLIPBOARD);
  g_autofree char *text = rom_measurement_text (state->measurement);

  gtk_clipboard_set_text (clipboard, text, -1);
  gtk_clipboard_set_can_store (clipboard, NULL, 0);
  conclude (state, NULL, _ ("The result is on the clipboard, with its method and range."));
}

/* The measurement is held, since a newer one may arrive while the user chooses. */
static void
on_save_csv (RomDimensionState *state)
{
  g_autofree char *csv = rom_measurement_csv (state->measurement);
  g_autofree char *path =
      rom_choose_file (state->plot, _ ("Save the Counts as CSV"), "dimension.csv");
  g_autoptr (GError) error = NULL;

  if (path == NULL)
    return;
  g_file_set_contents (path, csv, -1, &error);
  conclude (state, error, _ ("The file is saved."));
}

static void
on_save_plot (RomDimensionState *state)
{
  g_autoptr (RomMeasurement) measurement = rom_measurement_ref (state->measurement);
  g_autofree char *path =
      rom_choose_file (state->plot, _ ("Save the Plot as SVG or PNG"), "dimension.svg");
  g_autoptr (GError) error = NULL;

  if (path == NULL)
    return;
  rom_plot_save (measurement, path, &error);
  conclude (state, error, _ ("The file is saved."));
}

static void
on_add_grid (RomDimensionState *state)
{
  g_autoptr (RomMeasurement) measurement = rom_measurement_ref (state->measurement);
  g_autofree char *usual = rom_text_from_double (
      measurement->curve->sizes[(measurement->fit.first + 3 * measurement->fit.last) / 4], 6);
  g_autofree char *answer =
      rom_ask_text (state->plot, _ ("Box size in pixels"), usual, _ ("_Add Layer"));
  g_autoptr (RomSettings) settings = rom_settings_copy (measurement->settings);
  g_autoptr (GError) error = NULL;
  const RomHost *host = state->frame->host;

  if (answer == NULL || *answer == '\0')
    return;
  if (rom_settings_set (settings, "grid-layer", answer, &error))
    host->add_grid_layer (measurement->ink, rom_settings_real (settings, "grid-layer"), host->data,
                          &error);
  conclude (state, error, _ ("The grid is in the image, as a new layer."));
}

static void
on_save_ink (RomDimensionState *state)
{
  g_autoptr (RomInk) ink = rom_ink_ref (state->measurement->ink);
  g_autofree char *path =
      rom_choose_file (state->plot, _ ("Save the Counted Pixels as PNG"), "counted.png");
  g_autoptr (GError) error = NULL;

  if (path == NULL)
    return;
  rom_ink_save (ink, path, &error);
  conclude (state, error, _ ("The file is saved."));
}

static void
on_select (RomDimensionState *state)
{
  const RomHost *host = state->frame->host;
  g_autoptr (GError) error = NULL;

  host->select_figure (state->measurement->ink, host->data, &error);
  conclude (state, error, _ ("It is selected in the image."));
}

GtkWidget *
rom_export_buttons_new (RomDimensionState *state)
{
  static const struct
  {
    const char *label, *tooltip;
    void (*action) (RomDimensionState *state);
  } buttons[] = {
    { N_ ("Copy"), N_ ("Copy the result as text, with its method and range"), on_copy },
    { N_ ("CSV…"), N_ ("Save the Counts as CSV"), on_save_csv },
    { N_ ("Plot…"), N_ ("Save the Plot as SVG or PNG"), on_save_plot },
    { N_ ("Pixels…"), N_ ("Save the Counted Pixels as PNG"), on_save_ink },
    { N_ ("Grid…"), N_ ("Add a layer that shows the occupied boxes"), on_add_grid },
    { N_ ("Select"), N_ ("Replaces the selection by the land or the figure that was found"),
      on_select },
  };
  GtkWidget *box = rom_box_link (rom_box_new (GTK_ORIENTATION_HORIZONTAL, NULL));

  for (guint i = 0; i < G_N_ELEMENTS (buttons); i++)
    gtk_container_add (GTK_CONTAINER (box),
                       rom_button_new (_ (buttons[i].label), NULL, _ (buttons[i].tooltip),
                                       G_CALLBACK (buttons[i].action), state));
  return box;
}
