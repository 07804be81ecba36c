/* Cuts the description of a place into its labeled values. */
#pragma once

#include "core/paste/reading.h"

typedef enum
{
  ROM_PLACE_RE,
  ROM_PLACE_IM,
  ROM_PLACE_X_MIN,
  ROM_PLACE_X_MAX,
  ROM_PLACE_Y_MIN,
  ROM_PLACE_Y_MAX,
  ROM_PLACE_CORNERS,    /* as Fractint has them */
  ROM_PLACE_CENTER_MAG, /* likewise */
  ROM_PLACE_CENTER,
  ROM_PLACE_C,
  ROM_PLACE_ZOOM,
  ROM_PLACE_RADIUS,
  ROM_PLACE_WIDTH,
  ROM_PLACE_HEIGHT,
  ROM_PLACE_SCALE,
  ROM_PLACE_R, /* the real part or the radius */
  ROM_PLACE_ITERATIONS,
  ROM_PLACE_ROTATION,
  ROM_PLACE_BARE, /* numbers without a label */
  ROM_N_PLACE_LABELS
} RomPlaceLabel;

/* NULL where a label is absent. */
typedef struct
{
  char *values[ROM_N_PLACE_LABELS];
} RomPlaceLabels;

/* @text is plain. All else in it is noted as left out. */
gboolean rom_place_labels_read (RomPlaceLabels *labels, const char *text, RomReading *reading,
                                GError **error);
void rom_place_labels_clear (RomPlaceLabels *labels);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RomPlaceLabels, rom_place_labels_clear)
