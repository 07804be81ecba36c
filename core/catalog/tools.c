/* The list of tools. */
#include "core/catalog/tools.h"

#include "core/base/text.h"

#define ADDRESS(folder) &rom_##folder##_tool,

static const RomTool *const tools[] = { ROM_EACH_TOOL (ADDRESS) NULL };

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
