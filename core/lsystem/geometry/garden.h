/* The figures of a picture, each in its place: one, a row of generations, or a meadow. */
#pragma once

#include "core/lsystem/geometry/figure.h"
#include "core/scene/stage.h"

typedef struct
{
  RomFigure *figure;
  cairo_matrix_t matrix; /* to pixels, without shear */
  double scale;          /* pixels per step */
  double line_width;     /* pixels per unit of a stem's relative width */
} RomPlant;

/* An array of RomPlant, from back to front. */
GArray *rom_garden_new (const RomSettings *settings, const RomStage *stage, RomJob *job,
                        GError **error);

/* The gesture for a picture of scattered plants, where only their size can change. */
gboolean rom_garden_navigate (RomSettings *settings, const RomStage *stage,
                              const RomGesture *gesture);
