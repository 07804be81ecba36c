/* Settings as text. GKeyFile reads the same syntax, but cannot say on which line a mistake is. */
#include "core/catalog/keyfile.h"

#include <string.h>

#include "core/base/file.h"
#include "core/base/text.h"
#include "core/catalog/tools.h"

typedef struct
{
  const char *key;
  const char *value;
} Pair;

typedef struct
{
  const RomTool *tool;
  GArray *pairs;
  const char *preset;
  guint64 version; /* 0 if it is not named */
} Parsed;

static gboolean
read_header (Parsed *parsed, char *line, GError **error)
{
  const RomTool *tool;

  line[strlen (line) - 1] = '\0';
  tool = rom_tool_find (g_strstrip (line + 1), error);
  if (tool == NULL)
    return FALSE;
  if (parsed->tool != NULL && parsed->tool != tool)
    return rom_fail (error, ROM_ERROR_INVALID, _ ("These settings are for [%s], not for [%s]."),
                     tool->name, parsed->tool->name);
  parsed->tool = tool;
  return TRUE;
}

static gboolean
read_version (const char *text, guint64 *version, GError **error)
{
  if (!g_ascii_string_to_unsigned (text, 10, 1, G_MAXINT, version, NULL))
    return rom_fail_key (error, "version", _ ("Use a whole number, such as %d."),
                         ROM_SETTINGS_VERSION);
  return *version <= ROM_SETTINGS_VERSION
         || rom_fail (error, ROM_ERROR_INVALID,
                      _ ("These settings have version %d and need a newer Romanesco. This one "
                         "reads version %d."),
                      (int) *version, ROM_SETTINGS_VERSION);
}

/* Cuts @line up in place. */
static gboolean
read_line (Parsed *parsed, char *line, int number, GError **error)
{
  char *equals = strchr (line, '=');
  Pair pair;

  if (*line == '\0' || *line == '#')
    return TRUE;
  if (*line == '[' && g_str_has_suffix (line, "]"))
    return read_header (parsed, line, error);
  if (equals == NULL || equals == line)
    {
      g_autofree char *excerpt = rom_text_excerpt (line);

      return rom_fail (error, ROM_ERROR_INVALID, _ ("Line %d: “%s” is not of the form key=value."),
                       number, excerpt);
    }
  *equals = '\0';
  for (char *p = line; *p != '\0'; p++)
    *p = g_ascii_tolower (*p);
  pair = (Pair){ g_strstrip (line), g_strstrip (equals + 1) };
  if (g_str_equal (pair.key, "preset"))
    parsed->preset = pair.value;
  else if (g_str_equal (pair.key, "version"))
    return read_version (pair.value, &parsed->version, error);
  else
    g_array_append_val (parsed->pairs, pair);
  return TRUE;
}

/* Whoever gives three maps means those three, and not also the default's fourth. */
static RomSettings *
defaults_for (const Parsed *parsed)
{
  RomSettings *settings = rom_settings_new (parsed->tool);

  ROM_FOR_EACH_PARAM (param, parsed->tool)
    for (guint i = 0; param->type == ROM_PARAM_LIST && i < parsed->pairs->len; i++)
      {
        const char *key = g_array_index (parsed->pairs, Pair, i).key;

        if ((g_str_has_prefix (key, param->key) && g_ascii_isdigit (key[strlen (param->key)]))
            || g_strcmp0 (key, param->dropped_by) == 0)
          rom_settings_set_lines (settings, param->key, "", NULL);
      }
  return settings;
}

static gboolean
apply_pairs (const GArray *pairs, RomSettings *settings, const RomLeniency *leniency,
             GError **error)
{
  g_autoptr (GHashTable) last = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < pairs->len; i++)
    g_hash_table_insert (last, (gpointer) g_array_index (pairs, Pair, i).key,
                         &g_array_index (pairs, Pair, i));
  for (guint i = 0; i < pairs->len; i++)
    {
      const Pair *pair = &g_array_index (pairs, Pair, i);

      if (g_hash_table_lookup (last, pair->key) == pair
          && !(leniency != NULL
                   ? leniency->set (settings, pair->key, pair->value, leniency->data, error)
                   : rom_settings_set (settings, pair->key, pair->value, error)))
        return FALSE;
    }
  return TRUE;
}

