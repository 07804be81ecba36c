/* What trials tell of a typed formula: where its orbits start, and how they end. */
#pragma once

#include "core/formulas/expr.h"

/* An expression in c. Format version 1 took the critical point of one c for all. */
char *rom_start_choose (const RomExpr *step, gboolean is_version_1);

/* Whether many orbits of @step settle on a point, and belong outside the set for that. Those of Nova
 * cannot escape at all, which goes to @can_escape. */
gboolean rom_orbits_converge (const RomExpr *step, gboolean *can_escape);
