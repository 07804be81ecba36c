/* What has been done to a layer since its fingerprint was taken. */
#pragma once

#include "core/base/geometry.h"

typedef enum
{
  ROM_PAST_INTACT,     /* at most moved, flipped, given quarter turns, or given more or less room */
  ROM_PAST_CROPPED,    /* the same, and cut: the pixels next to the cut cannot be checked */
  ROM_PAST_SCALED,     /* looks the same, but small changes would not show */
  ROM_PAST_UNRECORDED, /* there is no fingerprint */
  ROM_PAST_PAINTED,    /* the picture is found, with other pixels */
  ROM_PAST_LOST,       /* the picture is not found */
} RomPast;

typedef struct
{
  cairo_matrix_t
      motion;    /* takes the old pixels to where they are now; the identity if they are lost */
  RomBox window; /* on the layer: beyond it the picture has been cut away */
} RomChange;

#define ROM_BOX_ALL ((RomBox){ -G_MAXINT, -G_MAXINT, G_MAXINT, G_MAXINT })

/* Whether a redraw would wipe out work that is not in the settings. */
static inline gboolean
rom_past_holds_work (RomPast past)
{
  return past >= ROM_PAST_PAINTED;
}
