/* Lets the artwork decide some settings, while "match" is on, except where the user has. */
#include "core/scene/matching.h"

static const RomGenerator *
generator_of (const RomSettings *settings)
{
  return rom_settings_get_tool (settings)->generator;
}

gboolean
rom_matching_is_on (const RomSettings *settings)
{
  const RomTool *tool = rom_settings_get_tool (settings);

  return tool->generator != NULL && tool->generator->match != NULL
         && rom_settings_bool (settings, "match")
         && rom_settings_applies (settings, rom_tool_find_param (tool, "match"));
}

static RomSettings *
estimate (const RomSettings *settings, const RomBackdrop *backdrop, int width)
{
  RomSettings *matched = rom_settings_copy (settings);

  if (backdrop->artwork != NULL)
    generator_of (settings)->match (matched, backdrop, width);
  return matched;
}

void
rom_matching_complete (RomSettings *settings, const RomBackdrop *backdrop, int width)
{
  g_autoptr (RomSettings) matched = estimate (settings, backdrop, width);

  for (const char *const *key = generator_of (settings)->matched_keys; *key != NULL; key++)
    if (rom_settings_is_default (settings, *key))
      rom_settings_take (settings, matched, *key);
}

/* Whoever turns the switch on, or changes nothing but the style, has chosen the style. */
static gboolean
has_chosen_style (const RomSettings *settings, const RomSettings *before)
{
  g_autoptr (RomSettings) rest = rom_settings_copy (settings);

  rom_settings_take (rest, before, "style");
  rom_settings_take (rest, before, "match");
  return rom_settings_equal (rest, before);
}

const char *
rom_matching_follow (RomSettings *settings, const RomSettings *before, const RomBackdrop *backdrop,
                     int width)
{
  const RomGenerator *generator = generator_of (settings);
  g_autoptr (RomSettings) then =
      before != NULL && rom_matching_is_on (before) ? estimate (before, backdrop, width) : NULL;
  const char *remark = then == NULL && backdrop->artwork != NULL
                               && (before == NULL || !has_chosen_style (settings, before))
                           ? generator->match_medium (settings, backdrop)
                           : NULL;
  g_autoptr (RomSettings) now = estimate (settings, backdrop, width);

  for (const char *const *key = generator->matched_keys; *key != NULL; key++)
    if (then == NULL || rom_settings_is (settings, *key, rom_settings_text (then, *key)))
      rom_settings_take (settings, now, *key);
  return remark;
}
