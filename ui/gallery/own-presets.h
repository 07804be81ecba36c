/* Asks about the user's own presets, and changes their files. A failure goes to the status line. */
#pragma once

#include "core/catalog/presets.h"
#include "ui/frame/frame.h"

/* Both return the preset's new path, or NULL if nothing was done. */
char *rom_own_preset_save (RomFrame *frame);
char *rom_own_preset_rename (RomFrame *frame, const RomPreset *preset);

/* Whether the user agreed. */
gboolean rom_own_preset_delete (RomFrame *frame, const RomPreset *preset);

/* Saves the settings to a file anywhere. */
void rom_own_preset_export (RomFrame *frame);
