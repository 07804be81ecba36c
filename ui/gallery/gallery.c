/* The gallery's files: opening one or its pasted text, and saving, renaming and deleting presets. */
#include "ui/gallery/gallery.h"

#include "core/base/file.h"
#include "core/importers/import.h"
#include "ui/frame/shortcuts.h"
#include "ui/gallery/browser.h"
#include "ui/gallery/own-presets.h"
#include "ui/gallery/shelf.h"

#define GALLERY_KEY "romanesco-gallery"

typedef struct
{
  RomFrame *frame;
  RomBrowser *browser;
  GtkWidget *rename, *delete;
} Gallery;

/* Whether the entry is sound, and only meant for another tool. */
static gboolean
is_foreign (const RomFrame *frame, const RomEntry *entry)
{
  g_autoptr (RomSettings) read = rom_entry_read (entry, NULL, NULL);

  return read != NULL && rom_settings_get_tool (read) != frame->tool && !entry->is_palette;
}

static void
show_entries (GtkWidget *window, GPtrArray *entries, const GError *error)
{
  Gallery *gallery = g_object_get_data (G_OBJECT (window), GALLERY_KEY);
  RomShelf opened = { gallery->frame };

  rom_browser_show_entries (gallery->browser,
                            entries != NULL && entries->len > 1
                                    && !is_foreign (gallery->frame, entries->pdata[0])
                                ? entries
                                : NULL);
  if (entries == NULL)
    {
      rom_frame_say (gallery->frame, error->message, TRUE);
      return;
    }

  rom_shelf_stock_entries (&opened, entries);
  rom_shelf_filter (&opened, NULL, "");
  rom_shelf_pick (&opened, 0);
  rom_shelf_clear (&opened);
}

void
rom_gallery_open (GtkWidget *window, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) entries = rom_import_file (path, &error);

  show_entries (window, entries, error);
}

static void
open_text (GtkWidget *window, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *decoded = rom_file_decode (text, strlen (text), &error);
  g_autoptr (GPtrArray) entries = decoded != NULL ? rom_import_text (decoded, "", &error) : NULL;

  show_entries (window, entries, error);
}

void
rom_gallery_paste (RomFrame *frame)
{
  g_autofree char *text = gtk_clipboard_wait_for_text (
      gtk_widget_get_clipboard (frame->window, GDK_SELECTION_CLIPBOARD));

  if (text != NULL)
    open_text (frame->window, text);
  else
    rom_frame_say (frame, _ ("The clipboard holds no text."), TRUE);
}

static void
on_open (Gallery *gallery)
{
  g_autofree char *path =
      rom_choose_file (gallery->frame->status, _ ("Open a Preset, a Fractal or a Palette"), NULL);

  if (path != NULL)
    rom_gallery_open (gallery->frame->window, path);
}

static void
on_dropped (GtkWidget *window, GdkDragContext *context, int x, int y, GtkSelectionData *dropped)
{
  g_auto (GStrv) uris = gtk_selection_data_get_uris (dropped);
  g_autofree char *path =
      uris != NULL && uris[0] != NULL ? g_filename_from_uri (uris[0], NULL, NULL) : NULL;
  g_autofree char *text = (char *) gtk_selection_data_get_text (dropped);

  if (path != NULL)
    rom_gallery_open (window, path);
  else if (text != NULL)
    open_text (window, text);
}

static void
on_save (Gallery *gallery)
{
  g_autofree char *path = rom_own_preset_save (gallery->frame);

  if (path != NULL)
    rom_browser_follow_own (gallery->browser, path);
}

static void
on_export (Gallery *gallery)
{
  rom_own_preset_export (gallery->frame);
}

static void
on_rename (Gallery *gallery)
{
  const RomPreset *preset = rom_browser_get_own (gallery->browser);
  g_autofree char *path = preset != NULL ? rom_own_preset_rename (gallery->frame, preset) : NULL;

  if (path != NULL)
    rom_browser_follow_own (gallery->browser, path);
}

static void
on_delete (Gallery *gallery)
{
  const RomPreset *preset = rom_browser_get_own (gallery->browser);

  if (preset != NULL && rom_own_preset_delete (gallery->frame, preset))
    rom_browser_follow_own (gallery->browser, NULL);
}

static GtkWidget *
add_item (Gallery *gallery, GtkWidget *menu, const char *label, void (*func) (Gallery *))
{
  GtkWidget *item = gtk_menu_item_new_with_mnemonic (label);

  g_signal_connect_swapped (item, "activate", G_CALLBACK (func), gallery);
  gtk_container_add (GTK_CONTAINER (menu), item);
  gtk_widget_show (item);
  return item;
}

static void
on_menu_shown (Gallery *gallery)
{
  gtk_widget_set_sensitive (gallery->rename, rom_browser_get_own (gallery->browser) != NULL);
  gtk_widget_set_sensitive (gallery->delete, rom_browser_get_own (gallery->browser) != NULL);
}

static GtkWidget *
file_buttons_new (Gallery *gallery)
{
  GtkWidget *open = rom_button_new (_ ("Open"), "document-open-symbolic",
                                    _ ("Open a preset or another program’s file, or drop one here"),
                                    G_CALLBACK (on_open), gallery);
  GtkWidget *save =
      rom_button_new (_ ("Save"), "document-save-symbolic", _ ("Save these settings as a preset"),
                      G_CALLBACK (on_save), gallery);
  GtkWidget *menu = gtk_menu_new ();
  GtkWidget *more = g_object_new (
      GTK_TYPE_MENU_BUTTON, "popup", menu, "valign", GTK_ALIGN_CENTER, "image",
      gtk_image_new_from_icon_name ("view-more-symbolic", GTK_ICON_SIZE_BUTTON), NULL);

  gallery->rename = add_item (gallery, menu, _ ("_Rename Preset…"), on_rename);
  gallery->delete = add_item (gallery, menu, _ ("_Delete Preset…"), on_delete);
  add_item (gallery, menu, _ ("Save to a _File…"), on_export);
  rom_widget_describe (more, _ ("More"), _ ("Rename, delete or share"));
  g_signal_connect_swapped (menu, "show", G_CALLBACK (on_menu_shown), gallery);
  rom_shortcut_add_button (gallery->frame, "<Primary>o", ROM_KEY_ANYWHERE, open);
  rom_shortcut_add_button (gallery->frame, "<Primary>s", ROM_KEY_ANYWHERE, save);
  return rom_box_link (rom_box_new (GTK_ORIENTATION_HORIZONTAL, open, save, more, NULL));
}

GtkWidget *
rom_gallery_attach (RomFrame *frame)
{
  Gallery *gallery = g_new0 (Gallery, 1);

  g_object_set_data_full (G_OBJECT (frame->window), GALLERY_KEY, gallery, g_free);
  gallery->frame = frame;
  gallery->browser = rom_browser_new (frame, file_buttons_new (gallery));
  gtk_drag_dest_set (frame->window, GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
  gtk_drag_dest_add_uri_targets (frame->window);
  gtk_drag_dest_add_text_targets (frame->window);
  rom_shortcut_add (frame, ROM_PASTE_KEYS, ROM_KEY_OUTSIDE_TEXT,
                    _ ("Paste a place, a formula, a table or rules"),
                    G_CALLBACK (rom_gallery_paste), frame);
  g_signal_connect (frame->window, "drag-data-received", G_CALLBACK (on_dropped), NULL);
  return rom_browser_get_widget (gallery->browser);
}
