/* Tells what kind of text a person has pasted, and reads it. */
#include "core/paste/paste.h"

#include <string.h>

#include "core/catalog/tools.h"
#include "core/escape/formula.h"
#include "core/paste/kinds.h"
#include "core/paste/number.h"
#include "core/paste/system.h"
#include "core/paste/typed.h"
#include "core/plane/view.h"

static gboolean
has_all_keys (const RomTool *tool, char *const *lines)
{
  for (; *lines != NULL; lines++)
    {
      g_autofree char *key = g_strstrip (g_strndup (*lines, strcspn (*lines, "=0123456789")));

      if (*key != '\0' && *key != '#' && !g_str_equal (key, "preset")
          && !g_str_equal (key, "version") && rom_tool_find_param (tool, key) == NULL)
        return FALSE;
    }
  return TRUE;
}

/* The tool whose keys all lines have, if some key is ours alone. @likely comes first. */
static const RomTool *
find_tool (const char *text, const RomTool *likely)
{
  g_auto (GStrv) lines = NULL;

  if (!rom_pattern_finds (
          "(?-i)^ *+(?:center-re|center-im|preset|version|formula|function|(?:rule|map)\\d++) *+=",
          text))
    return NULL;
  lines = g_strsplit_set (text, "\n", -1);
  if (likely != NULL && has_all_keys (likely, lines))
    return likely;
  for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
    if (has_all_keys (*tool, lines))
      return *tool;
  return NULL;
}

/* The dialogs' own Copy gives only a view and its plane, which leave the rest as it is. */
static RomSettings *
read_keys (const char *text, RomReading *reading, GError **error)
{
  const RomTool *present =
      reading->present != NULL ? rom_settings_get_tool (reading->present) : NULL;
  g_autoptr (RomSettings) read =
      rom_typed_parse (find_tool (text, present), text, NULL, reading, error);
  RomSettings *settings;

  if (read == NULL || (present != &rom_escape_tool && present != &rom_newton_tool)
      || !rom_pattern_finds ("^ *+center-re", text)
      || rom_pattern_finds (
          "^ *+(?!(?:center-re|center-im|width|height|fit|rotation|stretch|skew|plane|c) *+=)\\w",
          text))
    return g_steal_pointer (&read);
  settings = rom_reading_start (reading, present);
  rom_view_take (settings, read);
  if (present == &rom_escape_tool && rom_pattern_finds ("^ *+plane", text))
    rom_settings_take (settings, read, "plane");
  if (present == &rom_escape_tool && rom_pattern_finds ("^ *+c *+=", text))
    rom_settings_take (settings, read, "c");
  return settings;
}

/* The surer signs come first: a table's heading may have a z, and a rule a sum. */
static RomPasteReader *
find_reader (const char *text)
{
  g_autofree char *plain = g_strstrip (rom_paste_plain (text));
  gboolean has_turns = rom_pattern_finds (
      "(?-i)(?:" ROM_ARROW "|[=:])[^\\n^]{0,200}?(?:[FA-Z\\]][-+\\[]{1,3}[FA-Z\\[]|FF|F\\()",
      plain);

  if (find_tool (plain, NULL) != NULL)
    return read_keys;
  if (rom_pattern_finds (
          "\\b(?:axiome?|premise|initiator)\\b|(?:ω|omega|\\bstart) *+[:=] *+[^\\s\\d.-]", plain))
    return rom_paste_lsystem;
  if (rom_paste_has_place (plain, TRUE))
    return rom_paste_place;
  if (!has_turns && rom_paste_has_table (plain))
    return rom_paste_table;
  if (!has_turns && rom_paste_has_place (plain, FALSE))
    return rom_paste_place;
  if (rom_formula_find (plain) != NULL
      || rom_pattern_finds (
          "(?<![a-y]{2})z(?!o)(?![0₀]? *+= *+[-+(\\d.,; "
          "i)]++$)|(?:sin|cos|tan|exp)h?z|(?<!\\pL)[xw] ?[\\^²³⁴-⁹]|\\([xw]\\) *+=|\\bx_\\{?n",
          plain))
    return has_turns && !rom_pattern_finds ("[\\^²³]|\\bc\\b", plain) ? rom_paste_lsystem
                                                                      : rom_paste_formula;
  if (has_turns || rom_pattern_finds ("\\w[) ]*+" ROM_ARROW, plain))
    return rom_paste_lsystem;
  return rom_pattern_finds ("\\d[^\\pL\\n]{1,8}?\\d[\\s\\S]*?\\d|\\d "
                            "?[ij]\\b|\\A[\\s\\d(),;+-]*\\d[ ,;]++-?\\d|\\bc *+= *+-?\\d",
                            plain)
             ? rom_paste_place
             : NULL;
}

gboolean
rom_paste_is_known (const char *text, const char *file_name)
{
  RomPasteReader *read = strlen (text) <= ROM_MAX_PASTED_BYTES ? find_reader (text) : NULL;

  return rom_pattern_finds ("\\.(?:ifs|l)$", file_name)
             ? read == rom_paste_table || read == rom_paste_lsystem
             : read != NULL;
}

RomSettings *
rom_paste_read (const char *text, RomReading *reading, GError **error)
{
  const RomTool *present =
      reading->present != NULL ? rom_settings_get_tool (reading->present) : NULL;
  RomPasteReader *read;

  if (strlen (text) > ROM_MAX_PASTED_BYTES)
    {
      rom_fail (error, ROM_ERROR_LIMIT, _ ("Pasted text can have at most %d kB."),
                ROM_MAX_PASTED_BYTES >> 10);
      return NULL;
    }
  if ((read = find_reader (text)) == NULL)
    read = present == &rom_ifs_tool       ? rom_paste_table
           : present == &rom_lsystem_tool ? rom_paste_lsystem
                                          : rom_paste_place;
  return read (text, reading, error);
}
