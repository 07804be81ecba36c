/* From cells of land and of sea to the line that is counted. */
#pragma once

#include "core/dimension/find/coast/strokes.h"

/* In the order of the choices of "keep". */
typedef enum
{
  ROM_KEEP_ALL,
  ROM_KEEP_LARGEST,
  ROM_KEEP_MARKED
} RomKeep;

/* In the sheet's pixels. */
typedef struct
{
  RomBitmap *area; /* within the frame */
  RomBitmap *land; /* that is kept, with its lakes */
  GPtrArray *lines;
  double ruled; /* the length of the straight stretches that were left out */
} RomShore;

/* Looks for the frame, unless the @area within it is given. */
RomShore *rom_shore_new (const RomMosaic *mosaic, const guint8 *is_land, const RomStrokes *strokes,
                         RomKeep keep, const RomBitmap *area);
void rom_shore_free (RomShore *shore);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomShore, rom_shore_free)
