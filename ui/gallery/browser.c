/* The thumbnails under the preview, with their groups, their search and their larger view. */
#include "ui/gallery/browser.h"

#include "core/catalog/origin.h"
#include "ui/frame/shortcuts.h"
#include "ui/gallery/recorder.h"
#include "ui/gallery/shelf.h"
#include "ui/gallery/thumbnail-list.h"

#define THUMBNAIL_WIDTH 96

struct RomBrowser
{
  RomFrame *frame;
  RomShelf shelf;
  RomThumbnailList *list;
  GtkWidget *groups, *search, *current, *recent, *larger, *back;
  GtkWidget *widget;
  gboolean is_showing, is_picking;
};

static gboolean
is_on (GtkWidget *toggle)
{
  return gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (toggle));
}

static void
show_current (RomBrowser *browser)
{
  RomModel *model = browser->frame->model;
  const RomSettings *origin = rom_model_get_origin (model);
  gboolean is_changed = rom_origin_differs (origin, rom_model_get (model));
  g_autofree char *name = rom_origin_title (origin);
  g_autofree char *text = g_strdup_printf (is_changed ? _ ("%s, changed") : "%s", name);

  gtk_label_set_text (GTK_LABEL (browser->current), rom_settings_has (origin, "name") ? text : "");
  /* Entries of a file may share a name, so the one that was picked stays selected. */
  if (!browser->is_picking)
    rom_thumbnail_list_select (browser->list, rom_shelf_find_origin (&browser->shelf));
  rom_thumbnail_list_flag (browser->list, is_changed && browser->shelf.kind != ROM_SHELF_RECENTS);
}

static void
set_on (RomBrowser *browser, GtkWidget *toggle, gboolean on)
{
  browser->is_showing = TRUE;
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (toggle), on);
  browser->is_showing = FALSE;
}

/* The larger view takes the place of the preview. */
static void
show_shelf (RomBrowser *browser)
{
  RomShelf *shelf = &browser->shelf;
  const char *search = gtk_entry_get_text (GTK_ENTRY (browser->search));
  gboolean is_large = is_on (browser->larger) || shelf->kind == ROM_SHELF_RECENTS;

  if (browser->is_showing)
    return;
  /* A search looks in all groups. */
  rom_shelf_filter (
      shelf, *search == '\0' ? gtk_combo_box_get_active_id (GTK_COMBO_BOX (browser->groups)) : NULL,
      search);
  gtk_widget_set_visible (browser->frame->canvas_box, !is_large);
  gtk_widget_set_visible (browser->frame->toolbar, !is_large);
  gtk_widget_set_visible (browser->back, shelf->kind == ROM_SHELF_ENTRIES);
  gtk_widget_set_sensitive (browser->groups, shelf->kind == ROM_SHELF_PRESETS);
  set_on (browser, browser->recent, shelf->kind == ROM_SHELF_RECENTS);
  rom_thumbnail_list_set_large (browser->list, is_large);
  rom_thumbnail_list_fill (browser->list, (const char *const *) shelf->labels->pdata,
                           shelf->labels->len);
  show_current (browser);
}

static void
clear_search (RomBrowser *browser)
{
  browser->is_showing = TRUE;
  gtk_entry_set_text (GTK_ENTRY (browser->search), "");
  browser->is_showing = FALSE;
}

static void
show_presets (RomBrowser *browser)
{
  clear_search (browser);
  rom_shelf_stock_presets (&browser->shelf);
  show_shelf (browser);
}

static void
on_group (RomBrowser *browser)
{
  clear_search (browser);
  show_shelf (browser);
}

static void
on_recent (RomBrowser *browser)
{
  if (browser->is_showing)
    return;
  clear_search (browser);
  (is_on (browser->recent) ? rom_shelf_stock_recents : rom_shelf_stock_presets) (&browser->shelf);
  show_shelf (browser);
}

/* Says whether it was open. */
static gboolean
close_larger_view (RomBrowser *browser)
{
  if (!is_on (browser->larger) && !is_on (browser->recent))
    return FALSE;
  set_on (browser, browser->larger, FALSE);
  (is_on (browser->recent) ? show_presets : show_shelf) (browser);
  gtk_widget_grab_focus (browser->frame->canvas->widget);
  return TRUE;
}

