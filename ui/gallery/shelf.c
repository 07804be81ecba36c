/* What the gallery has on show. */
#include "ui/gallery/shelf.h"

#include "core/catalog/keyfile.h"
#include "core/catalog/origin.h"
#include "core/catalog/recents.h"
#include "core/importers/import.h"

void
rom_shelf_clear (RomShelf *shelf)
{
  g_clear_pointer (&shelf->all, g_ptr_array_unref);
  g_clear_pointer (&shelf->items, g_ptr_array_unref);
  g_clear_pointer (&shelf->labels, g_ptr_array_unref);
}

static void
stock (RomShelf *shelf, RomShelfKind kind, GPtrArray *all)
{
  rom_shelf_clear (shelf);
  *shelf = (RomShelf){ shelf->frame, kind, all, g_ptr_array_new (),
                       g_ptr_array_new_with_free_func (g_free) };
}

void
rom_shelf_stock_presets (RomShelf *shelf)
{
  stock (shelf, ROM_SHELF_PRESETS,
         rom_presets_list (shelf->frame->tool, shelf->frame->host->folder));
}

void
rom_shelf_stock_entries (RomShelf *shelf, GPtrArray *entries)
{
  stock (shelf, ROM_SHELF_ENTRIES, g_ptr_array_ref (entries));
}

void
rom_shelf_stock_recents (RomShelf *shelf)
{
  const RomHost *host = shelf->frame->host;

  stock (shelf, ROM_SHELF_RECENTS,
         rom_recents_list (shelf->frame->tool, host->folder, host->subject));
}

static char *
label_of_recent (const RomShelf *shelf, const RomRecent *recent)
{
  g_autoptr (RomSettings) settings = rom_keyfile_load (shelf->frame->tool, recent->path, NULL);
  g_autoptr (GDateTime) then = g_date_time_new_from_unix_local (recent->time / G_USEC_PER_SEC);
  g_autofree char *title = settings != NULL ? rom_origin_title (settings) : NULL;
  /* Translators: when a recent state was begun, as for g_date_time_format(). xgettext:no-c-format */
  g_autofree char *when = then != NULL ? g_date_time_format (then, _ ("%b %-d, %H:%M")) : NULL;

  return g_strjoin ("\n", when != NULL ? when : "", title, NULL);
}

static const char *
group_of (const RomPreset *preset)
{
  return preset->path != NULL ? ROM_OWN_GROUP : preset->group;
}

/* Anywhere in a word, since German has "Kirschblüte", and whatever the case and the accents. */
static gboolean
has_words (const char *text, const char *search)
{
  g_autofree char *folded = g_utf8_casefold (text, -1);
  g_autofree char *plain = g_str_to_ascii (folded, "C");
  g_autofree char *wanted = g_utf8_casefold (search, -1);
  g_auto (GStrv) words = g_strsplit (wanted, " ", -1);

  for (char **word = words; *word != NULL; word++)
    if (strstr (folded, *word) == NULL && strstr (plain, *word) == NULL)
      return FALSE;
  return TRUE;
}

void
rom_shelf_filter (RomShelf *shelf, const char *group, const char *search)
{
  g_ptr_array_set_size (shelf->items, 0);
  g_ptr_array_set_size (shelf->labels, 0);
  for (guint i = 0; i < shelf->all->len; i++)
    {
      gpointer item = shelf->all->pdata[i];
      gboolean is_preset = shelf->kind == ROM_SHELF_PRESETS;
      const RomPreset *preset = item;
      g_autofree char *label =
          shelf->kind == ROM_SHELF_RECENTS
              ? label_of_recent (shelf, item)
              : g_strdup (is_preset ? preset->label : ((const RomEntry *) item)->name);
      g_autofree char *text =
          is_preset ? g_strjoin (" ", label, preset->name, _ (group_of (preset)), NULL)
                    : g_strdup (label);

      if (!has_words (text, search)
          || (is_preset && group != NULL && !g_str_equal (group, group_of (preset))))
        continue;
      g_ptr_array_add (shelf->items, item);
      g_ptr_array_add (shelf->labels, g_steal_pointer (&label));
    }
}

