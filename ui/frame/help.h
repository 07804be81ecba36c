/* A tool's page of the manual. */
#pragma once

#include "ui/frame/frame.h"

void rom_help_show (GtkWindow *parent, const RomTool *tool);
