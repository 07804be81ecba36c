/* Draws atlas pages whose coast is known: tints, borders, rivers, names, a graticule, a frame, a
 * legend, a scale bar and a fold. */
#pragma once

#include "core/dimension/pixels/lines.h"
#include "core/dimension/pixels/scan.h"

typedef enum
{
  ATLAS_TINTS,   /* countries in several tints, on a blue sea */
  ATLAS_BANDS,   /* land in the paper's color with a band along its coast, on a pale sea */
  ATLAS_NO_LINE, /* tints with no line along the coast */
  ATLAS_LINE,    /* a line with small gaps, and no tint at all */
  N_ATLAS_STYLES
} AtlasStyle;

typedef struct
{
  RomScan *scan;
  GPtrArray *coast;
  char *marks; /* settings for two strokes on the land and two on the sea */
} AtlasPage;

/* The same @seed gives the same map, at @zoom times 900 by 700 pixels and turned by @degrees. Even
 * seeds have an island, and odd ones a coast from frame to frame. */
AtlasPage *atlas_draw (AtlasStyle style, guint32 seed, double zoom, double degrees);
void atlas_page_free (AtlasPage *page);

/* The share of @bitmap's pixels that are within @distance of one of @other's. */
double share_near (const RomBitmap *bitmap, const RomBitmap *other, int distance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AtlasPage, atlas_page_free)
