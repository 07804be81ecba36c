/* The thumbnails under the preview, with their groups, their search and their larger view. */
#include "ui/gallery/gallery.h"

#include "core/catalog/origin.h"
#include "core/importers/import.h"
#include "ui/frame/shortcuts.h"
#include "ui/gallery/own-presets.h"
#include "ui/gallery/shelf.h"
#include "ui/gallery/thumbnail-list.h"

#define THUMBNAIL_WIDTH 96
#define GALLERY_KEY "romanesco-gallery"

typedef struct
{
  RomFrame *frame;
  RomShelf shelf;
  RomThumbnailList *list;
  GtkWidget *groups, *search, *current, *recent, *larger, *back;
  GtkWidget *rename, *delete;
  gboolean is_showing, is_picking;
} Gallery;

static gboolean
is_on (GtkWidget *toggle)
{
  return gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (toggle));
}

static void
show_current (Gallery *gallery)
{
  RomModel *model = gallery->frame->model;
  const RomSettings *origin = rom_model_get_origin (model);
  gboolean is_changed = rom_origin_differs (origin, rom_model_get (model));
  g_autofree char *name = rom_origin_title (origin);
  g_autofree char *text = g_strdup_printf (is_changed ? _ ("%s, changed") : "%s", name);

  gtk_label_set_text (GTK_LABEL (gallery->current), rom_settings_has (origin, "name") ? text : "");
  /* Entries of a file may share a name, so the one that was picked stays selected. */
  if (!gallery->is_picking)
    rom_thumbnail_list_select (gallery->list, rom_shelf_find_origin (&gallery->shelf));
  rom_thumbnail_list_flag (gallery->list, is_changed && gallery->shelf.kind != ROM_SHELF_RECENTS);
}

static void
set_on (Gallery *gallery, GtkWidget *toggle, gboolean on)
{
  gallery->is_showing = TRUE;
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (toggle), on);
  gallery->is_showing = FALSE;
}

/* The larger view takes the place of the preview. */
static void
show_shelf (Gallery *gallery)
{
  RomShelf *shelf = &gallery->shelf;
  const char *search = gtk_entry_get_text (GTK_ENTRY (gallery->search));
  gboolean is_large = is_on (gallery->larger) || shelf->kind == ROM_SHELF_RECENTS;

  if (gallery->is_showing)
    return;
  /* A search looks in all groups. */
  rom_shelf_filter (
      shelf, *search == '\0' ? gtk_combo_box_get_active_id (GTK_COMBO_BOX (gallery->groups)) : NULL,
      search);
  gtk_widget_set_visible (gallery->frame->canvas_box, !is_large);
  gtk_widget_set_visible (gallery->frame->toolbar, !is_large);
  gtk_widget_set_visible (gallery->back, shelf->kind == ROM_SHELF_ENTRIES);
  gtk_widget_set_sensitive (gallery->groups, shelf->kind == ROM_SHELF_PRESETS);
  set_on (gallery, gallery->recent, shelf->kind == ROM_SHELF_RECENTS);
  rom_thumbnail_list_set_large (gallery->list, is_large);
  rom_thumbnail_list_fill (gallery->list, (const char *const *) shelf->labels->pdata,
                           shelf->labels->len);
  show_current (gallery);
}

static void
clear_search (Gallery *gallery)
{
  gallery->is_showing = TRUE;
  gtk_entry_set_text (GTK_ENTRY (gallery->search), "");
  gallery->is_showing = FALSE;
}

static void
show_presets (Gallery *gallery)
{
  clear_search (gallery);
  rom_shelf_stock_presets (&gallery->shelf);
  show_shelf (gallery);
}

static void
on_group (Gallery *gallery)
{
  clear_search (gallery);
  show_shelf (gallery);
}

static void
on_recent (Gallery *gallery)
{
  if (gallery->is_showing)
    return;
  clear_search (gallery);
  (is_on (gallery->recent) ? rom_shelf_stock_recents : rom_shelf_stock_presets) (&gallery->shelf);
  show_shelf (gallery);
}

/* Says whether it was open. */
static gboolean
close_larger_view (Gallery *gallery)
{
  if (!is_on (gallery->larger) && !is_on (gallery->recent))
    return FALSE;
  set_on (gallery, gallery->larger, FALSE);
  (is_on (gallery->recent) ? show_presets : show_shelf) (gallery);
  gtk_widget_grab_focus (gallery->frame->canvas->widget);
  return TRUE;
}

