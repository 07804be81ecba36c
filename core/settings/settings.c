/* The checked values of one tool's parameters. */
#include "core/settings/settings.h"

#include <math.h>
#include <string.h>

#include "core/base/text.h"

struct RomSettings
{
  const RomTool *tool;
  GPtrArray *values; /* for each parameter an array of texts: one, or a list's items */
};

static RomSettings *
settings_new_empty (const RomTool *tool)
{
  RomSettings *settings = g_new (RomSettings, 1);

  settings->tool = tool;
  settings->values = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  return settings;
}

RomSettings *
rom_settings_new (const RomTool *tool)
{
  RomSettings *settings = settings_new_empty (tool);

  ROM_FOR_EACH_PARAM (param, tool)
    {
      g_ptr_array_add (settings->values, g_ptr_array_new_with_free_func (g_free));
      rom_settings_reset (settings, param->key);
    }
  return settings;
}

static gpointer
copy_text (gconstpointer text, gpointer unused)
{
  return g_strdup (text);
}

RomSettings *
rom_settings_copy (const RomSettings *settings)
{
  RomSettings *copy = settings_new_empty (settings->tool);

  for (guint i = 0; i < settings->values->len; i++)
    g_ptr_array_add (copy->values, g_ptr_array_copy (settings->values->pdata[i], copy_text, NULL));
  return copy;
}

void
rom_settings_free (RomSettings *settings)
{
  g_ptr_array_unref (settings->values);
  g_free (settings);
}

gboolean
rom_settings_equal (const RomSettings *a, const RomSettings *b)
{
  gboolean equal = a->tool == b->tool;

  for (guint i = 0; equal && i < a->values->len; i++)
    {
      const GPtrArray *ours = a->values->pdata[i], *theirs = b->values->pdata[i];

      equal = ours->len == theirs->len;
      for (guint k = 0; equal && k < ours->len; k++)
        equal = g_str_equal (ours->pdata[k], theirs->pdata[k]);
    }
  return equal;
}

const RomTool *
rom_settings_get_tool (const RomSettings *settings)
{
  return settings->tool;
}

static int
index_of (const RomSettings *settings, const char *key)
{
  int index = rom_tool_index_of (settings->tool, key);

  if (index < 0)
    g_error ("%s has no parameter %s", settings->tool->name, key);
  return index;
}

static const RomParam *
declared (const RomSettings *settings, const char *key)
{
  return rom_tool_param (settings->tool, index_of (settings, key));
}

static GPtrArray *
texts_of (const RomSettings *settings, const RomParam *param)
{
  return settings->values->pdata[index_of (settings, param->key)];
}

static gboolean
store (RomSettings *settings, const RomParam *param, guint item, const char *text, GError **error)
{
  GPtrArray *texts = texts_of (settings, param);
  guint index = item > 0 ? item - 1 : 0;
  char *value = rom_param_check (param, text, error);

  if (value == NULL)
    return rom_error_blame (error, param->key, item);
  while (texts->len <= index)
    g_ptr_array_add (texts, g_strdup (""));
  g_free (texts->pdata[index]);
  texts->pdata[index] = value;
  while (item > 0 && texts->len > 0 && *(char *) texts->pdata[texts->len - 1] == '\0')
    g_ptr_array_remove_index (texts, texts->len - 1);
  return TRUE;
}

static gboolean
fail_unknown_key (const RomTool *tool, const char *key, GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *excerpt = rom_text_excerpt (key);

  ROM_FOR_EACH_PARAM (param, tool)
    g_ptr_array_add (names,
                     g_strconcat (param->key, param->type == ROM_PARAM_LIST ? "1" : "", NULL));
  g_ptr_array_add (names, g_strdup ("preset"));
  g_ptr_array_add (names, g_strdup ("version"));
  g_ptr_array_add (names, NULL);
  return rom_fail (error, ROM_ERROR_INVALID, _ ("Unknown key “%s”. Did you mean “%s”?"), excerpt,
                   rom_text_nearest (key, (const char *const *) names->pdata));
}

static gboolean
fail_item_number (const RomParam *param, GError **error)
{
  return rom_fail_key (error, param->key, _ ("Items are numbered from 1 to %d."),
                       ROM_MAX_LIST_ITEMS);
}

gboolean
rom_settings_set (RomSettings *settings, const char *key, const char *text, GError **error)
{
  const char *digits = key + strcspn (key, "0123456789");
  g_autofree char *stem = g_strndup (key, digits - key);
  const RomParam *param = rom_tool_find_param (settings->tool, stem);
  guint64 item = 0;

  if (param == NULL || (param->type == ROM_PARAM_LIST) != (*digits != '\0'))
    return fail_unknown_key (settings->tool, key, error);
  if (*digits != '\0'
      && !g_ascii_string_to_unsigned (digits, 10, 1, ROM_MAX_LIST_ITEMS, &item, NULL))
    return fail_item_number (param, error);
  return store (settings, param, item, text, error);
}

