/* Counts the boxes of a grid that hold ink. The figure is cropped to its bounds, so that nothing
 * depends on the canvas around it. */
#pragma once

#include "core/dimension/pixels/bitmap.h"
#include "core/jobs/job.h"

/* On the grid that starts (@dx, @dy) pixels above and left of the figure. @size may have a
 * fraction, and a pixel then belongs to the box that holds its center. */
double rom_boxes_count (const RomBitmap *figure, double size, double dx, double dy);

/* The occupied boxes of the grid that starts at the figure's corner, a bit for each. */
RomBitmap *rom_boxes_occupied (const RomBitmap *figure, double size);

/* The mean over @n_grids grids, of which the first starts at the figure's corner. */
double rom_boxes_count_grids (const RomBitmap *figure, double size, int n_grids);

/* The mean over all positions of the grid, for @n sizes in ascending order. */
void rom_boxes_count_all (const RomBitmap *figure, const double *sizes, int n, double *counts,
                          const RomJob *job);

/* The offset of grid number @index, as shares of the box size. */
static inline RomPoint
rom_boxes_grid_offset (int index)
{
  /* The plastic number's sequence spreads any number of points evenly over a square. */
  return (RomPoint){ fmod (index * 0.7548776662466927, 1), fmod (index * 0.5698402909980532, 1) };
}
