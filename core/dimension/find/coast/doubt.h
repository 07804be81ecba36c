/* How far a shore that was found can be taken for a coast. */
#pragma once

#include "core/dimension/find/coast/shore.h"

/* What speaks against a finding. */
typedef enum
{
  ROM_DOUBT_BLANK = 1 << 0,     /* much of the coast follows no line and no edge */
  ROM_DOUBT_STRAIGHT = 1 << 1,  /* much of it is straight */
  ROM_DOUBT_LETTERING = 1 << 2, /* the land is small, or is mostly print */
  ROM_DOUBT_GUESS = 1 << 3,     /* without marks, land and sea are not plain to see */
  ROM_DOUBT_NO_COAST = 1 << 4,  /* none was found, and this is the largest piece of ink instead */
  ROM_DOUBT_STRAY = 1 << 5,     /* a mark lies outside what is measured */
  ROM_DOUBT_ONE_INK = 1 << 6,   /* the user named an ink, and the map has other colors along it */
} RomDoubt;

RomDoubt rom_doubt_shore (const RomMosaic *mosaic, const RomShore *shore, gboolean is_marked);

/* The share of the print that is ruled. */
double rom_doubt_ruled_print (const RomMosaic *mosaic);

/* Whether two readings of a map give much the same line. */
gboolean rom_doubt_agree (const RomShore *shore, const RomShore *other);

/* The usual width of the print along the shore, which is 0 where it has none. */
double rom_doubt_pen (const RomMosaic *mosaic, const RomShore *shore);
