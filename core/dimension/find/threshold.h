/* Tells ink from paper by brightness or by opacity. */
#pragma once

#include "core/dimension/pixels/lighting.h"
#include "core/jobs/job.h"

typedef struct
{
  RomChannel channel;
  double usual;     /* the level of most pixels, in even light */
  double other;     /* the level of those that stand out from them; the same if none does */
  double share;     /* of the pixels that are at the usual level */
  double threshold; /* between the two */
  double weight;    /* how far a pixel stands out from the noise, on average */
  double parting;   /* the distance of the two sides of the threshold, over their spreads */
} RomLevels;

/* Each looks only where @valid, unless NULL, is set. A NULL @lighting is even. */

RomLevels rom_levels_measure (const RomScan *scan, RomChannel channel, const RomLighting *lighting,
                              const RomBitmap *valid);

/* In luma, unless one color channel shows the figure much better. */
RomLevels rom_levels_measure_best (const RomScan *scan, const RomLighting *lighting,
                                   const RomBitmap *valid);

/* Whether no pixel has any transparency. */
gboolean rom_threshold_is_opaque (const RomScan *scan);

/* The pixels that are below @threshold. */
RomBitmap *rom_threshold_below (const RomScan *scan, RomChannel channel,
                                const RomLighting *lighting, double threshold, const RomJob *job);

/* Whether the set bits of @dark are the paper rather than the ink, and whether that is in doubt. */
gboolean rom_threshold_is_paper (const RomBitmap *dark, const RomBitmap *valid,
                                 gboolean *is_unsure);
