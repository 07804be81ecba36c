/* The buttons that take a measurement elsewhere. */
#include "core/base/text.h"
#include "core/dimension/output/files.h"
#include "core/dimension/output/plot.h"
#include "core/dimension/report/report.h"
#include "core/dimension/report/table.h"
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
  g_autofree char *text = rom_measurement_paragraph (state->measurement);

  gtk_clipboard_set_text (clipboard, text, -1);
  gtk_clipboard_set_can_store (clipboard, NULL, 0);
  conclude (state, NULL,
            _ ("The result is on the clipboard, as a paragraph for a paper’s methods."));
}

/* The measurement is held, since a newer one may arrive while the user chooses. */
static void
on_save_csv (RomDimensionState *state)
{
  g_autofree char *csv = rom_measurement_csv (state->measurement);
  g_autofree char *path =
      rom_choose_file (state->plot, _ ("Save the Results as CSV"), "dimension.csv");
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
      rom_choose_file (state->plot, _ ("Save the Plot as PDF, SVG or PNG"), "dimension.pdf");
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
on_add_map (RomDimensionState *state)
{
  const RomHost *host = state->frame->host;
  g_autoptr (GError) error = NULL;

  host->add_map_layer (state->measurement, host->data, &error);
  conclude (state, error, _ ("The map is in the image, as a new layer."));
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

typedef struct
{
  const char *label;
  void (*action) (RomDimensionState *state);
} Item;

/* @items ends with a NULL label. */
static GtkWidget *
menu_button_new (const char *label, const char *tooltip, const Item *items,
                 RomDimensionState *state)
{
  GtkWidget *menu = gtk_menu_new (), *button = gtk_menu_button_new ();

  for (const Item *item = items; item->label != NULL; item++)
    {
      GtkWidget *entry = gtk_menu_item_new_with_label (_ (item->label));

      g_signal_connect_swapped (entry, "activate", G_CALLBACK (item->action), state);
      gtk_container_add (GTK_CONTAINER (menu), entry);
    }
  gtk_widget_show_all (menu);
  g_object_set (button, "popup", menu, "label", label, "image",
                gtk_image_new_from_icon_name ("pan-down-symbolic", GTK_ICON_SIZE_BUTTON),
                "image-position", GTK_POS_RIGHT, "always-show-image", TRUE, "tooltip-text", tooltip,
                NULL);
  return button;
}

GtkWidget *
rom_export_buttons_new (RomDimensionState *state)
{
  static const Item files[] = {
    { N_ ("Results as CSV…"), on_save_csv },
    { N_ ("Plot as PDF, SVG or PNG…"), on_save_plot },
    { N_ ("Counted Pixels as PNG…"), on_save_ink },
    { NULL },
  };
  static const Item additions[] = {
    { N_ ("Layer of Occupied Boxes…"), on_add_grid },
    { N_ ("Layer of Local Dimension"), on_add_map },
    { N_ ("Selection of the Figure"), on_select },
    { NULL },
  };
  static const Item series[] = {
    { N_ ("All Layers…"), rom_many_measure_layers },
    { N_ ("A Folder…"), rom_many_measure_folder },
    { NULL },
  };

  return rom_box_link (rom_box_new (
      GTK_ORIENTATION_HORIZONTAL,
      rom_button_new (_ ("Copy"), NULL, _ ("Copy the result as a paragraph for a paper’s methods"),
                      G_CALLBACK (on_copy), state),
      menu_button_new (_ ("Export"), _ ("Save the result in a file"), files, state),
      menu_button_new (_ ("Add"), _ ("Put the result into the image"), additions, state),
      menu_button_new (_ ("Many"),
                       _ ("Measure many pictures with these settings, into one CSV file"), series,
                       state),
      NULL));
}
