/* An even sample of a figure's points, around which its mass is weighed. */
#pragma once

#include "core/dimension/pixels/gray.h"

typedef struct
{
  RomPoint at;   /* the middle of a pixel */
  double weight; /* the mass that it stands for */
  double rank;   /* for sorting */
} RomCenter;

/* RomCenter: at most @n of the set bits. */
GArray *rom_centers_of_bitmap (const RomBitmap *figure, int n);
/* About @n of the pixels above 0, light and heavy ones alike. */
GArray *rom_centers_of_gray (const RomGray *gray, int n);

/* From the center of mass outward. */
void rom_centers_sort_outward (RomCenter *centers, guint n);
/* Along the longer side of their bounds. */
void rom_centers_sort_along (RomCenter *centers, guint n);
