/* Finds a blank margin around a rectangle, such as a scanner's lid around a page. */
#pragma once

#include "core/dimension/edges.h"

/* Paper is seldom darker than this. */
#define ROM_PAPER_LUMA 150
/* Holes take at least this share of a carpet, and none is wider than this share of it. */
#define ROM_CARPET_HOLES 0.08
#define ROM_CARPET_WIDEST 0.4

/* How the margin's color shows through the rectangle. */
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
} RomMargin;

/* What is left of @valid, or of the scan if that is NULL, without its outermost margin. NULL if
 * there is none. */
RomBitmap *rom_margin_remove (const RomScan *scan, const RomBitmap *valid, RomMargin *removed);
