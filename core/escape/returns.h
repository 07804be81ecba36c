/* Tells that an orbit is inside the set, from where it is each time that it comes near 0. */
#pragma once

#include "core/escape/wide.h"

/* Zeroed at first. */
typedef struct
{
  RomWide saved;
  int saved_at, patience; /* in iterations */
  int log2_least;         /* of the sizes since then */
  int lag;                /* after which it last came back near the saved point, or 0 */
  RomWide gap;            /* by how much it missed then */
} RomReturns;

/* Takes the orbit's @z after @count iterations. Returns whether it has
 * an attracting cycle. */
gboolean rom_returns_note (RomReturns *returns, RomWide z, int count);
