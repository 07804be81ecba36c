/* Where the individuals of a meadow or a wood stand, and how large they are. */
#pragma once

#include "core/scene/stage.h"

typedef struct
{
  int number;
  cairo_matrix_t matrix; /* to pixels, for a plant of extent 1 that is rooted at 0 with y up */
  double nearness;       /* 1 at the front */
} RomSeat;

/* An array of RomSeat, from back to front. */
GArray *rom_scatter_seats (const RomSettings *settings, const RomStage *stage, GError **error);
