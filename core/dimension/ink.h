/* From a scan to the pixels that are counted. */
#pragma once

#include "core/dimension/scan.h"
#include "core/scene/stage.h"

/* Reference counted. */
typedef struct
{
  RomScan *scan;
  RomBitmap *valid;   /* where the page is; NULL for everywhere */
  RomBitmap *shape;   /* the ink that was kept */
  RomBitmap *counted; /* the same, or its outline */
  RomRect bounds;     /* of what is counted; empty if nothing is */
  char *description;  /* how it was found */
  char *key;          /* the settings that it depends on */
} RomInk;

/* @paints may be NULL, and only its two colors are used. Takes @previous again if it still holds. */
RomInk *rom_ink_new (RomScan *scan, const RomSettings *settings, const RomPaints *paints,
                     RomInk *previous, const RomJob *job);
RomInk *rom_ink_ref (RomInk *ink);
void rom_ink_unref (RomInk *ink);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomInk, rom_ink_unref)
