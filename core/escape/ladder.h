/* One height on the gradient for each count, whatever the view, so that a zoom's colors stand still. */
#pragma once

#include "core/base/geometry.h"
#include "core/escape/exposure.h"

/* RomPoint: counts that rise, each with its height. @text has pairs such as 10:0.5, between blanks. */
GArray *rom_ladder_parse (const char *text, GError **error);

double rom_ladder_height (const GArray *ladder, double count);

/* The text of a ladder for a zoom through @n views, from the widest on. The last view keeps its colors. */
char *rom_ladder_fit (const RomExposure *views, int n, gboolean is_equalized);
