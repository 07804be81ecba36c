/* What the two dialogs on the complex plane share. */
#include "ui/plane/location.h"

#include "core/catalog/tools.h"
#include "ui/frame/shortcuts.h"
#include "ui/gallery/gallery.h"

gboolean
rom_location_view (const RomFrame *frame, RomView *view)
{
  return rom_view_init (view, rom_model_get (frame->model), MAX (frame->canvas->width, 1),
                        MAX (frame->canvas->height, 1), NULL);
}

static GtkClipboard *
clipboard_of (const RomFrame *frame)
{
  return gtk_widget_get_clipboard (frame->window, GDK_SELECTION_CLIPBOARD);
}

static void
on_copy (RomFrame *frame)
{
  const RomSettings *settings = rom_model_get (frame->model);
  g_autoptr (GString) text = g_string_new (NULL);

  for (const char *const *key = rom_view_keys; *key != NULL; key++)
    if (key - rom_view_keys < 3 || !rom_settings_is_default (settings, *key))
      g_string_append_printf (text, "%s=%s\n", *key, rom_settings_text (settings, *key));
  if (frame->tool == &rom_escape_tool)
    g_string_append_printf (text, "plane=%s\n", rom_settings_text (settings, "plane"));
  if (frame->tool == &rom_escape_tool && rom_settings_is (settings, "plane", "julia"))
    g_string_append_printf (text, "c=%s\n", rom_settings_text (settings, "c"));
  gtk_clipboard_set_text (clipboard_of (frame), text->str, -1);
  gtk_clipboard_set_can_store (clipboard_of (frame), NULL, 0);
  rom_frame_say (frame, _ ("The coordinates are on the clipboard."), FALSE);
}

void
rom_location_attach (RomFrame *frame)
{
  GtkWidget *copy = rom_button_new (_ ("Copy the coordinates"), "edit-copy-symbolic",
                                    _ ("Copy the coordinates"), G_CALLBACK (on_copy), frame);
  g_autofree char *keys = rom_shortcut_label (ROM_PASTE_KEYS);
  g_autofree char *tooltip =
      g_strdup_printf (_ ("Go to the place or the formula on the clipboard (%s)"), keys);

  gtk_container_add (GTK_CONTAINER (frame->tools),
                     rom_shortcut_add_button (frame, "<Primary>c", ROM_KEY_OUTSIDE_TEXT, copy));
  gtk_container_add (GTK_CONTAINER (frame->tools),
                     rom_button_new (_ ("Paste"), "edit-paste-symbolic", tooltip,
                                     G_CALLBACK (rom_gallery_paste), frame));
}
