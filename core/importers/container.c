/* Fractint's files of many entries, each "name { body }". */
#include <string.h>

#include "core/base/text.h"
#include "core/importers/formats.h"

typedef struct
{
  GPtrArray *entries;
  char *name; /* NULL outside braces */
  GString *body;
  int first_line;
  gboolean is_3d;
} Scanner;

static RomSettings *
read_unclosed (const RomEntry *entry, RomReading *reading, GError **error)
{
  rom_fail (error, ROM_ERROR_INVALID, _ ("The “{” on line %d is never closed."), entry->first_line);
  return NULL;
}

static RomSettings *
read_any (const RomEntry *entry, RomReading *reading, GError **error)
{
  const char *kind =
      rom_pattern_finds ("^ *+(gradient|opacity):", entry->body)
          ? _ ("This is a gradient of Ultra Fractal (.ugr), which cannot be opened.")
      : rom_pattern_finds ("\\b(type|reset|center-mag|corners|maxiter)=", entry->body)
          ? _ ("This is a parameter set of Fractint (.par), which cannot be opened. Its center-mag "
               "or corners can be pasted.")
      : rom_pattern_finds ("\\bpixel\\b", entry->body)
          ? _ ("This is a formula of Fractint (.frm), which cannot be opened.")
          : _ ("This is neither an L-system with an axiom nor a table of maps.");

  if (rom_pattern_finds ("^ *+(angle|axiom)\\b", entry->body))
    return rom_read_fractint_l (entry, reading, error);
  if (!rom_pattern_finds ("=", entry->body))
    return rom_read_fractint_ifs (entry, reading, error);
  rom_fail (error, ROM_ERROR_INVALID, "%s", kind);
  return NULL;
}

static void
end_entry (Scanner *scanner, RomEntryReader *read)
{
  if (*scanner->name != '\0' && g_ascii_strcasecmp (scanner->name, "comment") != 0)
    {
      RomEntry *entry =
          rom_entries_add (scanner->entries, scanner->name, g_strdup (scanner->body->str), read);

      entry->first_line = scanner->first_line;
      entry->is_3d = scanner->is_3d;
    }
  g_clear_pointer (&scanner->name, g_free);
  g_string_truncate (scanner->body, 0);
}

/* @head is what stands before the brace. */
static void
start_entry (Scanner *scanner, char *head, int line)
{
  const char *name = g_strchug (head);

  if (scanner->name != NULL)
    end_entry (scanner, read_unclosed);
  /* In parameter files, a prefix says what kind the entry is. */
  if (g_ascii_strncasecmp (name, "lsys:", 5) == 0 || g_ascii_strncasecmp (name, "ifs:", 4) == 0)
    name = strchr (name, ':') + 1;
  scanner->name = g_strndup (name, strcspn (name, " ("));
  scanner->first_line = line;
  scanner->is_3d = strstr (name, "(3D)") != NULL || strstr (name, "(3d)") != NULL;
}

static void
scan_line (Scanner *scanner, char *line, int number)
{
  line[strcspn (line, ";")] = '\0';
  for (char *brace; (brace = strpbrk (line, "{}")) != NULL; line = brace + 1)
    {
      gboolean opens = *brace == '{';

      *brace = '\0';
      /* A brace after a statement is a slip of the hand, and no new entry. */
      if (opens && (scanner->name == NULL || !rom_pattern_finds ("^ *+(angle|axiom)\\b|=", line)))
        start_entry (scanner, line, number);
      else if (scanner->name != NULL)
        g_string_append (scanner->body, line);
      if (!opens && scanner->name != NULL)
        end_entry (scanner, read_any);
    }
  if (scanner->name != NULL)
    g_string_append_c (g_string_append (scanner->body, line), '\n');
}

gboolean
rom_container_split (const char *text, GPtrArray *entries, GError **error)
{
  g_autofree char *plain = rom_text_plain (text);
  g_autoptr (GString) body = g_string_new (NULL);
  Scanner scanner = { entries, .body = body };
  int number = 1;

  for (char *line = plain, *end; line != NULL && entries->len <= ROM_MAX_ENTRIES;
       line = end != NULL ? end + 1 : NULL)
    {
      end = strchr (line, '\n');
      if (end != NULL)
        *end = '\0';
      scan_line (&scanner, line, number++);
    }
  if (scanner.name != NULL)
    end_entry (&scanner, read_unclosed);
  return entries->len <= ROM_MAX_ENTRIES
         || rom_fail (error, ROM_ERROR_LIMIT, _ ("The file has more than %d entries."),
                      ROM_MAX_ENTRIES);
}
