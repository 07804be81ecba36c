/* Looks a tool's parameters up. */
#include "core/settings/tool.h"

const RomParam rom_name_params[] = {
  { "name", ROM_PARAM_TEXT, "", N_ ("Name"),
    N_ ("What these settings are called, and so a layer that they make. A preset sets it."),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_NO_WIDGET },
  { NULL },
};

const RomParam *
rom_tool_param (const RomTool *tool, int index)
{
  for (const RomParam *const *table = tool->tables; *table != NULL; table++)
    for (const RomParam *param = *table; param->key != NULL; param++)
      if (index-- == 0)
        return param;
  return NULL;
}

int
rom_tool_index_of (const RomTool *tool, const char *key)
{
  int index = 0;

  for (const RomParam *const *table = tool->tables; *table != NULL; table++)
    for (const RomParam *param = *table; param->key != NULL; param++, index++)
      if (*param->key == *key && g_str_equal (param->key, key))
        return index;
  return -1;
}

const RomParam *
rom_tool_find_param (const RomTool *tool, const char *key)
{
  return rom_tool_param (tool, rom_tool_index_of (tool, key));
}

const char *
rom_tool_default (const RomTool *tool, const RomParam *param)
{
  for (const char *const *pair = tool->defaults; pair != NULL && *pair != NULL; pair += 2)
    if (g_str_equal (pair[0], param->key))
      return pair[1];
  return param->fallback;
}
