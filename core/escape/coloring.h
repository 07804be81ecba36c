/* Turns escape-time samples into colors. */
#pragma once

#include "core/escape/exposure.h"
#include "core/escape/indexed.h"
#include "core/escape/task.h"

/* In the order of the choices of "coloring". */
typedef enum
{
  ROM_COLORING_SMOOTH,
  ROM_COLORING_HISTOGRAM,
  ROM_COLORING_DISTANCE,
  ROM_COLORING_RELIEF,
  ROM_COLORING_STRIPE,
  ROM_COLORING_TRAP,
  /* The rest use whole counts only. */
  ROM_COLORING_BANDED,
  ROM_COLORING_LINEAR,
  ROM_COLORING_PLAIN,
  ROM_COLORING_COUNT,
  ROM_COLORING_INDEXED,
} RomColoringMode;

typedef struct
{
  RomColoringMode mode;
  RomGradient gradient;
  gboolean cyclic; /* the gradient ends as it starts; others run back and forth */
  RomColor inside, outside;
  gboolean has_outside;
  double density, offset;
  double period; /* 0 to follow the exposure */
  RomPoint light;
  double feature_size; /* pixels per thousandth of the picture's size */
  GArray *ladder;      /* takes the place of the exposure; may be NULL */
  RomExposure exposure;
  RomIndexed indexed;
} RomColoring;

/* All but the last two members. */
gboolean rom_coloring_init (RomColoring *coloring, const RomSettings *settings,
                            const RomStage *stage, GError **error);
void rom_coloring_clear (RomColoring *coloring);

/* Whether a count's color depends on the other counts in the view. */
gboolean rom_coloring_follows_view (const RomColoring *coloring);

/* For the distance and relief modes a sample's a and b are the slope of the smooth count per pixel.
 * For the stripe and trap modes, a is the statistic. */
void rom_coloring_apply (const RomColoring *coloring, const RomKernels *kernels,
                         const RomSample *samples, int n, RomColor *colors);
