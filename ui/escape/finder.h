/* The button with which a click finds a small copy of the set. */
#pragma once

#include "ui/frame/frame.h"

typedef struct RomFinder RomFinder;

/* It belongs to the frame's window, and calls @on_toggled with @data. */
RomFinder *rom_finder_new (RomFrame *frame, GCallback on_toggled, gpointer data);
GtkWidget *rom_finder_get_row (const RomFinder *finder);

gboolean rom_finder_is_armed (const RomFinder *finder);
void rom_finder_search (RomFinder *finder, RomPoint at);
