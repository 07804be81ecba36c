/* What the readers of the formats share. */
#include "core/importers/formats.h"

#include <string.h>

#include "core/paste/number.h"

static void
entry_free (gpointer data)
{
  RomEntry *entry = data;

  g_free (entry->name);
  g_free (entry->body);
  g_free (entry->aside);
  g_clear_pointer (&entry->file_text, g_ref_string_release);
  g_clear_pointer (&entry->folder, g_ref_string_release);
  g_free (entry);
}

GPtrArray *
rom_entries_new (void)
{
  return g_ptr_array_new_with_free_func (entry_free);
}

RomEntry *
rom_entries_add (GPtrArray *entries, const char *name, char *body, RomEntryReader *read)
{
  RomEntry *entry = g_new (RomEntry, 1);

  *entry =
      (RomEntry){ g_strdup (name), body, 1,
                  .is_palette = read == rom_read_fractint_map || read == rom_read_ultra_gradient,
                  .read = read };
  g_ptr_array_add (entries, entry);
  return entry;
}

GHashTable *
rom_fields_parse (const char *text)
{
  GHashTable *fields = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autofree char *plain = rom_text_plain (text);
  g_auto (GStrv) lines = NULL;

  rom_number_join_digits (&plain);
  lines = g_strsplit_set (plain, "\n", -1);
  for (int i = 0; lines[i] != NULL && !g_str_has_prefix (lines[i], "<EOF>"); i++)
    {
      char *colon = strchr (lines[i], ':');

      if (colon != NULL && *g_strstrip (colon + 1) != '\0')
        g_hash_table_insert (fields, g_strstrip (g_ascii_strdown (lines[i], colon - lines[i])),
                             g_strdup (colon + 1));
    }
  return fields;
}

gboolean
rom_fields_number (GHashTable *fields, const char *key, double *value, GError **error)
{
  const char *text = g_hash_table_lookup (fields, key);
  g_autofree char *excerpt = text != NULL ? rom_text_excerpt (text) : NULL;

  return text == NULL || rom_text_to_double (text, value)
         || rom_fail_key (error, key, _ ("“%s” is not a usable number."), excerpt);
}

gboolean
rom_import_set (RomSettings *settings, const char *key, double value, GError **error)
{
  g_autofree char *text = rom_text_from_double (value, 17);

  return rom_settings_set (settings, key, text, error);
}
