/* The sizes that are counted, and the moments, from the settings. */
#pragma once

#include "core/dimension/count/curve.h"

/* For a curve that has its extent, and a figure of @height. */
gboolean rom_sizes_choose (RomCurve *curve, const RomSettings *settings, int height,
                           GError **error);
gboolean rom_sizes_read_moments (RomCurve *curve, const RomSettings *settings, GError **error);
