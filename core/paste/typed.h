/* Settings as people write them in a script, or into a control. */
#pragma once

#include "core/paste/reading.h"

/* As rom_keyfile_parse(), but text that does not name its version is read tolerantly. */
RomSettings *rom_typed_parse (const RomTool *tool, const char *text, const char *folder,
                              RomReading *reading, GError **error);

/* A copy of @settings with the text of one control, which for a list is its lines. Text that @is_pasted
 * may set other keys too; what is still being typed does not. The reading is partial unless that was a
 * whole L-system, which comes back as a preset does. */
RomSettings *rom_typed_apply (const RomSettings *settings, const char *key, const char *text,
                              gboolean is_pasted, RomReading *reading, GError **error);
