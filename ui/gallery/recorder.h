/* Keeps the dialog's states among the recent ones while the user works. */
#pragma once

#include "ui/frame/frame.h"

#define ROM_RECENT_KEYS "<Primary>r"

/* It also says so if the last visit ended without OK. */
void rom_recorder_attach (RomFrame *frame);
