/* A pointer that the keys move, so that all that the mouse does on the preview needs no mouse. */
#pragma once

#include "ui/frame/frame.h"

/* Call it before rom_shortcuts_attach(), whose keys come second. */
void rom_crosshair_attach (RomFrame *frame);
