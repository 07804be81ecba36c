/* Tells the formats apart, and hands each to its reader. */
#include <string.h>

#include "core/base/file.h"
#include "core/base/text.h"
#include "core/catalog/keyfile.h"
#include "core/catalog/tools.h"
#include "core/importers/formats.h"
#include "core/importers/import.h"

static void
entry_free (gpointer data)
{
  RomEntry *entry = data;

  g_free (entry->name);
  g_free (entry->body);
  g_free (entry);
}

static RomSettings *
read_own (const RomEntry *entry, GError **error)
{
  return rom_keyfile_parse (NULL, entry->body, NULL, error);
}

static gboolean
has_tool_header (const char *text)
{
  for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
    {
      g_autofree char *pattern = g_strdup_printf ("^[ \\t]*+\\[%s\\][ \\t]*$", (*tool)->name);

      if (rom_import_matches (pattern, text))
        return TRUE;
    }
  return FALSE;
}

/* The reader of a file that is one entry; NULL for Fractint's containers, and for the unknown. */
static RomEntryReader *
sniff (const char *typed, const char *name)
{
  g_autofree char *text = rom_text_plain (typed);
  if (has_tool_header (text))
    return read_own;
  /* Both of the next two have a "fractaltype", with other meanings, so a signature is not enough. */
  if (rom_import_matches ("^[ \\t]*+(Fractal[ \\t]+Explorer[ \\t]+Plug-In|[xy]m(in|ax)[ \\t]*:)",
                          text))
    return rom_read_explorer;
  if (rom_import_matches ("^[ \\t]*+(Re|Zoom|FractalType|Colors|IterDiv)[ \\t]*:", text))
    return rom_read_kalles;
  if (rom_import_matches ("\\belement\\s*+\\{\\s*+[a-z_]+\\s", text)
      && !rom_import_matches ("^[ \\t]*+axiom\\b", text))
    return rom_read_compose;
  if (rom_import_matches ("\\.map$", name)
      || rom_import_matches ("\\A\\s*+(\\d{1,3}[ \\t]++\\d{1,3}[ \\t]++\\d{1,3}([ "
                             "\\t]++[^-.\\d\\n].*+)?[ \\t]*+\\n){8}",
                             text))
    return rom_read_fractint_map;
  if (rom_import_matches ("\\.kf[rp]$", name) && rom_import_matches ("^\\w++:", text))
    return rom_read_kalles;
  if (!rom_import_matches ("^[^;{\\n]*+\\{", text)
      && rom_import_matches ("^[ \\t]*+([-+]?[.,\\d]++[ \\t]++){5}[-+]?[.,\\d]", text))
    return rom_read_fractint_ifs;
  return NULL;
}

GPtrArray *
rom_import_text (const char *text, const char *name, GError **error)
{
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func (entry_free);
  RomEntryReader *read = sniff (text, name);
  const char *dot = strrchr (name, '.');
  g_autofree char *stem = g_strndup (
      name, dot != NULL && dot > name && strlen (dot) <= 4 ? (gsize) (dot - name) : strlen (name));

  if (read != NULL)
    rom_entries_add (entries, stem, g_strdup (text), read);
  else if (!rom_container_split (text, entries, error))
    return NULL;
  if (entries->len > 0)
    return g_steal_pointer (&entries);
  rom_fail (error, ROM_ERROR_INVALID,
            _ ("“%s” holds no fractal that Romanesco knows. It reads its own presets, Fractint’s "
               ".l, .ifs and .map, Kalles Fraktaler’s .kfr, and the files of Fractal Explorer and "
               "IFS Compose."),
            name);
  return NULL;
}

GPtrArray *
rom_import_file (const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *text = rom_file_read_text (path, error);

  if (text == NULL && error != NULL && (*error)->domain == ROM_ERROR)
    g_prefix_error (error, "%s: ", name);
  return text != NULL ? rom_import_text (text, name, error) : NULL;
}

const RomEntry *
rom_import_find (const GPtrArray *entries, const char *name, GError **error)
{
  g_autofree const char **names = g_new0 (const char *, entries->len + 1);
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *excerpt = rom_text_excerpt (valid);
  g_autofree char *wanted = g_utf8_casefold (valid, -1);
  const RomEntry *alike = NULL;

  for (guint i = 0; i < entries->len; i++)
    {
      const RomEntry *entry = entries->pdata[i];
      g_autofree char *candidate = g_utf8_casefold (entry->name, -1);

      if (*name == '\0' || g_str_equal (entry->name, name))
        return entry;
      if (alike == NULL && g_str_equal (candidate, wanted))
        alike = entry;
      names[i] = entry->name;
    }
  if (alike == NULL)
    rom_fail (error, ROM_ERROR_INVALID, _ ("The file has no entry “%s”. Did you mean “%s”?"),
              excerpt, rom_text_nearest (valid, names));
  return alike;
}

RomSettings *
rom_entry_read (const RomEntry *entry, GError **error)
{
  RomSettings *settings = entry->read (entry, error);

  if (settings == NULL)
    g_prefix_error (error, _ ("Entry “%s”: "), entry->name);
  else if (!entry->is_palette)
    rom_settings_set (settings, "name", entry->name, NULL);
  return settings;
}
