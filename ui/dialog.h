/* The dialog of any tool. */
#pragma once

#include "ui/frame/frame.h"

/* What a dialog opens on the first time, and what Reset returns to: the first preset. */
RomSettings *rom_dialog_first_settings (const RomTool *tool);

/* The window answers GTK_RESPONSE_OK or GTK_RESPONSE_CANCEL, and handles the rest itself. */
RomFrame *rom_dialog_new (const RomSettings *settings, const RomHost *host);

/* Shows it until the user decides. Returns the settings after OK, and otherwise NULL. */
RomSettings *rom_dialog_run (RomFrame *frame);

void rom_dialog_free (RomFrame *frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomFrame, rom_dialog_free)
