/* Settings as people write them in a script, or into a control. */
#include "core/paste/typed.h"

#include <string.h>

#include "core/catalog/keyfile.h"
#include "core/formulas/expr.h"
#include "core/ifs/maps.h"
#include "core/paste/kinds.h"
#include "core/paste/number.h"
#include "core/paste/point.h"

static gboolean
is_among (const char *key, const char *const *keys)
{
  return g_strv_contains (keys, key);
}

#define IS_AMONG(key, ...) is_among (key, (const char *const[]){ __VA_ARGS__, NULL })

/* A pair may also be arithmetic: (0,1) is 0.1 and "-0.8 -0.2" is -1, but nobody writes them so. */
static gboolean
set_complex (RomSettings *settings, const char *key, const char *text, RomReading *reading,
             GError **error)
{
  g_autofree char *plain = rom_paste_plain (text);
  g_autofree char *point = NULL;
  g_auto (RomCoordinates) pair = { 0 };
  double complex unused;

  rom_pattern_replace (&plain, "\\A *+\\pL[_0₀]{0,2} *+= *+", "");
  if ((rom_expr_parse_complex (plain, &unused, NULL)
       && !rom_pattern_finds ("\\A(?:\\(-?\\d++,\\d++\\)|-?[\\d.]++ ++-[\\d.]++)\\z", plain))
      || strchr (plain, '/') != NULL || !rom_coordinates_read (&pair, plain, 2, 2, NULL))
    return rom_settings_set (settings, key, strchr (text, '=') != NULL ? plain : text, error);
  point = rom_coordinates_format (&pair);
  (rom_expr_parse_complex (plain, &unused, NULL) ? rom_reading_warn : rom_reading_tell) (
      reading, _ ("Read as %s."), point);
  return rom_settings_set (settings, key, point, error);
}

static gboolean
set_value (RomSettings *settings, const char *key, const char *text, RomReading *reading,
           GError **error)
{
  const RomParam *param = rom_tool_find_param (rom_settings_get_tool (settings), key);
  g_autofree char *number = NULL;

  if (rom_settings_get_tool (settings) == &rom_escape_tool && key[0] == 'p'
      && g_ascii_isdigit (key[1]))
    return set_complex (settings, key, text, reading, error);
  if (param == NULL || strlen (text) > ROM_MAX_VALUE_LENGTH)
    return rom_settings_set (settings, key, text, error);
  if (IS_AMONG (key, "formula", "function"))
    return rom_paste_set_formula (settings, text, reading, error);
  if (param->type == ROM_PARAM_TEXT && IS_AMONG (key, "c", "start", "relaxation"))
    return set_complex (settings, key, text, reading, error);
  if (param->type != ROM_PARAM_INT && param->type != ROM_PARAM_REAL
      && param->type != ROM_PARAM_DECIMAL)
    return rom_settings_set (settings, key, text, error);
  number = rom_number_for_param (param, text, error);
  return number != NULL ? rom_settings_set (settings, key, number, error)
                        : rom_error_blame (error, key, 0);
}

/* Maps that the strict grammar refuses may be a table, with its heading and labels. */
static RomSettings *
tidy_maps (const RomSettings *settings, RomReading *reading)
{
  g_autoptr (GArray) maps = rom_maps_from_settings (settings, NULL);
  g_autofree char *lines = rom_settings_lines (settings, "map");
  g_auto (RomReading) trial = { 0 };
  g_autoptr (RomSettings) table = maps == NULL && strlen (lines) <= ROM_MAX_PASTED_BYTES
                                      ? rom_paste_table (lines, &trial, NULL)
                                      : NULL;
  g_autofree char *said = rom_reading_format (&trial, TRUE);
  g_autofree char *read = table != NULL ? rom_settings_lines (table, "map") : NULL;
  RomSettings *tidied = rom_settings_copy (settings);

  if (read != NULL && rom_settings_set_lines (tidied, "map", read, NULL))
    rom_reading_warn (reading, "%s", said);
  return tidied;
}