static RomSettings *
load (guint index, gpointer data, GError **error)
{
  return rom_shelf_load (&((RomBrowser *) data)->shelf, index, error);
}

static cairo_surface_t *
get_picture (guint index, gpointer data)
{
  return rom_shelf_get_picture (&((RomBrowser *) data)->shelf, index);
}

static void
pick (guint index, gpointer data)
{
  RomBrowser *browser = data;

  browser->is_picking = TRUE;
  rom_shelf_pick (&browser->shelf, index);
  browser->is_picking = FALSE;
}

static void
on_chosen (gpointer data)
{
  close_larger_view (data);
}

static void
on_search_entered (RomBrowser *browser)
{
  if (browser->shelf.items->len == 0)
    return;
  rom_shelf_pick (&browser->shelf, 0);
  close_larger_view (browser);
  gtk_widget_grab_focus (browser->frame->canvas->widget);
}

/* Escape leaves the larger view and the search, before it leaves the dialog. */
static gboolean
on_key (RomBrowser *browser, GdkEventKey *event)
{
  if (event->keyval != GDK_KEY_Escape)
    return GDK_EVENT_PROPAGATE;
  if (!gtk_widget_has_focus (browser->search))
    return close_larger_view (browser);
  on_group (browser);
  gtk_widget_grab_focus (is_on (browser->larger) || is_on (browser->recent)
                             ? browser->larger
                             : browser->frame->canvas->widget);
  return GDK_EVENT_STOP;
}

void
rom_browser_show_entries (RomBrowser *browser, GPtrArray *entries)
{
  close_larger_view (browser);
  if (entries == NULL)
    return;
  clear_search (browser);
  rom_shelf_stock_entries (&browser->shelf, entries);
  show_shelf (browser);
}

const RomPreset *
rom_browser_get_own (const RomBrowser *browser)
{
  int index = browser->shelf.kind == ROM_SHELF_PRESETS
                  ? rom_thumbnail_list_get_selected (browser->list)
                  : -1;
  const RomPreset *preset = index >= 0 ? browser->shelf.items->pdata[index] : NULL;

  return preset != NULL && preset->path != NULL ? preset : NULL;
}

void
rom_browser_follow_own (RomBrowser *browser, const char *path)
{
  RomModel *model = browser->frame->model;
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (model));

  if (gtk_combo_box_get_active (GTK_COMBO_BOX (browser->groups)) > 0)
    gtk_combo_box_set_active_id (GTK_COMBO_BOX (browser->groups), ROM_OWN_GROUP);
  show_presets (browser);
  for (guint i = 0; i < browser->shelf.items->len; i++)
    {
      const RomPreset *preset = browser->shelf.items->pdata[i];
      g_autoptr (RomSettings) origin =
          path != NULL && g_strcmp0 (preset->path, path) == 0 ? load (i, browser, NULL) : NULL;

      if (origin != NULL && rom_settings_set (settings, "name", preset->name, NULL))
        rom_model_start_over (model, settings, origin);
    }
}

static GtkWidget *
groups_new (RomBrowser *browser)
{
  GtkComboBoxText *combo = GTK_COMBO_BOX_TEXT (gtk_combo_box_text_new ());
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

  gtk_combo_box_text_append (combo, NULL, _ ("All Presets"));
  for (guint i = 0; i < browser->shelf.all->len; i++)
    {
      char *group = ((RomPreset *) browser->shelf.all->pdata[i])->group;

      if (group != NULL && g_hash_table_add (seen, group))
        gtk_combo_box_text_append (combo, group, _ (group));
    }
  gtk_combo_box_text_append (combo, ROM_OWN_GROUP, _ (ROM_OWN_GROUP));
  g_object_set (combo, "active", 0, "wrap-width", 1, NULL);
  rom_widget_describe (GTK_WIDGET (combo), _ ("Group"), _ ("Show one group of presets"));
  g_signal_connect_swapped (combo, "changed", G_CALLBACK (on_group), browser);
  return GTK_WIDGET (combo);
}