void
rom_settings_set_number (RomSettings *settings, const char *key, double value)
{
  const RomParam *param = declared (settings, key);
  double held = CLAMP (value, param->min, param->max);
  g_autofree char *text =
      rom_text_from_double (param->type == ROM_PARAM_INT ? round (held) : held, 14);

  store (settings, param, 0, text, NULL);
}

gboolean
rom_settings_set_lines (RomSettings *settings, const char *key, const char *lines, GError **error)
{
  const RomParam *param = declared (settings, key);
  g_auto (GStrv) items = g_strsplit_set (lines, "\n", -1);

  g_ptr_array_set_size (texts_of (settings, param), 0);
  for (guint i = 0; items[i] != NULL; i++)
    {
      if (*g_strstrip (items[i]) == '\0')
        continue;
      if (i >= ROM_MAX_LIST_ITEMS)
        return fail_item_number (param, error);
      if (!store (settings, param, i + 1, items[i], error))
        return FALSE;
    }
  return TRUE;
}

void
rom_settings_take (RomSettings *settings, const RomSettings *from, const char *key)
{
  rom_settings_set (settings, key, rom_settings_text (from, key), NULL);
}

void
rom_settings_reset (RomSettings *settings, const char *key)
{
  const RomParam *param = declared (settings, key);

  if (param->type == ROM_PARAM_LIST)
    rom_settings_set_lines (settings, key, param->fallback, NULL);
  else
    store (settings, param, 0, rom_tool_default (settings->tool, param), NULL);
}

void
rom_settings_reset_output (RomSettings *settings)
{
  ROM_FOR_EACH_PARAM (param, settings->tool)
    if (param->type == ROM_PARAM_FILE || g_str_equal (param->key, "output")
        || (param->flags & ROM_PARAM_ACTION))
      rom_settings_reset (settings, param->key);
}

const GPtrArray *
rom_settings_list (const RomSettings *settings, const char *key)
{
  return settings->values->pdata[index_of (settings, key)];
}

char *
rom_settings_lines (const RomSettings *settings, const char *key)
{
  const GPtrArray *items = rom_settings_list (settings, key);
  GString *lines = g_string_new (NULL);

  for (guint i = 0; i < items->len; i++)
    g_string_append_printf (lines, "%s%s", i > 0 ? "\n" : "", (const char *) items->pdata[i]);
  return g_string_free (lines, FALSE);
}

const char *
rom_settings_text (const RomSettings *settings, const char *key)
{
  return rom_settings_list (settings, key)->pdata[0];
}

gboolean
rom_settings_is (const RomSettings *settings, const char *key, const char *value)
{
  return g_str_equal (rom_settings_text (settings, key), value);
}

gboolean
rom_settings_is_default (const RomSettings *settings, const char *key)
{
  return rom_settings_is (settings, key,
                          rom_tool_default (settings->tool, declared (settings, key)));
}

gboolean
rom_settings_has (const RomSettings *settings, const char *key)
{
  return !rom_settings_is (settings, key, "");
}

gboolean
rom_settings_bool (const RomSettings *settings, const char *key)
{
  return rom_settings_is (settings, key, "true");
}

double
rom_settings_real (const RomSettings *settings, const char *key)
{
  return g_ascii_strtod (rom_settings_text (settings, key), NULL);
}

double
rom_settings_real_or (const RomSettings *settings, const char *key, double automatic)
{
  return rom_settings_has (settings, key) ? rom_settings_real (settings, key) : automatic;
}

int
rom_settings_int (const RomSettings *settings, const char *key)
{
  return (int) rom_settings_real (settings, key);
}

int
rom_settings_choice (const RomSettings *settings, const char *key)
{
  const RomChoice *choices = declared (settings, key)->choices;
  int index = 0;

  while (choices[index + 1].value != NULL && !rom_settings_is (settings, key, choices[index].value))
    index++;
  return index;
}

char *
rom_settings_join (const RomSettings *settings, const char *const *keys)
{
  GString *text = g_string_new (NULL);

  for (; *keys != NULL; keys++)
    {
      g_autofree char *value = rom_settings_lines (settings, *keys);

      g_string_append_printf (text, "%s\r", value);
    }
  return g_string_free (text, FALSE);
}

gboolean
rom_settings_applies (const RomSettings *settings, const RomParam *param)
{
  g_auto (GStrv) conditions = g_strsplit (param->when != NULL ? param->when : "", " ", -1);

  for (int i = 0; conditions[i] != NULL; i++)
    {
      g_auto (GStrv) words = g_strsplit_set (conditions[i], "=|", -1);
      g_autofree char *value = rom_settings_lines (settings, words[0]);

      if (!g_strv_contains ((const char *const *) words + 1, value))
        return FALSE;
    }
  return param->matters == NULL || param->matters (settings);
}
