/* Finds the flames in XML. An entry's body has a line "<name" for each element, and after it a line
 * "attribute=value" for each attribute, and "=text" for its text. */
#include <string.h>

#include "core/importers/formats.h"

#define MAX_NESTING 50

typedef struct
{
  GPtrArray *entries;
  GString *body; /* NULL outside a flame */
  char *name;
  int depth, flame_depth;
  gboolean in_palette;
} Pack;

static void
add_line (GString *body, const char *key, const char *value, gssize length)
{
  g_autofree char *line = g_strdelimit (g_strndup (value, length), "\r\n", ' ');

  g_string_append_printf (body, "%s=%s\n", key, line);
}

static void
on_start (GMarkupParseContext *context, const char *element, const char **keys, const char **values,
          gpointer data, GError **error)
{
  Pack *pack = data;

  if (++pack->depth > MAX_NESTING || pack->entries->len >= ROM_MAX_ENTRIES)
    rom_fail (error, ROM_ERROR_LIMIT, _ ("It has too many elements."));
  if (pack->body == NULL && g_ascii_strcasecmp (element, "flame") == 0)
    {
      pack->body = g_string_new (NULL);
      pack->flame_depth = pack->depth;
    }
  /* What lies deeper is a flame's history, or its motion. */
  if (pack->body == NULL || pack->depth > pack->flame_depth + 1)
    return;
  pack->in_palette = g_str_equal (element, "palette");
  g_string_append_printf (pack->body, "<%s\n",
                          pack->depth == pack->flame_depth ? "flame" : element);
  for (int i = 0; keys[i] != NULL; i++)
    {
      add_line (pack->body, keys[i], values[i], (gssize) strlen (values[i]));
      if (pack->depth == pack->flame_depth && g_str_equal (keys[i], "name") && pack->name == NULL)
        pack->name = g_strstrip (g_strdelimit (g_strdup (values[i]), "\r\n\t", ' '));
    }
}

static void
on_text (GMarkupParseContext *context, const char *text, gsize length, gpointer data,
         GError **error)
{
  Pack *pack = data;

  if (pack->body != NULL && pack->in_palette)
    add_line (pack->body, "", text, (gssize) length);
}

static RomEntry *
add_entry (Pack *pack, char *body, RomEntryReader *read)
{
  g_autofree char *name = g_steal_pointer (&pack->name);
  g_autofree char *numbered = g_strdup_printf (_ ("Flame %u"), pack->entries->len + 1);

  return rom_entries_add (pack->entries, name != NULL && *name != '\0' ? name : numbered, body,
                          read);
}

static void
on_end (GMarkupParseContext *context, const char *element, gpointer data, GError **error)
{
  Pack *pack = data;

  pack->in_palette = FALSE;
  if (pack->depth-- == pack->flame_depth && pack->body != NULL)
    add_entry (pack, g_string_free (g_steal_pointer (&pack->body), FALSE), rom_read_flame);
}

static RomSettings *
read_broken (const RomEntry *entry, RomReading *reading, GError **error)
{
  rom_fail (error, ROM_ERROR_INVALID, _ ("The XML is broken from here on. %s"), entry->body);
  return NULL;
}

gboolean
rom_flame_pack_is_one (const char *text)
{
  return rom_pattern_finds ("\\A\\s*+<", text) && rom_pattern_finds ("<flame[\\s>]", text);
}

void
rom_flame_pack_split (const char *text, GPtrArray *entries)
{
  const GMarkupParser parser = { on_start, on_end, on_text };
  Pack pack = { entries };
  g_autoptr (GMarkupParseContext) context = g_markup_parse_context_new (
      &parser, G_MARKUP_TREAT_CDATA_AS_TEXT | G_MARKUP_PREFIX_ERROR_POSITION, &pack, NULL);
  g_autoptr (GError) error = NULL;

  /* The flames before a fault are whole. */
  if (!g_markup_parse_context_parse (context, text, -1, &error)
      || !g_markup_parse_context_end_parse (context, &error))
    add_entry (&pack, g_utf8_make_valid (error->message, -1), read_broken);
  if (pack.body != NULL)
    g_string_free (pack.body, TRUE);
}
