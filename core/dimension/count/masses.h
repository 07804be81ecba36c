/* The mass within any box, from a table of sums. */
#pragma once

#include "core/dimension/pixels/gray.h"

typedef struct
{
  int width, height; /* in pixels */
  int cell;          /* the pixels between two sums, within which the mass is taken as even */
  int columns, rows;
  double *sums;       /* of the mass above and left of each corner of a cell */
  gboolean is_cutout; /* the mass goes on beyond the edge, unseen */
} RomMasses;

/* Each set bit weighs 1. The table has at most @most_cells. */
RomMasses *rom_masses_of_bitmap (const RomBitmap *figure, double most_cells);
RomMasses *rom_masses_of_gray (const RomGray *gray);
void rom_masses_free (RomMasses *masses);

double rom_masses_total (const RomMasses *masses);
double rom_masses_in (const RomMasses *masses, RomBox box);
/* In the square around @center. Of a cutout, the part beyond the edge is taken as like the rest. */
double rom_masses_around (const RomMasses *masses, RomPoint center, double size);
/* Likewise, but a cutout is repeated like tiles. That is wrong at any one place of its edge, but
 * all boxes together then hold each pixel equally often. */
double rom_masses_around_tiled (const RomMasses *masses, RomPoint center, double size);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomMasses, rom_masses_free)
