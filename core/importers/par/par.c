/* Fractint's parameter sets (.par): words of the form key=value. */
#include "core/importers/par/par.h"

#include <string.h>

#include "core/catalog/tools.h"
#include "core/importers/formats.h"

#define USUAL_LIMIT 150
#define MAX_WORDS 1000

/* These steer how Fractint computes or shows a picture, and not what it is. */
static const char *const idle_keys[] = {
  "type",       "reset",        "passes",  "float",      "periodicity",   "fillcolor",
  "cyclerange", "cyclelimit",   "video",   "sound",      "mathtolerance", "savename",
  "comment",    "maxcolorres",  "showdot", "orbitdelay", "bfdigits",      "textcolors",
  "savetime",   "recordcolors", "hertz",   "polyphony",  "volume",        NULL
};

GStrv
rom_par_take (RomPar *par, const char *key)
{
  const char *value = g_hash_table_lookup (par->words, key);
  GStrv values = value != NULL && *value != '\0' ? g_strsplit (value, "/", 50) : NULL;

  g_hash_table_remove (par->words, key);
  return values;
}

gboolean
rom_par_take_numbers (RomPar *par, const char *key, double *numbers, int n)
{
  g_auto (GStrv) values = rom_par_take (par, key);

  for (int i = 0; i < n && values != NULL && values[i] != NULL; i++)
    if (*values[i] != '\0' && !rom_text_to_double (values[i], &numbers[i]))
      {
        rom_fail_quoting (par->error, _ ("“%s” is not a usable number."), values[i]);
        return rom_error_blame (par->error, key, 0);
      }
  return TRUE;
}

/* A backslash at the end of a line joins the next, even within a number. */
static GHashTable *
split_words (const char *body)
{
  GHashTable *words = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autofree char *text = g_strdup (body);
  g_auto (GStrv) parts = NULL;

  rom_pattern_replace_each (&text,
                            (const char *const[]){ "\\\\ *+\\n *+", "", "\\s++", " ", NULL });
  parts = g_strsplit (g_strstrip (text), " ", MAX_WORDS);
  for (char **part = parts; *part != NULL; part++)
    {
      gsize length = strcspn (*part, "=");
      char *key = g_ascii_strdown (*part, (gssize) length);
      const char *value = *part + length + ((*part)[length] == '=');

      if (g_str_equal (key, "corners") || g_str_equal (key, "center-mag"))
        g_hash_table_remove (words, g_str_equal (key, "corners") ? "center-mag" : "corners");
      g_hash_table_replace (
          words, key, g_str_equal (key, "colors") ? g_strdup (value) : g_ascii_strdown (value, -1));
    }
  return words;
}

static void
report_the_rest (const RomPar *par)
{
  g_autoptr (GList) keys = g_list_sort (g_hash_table_get_keys (par->words), (GCompareFunc) strcmp);
  g_autoptr (GString) ignored = g_string_new (NULL);

  for (const GList *key = keys; key != NULL; key = key->next)
    if (!g_strv_contains (idle_keys, key->data)
        || (g_str_equal (key->data, "periodicity")
            && rom_pattern_finds ("\\A[-s]", g_hash_table_lookup (par->words, key->data))))
      g_string_append_printf (ignored, "%s%s", ignored->len > 0 ? ", " : "",
                              (const char *) key->data);
  if (ignored->len > 0)
    rom_reading_warn (par->reading, _ ("These options are ignored: %s."), ignored->str);
}

static gboolean
read_all (RomPar *par)
{
  double limit = USUAL_LIMIT;

  if (!rom_par_read_type (par))
    return FALSE;
  if (rom_settings_get_tool (par->settings) != &rom_escape_tool)
    return rom_settings_get_tool (par->settings) != &rom_newton_tool || rom_par_read_view (par);
  rom_settings_set (par->settings, "sample-edges", "true", NULL);
  return rom_par_take_numbers (par, "maxiter", &limit, 1)
         && rom_import_set (par->settings, "iterations", MIN (limit, 2e9), par->error)
         && rom_par_read_colors (par) && rom_par_read_view (par)
         && rom_frm_check (par->settings, par->error);
}

RomSettings *
rom_read_fractint_par (const RomEntry *entry, RomReading *reading, GError **error)
{
  g_autoptr (GHashTable) words = split_words (entry->body);
  RomPar par = { entry, words, rom_settings_new (&rom_escape_tool), reading, error };

  if (read_all (&par))
    report_the_rest (&par);
  else
    g_clear_pointer (&par.settings, rom_settings_free);
  g_free (par.symmetry);
  return par.settings;
}
