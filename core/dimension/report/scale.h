/* A map's scale, from its scale bar. */
#pragma once

#include "core/settings/settings.h"

/* Sets "scale" from a line of @pixels whose length is @text, and "unit" if that names one, as in
 * "100 km". */
gboolean rom_scale_set (RomSettings *settings, double pixels, const char *text, GError **error);
