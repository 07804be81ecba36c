/* Solid textures. Their features are about 1 apart. */
#pragma once

#include "core/trace/vec.h"

/* Smooth, from -1 to 1. */
float rom_noise (RomVec p);

/* With two finer octaves. */
float rom_noise_rough (RomVec p);

/* Space in irregular cells: how far @p is from its cell's wall, from 0 to about 1. @tone gets a
 * number below 1 that is the same all over the cell. */
float rom_noise_cells (RomVec p, float *tone);