RomSettings *
rom_keyfile_parse_leniently (const RomTool *tool, const char *text, const char *folder,
                             const RomLeniency *leniency, GError **error)
{
  g_autofree char *decoded = rom_file_decode (text, strlen (text), error);
  g_auto (GStrv) lines = decoded != NULL ? g_strsplit_set (decoded, "\n", -1) : NULL;
  g_autoptr (GArray) pairs = g_array_new (FALSE, FALSE, sizeof (Pair));
  g_autoptr (RomSettings) settings = NULL;
  Parsed parsed = { .tool = tool, .pairs = pairs };

  if (lines == NULL)
    return NULL;
  for (int i = 0; lines[i] != NULL; i++)
    if (!read_line (&parsed, g_strstrip (lines[i]), i + 1, error))
      return NULL;
  if (parsed.tool == NULL)
    {
      rom_fail (error, ROM_ERROR_INVALID,
                _ ("The settings need a first line that names the tool, such as [lsystem]."));
      return NULL;
    }
  if (parsed.preset != NULL && *parsed.preset != '\0')
    settings = rom_presets_load (parsed.tool, parsed.preset, folder, error);
  else
    settings = defaults_for (&parsed);
  if (settings == NULL
      || !apply_pairs (pairs, settings, parsed.version == 0 ? leniency : NULL, error))
    return NULL;
  if (parsed.version > 0 && parsed.version < ROM_SETTINGS_VERSION && parsed.tool->migrate != NULL)
    parsed.tool->migrate (settings, (int) parsed.version);
  return g_steal_pointer (&settings);
}

RomSettings *
rom_keyfile_parse (const RomTool *tool, const char *text, const char *folder, GError **error)
{
  return rom_keyfile_parse_leniently (tool, text, folder, NULL, error);
}

char *
rom_keyfile_format (const RomSettings *settings)
{
  const RomTool *tool = rom_settings_get_tool (settings);
  GString *text = g_string_new (NULL);

  g_string_printf (text, "[%s]\nversion=%d\n", tool->name, ROM_SETTINGS_VERSION);
  ROM_FOR_EACH_PARAM (param, tool)
    {
      const GPtrArray *items = rom_settings_list (settings, param->key);

      if (param->type != ROM_PARAM_LIST)
        g_string_append_printf (text, "%s=%s\n", param->key,
                                rom_settings_text (settings, param->key));
      else if (items->len == 0 && *param->fallback != '\0')
        g_string_append_printf (text, "%s1=\n", param->key);
      else
        for (guint i = 0; i < items->len; i++)
          if (*(const char *) items->pdata[i] != '\0')
            g_string_append_printf (text, "%s%u=%s\n", param->key, i + 1,
                                    (const char *) items->pdata[i]);
    }
  return g_string_free (text, FALSE);
}

RomSettings *
rom_keyfile_load (const RomTool *tool, const char *path, GError **error)
{
  g_autofree char *text = rom_file_read_text (path, error);

  return text != NULL ? rom_keyfile_parse (tool, text, NULL, error) : NULL;
}

gboolean
rom_keyfile_save (const RomSettings *settings, const char *path, GError **error)
{
  g_autofree char *text = rom_keyfile_format (settings);

  return rom_file_make_parent (path, error) && g_file_set_contents (path, text, -1, error);
}

RomSettings *
rom_preset_load (const RomPreset *preset, const RomTool *tool, GError **error)
{
  RomSettings *settings = preset->path != NULL
                              ? rom_keyfile_load (tool, preset->path, error)
                              : rom_keyfile_parse (tool, preset->text, NULL, error);

  if (settings == NULL)
    g_prefix_error (error, _ ("Preset “%s”: "), preset->label);
  else
    rom_settings_set (settings, "name", preset->name, NULL);
  return settings;
}

RomSettings *
rom_presets_load (const RomTool *tool, const char *name, const char *folder, GError **error)
{
  g_autoptr (GPtrArray) presets = rom_presets_list (tool, folder);
  const RomPreset *preset = rom_presets_find (presets, name, error);

  return preset != NULL ? rom_preset_load (preset, tool, error) : NULL;
}
