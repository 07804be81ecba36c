/* Which tints the land has and which the sea, on the whole and in each neighborhood. */
#pragma once

#include "core/dimension/find/chart/mosaic.h"

#define ROM_N_TINTS 48

/* The tints that stand for all of a mosaic's. */
typedef struct
{
  RomTint tints[ROM_N_TINTS];
  float grain;     /* how far neighboring cells of one tint differ */
  guint8 *nearest; /* for each cell */
} RomSwatches;

void rom_swatches_init (RomSwatches *swatches, const RomMosaic *mosaic);
void rom_swatches_clear (RomSwatches *swatches);

typedef struct RomCensus RomCensus;

RomCensus *rom_census_new (const RomMosaic *mosaic, const RomSwatches *swatches);
void rom_census_free (RomCensus *census);

/* Counts each cell @votes times: for the land if positive, and else for the sea. Each side's votes
 * have the weight @say together if they are far more than @quorum, and half of it if as many. */
void rom_census_add (RomCensus *census, const float *votes, float say, float quorum);

/* For each cell, the logarithm of the odds that its tint is land. */
float *rom_census_odds (const RomCensus *census, const RomJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomCensus, rom_census_free)
