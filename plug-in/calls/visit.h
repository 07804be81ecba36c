/* One visit to a tool's dialog: the settings that it opens on, and what is remembered of it. */
#pragma once

#include "plug-in/calls/ask.h"

/* As rom_ask(). It opens on the layer's own settings, or else on the last values. */
RomSettings *rom_visit (const RomTool *tool, RomQuestion *question, GError **error);

/* Those of the last OK, or the first preset. */
RomSettings *rom_visit_last_values (const RomTool *tool, const char *folder, GError **error);
