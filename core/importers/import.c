/* Tells the formats apart, and hands each to its reader. */
#include <string.h>

#include "core/base/file.h"
#include "core/base/text.h"
#include "core/catalog/tools.h"
#include "core/importers/formats.h"
#include "core/importers/import.h"
#include "core/paste/paste.h"
#include "core/paste/typed.h"
#include "core/plane/view.h"

static RomSettings *
read_own (const RomEntry *entry, RomReading *reading, GError **error)
{
  return rom_typed_parse (NULL, entry->body, NULL, reading, error);
}

static RomSettings *
read_pasted (const RomEntry *entry, RomReading *reading, GError **error)
{
  return rom_paste_read (entry->body, reading, error);
}

static gboolean
has_tool_header (const char *text)
{
  for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
    {
      g_autofree char *pattern = g_strdup_printf ("^[ \\t]*+\\[%s\\][ \\t]*$", (*tool)->name);

      if (rom_pattern_finds (pattern, text))
        return TRUE;
    }
  return FALSE;
}

/* The reader of a file that is one entry; NULL for Fractint's containers, and for the unknown. */
static RomEntryReader *
sniff (const char *typed, const char *name)
{
  g_autofree char *text = rom_text_plain (typed);
  if (has_tool_header (text))
    return read_own;
  /* Both of the next two have a "fractaltype", with other meanings, so a signature is not enough. */
  if (rom_pattern_finds ("^ *+Fractal +Explorer +Plug-In", text)
      || (rom_pattern_finds ("^ *+[xy]m(in|ax) *:", text)
          && rom_pattern_finds ("^ *+(fractaltype|iter|c[xy]|(red|green|blue)\\w++) *:", text)))
    return rom_read_explorer;
  if (rom_pattern_finds (
          "^[ "
          "\\t]*+(FractalType|Colors|IterDiv|Power|Rotate|RotateAngle|Ratio|StretchAmount|"
          "ImagPointsUp|SmoothMethod|SeedR|SeedI|UseHybridFormula)[ \\t]*:",
          text))
    return rom_read_kalles;
  if (rom_pattern_finds ("\\belement\\s*+\\{\\s*+[a-z_]+\\s", text)
      && !rom_pattern_finds ("^[ \\t]*+axiom\\b", text))
    return rom_read_compose;
  if (rom_pattern_finds ("\\.map$", name)
      || rom_pattern_finds ("\\A\\s*+(\\d{1,3}[ \\t]++\\d{1,3}[ \\t]++\\d{1,3}([ "
                            "\\t]++[^-.\\d\\n].*+)?[ \\t]*+\\n){8}",
                            text))
    return rom_read_fractint_map;
  if (rom_pattern_finds ("\\.kf[rp]$", name) && rom_pattern_finds ("^\\w++:", text))
    return rom_read_kalles;
  if (rom_pattern_finds ("\\.ifs$", name) && !rom_pattern_finds ("^[^;{\\n]*+\\{|^ *+a ++b ", text)
      && rom_pattern_finds ("^[ \\t]*+([-+]?[.,\\d]++[ \\t]++){5}[-+]?[.,\\d]", text))
    return rom_read_fractint_ifs;
  /* Braces also stand in TeX, in programs and in rules, but not after a plain name. */
  if (rom_pattern_finds (rom_pattern_finds ("\\.(l|ifs|par|frm|ugr)$", name)
                             ? "^[^;{\\n]*+\\{"
                             : "^ "
                               "*+(?:lsys:|ifs:|frm:)?[^\\s;{}=:→>\\\\$\"][^;{}=:→>\\\\\\n^]*+(?<!_"
                               ")\\{(?![^\\n}]*+\\}\\S)",
                         text))
    return NULL;
  return *name == '\0' || rom_paste_is_known (text, name) ? read_pasted : NULL;
}

/* Each gets the whole text, and the formulas that are there for them are no pictures of their own. */
static void
link_parameter_sets (GPtrArray *entries, const char *text)
{
  g_autoptr (GRefString) shared = NULL;

  for (guint i = 0; i < entries->len; i++)
    if (((RomEntry *) entries->pdata[i])->read == rom_read_fractint_par)
      {
        shared = shared != NULL ? shared : g_ref_string_new (text);
        ((RomEntry *) entries->pdata[i])->file_text = g_ref_string_acquire (shared);
      }
  for (guint i = entries->len; i > 0 && shared != NULL; i--)
    if (((RomEntry *) entries->pdata[i - 1])->is_part)
      g_ptr_array_remove_index (entries, i - 1);
}

