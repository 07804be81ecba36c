/* Tells from a layer's pixels what has been done to it since its fingerprint was taken.
 *
 * GIMP tells a plug-in nothing of that, and leaves its parasites as they are. */
#pragma once

#include "core/layer/fingerprint.h"

typedef enum
{
  ROM_PAST_INTACT,     /* at most moved, flipped, given quarter turns, or its margins changed */
  ROM_PAST_CROPPED,    /* the same, and cut: the pixels next to the cut cannot be checked */
  ROM_PAST_SCALED,     /* looks the same, but small changes would not show */
  ROM_PAST_UNRECORDED, /* there is no fingerprint */
  ROM_PAST_PAINTED,    /* the picture is found, with other pixels */
  ROM_PAST_LOST,       /* the picture is not found */
} RomPast;

/* @motion takes the old pixels to where they are now. Where they are lost, it is the identity. */
RomPast rom_past_find (const RomFingerprint *print, const RomLayerReader *layer,
                       cairo_matrix_t *motion);

/* Whether a redraw would wipe out work that is not in the settings. */
static inline gboolean
rom_past_holds_work (RomPast past)
{
  return past >= ROM_PAST_PAINTED;
}
