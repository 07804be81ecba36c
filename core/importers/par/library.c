/* Finds the formulas, palettes and systems that a parameter set names. */
#include <string.h>

#include "core/base/file.h"
#include "core/importers/formats.h"
#include "core/importers/par/par.h"

/* Of the other files that are searched for a formula whose own is not there. */
#define MAX_SEARCHED 100

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

/* Those whose names end with @ending, or are just that if @is_whole, in any letter case. Only names in
 * these two folders are compared, so no text can lead anywhere else. */
static GPtrArray *
list_files (const RomPar *par, const char *ending, gboolean is_whole, const char *sister)
{
  GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);

  for (int i = 0; i < 2 && par->entry->folder != NULL; i++)
    {
      g_autofree char *folder =
          g_build_filename (par->entry->folder, i > 0 ? ".." : NULL, sister, NULL);
      g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
      g_autoptr (GPtrArray) found = g_ptr_array_new_with_free_func (g_free);

      for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
        if (strlen (name) >= strlen (ending)
            && g_ascii_strcasecmp (name + (is_whole ? 0 : strlen (name) - strlen (ending)), ending)
                   == 0)
          g_ptr_array_add (found, g_build_filename (folder, name, NULL));
      g_ptr_array_sort (found, compare_paths);
      g_ptr_array_extend_and_steal (paths, g_steal_pointer (&found));
    }
  return paths;
}

static char *
read_regular (const char *path)
{
  return g_file_test (path, G_FILE_TEST_IS_REGULAR) ? rom_file_read_text (path, NULL) : NULL;
}

char *
rom_par_read_neighbor (const RomPar *par, const char *file, const char *folder)
{
  g_autoptr (GPtrArray) paths = list_files (par, file, TRUE, folder);

  return paths->len > 0 ? read_regular (paths->pdata[0]) : NULL;
}

static const RomEntry *
find_in (const char *text, const char *name, const RomEntry *asker, GPtrArray **entries)
{
  g_clear_pointer (entries, g_ptr_array_unref);
  *entries = rom_entries_new ();
  if (text != NULL && rom_container_split (text, *entries, NULL))
    for (guint i = 0; i < (*entries)->len; i++)
      {
        const RomEntry *entry = (*entries)->pdata[i];

        if (g_ascii_strcasecmp (entry->name, name) == 0 && entry->read != asker->read)
          return entry;
      }
  return NULL;
}

const RomEntry *
rom_par_find_entry (RomPar *par, const char *name, const char *key, const char *kind,
                    const char *folder, GPtrArray **entries)
{
  g_auto (GStrv) file = rom_par_take (par, key);
  const RomEntry *found = find_in (par->entry->file_text, name, par->entry, entries);
  g_autoptr (GPtrArray) paths = NULL;

  if (found != NULL)
    return found;
  paths = list_files (par, file != NULL ? file[g_strv_length (file) - 1] : "", TRUE, folder);
  g_ptr_array_extend_and_steal (paths, list_files (par, kind, FALSE, folder));
  for (guint i = 0; i < MIN (paths->len, MAX_SEARCHED) && found == NULL; i++)
    {
      g_autofree char *text = read_regular (paths->pdata[i]);

      found = find_in (text, name, par->entry, entries);
    }
  if (found == NULL)
    rom_fail_quoting (par->error, _ ("“%s” is neither in this file nor in one beside it."), name);
  return found;
}
