/* The working copy of a photograph, in which lines are looked for. */
#pragma once

#include "core/dimension/pixels/gray.h"
#include "core/dimension/pixels/scan.h"

typedef struct
{
  int reduction; /* the scan's pixels to one of the copy's, along each side */
  RomGray *gray;
  RomBitmap *valid;   /* what is selected, opaque, and in the camera's field of view */
  gboolean has_field; /* a black surround was left out */
} RomPhoto;

RomPhoto rom_photo_make (const RomScan *scan);
void rom_photo_clear (RomPhoto *photo);

/* A bitmap of the copy, at the size of @scan. */
RomBitmap *rom_photo_enlarge (const RomPhoto *photo, const RomBitmap *bitmap, const RomScan *scan);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RomPhoto, rom_photo_clear)
