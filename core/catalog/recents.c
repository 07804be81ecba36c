/* Recent states of a tool's dialog, in recent/TOOL/TIME-SUBJECT.ini and .png. */
#include "core/catalog/recents.h"

#include <glib/gstdio.h>

#include "core/base/file.h"
#include "core/catalog/keyfile.h"

#define MOST_STATES 60

static RomRecent *
recent_new (const RomTool *tool, const char *folder, gint64 time, const char *subject)
{
  g_autofree char *name = g_strdup_printf ("%" G_GINT64_FORMAT "-%s", time, subject);
  g_autofree char *stem = g_build_filename (folder, "recent", tool->name, name, NULL);

  return g_memdup2 (
      &(RomRecent){ time, g_strconcat (stem, ".ini", NULL), g_strconcat (stem, ".png", NULL) },
      sizeof (RomRecent));
}

static void
recent_free (RomRecent *recent)
{
  g_free (recent->path);
  g_free (recent->picture_path);
  g_free (recent);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomRecent, recent_free)

static int
compare_ages (gconstpointer a, gconstpointer b)
{
  gint64 first = (*(RomRecent *const *) a)->time, second = (*(RomRecent *const *) b)->time;

  return (first < second) - (first > second);
}

/* Here a NULL @subject stands for all. */
static GPtrArray *
list_states (const RomTool *tool, const char *folder, const char *subject)
{
  GPtrArray *recents = g_ptr_array_new_with_free_func ((GDestroyNotify) recent_free);
  g_autofree char *path = g_build_filename (folder, "recent", tool->name, NULL);
  g_autoptr (GDir) dir = g_dir_open (path, 0, NULL);

  for (const char *file; dir != NULL && (file = g_dir_read_name (dir)) != NULL;)
    {
      g_auto (GStrv) parts = g_strsplit_set (file, "-.", -1);
      gint64 time;

      if (g_strv_length (parts) == 3 && g_str_equal (parts[2], "ini")
          && g_ascii_string_to_signed (parts[0], 10, 0, G_MAXINT64, &time, NULL)
          && (subject == NULL || g_str_equal (parts[1], subject)))
        g_ptr_array_add (recents, recent_new (tool, folder, time, parts[1]));
    }
  g_ptr_array_sort (recents, compare_ages);
  return recents;
}

GPtrArray *
rom_recents_list (const RomTool *tool, const char *folder, const char *subject)
{
  return list_states (tool, folder, subject != NULL ? subject : "");
}

gboolean
rom_recents_save (const RomSettings *settings, cairo_surface_t *picture, gint64 time,
                  const char *folder, const char *subject, GError **error)
{
  const RomTool *tool = rom_settings_get_tool (settings);
  g_autoptr (RomRecent) recent = recent_new (tool, folder, time, subject != NULL ? subject : "");
  g_autoptr (GPtrArray) all = NULL;

  if (!rom_keyfile_save (settings, recent->path, error)
      || (picture != NULL && !rom_file_write_png (picture, recent->picture_path, error)))
    return FALSE;
  all = list_states (tool, folder, NULL);
  for (guint i = MOST_STATES; i < all->len; i++)
    {
      const RomRecent *old = all->pdata[i];

      /* A clock that was set back must not cost the newest. */
      if (old->time != time && g_remove (old->path) == 0)
        g_remove (old->picture_path);
    }
  return TRUE;
}
