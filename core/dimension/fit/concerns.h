/* What speaks against a result. */
#pragma once

#include "core/dimension/fit/fit.h"

typedef enum
{
  ROM_CONCERN_FAINT = 1 << 0,       /* the lines hardly stand out from the photograph's grain */
  ROM_CONCERN_TONE = 1 << 1,        /* figure and ground could be the other way around */
  ROM_CONCERN_GRADUAL = 1 << 2,     /* the picture has no ink and paper, but all tones between */
  ROM_CONCERN_POINTS = 1 << 3,      /* D is about 0 */
  ROM_CONCERN_SOLID = 1 << 4,       /* the figure is a filled shape */
  ROM_CONCERN_NO_COAST = 1 << 5,    /* a coast has a dimension that coasts do not have */
  ROM_CONCERN_FILLED = 1 << 6,      /* D is about 2 */
  ROM_CONCERN_COAST_MOVES = 1 << 7, /* a nudged coast gives another D */
  ROM_CONCERN_INK_MOVES = 1 << 8,   /* so does a nearby threshold */
  ROM_CONCERN_SHORT = 1 << 9,       /* there is too little range */
  ROM_CONCERN_BENT = 1 << 10,       /* the plot has no straight part */
  ROM_CONCERN_METHODS = 1 << 11,    /* methods disagree */
  ROM_CONCERN_PARTS = 1 << 12,      /* so do parts of the figure */
  ROM_CONCERN_FORCED = 1 << 13,     /* in a series, figure and ground are those of the others */
} RomConcerns;

/* Those that hold for each object of a figure too. */
#define ROM_CONCERNS_OF_FINDING                                                                    \
  (ROM_CONCERN_FAINT | ROM_CONCERN_TONE | ROM_CONCERN_GRADUAL | ROM_CONCERN_INK_MOVES)

RomConcerns rom_concerns_of (const RomCurve *curve, const RomFit *fit, const RomSettings *settings);