static RomSettings *
load (guint index, gpointer data, GError **error)
{
  return rom_shelf_load (&((Gallery *) data)->shelf, index, error);
}

static cairo_surface_t *
get_picture (guint index, gpointer data)
{
  return rom_shelf_get_picture (&((Gallery *) data)->shelf, index);
}

static void
pick (guint index, gpointer data)
{
  Gallery *gallery = data;

  gallery->is_picking = TRUE;
  rom_shelf_pick (&gallery->shelf, index);
  gallery->is_picking = FALSE;
}

static void
on_chosen (gpointer data)
{
  close_larger_view (data);
}

static void
on_search_entered (Gallery *gallery)
{
  if (gallery->shelf.items->len == 0)
    return;
  rom_shelf_pick (&gallery->shelf, 0);
  close_larger_view (gallery);
  gtk_widget_grab_focus (gallery->frame->canvas->widget);
}

/* Escape leaves the larger view and the search, before it leaves the dialog. */
static gboolean
on_key (Gallery *gallery, GdkEventKey *event)
{
  if (event->keyval != GDK_KEY_Escape)
    return GDK_EVENT_PROPAGATE;
  if (!gtk_widget_has_focus (gallery->search))
    return close_larger_view (gallery);
  on_group (gallery);
  gtk_widget_grab_focus (is_on (gallery->larger) || is_on (gallery->recent)
                             ? gallery->larger
                             : gallery->frame->canvas->widget);
  return GDK_EVENT_STOP;
}

/* Whether the entry is sound, and only meant for another tool. */
static gboolean
is_foreign (const RomFrame *frame, const RomEntry *entry)
{
  g_autoptr (RomSettings) read = rom_entry_read (entry, NULL);

  return read != NULL && rom_settings_get_tool (read) != frame->tool && !entry->is_palette;
}

void
rom_gallery_open (GtkWidget *window, const char *path)
{
  Gallery *gallery = g_object_get_data (G_OBJECT (window), GALLERY_KEY);
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) entries = rom_import_file (path, &error);
  RomShelf opened = { gallery->frame };

  close_larger_view (gallery);
  if (entries == NULL)
    {
      rom_frame_say (gallery->frame, error->message, TRUE);
      return;
    }
  if (entries->len > 1 && !is_foreign (gallery->frame, entries->pdata[0]))
    {
      clear_search (gallery);
      rom_shelf_stock_entries (&gallery->shelf, entries);
      show_shelf (gallery);
    }
  rom_shelf_stock_entries (&opened, entries);
  rom_shelf_filter (&opened, NULL, "");
  rom_shelf_pick (&opened, 0);
  rom_shelf_clear (&opened);
}

static void
on_open (Gallery *gallery)
{
  g_autofree char *path =
      rom_choose_file (gallery->back, _ ("Open a Preset, a Fractal or a Palette"), NULL);

  if (path != NULL)
    rom_gallery_open (gallery->frame->window, path);
}

static void
on_dropped (GtkWidget *window, GdkDragContext *context, int x, int y, GtkSelectionData *dropped)
{
  g_auto (GStrv) uris = gtk_selection_data_get_uris (dropped);
  g_autofree char *path =
      uris != NULL && uris[0] != NULL ? g_filename_from_uri (uris[0], NULL, NULL) : NULL;

  if (path != NULL)
    rom_gallery_open (window, path);
}

/* The user's preset that is selected, or NULL. */
static const RomPreset *
selected_own (const Gallery *gallery)
{
  int index = gallery->shelf.kind == ROM_SHELF_PRESETS
                  ? rom_thumbnail_list_get_selected (gallery->list)
                  : -1;
  const RomPreset *preset = index >= 0 ? gallery->shelf.items->pdata[index] : NULL;

  return preset != NULL && preset->path != NULL ? preset : NULL;
}

/* The preset at @path becomes the one that the settings started from. */
static void
follow_own (Gallery *gallery, const char *path)
{
  RomModel *model = gallery->frame->model;
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (model));

  if (gtk_combo_box_get_active (GTK_COMBO_BOX (gallery->groups)) > 0)
    gtk_combo_box_set_active_id (GTK_COMBO_BOX (gallery->groups), ROM_OWN_GROUP);
  show_presets (gallery);
  for (guint i = 0; i < gallery->shelf.items->len; i++)
    {
      const RomPreset *preset = gallery->shelf.items->pdata[i];
      g_autoptr (RomSettings) origin =
          g_strcmp0 (preset->path, path) == 0 ? load (i, gallery, NULL) : NULL;

      if (origin != NULL && rom_settings_set (settings, "name", preset->name, NULL))
        rom_model_start_over (model, settings, origin);
    }
}

