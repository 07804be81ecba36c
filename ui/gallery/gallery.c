/* The presets under the preview, or the entries of an opened file in their place. */
#include "ui/gallery/gallery.h"

#include "core/catalog/keyfile.h"
#include "core/catalog/presets.h"
#include "core/importers/import.h"
#include "ui/gallery/own-presets.h"
#include "ui/gallery/thumbnail-list.h"

#define THUMBNAIL_WIDTH 96
#define GALLERY_KEY "romanesco-gallery"

typedef struct
{
  RomFrame *frame;
  RomThumbnailList *list;
  GPtrArray *presets;
  GPtrArray *entries; /* NULL unless a file's entries are shown */
  GtkWidget *back;
  GtkWidget *rename, *delete;
  gboolean is_adopting;
} Gallery;

static void
complain (const Gallery *gallery, const GError *error)
{
  rom_frame_say (gallery->frame, error->message, TRUE);
}

static RomSettings *
read_entry (const Gallery *gallery, const RomEntry *entry, GError **error)
{
  const RomTool *tool = gallery->frame->tool;
  g_autoptr (RomSettings) read = rom_entry_read (entry, error);
  RomSettings *settings;

  if (read == NULL || (rom_settings_get_tool (read) == tool && !entry->is_palette))
    return g_steal_pointer (&read);
  if (!entry->is_palette || tool->generator == NULL)
    {
      rom_fail (error, ROM_ERROR_INVALID, _ ("“%s” belongs to another tool. Open it in %s."),
                entry->name, _ (rom_settings_get_tool (read)->title));
      return NULL;
    }
  settings = rom_settings_copy (rom_model_get (gallery->frame->model));
  rom_settings_set (settings, "gradient", rom_settings_text (read, "gradient"), NULL);
  if (tool->generator->gradient_rival != NULL)
    rom_settings_reset (settings, tool->generator->gradient_rival);
  return settings;
}

static RomSettings *
load (guint index, gpointer data, GError **error)
{
  const Gallery *gallery = data;

  if (gallery->entries != NULL)
    return read_entry (gallery, gallery->entries->pdata[index], error);
  return rom_preset_load (gallery->presets->pdata[index], gallery->frame->tool, error);
}

/* The user's preset that is selected, or NULL. */
static const RomPreset *
selected_own (const Gallery *gallery)
{
  int index = gallery->entries == NULL ? rom_thumbnail_list_get_selected (gallery->list) : -1;
  const RomPreset *preset = index >= 0 ? gallery->presets->pdata[index] : NULL;

  return preset != NULL && preset->path != NULL ? preset : NULL;
}

static RomSettings *
with_carried_keys (const RomFrame *frame, const RomSettings *preset)
{
  const RomGenerator *generator = frame->tool->generator;
  RomSettings *settings = rom_settings_copy (preset);

  for (const char *const *key = generator != NULL ? generator->carried_keys : NULL;
       key != NULL && *key != NULL; key++)
    if (rom_settings_is_default (preset, *key))
      rom_settings_set (settings, *key, rom_settings_text (rom_model_get (frame->model), *key),
                        NULL);
  return settings;
}

static void
adopt (Gallery *gallery, RomSettings *settings, const GError *error)
{
  RomFrame *frame = gallery->frame;
  g_autoptr (RomSettings) in_place = settings != NULL ? with_carried_keys (frame, settings) : NULL;

  if (settings == NULL)
    {
      complain (gallery, error);
      return;
    }
  rom_settings_free (frame->home);
  frame->home = settings;
  gallery->is_adopting = TRUE;
  rom_model_adopt (frame->model, in_place, NULL);
  gallery->is_adopting = FALSE;
}

static void
pick (guint index, gpointer data)
{
  g_autoptr (GError) error = NULL;
  RomSettings *settings = load (index, data, &error);

  adopt (data, settings, error);
}

/* Once the settings differ from the preset, it can be picked again. */
static void
on_changed (Gallery *gallery)
{
  if (!gallery->is_adopting)
    rom_thumbnail_list_select (gallery->list, -1);
}

/* Selects the preset at @path, unless that is NULL. */
static void
show_presets (Gallery *gallery, const char *path)
{
  g_autofree const char **labels = NULL;
  int selected = -1;

  g_clear_pointer (&gallery->entries, g_ptr_array_unref);
  g_clear_pointer (&gallery->presets, g_ptr_array_unref);
  gallery->presets = rom_presets_list (gallery->frame->tool, gallery->frame->host->folder);
  labels = g_new0 (const char *, gallery->presets->len);
  for (guint i = 0; i < gallery->presets->len; i++)
    {
      const RomPreset *preset = gallery->presets->pdata[i];

      labels[i] = preset->label;
      selected = path != NULL && g_strcmp0 (preset->path, path) == 0 ? (int) i : selected;
    }
  rom_thumbnail_list_fill (gallery->list, labels, gallery->presets->len);
  rom_thumbnail_list_select (gallery->list, selected);
  gtk_widget_hide (gallery->back);
}

static void
on_back (Gallery *gallery)
{
  show_presets (gallery, NULL);
}

