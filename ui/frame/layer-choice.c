/* The choice between editing a layer and adding another. */
#include "ui/frame/layer-choice.h"

typedef struct
{
  RomFrame *frame;
  GtkWidget *edit, *add, *note;
  gboolean is_showing;
} Choice;

static gboolean
is_editing (const RomFrame *frame)
{
  return rom_settings_is (rom_model_get (frame->model), "output", "redraw");
}

static void
on_changed (Choice *choice)
{
  const RomFrame *frame = choice->frame;
  const char *caution =
      is_editing (frame) ? rom_frame_site (frame, rom_model_get (frame->model))->caution : NULL;
  g_autofree char *usual =
      g_strdup_printf (is_editing (frame) ? _ ("OK replaces “%s”.")
                                          : _ ("“%s” stays as it is, and OK adds a layer."),
                       frame->host->layer_name);

  choice->is_showing = TRUE;
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (is_editing (frame) ? choice->edit : choice->add),
                                TRUE);
  choice->is_showing = FALSE;
  gtk_label_set_text (GTK_LABEL (choice->note), caution != NULL ? caution : usual);
  rom_widget_set_class (choice->note, "rom-warning", caution != NULL);
  rom_widget_set_class (choice->note, "rom-hint", caution == NULL);
  gtk_widget_set_visible (gtk_widget_get_parent (rom_form_find (frame->window, "output")->widget),
                          !is_editing (frame));
}

/* The layer's plants have their ground, and new ones need their own. */
static void
on_toggled (Choice *choice)
{
  const RomFrame *frame = choice->frame;
  const RomSettings *kept = frame->host->layer_settings;
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (frame->model));
  gboolean edits = gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (choice->edit));

  if (choice->is_showing)
    return;
  rom_settings_set (settings, "output",
                    edits                                                         ? "redraw"
                    : frame->host->offers_output ("new-layer", frame->host->data) ? "new-layer"
                                                                                  : "drawable",
                    NULL);
  if (edits && rom_spot_source_of (kept) != ROM_SPOTS_NONE)
    for (const char *const *key = frame->tool->generator->spot_keys; *key != NULL; key++)
      rom_settings_take (settings, kept, *key);
  else
    rom_frame_settle_spots (frame, settings);
  rom_model_replace (frame->model, settings, NULL);
  /* Arrows then move the figure, and not back to the other choice. */
  gtk_widget_grab_focus (frame->canvas->widget);
}

static GtkWidget *
button_new (GtkWidget *other, const char *label, const char *tooltip)
{
  GtkWidget *button = rom_radio_new (other, label, tooltip);

  gtk_widget_set_hexpand (button, TRUE);
  rom_widget_set_class (button, "rom-choice", TRUE);
  return button;
}

GtkWidget *
rom_layer_choice_new (RomFrame *frame)
{
  Choice *choice = rom_widget_own (frame->window, g_new0 (Choice, 1), g_free);
  GtkWidget *box;

  choice->frame = frame;
  choice->add =
      button_new (NULL, _ ("Add another"),
                  _ ("Leave this layer as it is, and start a new picture from its settings"));
  choice->edit = button_new (choice->add, _ ("Edit this layer"),
                             _ ("Draw this layer again, with the changes that you make"));
  choice->note = rom_paragraph_new (NULL);
  g_object_set (choice->note, "name", "layer-note", "lines", 4, "ellipsize", PANGO_ELLIPSIZE_END,
                NULL);
  rom_widget_set_class (choice->note, "rom-small", TRUE);
  box = rom_box_new (
      GTK_ORIENTATION_VERTICAL,
      rom_box_link (rom_box_new (GTK_ORIENTATION_HORIZONTAL, choice->add, choice->edit, NULL)),
      choice->note, NULL);
  gtk_widget_set_margin_end (box, ROM_SPACING);
  g_signal_connect_swapped (choice->edit, "toggled", G_CALLBACK (on_toggled), choice);
  g_signal_connect_data (frame->model, "changed", G_CALLBACK (on_changed), choice, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  on_changed (choice);
  return box;
}

gboolean
rom_layer_choice_confirm (RomFrame *frame)
{
  const RomSite *site = frame->host->layer_settings != NULL && is_editing (frame)
                            ? rom_frame_site (frame, rom_model_get (frame->model))
                            : NULL;
  g_autofree char *question = NULL;

  if (site == NULL || !site->holds_work)
    return TRUE;
  question =
      g_strdup_printf (_ ("%s\n\nReplace “%s” anyway?"), site->caution, frame->host->layer_name);
  return rom_confirm (frame->status, question, _ ("_Replace"));
}
