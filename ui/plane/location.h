/* What the two dialogs on the complex plane share. */
#pragma once

#include "core/plane/view.h"
#include "ui/frame/frame.h"

/* The view, in the canvas's pixels. FALSE while the settings have none. */
gboolean rom_location_view (const RomFrame *frame, RomView *view);

/* Adds the buttons that copy and paste the coordinates. */
void rom_location_attach (RomFrame *frame);
