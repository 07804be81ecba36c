/* Finds a good number of generations for rules that come without one. */
#pragma once

#include "core/settings/settings.h"

/* Sets "generations" to the most at which the lines still stand apart. */
gboolean rom_lsystem_choose_order (RomSettings *settings, GError **error);
