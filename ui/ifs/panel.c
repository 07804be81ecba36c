/* What the IFS dialog adds: a page on which the maps are edited. */
#include "core/ifs/prepare.h"
#include "core/ifs/scene.h"
#include "ui/frame/panels.h"
#include "ui/gallery/gallery.h"
#include "ui/maps/editor.h"

/* Colors for single maps override the gradient, so they make way when the user picks one. */
static void
favor_gradient (RomFrame *frame)
{
  RomField *field = rom_form_find (frame->window, "gradient");
  const RomSettings *settings = rom_model_get (frame->model);
  gboolean is_overridden =
      rom_settings_is (settings, "coloring", "maps") && rom_settings_has (settings, "map-colors");

  rom_widget_set_class (field->focus, "rom-unused", is_overridden);
  if (is_overridden && rom_model_get_source (frame->model) == field)
    rom_model_set (frame->model, "map-colors", "", field);
}

static void
mutate (RomSettings *settings, const RomBox *frame, double amount, guint64 seed)
{
  g_autoptr (GArray) maps = rom_maps_from_settings (settings, NULL);

  if (maps == NULL)
    return;
  rom_maps_mutate (maps, frame, amount, seed);
  rom_maps_store (maps, settings);
  rom_settings_reset (settings, "frame");
}

void
rom_ifs_panel_attach (RomFrame *frame)
{
  static const RomMapKind kind = {
    rom_maps_from_settings, rom_maps_store, rom_ifs_locate, mutate, rom_ifs_fix_frame, 240, TRUE
  };
  GtkWidget *page = rom_frame_add_page (frame, _ ("Look"), _ ("Maps"));
  RomMapEditor *editor = rom_map_editor_new (frame, &kind);

  gtk_container_add (
      GTK_CONTAINER (editor->buttons),
      rom_button_new (
          _ ("Paste Table"), NULL,
          _ ("Take the maps from a table on the clipboard. Its heading says what the columns are."),
          G_CALLBACK (rom_gallery_paste), frame));
  gtk_container_add (GTK_CONTAINER (page), editor->flat_tools);
  gtk_container_add (GTK_CONTAINER (page),
                     rom_expander_new (_ ("As Text"), rom_form_row (&frame->form, "map")));
  g_signal_connect_data (frame->model, "changed", G_CALLBACK (favor_gradient), frame, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  favor_gradient (frame);
}
