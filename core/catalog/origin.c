/* The preset that settings started from, and how far they have come from it. */
#include "core/catalog/origin.h"

#include "core/catalog/keyfile.h"
#include "core/scene/generator.h"

/* NULL if there is none of exactly that name. */
static RomSettings *
load_named (const RomSettings *settings, const char *folder)
{
  const RomTool *tool = rom_settings_get_tool (settings);
  const char *name = rom_settings_text (settings, "name");
  g_autoptr (RomSettings) preset =
      *name != '\0' ? rom_presets_load (tool, name, folder, NULL) : NULL;

  return preset != NULL && rom_settings_is (preset, "name", name) ? g_steal_pointer (&preset)
                                                                  : NULL;
}

RomSettings *
rom_origin_load (const RomSettings *settings, const char *folder)
{
  RomSettings *preset = load_named (settings, folder);

  return preset != NULL ? preset : rom_settings_new (rom_settings_get_tool (settings));
}

gboolean
rom_origin_differs_in (const RomSettings *origin, const RomSettings *settings,
                       const RomParam *param)
{
  g_autofree char *old = rom_settings_lines (origin, param->key);
  g_autofree char *now = rom_settings_lines (settings, param->key);

  return !g_str_equal (old, now) && rom_settings_applies (settings, param);
}

gboolean
rom_origin_differs (const RomSettings *origin, const RomSettings *settings)
{
  g_autoptr (RomSettings) picked = rom_origin_adopt (origin, settings);

  ROM_FOR_EACH_PARAM (param, rom_settings_get_tool (settings))
    if (rom_origin_differs_in (picked, settings, param))
      return TRUE;
  return FALSE;
}

RomSettings *
rom_origin_adopt (const RomSettings *preset, const RomSettings *present)
{
  const RomTool *tool = rom_settings_get_tool (preset);
  RomSettings *settings = rom_settings_copy (preset);

  ROM_FOR_EACH_PARAM (param, tool)
    if ((param->flags & ROM_PARAM_STICKY) || param->type == ROM_PARAM_FILE)
      rom_settings_take (settings, present, param->key);
  if (tool->take_marks != NULL)
    tool->take_marks (settings, present);
  for (const char *const *key = tool->generator != NULL ? tool->generator->carried_keys : NULL;
       key != NULL && *key != NULL; key++)
    if (rom_settings_is_default (preset, *key))
      rom_settings_take (settings, present, *key);
  if (tool->generator != NULL && tool->generator->adopt != NULL)
    tool->generator->adopt (settings, preset, present);
  rom_origin_bring_into_view (preset, settings);
  return settings;
}

gboolean
rom_origin_bring_into_view (const RomSettings *origin, RomSettings *settings)
{
  const RomGenerator *generator = rom_settings_get_tool (settings)->generator;
  gboolean has_changed = FALSE;

  if (generator == NULL || generator->is_in_view == NULL || generator->is_in_view (settings))
    return FALSE;
  for (const char *const *key = generator->framing_keys; *key != NULL; key++)
    {
      has_changed |= !rom_settings_is (settings, *key, rom_settings_text (origin, *key));
      rom_settings_take (settings, origin, *key);
    }
  return has_changed;
}

/* A preset's name no longer fits once another set or function has taken its place. */
char *
rom_origin_title (const RomSettings *settings)
{
  const RomTool *tool = rom_settings_get_tool (settings);
  char *(*describe) (const RomSettings *) =
      tool->generator != NULL ? tool->generator->describe : NULL;
  const char *name = rom_settings_text (settings, "name");
  g_autoptr (RomSettings) builtin = load_named (settings, NULL);
  g_autofree char *subject = describe != NULL ? describe (settings) : g_strdup (_ (tool->title));
  g_autofree char *first = describe != NULL && builtin != NULL ? describe (builtin) : NULL;

  if (*name == '\0' || (first != NULL && !g_str_equal (first, subject)))
    return g_steal_pointer (&subject);
  return g_strdup (builtin != NULL ? _ (name) : name);
}
