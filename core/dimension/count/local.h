/* The dimension around each point of a figure. */
#pragma once

#include "core/dimension/count/curve.h"

typedef struct
{
  RomGray *dimensions; /* NAN away from the figure */
  RomPoint origin;     /* on the scan */
  int step;            /* the scan's pixels to one of these */
  double low, high;    /* the sizes of the boxes */
} RomLocal;

/* How fast the mass grows with the size of a box around the point. */
RomLocal rom_local_measure (const RomCurve *curve, const RomJob *job);
