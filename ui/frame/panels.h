/* What each tool adds to the frame. Its folder's panel.c has the function. */
#pragma once

#include "each-tool.h"
#include "ui/frame/frame.h"

#define ROM_DECLARE_PANEL(folder) void rom_##folder##_panel_attach (RomFrame *frame);
ROM_EACH_TOOL (ROM_DECLARE_PANEL)
