/* Convex hulls. */
#pragma once

#include "core/base/geometry.h"

/* Replaces @points (RomPoint) by the corners of their convex hull, counter-clockwise with y up.
 * Corners that stand out by less than about @tolerance are left out. */
void rom_hull (GArray *points, double tolerance);

RomBox rom_points_bounds (const GArray *points);
