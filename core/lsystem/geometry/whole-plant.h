/* What needs the whole plant: the weight on each branch, shadows, and the order of depth. */
#pragma once

#include "core/lsystem/geometry/turtle-state.h"

/* Lets each stem narrow toward the widest that grows from it, so that "!" leaves no shoulder. */
void rom_shapes_join_stems (RomShapes *list);

/* Narrows each stem to (the length that it carries / the most that any carries)^@taper. */
void rom_shapes_taper (RomShapes *list, double taper);

/* Dims what lies behind foliage, as seen from the sun and from the sky. */
void rom_shapes_cast_shadows (RomShapes *list, const RomHabit *habit);

/* Sorts from back to front, after which the stems' links no longer hold. */
void rom_shapes_sort_by_depth (RomShapes *list);
