/* From a scan to the pixels that are counted. */
#pragma once

#include "core/dimension/coast/coast.h"
#include "core/scene/stage.h"

/* Reference counted. */
typedef struct RomInk RomInk;

struct RomInk
{
  RomScan *scan;
  RomBitmap *valid;   /* where the page is; NULL for everywhere */
  RomBitmap *shape;   /* the ink or the land that was kept */
  RomBitmap *counted; /* the same, or its outline */
  RomRect bounds;     /* of what is counted; empty if nothing is */
  gboolean is_outline;
  GPtrArray *lines;  /* along what is counted, where they are known */
  double resolution; /* the pixels that the finest detail has, and at least 1 */
  double pen;        /* the width of the line whose middle is counted, or 0 */

  RomDoubt doubts;
  GPtrArray *nudged; /* RomInk: what slightly other rules would count */

  GString *description; /* how it was found */
  GError *error;        /* why nothing is counted, if there is more to say than that */
  char *key;            /* the settings that it depends on */
  RomSurvey *survey;    /* kept for the next marks; may be NULL */
  gboolean survey_is_evened;
};

/* @paints may be NULL, and only its two colors are used. Takes what still holds of @previous. */
RomInk *rom_ink_new (RomScan *scan, const RomSettings *settings, const RomPaints *paints,
                     RomInk *previous, const RomJob *job);
RomInk *rom_ink_ref (RomInk *ink);
void rom_ink_unref (RomInk *ink);

/* Writes the counted pixels as a PNG of the layer's size, black on white. */
gboolean rom_ink_save (const RomInk *ink, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomInk, rom_ink_unref)
