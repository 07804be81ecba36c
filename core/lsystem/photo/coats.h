/* What the faces of a plant are made of, and what their grain means. Lengths are in extents of the
 * plant. */
#pragma once

#include "core/lsystem/geometry/vector.h"
#include "core/trace/mesh.h"

typedef enum
{
  ROM_COAT_WOOD, /* grain: two coordinates across the stem, the length along it, and its radius */
  ROM_COAT_LEAF, /* grain: along and across, in lengths of the blade; a random number; that length */
  ROM_COAT_PETAL,  /* likewise */
  ROM_COAT_NEEDLE, /* foliage without veins; no grain */
  ROM_COAT_FRUIT,  /* grain: a point of the unit sphere */
} RomCoatKind;

static inline RomVec
rom_vec_from (RomVector v)
{
  return (RomVec){ (float) v.x, (float) v.y, (float) v.z };
}
