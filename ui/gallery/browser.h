/* The thumbnails under the preview, with their groups, their search and their larger view. */
#pragma once

#include "core/catalog/presets.h"
#include "ui/frame/frame.h"

typedef struct RomBrowser RomBrowser;

/* It is freed with the window. @more_buttons stand after its own. */
RomBrowser *rom_browser_new (RomFrame *frame, GtkWidget *more_buttons);
GtkWidget *rom_browser_get_widget (const RomBrowser *browser);

/* Brings the preview back, and shows a file's @entries under it unless they are NULL. */
void rom_browser_show_entries (RomBrowser *browser, GPtrArray *entries);

/* The user's preset that is selected, or NULL. */
const RomPreset *rom_browser_get_own (const RomBrowser *browser);
/* Reads the presets again. The one at @path, if any, becomes the origin of the settings. */
void rom_browser_follow_own (RomBrowser *browser, const char *path);
