/* The bare outcome of a measurement, of which many can be kept. */
#pragma once

#include "core/dimension/fit/concerns.h"

typedef struct
{
  char *name;     /* of the object or the method */
  RomRect bounds; /* in the layer's pixels */
  gint64 area;    /* the pixels that were counted */
  double dimension, margin, plain_slope;
  RomConcerns concerns;
  GError *error; /* why there is no dimension, or NULL */
} RomVerdict;

#define ROM_VERDICT(verdicts, index) (&g_array_index ((verdicts), RomVerdict, (index)))

/* RomVerdict. They are freed with it. */
GArray *rom_verdicts_new (guint n);

/* Of @ink alone, without a name. */
RomVerdict rom_verdict_make (RomInk *ink, const RomSettings *settings, RomJob *job);
/* Of a fit that was made already. */
RomVerdict rom_verdict_of (const RomInk *ink, const RomFit *fit, RomConcerns concerns);

/* One for each method that suits a figure of this @dimension, each with its own range. */
GArray *rom_verdicts_by_method (RomInk *ink, const RomTool *tool, double dimension, RomJob *job);
