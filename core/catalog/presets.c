/* Built-in presets, and those that the user keeps as files. */
#include "core/catalog/presets.h"

#include <string.h>

#include "core/base/text.h"
#include "resources.h"

#define SUFFIX ".ini"
#define NAME_KEY "\nName="
#define GROUP_KEY "Group="
#define RESOURCES "/org/gimp/romanesco/"
#define INDENT "    "
#define MAX_FILE_NAME 240

static void
preset_free (gpointer data)
{
  RomPreset *preset = data;

  g_free (preset->name);
  g_free (preset->label);
  g_free (preset->group);
  g_free (preset->text);
  g_free (preset->path);
  g_free (preset);
}

static char *
value_in (const char *entry, const char *key)
{
  const char *value = strstr (entry, key) + strlen (key);

  return g_strndup (value, strcspn (value, "\n"));
}

/* The resource holds for each preset a header, a Name= line, a line with Group=, and the settings. An
 * indented line goes on with the one before it. */
static void
add_builtins (GPtrArray *presets, const char *path)
{
  g_autoptr (GBytes) bytes = g_resource_lookup_data (rom_get_resource (), path, 0, NULL);
  g_autoptr (GString) text =
      g_string_prepend_c (g_string_new (g_bytes_get_data (bytes, NULL)), '\n');
  g_auto (GStrv) entries = NULL;

  g_string_replace (text, "\n" INDENT, "", 0);
  entries = g_strsplit (text->str, "\n[", -1);
  for (int i = 1; entries[i] != NULL; i++)
    {
      RomPreset *preset = g_new0 (RomPreset, 1);

      preset->name = value_in (entries[i], NAME_KEY);
      preset->label = g_strdup (_ (preset->name));
      preset->group = value_in (entries[i], GROUP_KEY);
      preset->text =
          g_strdup (strstr (entries[i], GROUP_KEY) + strlen (GROUP_KEY) + strlen (preset->group));
      g_ptr_array_add (presets, preset);
    }
}

/* A tool's files are numbered from 1, in the order of the gallery. */
static void
add_files (GPtrArray *presets, const RomTool *tool)
{
  for (int i = 1;; i++)
    {
      g_autofree char *path = g_strdup_printf (RESOURCES "presets/%s/%d", tool->name, i);

      if (!g_resource_get_info (rom_get_resource (), path, 0, NULL, NULL, NULL))
        return;
      add_builtins (presets, path);
    }
}

static int
compare_labels (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate ((*(RomPreset *const *) a)->label, (*(RomPreset *const *) b)->label);
}

static GPtrArray *
list_users (const RomTool *tool, const char *folder)
{
  GPtrArray *presets = g_ptr_array_new_with_free_func (preset_free);
  g_autofree char *path = g_build_filename (folder, "presets", tool->name, NULL);
  g_autoptr (GDir) dir = g_dir_open (path, 0, NULL);

  for (const char *file; dir != NULL && (file = g_dir_read_name (dir)) != NULL;)
    if (g_str_has_suffix (file, SUFFIX))
      {
        RomPreset *preset = g_new0 (RomPreset, 1);
        g_autofree char *stem = g_strndup (file, strlen (file) - strlen (SUFFIX));
        g_autofree char *unescaped = g_uri_unescape_string (stem, NULL);

        preset->name = g_filename_display_name (unescaped != NULL ? unescaped : stem);
        preset->label = g_strdup (preset->name);
        preset->path = g_build_filename (path, file, NULL);
        g_ptr_array_add (presets, preset);
      }
  g_ptr_array_sort (presets, compare_labels);
  return presets;
}

GPtrArray *
rom_presets_list (const RomTool *tool, const char *folder)
{
  GPtrArray *presets = g_ptr_array_new_with_free_func (preset_free);

  add_files (presets, tool);
  if (folder != NULL)
    g_ptr_array_extend_and_steal (presets, list_users (tool, folder));
  return presets;
}

static char *
letters_and_digits (const char *name)
{
  GString *kept = g_string_new (NULL);

  for (const char *p = name; *p != '\0'; p = g_utf8_next_char (p))
    if (g_unichar_isalnum (g_utf8_get_char (p)))
      g_string_append_unichar (kept, g_unichar_tolower (g_utf8_get_char (p)));
  return g_string_free (kept, FALSE);
}

const RomPreset *
rom_presets_find (const GPtrArray *presets, const char *name, GError **error)
{
  g_autofree const char **names = g_new0 (const char *, presets->len + 1);
  g_autofree char *wanted = letters_and_digits (name);
  g_autofree char *excerpt = rom_text_excerpt (name);
  const RomPreset *exact = NULL, *alike = NULL;

  for (guint i = 0; i < presets->len; i++)
    {
      const RomPreset *preset = presets->pdata[i];
      g_autofree char *candidate = letters_and_digits (preset->name);

      names[i] = preset->name;
      if (g_str_equal (preset->name, name))
        exact = preset;
      else if (*wanted != '\0' && g_str_equal (candidate, wanted))
        alike = preset;
    }
  if (exact != NULL || alike != NULL)
    return exact != NULL ? exact : alike;
  rom_fail_key (error, "preset", _ ("There is no preset “%s”. Did you mean “%s”?"), excerpt,
                rom_text_nearest (name, names));
  return NULL;
}

/* What some file system forbids is written as %XX. */
static char *
escape (const char *name)
{
  GString *stem = g_string_append_uri_escaped (g_string_new (NULL), name, " !$&'()+,;=@[]", TRUE);

#ifdef G_OS_WIN32
  /* These are devices, whatever follows a dot. */
  if (g_regex_match_simple ("^(CON|PRN|AUX|NUL|CON(IN|OUT)\\$|(COM|LPT)[0-9¹²³]) *(\\.|$)", name,
                            G_REGEX_CASELESS, 0))
    {
      char code[4];

      g_snprintf (code, sizeof code, "%%%02X", *name);
      g_string_prepend (g_string_erase (stem, 0, 1), code);
    }
#endif
  return g_string_free (stem, FALSE);
}

char *
rom_presets_path (const RomTool *tool, const char *name, const char *folder, GError **error)
{
  g_autofree char *stripped = g_strstrip (g_strdup (name));
  g_autofree char *stem = escape (stripped);
  g_autofree char *file = g_strconcat (stem, SUFFIX, NULL);

  if (*stem != '\0' && strlen (file) <= MAX_FILE_NAME)
    return g_build_filename (folder, "presets", tool->name, file, NULL);
  rom_fail (error, ROM_ERROR_INVALID, "%s",
            *stem == '\0' ? _ ("The preset needs a name.") : _ ("The name is too long."));
  return NULL;
}

char *
rom_presets_last_values_path (const RomTool *tool, const char *folder)
{
  g_autofree char *file = g_strconcat (tool->name, SUFFIX, NULL);

  return g_build_filename (folder, "last-values", file, NULL);
}
