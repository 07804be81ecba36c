/* The list of tools. */
#include "core/tool.h"

#include "core/base/text.h"

static const RomTool *const tools[] = {
  &rom_lsystem_tool, &rom_ifs_tool, &rom_escape_tool, &rom_newton_tool, &rom_dimension_tool, NULL,
};

const RomTool *const *
rom_tool_list (void)
{
  return tools;
}

const RomTool *
rom_tool_find (const char *name, GError **error)
{
  const char *names[G_N_ELEMENTS (tools)] = { NULL };
  g_autofree char *excerpt = rom_text_excerpt (name);

  for (int i = 0; tools[i] != NULL; i++)
    {
      if (g_ascii_strcasecmp (tools[i]->name, name) == 0)
        return tools[i];
      names[i] = tools[i]->name;
    }
  rom_fail (error, ROM_ERROR_INVALID, _ ("There is no tool [%s]. Did you mean [%s]?"), excerpt,
            rom_text_nearest (name, names));
  return NULL;
}

const RomParam *
rom_tool_find_param (const RomTool *tool, const char *key)
{
  for (const RomParam *param = tool->params; param->key != NULL; param++)
    if (g_str_equal (param->key, key))
      return param;
  return NULL;
}