typedef struct
{
  RomReading *reading;
  GHashTable *given; /* the keys, without the numbers of items */
} Script;

static gboolean
set_from_script (RomSettings *settings, const char *key, const char *text, gpointer data,
                 GError **error)
{
  const Script *script = data;

  g_hash_table_add (script->given, g_strndup (key, strcspn (key, "0123456789")));
  return set_value (settings, key, text, script->reading, error);
}

RomSettings *
rom_typed_parse (const RomTool *tool, const char *text, const char *folder, RomReading *reading,
                 GError **error)
{
  g_autoptr (GHashTable) given = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (RomSettings) settings = rom_keyfile_parse_leniently (
      tool, text, folder, &(RomLeniency){ set_from_script, &(Script){ reading, given } }, error);

  if (settings == NULL)
    return NULL;
  if (g_hash_table_contains (given, "formula") && !g_hash_table_contains (given, "plane"))
    rom_paste_settle_plane (settings, !g_hash_table_contains (given, "center-re"), reading);
  if (g_hash_table_contains (given, "axiom") || g_hash_table_contains (given, "rule")
      || g_hash_table_contains (given, "constant"))
    return rom_paste_tidy_rules (settings, reading, error);
  return g_hash_table_contains (given, "map") && rom_settings_get_tool (settings) == &rom_ifs_tool
             ? tidy_maps (settings, reading)
             : g_steal_pointer (&settings);
}

static gboolean
differs_only_in (const RomSettings *a, const RomSettings *b, const char *key)
{
  ROM_FOR_EACH_PARAM (param, rom_settings_get_tool (a))
    {
      g_autofree char *one = rom_settings_lines (a, param->key);
      g_autofree char *other = rom_settings_lines (b, param->key);

      if (!g_str_equal (param->key, key) && !g_str_equal (one, other))
        return FALSE;
    }
  return TRUE;
}

RomSettings *
rom_typed_apply (const RomSettings *settings, const char *key, const char *text, gboolean is_pasted,
                 RomReading *reading, GError **error)
{
  const RomParam *param = rom_tool_find_param (rom_settings_get_tool (settings), key);
  gboolean is_list = param != NULL && param->type == ROM_PARAM_LIST;
  g_autoptr (RomSettings) as_is = rom_settings_copy (settings);
  g_autoptr (RomSettings) read = NULL;
  g_auto (GStrv) braced = NULL;

  /* With its own axiom, it is a whole system, and takes the place of the old. */
  if (is_pasted && IS_AMONG (key, "axiom", "rule")
      && rom_settings_is (settings, "notation", "standard") && strlen (text) <= ROM_MAX_PASTED_BYTES
      && rom_pattern_finds ("(?:\\b(?:axiom|premise|start)|ω) *+[:=]", text)
      && strchr (text, '\n') != NULL)
    return rom_paste_lsystem (text, reading, error);
  reading->is_partial = TRUE;
  if (!(is_list ? rom_settings_set_lines (as_is, key, text, error)
                : set_value (as_is, key, text, reading, error)))
    return NULL;
  /* A formula that is pasted with its name and braces. */
  if (is_pasted && g_str_equal (key, "statement")
      && (braced = rom_pattern_groups ("\\A[^{}]*+\\{([^{}]*+)\\}\\s*+\\z", text)) != NULL)
    rom_settings_set_lines (as_is, key, braced[1], NULL);
  if (is_pasted && g_str_equal (key, "map"))
    return tidy_maps (as_is, reading);
  if (!IS_AMONG (key, "axiom", "rule", "constant"))
    return g_steal_pointer (&as_is);
  read = rom_paste_tidy_rules (as_is, reading, is_pasted ? error : NULL);
  if (is_pasted || (read != NULL && differs_only_in (read, as_is, key)))
    return g_steal_pointer (&read);
  rom_reading_clear (reading);
  return g_steal_pointer (&as_is);
}
