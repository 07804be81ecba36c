/* Finds the spots where scattered figures may stand: in the selection, or on the path. */
#pragma once

#include "plug-in/common/target.h"

/* Points in shares of the picture, for RomStage. @to_image takes those to the image's pixels. */
GArray *rom_spots_find (RomId image, RomSpotSource source, const cairo_matrix_t *to_image);

/* Stops scattering if the image, which may be ROM_NO_ID, has no ground for it. */
void rom_spots_settle (RomId image, RomSettings *settings);