/* Whether the entry is sound, and only meant for another tool. */
static gboolean
is_foreign (const Gallery *gallery, const RomEntry *entry)
{
  g_autoptr (RomSettings) read = rom_entry_read (entry, NULL);

  return read != NULL && rom_settings_get_tool (read) != gallery->frame->tool;
}

void
rom_gallery_open (GtkWidget *window, const char *path)
{
  Gallery *gallery = g_object_get_data (G_OBJECT (window), GALLERY_KEY);
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) entries = rom_import_file (path, &error);
  RomSettings *first = entries != NULL ? read_entry (gallery, entries->pdata[0], &error) : NULL;

  if (first == NULL && entries != NULL && is_foreign (gallery, entries->pdata[0]))
    {
      complain (gallery, error);
      return;
    }
  if (entries != NULL && entries->len > 1)
    {
      g_autofree const char **labels = g_new0 (const char *, entries->len);

      for (guint i = 0; i < entries->len; i++)
        labels[i] = ((const RomEntry *) entries->pdata[i])->name;
      g_clear_pointer (&gallery->entries, g_ptr_array_unref);
      gallery->entries = g_ptr_array_ref (entries);
      rom_thumbnail_list_fill (gallery->list, labels, entries->len);
      gtk_widget_show (gallery->back);
    }
  rom_thumbnail_list_select (gallery->list, entries != NULL && entries->len > 1 ? 0 : -1);
  adopt (gallery, first, error);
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

static void
on_save (Gallery *gallery)
{
  g_autofree char *path = rom_own_preset_save (gallery->frame);

  if (path != NULL)
    show_presets (gallery, path);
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
    show_presets (gallery, path);
}

static void
on_delete (Gallery *gallery)
{
  const RomPreset *preset = selected_own (gallery);

  if (preset != NULL && rom_own_preset_delete (gallery->frame, preset))
    show_presets (gallery, NULL);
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
buttons_new (Gallery *gallery)
{
  GtkWidget *menu = gtk_menu_new ();
  GtkWidget *more = g_object_new (
      GTK_TYPE_MENU_BUTTON, "popup", menu, "valign", GTK_ALIGN_CENTER, "image",
      gtk_image_new_from_icon_name ("view-more-symbolic", GTK_ICON_SIZE_BUTTON), NULL);
  GtkWidget *box = rom_box_new (
      gallery->frame->tool->generator != NULL ? GTK_ORIENTATION_VERTICAL
                                              : GTK_ORIENTATION_HORIZONTAL,
      rom_button_new (_ ("Open"), "document-open-symbolic",
                      _ ("Open a preset or another program’s file (Ctrl+O), or drop one here"),
                      G_CALLBACK (on_open), gallery),
      rom_button_new (_ ("Save"), "document-save-symbolic",
                      _ ("Save these settings as a preset (Ctrl+S)"), G_CALLBACK (on_save),
                      gallery),
      more, NULL);

  gallery->rename = add_item (gallery, menu, _ ("_Rename Preset…"), on_rename);
  gallery->delete = add_item (gallery, menu, _ ("_Delete Preset…"), on_delete);
  add_item (gallery, menu, _ ("Save to a _File…"), on_export);
  rom_widget_describe (more, _ ("More"), _ ("Rename, delete or share"));
  g_signal_connect_swapped (menu, "show", G_CALLBACK (on_menu_shown), gallery);
  return box;
}

static gboolean
on_key (Gallery *gallery, GdkEventKey *event)
{
  if (!(event->state & GDK_CONTROL_MASK)
      || (event->keyval != GDK_KEY_o && event->keyval != GDK_KEY_s))
    return GDK_EVENT_PROPAGATE;
  (event->keyval == GDK_KEY_o ? on_open : on_save) (gallery);
  return GDK_EVENT_STOP;
}

static void
gallery_free (gpointer data)
{
  Gallery *gallery = data;

  g_ptr_array_unref (gallery->presets);
  g_clear_pointer (&gallery->entries, g_ptr_array_unref);
  g_free (gallery);
}

GtkWidget *
rom_gallery_attach (RomFrame *frame)
{
  Gallery *gallery = g_new0 (Gallery, 1);

  g_object_set_data_full (G_OBJECT (frame->window), GALLERY_KEY, gallery, gallery_free);
  gallery->frame = frame;
  gallery->list = rom_thumbnail_list_new (frame, &(RomThumbnailSource){ load, pick, gallery }, 0,
                                          THUMBNAIL_WIDTH);
  gallery->back = rom_button_new (_ ("Presets"), "go-previous-symbolic", _ ("Back to the presets"),
                                  G_CALLBACK (on_back), gallery);
  gtk_widget_show_all (gallery->back);
  g_object_set (gallery->back, "no-show-all", TRUE, "valign", GTK_ALIGN_FILL, NULL);
  show_presets (gallery, NULL);
  gtk_drag_dest_set (frame->window, GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
  gtk_drag_dest_add_uri_targets (frame->window);
  g_signal_connect (frame->window, "drag-data-received", G_CALLBACK (on_dropped), NULL);
  g_signal_connect_swapped (frame->window, "key-press-event", G_CALLBACK (on_key), gallery);
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (on_changed), gallery);
  return rom_box_new (GTK_ORIENTATION_HORIZONTAL, gallery->back,
                      rom_thumbnail_list_get_widget (gallery->list), buttons_new (gallery), NULL);
}
