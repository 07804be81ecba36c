/* The list of tools, which comes from the one in meson.build. */
#pragma once

#include "core/settings/tool.h"
#include "each-tool.h"

#define ROM_DECLARE_TOOL(folder) extern const RomTool rom_##folder##_tool;
ROM_EACH_TOOL (ROM_DECLARE_TOOL)

/* Ends with NULL. */
const RomTool *const *rom_tool_list (void);
const RomTool *rom_tool_find (const char *name, GError **error);
