/* The row under the preview: undo, zoom and the status line, and their keys. */
#pragma once

#include "ui/frame/frame.h"

GtkWidget *rom_toolbar_new (RomFrame *frame);
