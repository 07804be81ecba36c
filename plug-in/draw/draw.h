/* Draws a generator's settings into the image, as one step of undo. */
#pragma once

#include "plug-in/common/target.h"

/* Holds the settings text with which a layer was drawn. */
#define ROM_PARASITE "romanesco-settings"

gboolean rom_draw (RomId image, RomId drawable, const RomSettings *settings, GError **error);
