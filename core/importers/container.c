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
  char *aside;
  gboolean is_3d, is_part;
} Scanner;

static RomSettings *
read_unclosed (const RomEntry *entry, RomReading *reading, GError **error)
{
  rom_fail (error, ROM_ERROR_INVALID, _ ("The “{” on line %d is never closed."), entry->first_line);
  return NULL;
}

static RomSettings *
read_unknown (const RomEntry *entry, RomReading *reading, GError **error)
{
  rom_fail (error, ROM_ERROR_INVALID,
            _ ("This is neither an L-system with an axiom nor a table of maps."));
  return NULL;
}

/* Without regular expressions, which would take long for each of many entries. */
static gboolean
has_word (const char *body, const char *const *words, gboolean starts_line)
{
  for (const char *at = body; *at != '\0'; at += strcspn (at, starts_line ? "\n" : " \n"))
    {
      at += strspn (at, " \n");
      for (const char *const *word = words; *word != NULL; word++)
        if (g_ascii_strncasecmp (at, *word, strlen (*word)) == 0)
          return TRUE;
    }
  return FALSE;
}

static RomEntryReader *
reader_of (const char *body)
{
  if (has_word (body, (const char *const[]){ "gradient:", NULL }, TRUE))
    return rom_read_ultra_gradient;
  if (has_word (body, (const char *const[]){ "axiom", NULL }, TRUE)
      || (has_word (body, (const char *const[]){ "angle", NULL }, TRUE)
          && strchr (body, ':') == NULL))
    return rom_read_fractint_l;
  if (has_word (body,
                (const char *const[]){
                    "reset", "type=", "center-mag=", "corners=", "colors=", "maxiter=", NULL },
                FALSE)
      && strpbrk (body, ":,") == NULL)
    return rom_read_fractint_par;
  if (has_word (body, (const char *const[]){ "reset=", "center-mag=", "corners=", NULL }, FALSE))
    return rom_read_fractint_par;
  if (strchr (body, '=') == NULL)
    return rom_read_fractint_ifs;
  return strpbrk (body, ":<>") != NULL ? rom_read_fractint_frm : read_unknown;
}

static void
end_entry (Scanner *scanner, RomEntryReader *read)
{
  if (*scanner->name != '\0' && g_ascii_strcasecmp (scanner->name, "comment") != 0)
    {
      RomEntry *entry =
          rom_entries_add (scanner->entries, scanner->name, g_strdup (scanner->body->str), read);

      entry->first_line = scanner->first_line;
      entry->has_braces = TRUE;
      entry->is_3d = scanner->is_3d;
      entry->is_part = scanner->is_part;
      entry->aside = g_steal_pointer (&scanner->aside);
    }
  g_clear_pointer (&scanner->name, g_free);
  g_clear_pointer (&scanner->aside, g_free);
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
  scanner->is_part = g_ascii_strncasecmp (name, "frm:", 4) == 0;
  if (scanner->is_part || g_ascii_strncasecmp (name, "lsys:", 5) == 0
      || g_ascii_strncasecmp (name, "ifs:", 4) == 0)
    name = strchr (name, ':') + 1;
  scanner->name = g_strndup (name, strcspn (name, " ("));
  if (strchr (name, '(') != NULL)
    scanner->aside =
        g_strstrip (g_strndup (strchr (name, '(') + 1, strcspn (strchr (name, '(') + 1, ")")));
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
        end_entry (scanner, reader_of (scanner->body->str));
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
