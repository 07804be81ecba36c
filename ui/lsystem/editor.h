/* The page for those who write their own rules. */
#pragma once

#include "ui/frame/frame.h"

void rom_rule_editor_attach (RomFrame *frame, GtkWidget *page);
