/* The strokes that a user draws on land and on sea, as they are kept in the settings. */
#pragma once

#include "core/dimension/find/chart/side.h"
#include "core/dimension/pixels/lines.h"
#include "core/settings/settings.h"

/* "outside" or "inside" */
const char *rom_marks_key (RomSide side);
gboolean rom_marks_exist (const RomSettings *settings);

/* A line for each item of the side's list, in the layer's pixels. A skipped number has an empty one. */
GPtrArray *rom_marks_read (const RomSettings *settings, RomSide side, GError **error);

/* Adds @stroke after the side's others. The first mark also sets find=coast and keep=marked. */
gboolean rom_marks_add (RomSettings *settings, RomSide side, const GArray *stroke, GError **error);
/* Removes the strokes that pass within @radius of @at, and says whether there were any. */
gboolean rom_marks_erase (RomSettings *settings, RomPoint at, double radius);
/* As take_marks() in RomTool. */
void rom_marks_take (RomSettings *settings, const RomSettings *from);