static void
on_save (Gallery *gallery)
{
  g_autofree char *path = rom_own_preset_save (gallery->frame);

  if (path != NULL)
    follow_own (gallery, path);
}

static void
on_export (Gallery *gallery)
{
  rom_own_preset_export (gallery->frame);
}

static void
on_rename (Gallery *gallery)
{
  const RomPreset *preset = selected_own (gallery);
  g_autofree char *path = preset != NULL ? rom_own_preset_rename (gallery->frame, preset) : NULL;

  if (path != NULL)
    follow_own (gallery, path);
}

static void
on_delete (Gallery *gallery)
{
  const RomPreset *preset = selected_own (gallery);

  if (preset != NULL && rom_own_preset_delete (gallery->frame, preset))
    show_presets (gallery);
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
  gtk_widget_set_sensitive (gallery->rename, selected_own (gallery) != NULL);
  gtk_widget_set_sensitive (gallery->delete, selected_own (gallery) != NULL);
}

static GtkWidget *
file_buttons_new (Gallery *gallery)
{
  GtkWidget *menu = gtk_menu_new ();
  GtkWidget *more = g_object_new (
      GTK_TYPE_MENU_BUTTON, "popup", menu, "valign", GTK_ALIGN_CENTER, "image",
      gtk_image_new_from_icon_name ("view-more-symbolic", GTK_ICON_SIZE_BUTTON), NULL);

  gallery->rename = add_item (gallery, menu, _ ("_Rename Preset…"), on_rename);
  gallery->delete = add_item (gallery, menu, _ ("_Delete Preset…"), on_delete);
  add_item (gallery, menu, _ ("Save to a _File…"), on_export);
  rom_widget_describe (more, _ ("More"), _ ("Rename, delete or share"));
  g_signal_connect_swapped (menu, "show", G_CALLBACK (on_menu_shown), gallery);
  rom_shortcut_add (gallery->frame, "<Control>o", ROM_KEY_ANYWHERE, _ ("Open"),
                    G_CALLBACK (on_open), gallery);
  rom_shortcut_add (gallery->frame, "<Control>s", ROM_KEY_ANYWHERE, _ ("Save"),
                    G_CALLBACK (on_save), gallery);
  return rom_box_link (rom_box_new (
      GTK_ORIENTATION_HORIZONTAL,
      rom_button_new (_ ("Open"), "document-open-symbolic",
                      _ ("Open a preset or another program’s file (Ctrl+O), or drop one here"),
                      G_CALLBACK (on_open), gallery),
      rom_button_new (_ ("Save"), "document-save-symbolic",
                      _ ("Save these settings as a preset (Ctrl+S)"), G_CALLBACK (on_save),
                      gallery),
      more, NULL));
}

static GtkWidget *
groups_new (Gallery *gallery)
{
  GtkComboBoxText *combo = GTK_COMBO_BOX_TEXT (gtk_combo_box_text_new ());
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

  gtk_combo_box_text_append (combo, NULL, _ ("All Presets"));
  for (guint i = 0; i < gallery->shelf.all->len; i++)
    {
      char *group = ((RomPreset *) gallery->shelf.all->pdata[i])->group;

      if (group != NULL && g_hash_table_add (seen, group))
        gtk_combo_box_text_append (combo, group, _ (group));
    }
  gtk_combo_box_text_append (combo, ROM_OWN_GROUP, _ (ROM_OWN_GROUP));
  g_object_set (combo, "active", 0, "wrap-width", 1, NULL);
  rom_widget_describe (GTK_WIDGET (combo), _ ("Group"), _ ("Show one group of presets"));
  g_signal_connect_swapped (combo, "changed", G_CALLBACK (on_group), gallery);
  return GTK_WIDGET (combo);
}

static GtkWidget *
toggle_new (Gallery *gallery, const char *keys, const char *label, const char *tooltip,
            void (*func) (Gallery *))
{
  GtkWidget *toggle =
      g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER, NULL);

  rom_widget_describe (toggle, label, tooltip);
  rom_widget_set_class (toggle, "rom-choice", TRUE);
  rom_shortcut_add (gallery->frame, keys, ROM_KEY_ANYWHERE, tooltip,
                    G_CALLBACK (gtk_button_clicked), toggle);
  g_signal_connect_swapped (toggle, "toggled", G_CALLBACK (func), gallery);
  return toggle;
}