static GtkWidget *
toggle_new (RomBrowser *browser, const char *keys, const char *label, const char *tooltip,
            void (*func) (RomBrowser *))
{
  GtkWidget *toggle =
      g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER, NULL);

  rom_widget_describe (toggle, label, tooltip);
  rom_widget_set_class (toggle, "rom-choice", TRUE);
  if (keys != NULL)
    rom_shortcut_add_button (browser->frame, keys, ROM_KEY_ANYWHERE, toggle);
  g_signal_connect_swapped (toggle, "toggled", G_CALLBACK (func), browser);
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
layout_new (RomBrowser *browser, GtkWidget *more_buttons)
{
  GtkWidget *finders = rom_box_new (GTK_ORIENTATION_HORIZONTAL, browser->groups, browser->search,
                                    browser->current, NULL);
  GtkWidget *row = rom_box_new (GTK_ORIENTATION_HORIZONTAL, browser->back,
                                rom_thumbnail_list_get_widget (browser->list), NULL);
  GtkWidget *buttons =
      rom_box_new (GTK_ORIENTATION_HORIZONTAL, finders,
                   rom_box_link (rom_box_new (GTK_ORIENTATION_HORIZONTAL, browser->larger,
                                              browser->recent, NULL)),
                   more_buttons, NULL);

  if (browser->frame->tool->generator != NULL)
    return rom_box_new (GTK_ORIENTATION_VERTICAL, row, buttons, NULL);
  hidden (finders);
  hidden (browser->larger);
  g_object_set (
      browser->recent, "label", NULL, "image",
      gtk_image_new_from_icon_name ("document-open-recent-symbolic", GTK_ICON_SIZE_BUTTON), NULL);
  g_object_set (buttons, "valign", GTK_ALIGN_END, "margin-bottom", 7, NULL);
  return rom_box_new (GTK_ORIENTATION_HORIZONTAL, row, buttons, NULL);
}

static void
browser_free (gpointer data)
{
  rom_shelf_clear (&((RomBrowser *) data)->shelf);
  g_free (data);
}

RomBrowser *
rom_browser_new (RomFrame *frame, GtkWidget *more_buttons)
{
  RomBrowser *browser = rom_widget_own (frame->window, g_new0 (RomBrowser, 1), browser_free);

  browser->frame = browser->shelf.frame = frame;
  rom_shelf_stock_presets (&browser->shelf);
  browser->list = rom_thumbnail_list_new (
      frame, &(RomThumbnailSource){ load, pick, browser, get_picture, on_chosen }, 0,
      THUMBNAIL_WIDTH);
  browser->back =
      hidden (rom_button_new (_ ("Presets"), "go-previous-symbolic", _ ("Back to the presets"),
                              G_CALLBACK (show_presets), browser));
  gtk_widget_set_valign (browser->back, GTK_ALIGN_FILL);
  browser->groups = groups_new (browser);
  browser->search = g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _ ("Search"),
                                  "width-chars", 14, NULL);
  rom_widget_describe (browser->search, _ ("Find a preset"), _ ("Find a preset"));
  if (frame->tool->generator != NULL)
    rom_shortcut_add (frame, "<Primary>f", ROM_KEY_ANYWHERE, _ ("Find a preset"),
                      G_CALLBACK (gtk_widget_grab_focus), browser->search);
  browser->current = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "hexpand",
                                   TRUE, "name", "current", NULL);
  browser->larger = toggle_new (browser, frame->tool->generator != NULL ? "<Primary>g" : NULL,
                                _ ("Browse"), _ ("Show the presets larger"), show_shelf);
  browser->recent = toggle_new (browser, ROM_RECENT_KEYS, _ ("Recent"),
                                _ ("Go back to what you had lately, also after Cancel"), on_recent);
  browser->widget = layout_new (browser, more_buttons);
  show_shelf (browser);
  g_signal_connect_swapped (frame->window, "key-press-event", G_CALLBACK (on_key), browser);
  g_signal_connect_swapped (browser->search, "changed", G_CALLBACK (show_shelf), browser);
  g_signal_connect_swapped (browser->search, "activate", G_CALLBACK (on_search_entered), browser);
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (show_current), browser);
  return browser;
}

GtkWidget *
rom_browser_get_widget (const RomBrowser *browser)
{
  return browser->widget;
}