GPtrArray *
rom_import_text (const char *text, const char *name, GError **error)
{
  g_autoptr (GPtrArray) entries = rom_entries_new ();
  gboolean has_flames = rom_flame_pack_is_one (text);
  RomEntryReader *read = has_flames ? NULL : sniff (text, name);
  const char *dot = strrchr (name, '.');
  g_autofree char *stem = g_strndup (
      name, dot != NULL && dot > name && strlen (dot) <= 4 ? (gsize) (dot - name) : strlen (name));

  if (has_flames)
    rom_flame_pack_split (text, entries);
  else if (read != NULL)
    rom_entries_add (entries, stem, g_strdup (text), read);
  else if (!rom_container_split (text, entries, error))
    return NULL;
  link_parameter_sets (entries, text);
  if (entries->len > 0)
    return g_steal_pointer (&entries);
  rom_fail (error, ROM_ERROR_INVALID,
            _ ("“%s” holds no fractal that Romanesco knows. It reads its own presets, Fractint’s "
               ".par, .frm, .l, .ifs and .map, Kalles Fraktaler’s .kfr, Ultra Fractal’s .ugr, "
               ".flame, the "
               "files of Fractal Explorer and IFS Compose, and text with a place, a formula, a "
               "table of maps or an L-system."),
            name);
  return NULL;
}

GPtrArray *
rom_import_file (const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *text = rom_file_read_text (path, error);
  g_autofree char *folder = g_path_get_dirname (path);
  GPtrArray *entries;

  if (text == NULL && error != NULL && (*error)->domain == ROM_ERROR)
    g_prefix_error (error, "%s: ", name);
  entries = text != NULL ? rom_import_text (text, name, error) : NULL;
  for (guint i = 0; entries != NULL && i < entries->len; i++)
    ((RomEntry *) entries->pdata[i])->folder = g_ref_string_new_intern (folder);
  return entries;
}

const RomEntry *
rom_import_find (const GPtrArray *entries, const char *name, GError **error)
{
  g_autofree const char **names = g_new0 (const char *, entries->len + 1);
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *excerpt = rom_text_excerpt (valid);
  g_autofree char *wanted = g_utf8_casefold (valid, -1);
  const RomEntry *alike = NULL;

  for (guint i = 0; i < entries->len; i++)
    {
      const RomEntry *entry = entries->pdata[i];
      g_autofree char *candidate = g_utf8_casefold (entry->name, -1);

      if (*name == '\0' || g_str_equal (entry->name, name))
        return entry;
      if (alike == NULL && g_str_equal (candidate, wanted))
        alike = entry;
      names[i] = entry->name;
    }
  if (alike == NULL)
    rom_fail (error, ROM_ERROR_INVALID, _ ("The file has no entry “%s”. Did you mean “%s”?"),
              excerpt, rom_text_nearest (valid, names));
  return alike;
}

/* Newton's dialog takes the other one's places too, and every generator takes a palette. */
static RomSettings *
fit_to_present (const RomEntry *entry, const RomSettings *read, RomReading *reading, GError **error)
{
  const RomTool *tool = rom_settings_get_tool (reading->present);
  RomSettings *settings;

  if (entry->is_palette ? tool->generator == NULL
                        : tool != &rom_newton_tool || entry->read != rom_read_kalles)
    {
      if (*entry->name != '\0')
        rom_fail (error, ROM_ERROR_INVALID, _ ("“%s” belongs to another tool. Open it in %s."),
                  entry->name, _ (rom_settings_get_tool (read)->title));
      else
        rom_fail (error, ROM_ERROR_INVALID, _ ("This text is for another tool. Paste it into %s."),
                  _ (rom_settings_get_tool (read)->title));
      return NULL;
    }
  settings = rom_reading_start (reading, tool);
  if (entry->is_palette)
    {
      rom_settings_take (settings, read, "gradient");
      if (tool->generator->gradient_rival != NULL)
        rom_settings_reset (settings, tool->generator->gradient_rival);
      return settings;
    }
  rom_view_take (settings, read);
  rom_reading_warn (reading, _ ("Only the place was taken. The rest is for %s."),
                    _ (rom_escape_tool.title));
  return settings;
}

RomSettings *
rom_entry_read (const RomEntry *entry, RomReading *reading, GError **error)
{
  g_auto (RomReading) unheard = { 0 };
  g_autoptr (RomSettings) settings = NULL;

  reading = reading != NULL ? reading : &unheard;
  if ((settings = entry->read (entry, reading, error)) == NULL)
    {
      if (*entry->name != '\0')
        g_prefix_error (error, _ ("Entry “%s”: "), entry->name);
      return NULL;
    }
  if (reading->present != NULL
      && (entry->is_palette
          || rom_settings_get_tool (settings) != rom_settings_get_tool (reading->present)))
    return fit_to_present (entry, settings, reading, error);
  if (!entry->is_palette && !reading->is_partial && *entry->name != '\0')
    rom_settings_set (settings, "name", entry->name, NULL);
  return g_steal_pointer (&settings);
}
