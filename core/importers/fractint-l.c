/* Fractint's L-systems. */
#include <string.h>

#include "core/base/text.h"
#include "core/catalog/tools.h"
#include "core/importers/formats.h"
#include "core/lsystem/export/order.h"

static char *
without_blanks (char *text)
{
  char *out = text;

  for (const char *p = text; *p != '\0'; p++)
    if (*p != ' ')
      *out++ = *p;
  *out = '\0';
  return text;
}

static gboolean
read_angle (RomSettings *settings, const char *text, GError **error)
{
  double parts;

  if (!rom_text_to_double (text, &parts) || parts < 1)
    return rom_fail (
        error, ROM_ERROR_INVALID,
        _ ("Angle takes the number of parts into which a circle is divided, such as 6."));
  return rom_import_set (settings, "angle", 360 / parts, error);
}

static gboolean
read_statement (RomSettings *settings, char *line, GString *rules, GError **error)
{
  g_autofree char *word = g_ascii_strdown (line, (gssize) strcspn (line + 1, " =:") + 1);
  char *value = line + strlen (word) + strspn (line + strlen (word), " =:");
  g_autofree char *excerpt = rom_text_excerpt (line);
  char *rest = g_utf8_next_char (line);

  if (g_str_equal (word, "angle"))
    return read_angle (settings, value, error);
  if (g_str_equal (word, "axiom"))
    return rom_settings_set (settings, "axiom", without_blanks (value), error);
  rest += strspn (rest, " ");
  if (g_utf8_strlen (word, -1) != 1 && !g_str_has_prefix (rest, "→"))
    return rom_fail (error, ROM_ERROR_INVALID,
                     _ ("“%s” is not Angle, Axiom or a rule for one character."), excerpt);
  if (strchr ("+-/\\@|!c<>[]", word[0]) != NULL)
    return rom_fail (error, ROM_ERROR_INVALID, _ ("“%c” is a command, and cannot have a rule."),
                     word[0]);
  g_string_append_len (rules, line, g_utf8_next_char (line) - line);
  g_string_append_printf (rules, "=%s\n",
                          without_blanks (rest
                                          + (*rest == '='                   ? 1
                                             : g_str_has_prefix (rest, "→") ? strlen ("→")
                                                                            : 0)));
  return TRUE;
}

/* Mail wraps long lines. The rest of one is only symbols, of which the second is no blank or "=". */
static void
join_wrapped_lines (GStrv lines, RomReading *reading)
{
  for (int i = 0, last = -1; lines[i] != NULL; i++)
    {
      char *joined;

      if (*g_strstrip (lines[i]) == '\0')
        continue;
      if (last < 0 || strlen (lines[last]) > ROM_MAX_VALUE_LENGTH
          || rom_pattern_finds ("\\Aangle\\b", lines[last]) || strpbrk (lines[i], "=: ") != NULL
          || strstr (lines[i], "→") != NULL || rom_pattern_finds ("\\A(?:angle|axiom)\\z", lines[i])
          || !(strpbrk (lines[i], "+-[]|@\\/") != NULL
               || rom_pattern_finds ("\\Aaxiom\\z|=\\z", lines[last])))
        {
          last = i;
          continue;
        }
      joined = g_strconcat (lines[last], " ", lines[i], NULL);
      g_free (lines[last]);
      lines[last] = joined;
      *lines[i] = '\0';
      rom_reading_warn (reading, _ ("A line without an arrow was joined to the one before it."));
    }
}

static gboolean
read_body (RomSettings *settings, const RomEntry *entry, RomReading *reading, GError **error)
{
  g_auto (GStrv) lines = g_strsplit_set (entry->body, "\n", -1);
  g_autoptr (GString) rules = g_string_new (NULL);

  join_wrapped_lines (lines, reading);
  for (int i = 0; lines[i] != NULL; i++)
    if (*g_strstrip (lines[i]) != '\0' && !read_statement (settings, lines[i], rules, error))
      {
        g_prefix_error (error, _ ("Line %d: "), entry->first_line + i);
        return FALSE;
      }
  if (!rom_pattern_finds ("^ *+axiom\\b", entry->body))
    return rom_fail (error, ROM_ERROR_INVALID, _ ("The line “%s” is missing."), "Axiom");
  /* Without turns of whole steps, the angle would not matter. */
  if (!rom_pattern_finds ("^ *+angle\\b", entry->body) && strpbrk (entry->body, "+-|") != NULL)
    return rom_fail (error, ROM_ERROR_INVALID, _ ("The line “%s” is missing."), "Angle");
  return rom_settings_set_lines (settings, "rule", rules->str, error);
}

RomSettings *
rom_read_fractint_l (const RomEntry *entry, RomReading *reading, GError **error)
{
  g_autoptr (RomSettings) settings = rom_settings_new (&rom_lsystem_tool);

  rom_settings_set (settings, "notation", "fractint", NULL);
  rom_settings_set (settings, "taper", "0", NULL);

  return read_body (settings, entry, reading, error) && rom_lsystem_choose_order (settings, error)
             ? g_steal_pointer (&settings)
             : NULL;
}