static RomSettings *
read_entry (const RomFrame *frame, const RomEntry *entry, GError **error)
{
  g_auto (RomReading) reading = { rom_model_get (frame->model) };

  return rom_entry_read (entry, &reading, error);
}

RomSettings *
rom_shelf_load (const RomShelf *shelf, guint index, GError **error)
{
  gconstpointer item = shelf->items->pdata[index];

  if (shelf->kind == ROM_SHELF_RECENTS)
    return rom_keyfile_load (shelf->frame->tool, ((const RomRecent *) item)->path, error);
  return shelf->kind == ROM_SHELF_ENTRIES ? read_entry (shelf->frame, item, error)
                                          : rom_preset_load (item, shelf->frame->tool, error);
}

cairo_surface_t *
rom_shelf_get_picture (const RomShelf *shelf, guint index)
{
  const RomRecent *recent = shelf->kind == ROM_SHELF_RECENTS ? shelf->items->pdata[index] : NULL;
  g_autoptr (cairo_surface_t) picture =
      recent != NULL ? cairo_image_surface_create_from_png (recent->picture_path) : NULL;

  return picture != NULL && cairo_surface_status (picture) == CAIRO_STATUS_SUCCESS
             ? g_steal_pointer (&picture)
             : NULL;
}

/* A recent state comes back whole. Only where it goes is the present choice. */
static void
restore (const RomFrame *frame, RomSettings *settings)
{
  g_autoptr (RomSettings) origin = rom_origin_load (settings, frame->host->folder);

  rom_settings_reset_output (settings);
  if (frame->tool->generator != NULL)
    {
      rom_settings_take (settings, rom_model_get (frame->model), "output");
      rom_frame_settle_spots (frame, settings);
    }
  rom_model_start_over (frame->model, settings, origin);
}

static void
adopt (const RomFrame *frame, RomSettings *preset)
{
  const GArray *spots =
      rom_spot_source_of (preset) != ROM_SPOTS_NONE ? rom_frame_site (frame, preset)->spots : NULL;

  if (spots != NULL && spots->len > 0)
    frame->tool->generator->fit_to_spots (preset);
  rom_model_adopt (frame->model, preset);
}

void
rom_shelf_pick (const RomShelf *shelf, guint index)
{
  RomFrame *frame = shelf->frame;
  g_auto (RomReading) reading = { rom_model_get (frame->model) };
  g_autoptr (GError) error = NULL;
  g_autoptr (RomSettings) settings =
      shelf->kind == ROM_SHELF_ENTRIES
          ? rom_entry_read (shelf->items->pdata[index], &reading, &error)
          : rom_shelf_load (shelf, index, &error);

  if (settings == NULL)
    rom_frame_say (frame, error->message, TRUE);
  else if (shelf->kind == ROM_SHELF_RECENTS)
    restore (frame, settings);
  else if (shelf->kind == ROM_SHELF_ENTRIES)
    rom_model_take_reading (frame->model, settings, &reading);
  else
    adopt (frame, settings);
}

/* The last of a name, as the user's preset wins over a built-in one. */
int
rom_shelf_find_origin (const RomShelf *shelf)
{
  const RomSettings *origin = rom_model_get_origin (shelf->frame->model);
  int index = shelf->kind != ROM_SHELF_RECENTS ? (int) shelf->items->len - 1 : -1;

  while (index >= 0
         && !rom_settings_is (origin, "name",
                              shelf->kind == ROM_SHELF_PRESETS
                                  ? ((const RomPreset *) shelf->items->pdata[index])->name
                                  : ((const RomEntry *) shelf->items->pdata[index])->name))
    index--;
  return index;
}
