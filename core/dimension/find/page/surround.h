/* Finds a blank surround around a rectangle, such as a scanner's lid around a page. */
#pragma once

#include "core/dimension/find/page/edges.h"

/* Paper is seldom darker than this. */
#define ROM_PAPER_LUMA 150
/* Holes take at least this share of a carpet, and none is wider than this share of it. */
#define ROM_CARPET_HOLES 0.08
#define ROM_CARPET_WIDEST 0.4

/* How the surround's color shows through the rectangle. */
typedef enum
{
  ROM_HOLES_NONE, /* at most as a figure in that color would */
  ROM_HOLES_FRAME,
  ROM_HOLES_CARPET
} RomHoles;

typedef struct
{
  RomTone tone;
  RomHoles holes;
} RomSurround;

/* What is left of @valid, or of the scan if that is NULL, without its outermost surround. NULL if
 * there is none. */
RomBitmap *rom_surround_remove (const RomScan *scan, const RomBitmap *valid, RomSurround *removed);