static GtkWidget *
hidden (GtkWidget *widget)
{
  gtk_widget_show_all (widget);
  g_object_set (widget, "no-show-all", TRUE, "visible", FALSE, NULL);
  return widget;
}

/* The tool that measures has a few presets without pictures, which need no finding. */
static GtkWidget *
layout_new (Gallery *gallery)
{
  GtkWidget *finders = rom_box_new (GTK_ORIENTATION_HORIZONTAL, gallery->groups, gallery->search,
                                    gallery->current, NULL);
  GtkWidget *row = rom_box_new (GTK_ORIENTATION_HORIZONTAL, gallery->back,
                                rom_thumbnail_list_get_widget (gallery->list), NULL);
  GtkWidget *buttons =
      rom_box_new (GTK_ORIENTATION_HORIZONTAL, finders,
                   rom_box_link (rom_box_new (GTK_ORIENTATION_HORIZONTAL, gallery->larger,
                                              gallery->recent, NULL)),
                   file_buttons_new (gallery), NULL);

  if (gallery->frame->tool->generator != NULL)
    return rom_box_new (GTK_ORIENTATION_VERTICAL, row, buttons, NULL);
  hidden (finders);
  hidden (gallery->larger);
  g_object_set (
      gallery->recent, "label", NULL, "image",
      gtk_image_new_from_icon_name ("document-open-recent-symbolic", GTK_ICON_SIZE_BUTTON), NULL);
  g_object_set (buttons, "valign", GTK_ALIGN_END, "margin-bottom", 7, NULL);
  return rom_box_new (GTK_ORIENTATION_HORIZONTAL, row, buttons, NULL);
}

static void
gallery_free (gpointer data)
{
  rom_shelf_clear (&((Gallery *) data)->shelf);
  g_free (data);
}

GtkWidget *
rom_gallery_attach (RomFrame *frame)
{
  Gallery *gallery = g_new0 (Gallery, 1);
  GtkWidget *widget;

  g_object_set_data_full (G_OBJECT (frame->window), GALLERY_KEY, gallery, gallery_free);
  gallery->frame = gallery->shelf.frame = frame;
  rom_shelf_stock_presets (&gallery->shelf);
  gallery->list = rom_thumbnail_list_new (
      frame, &(RomThumbnailSource){ load, pick, gallery, get_picture, on_chosen }, 0,
      THUMBNAIL_WIDTH);
  gallery->back =
      hidden (rom_button_new (_ ("Presets"), "go-previous-symbolic", _ ("Back to the presets"),
                              G_CALLBACK (show_presets), gallery));
  gtk_widget_set_valign (gallery->back, GTK_ALIGN_FILL);
  gallery->groups = groups_new (gallery);
  gallery->search = g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _ ("Search"),
                                  "width-chars", 14, NULL);
  rom_widget_describe (gallery->search, _ ("Find a preset"), _ ("Find a preset"));
  if (frame->tool->generator != NULL)
    rom_shortcut_add (frame, "<Control>f", ROM_KEY_ANYWHERE, _ ("Find a preset"),
                      G_CALLBACK (gtk_widget_grab_focus), gallery->search);
  gallery->current = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "hexpand",
                                   TRUE, "name", "current", NULL);
  gallery->larger =
      toggle_new (gallery, "<Control>g", _ ("Browse"), _ ("Show the presets larger"), show_shelf);
  gallery->recent = toggle_new (gallery, "<Control>r", _ ("Recent"),
                                _ ("Go back to what you had lately, also after Cancel"), on_recent);
  widget = layout_new (gallery);
  show_shelf (gallery);
  gtk_drag_dest_set (frame->window, GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
  gtk_drag_dest_add_uri_targets (frame->window);
  g_signal_connect (frame->window, "drag-data-received", G_CALLBACK (on_dropped), NULL);
  g_signal_connect_swapped (frame->window, "key-press-event", G_CALLBACK (on_key), gallery);
  g_signal_connect_swapped (gallery->search, "changed", G_CALLBACK (show_shelf), gallery);
  g_signal_connect_swapped (gallery->search, "activate", G_CALLBACK (on_search_entered), gallery);
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (show_current), gallery);
  return widget;
}
