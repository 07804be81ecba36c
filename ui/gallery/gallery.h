/* The presets under the preview. */
#pragma once

#include "ui/frame/frame.h"

#define ROM_PASTE_KEYS "<Primary>v"

/* Returns the row of presets. */
GtkWidget *rom_gallery_attach (RomFrame *frame);
/* Opens a file as the Open button does. */
void rom_gallery_open (GtkWidget *window, const char *path);

/* Reads the clipboard as if it were a file. */
void rom_gallery_paste (RomFrame *frame);
