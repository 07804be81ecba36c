/* Keeps the name of a drawn layer or group in step with its picture. */
#include "plug-in/draw/name.h"

#include <string.h>

#include "core/catalog/origin.h"

void
rom_name_follow (RomId item, const RomSettings *before, const RomSettings *now)
{
  g_autofree char *name = gimp_item_get_name (item);
  g_autofree char *old = rom_origin_title (before);
  g_autofree char *title = rom_origin_title (now);
  g_autofree char *renamed = NULL;
  /* Older layers are named for their tool, by which a script may look for them. */
  const char *tool_title = _ (rom_settings_get_tool (before)->title);
  const char *start =
      g_str_has_prefix (name, tool_title) && rom_settings_has (now, "name") ? tool_title : old;
  const char *rest = g_str_has_prefix (name, start) ? name + strlen (start) : NULL;

  if (rest == NULL || (*rest != '\0' && *rest != ' ') || g_str_equal (start, title))
    return;
  renamed = g_strconcat (title, g_str_has_prefix (rest, " #") ? "" : rest, NULL);
  gimp_item_set_name (item, renamed);
}
