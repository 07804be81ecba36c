/* Leaves, petals, fruit and polygons as meshes. */
#pragma once

#include "core/lsystem/geometry/body.h"
#include "core/lsystem/photo/coats.h"

/* Adds a leaf, petal or fruit of size 1 at @place, where y is its heading and z its face. The scale
 * of @place is its size in extents of the plant, which decides how finely it is made. */
void rom_greenery_add (RomMesh *mesh, const RomMark *mark, guint8 pen, RomBlade leaf,
                       const RomPlace *place);

/* It may be concave. */
void rom_greenery_add_polygon (RomMesh *mesh, const RomVec *corners, guint n, RomCoat coat);
