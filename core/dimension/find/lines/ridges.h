/* How much each pixel of a photograph looks like a part of a line. */
#pragma once

#include "core/dimension/pixels/gray.h"
#include "core/jobs/job.h"

typedef struct
{
  RomGray *contrast;  /* by how many levels the line differs from both its banks */
  RomGray *certainty; /* the same, in units of the picture's grain at that width */
} RomRidges;

/* Fills in the dark lines, and then the light ones. Both are 0 outside @valid. */
void rom_ridges_find (const RomGray *photo, const RomBitmap *valid, RomRidges ridges[2],
                      const RomJob *job);
void rom_ridges_clear (RomRidges *ridges);
