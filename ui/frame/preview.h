/* A generator's picture on the canvas. */
#pragma once

#include "ui/frame/frame.h"

/* Renders a generator's settings onto the canvas. */
void rom_preview_attach (RomFrame *frame);
