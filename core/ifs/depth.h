/* The third dimension of a map in space. Its first two are an ordinary matrix, so flat maps, for
 * which all of this is 0, cost next to nothing more. */
#pragma once

#include "core/base/geometry.h"

/* x' and y' gain xz z and yz z, and z' = zx x + zy y + zz z + z0. */
typedef struct
{
  double xz, yz, zx, zy, zz, z0;
} RomDepth;

/* Rewrites the map for axes of which x and y are the viewer's, after walking around the y axis by
 * @turn and looking down by @tilt, both in degrees. */
void rom_depth_turn (cairo_matrix_t *matrix, RomDepth *depth, double turn, double tilt);
