/* All that is known of a map before any mark, and the cut that parts it into land and sea. */
#pragma once

#include "core/dimension/find/chart/census.h"
#include "core/dimension/find/chart/cut.h"

typedef struct
{
  RomMosaic *mosaic;
  RomSwatches swatches;
  RomGraph *graph;
} RomChart;

/* What speaks for land (positive) or for sea in each cell. Any of them may be NULL. */
typedef struct
{
  const float *odds;  /* of its tint, as a logarithm */
  const float *reach; /* from -1 to 1: see rom_chart_flood() */
  const float *holds; /* of marks, in pixels of a coast on blank paper */
} RomEvidence;

/* A small change of the rules, to see whether the coast depends on them. */
typedef struct
{
  float odds;      /* is added to all odds */
  float stiffness; /* multiplies the cost of a coast */
} RomNudge;

#define ROM_NO_NUDGE ((RomNudge){ 0, 1 })

void rom_chart_init (RomChart *chart, const RomScan *scan, const RomBitmap *valid,
                     gboolean even_lighting, const RomJob *job);
void rom_chart_clear (RomChart *chart);

/* Floods the map from the cells whose @sources are positive and from those where they are negative,
 * through the widest passages first. Gives 1 or -1 for the flood that reaches a cell, and 1 if none
 * does: the sea is open, and what lines enclose is land. */
float *rom_chart_flood (const RomChart *chart, const float *sources);

/* A flag for each cell that is land. */
guint8 *rom_chart_cut (const RomChart *chart, const RomEvidence *evidence, RomNudge nudge);

/* The votes of the cells for the side that they are on. */
float *rom_chart_votes (const RomChart *chart, const guint8 *is_land);
