/* A map as a graph of small cells, whose borders run along the middle of its lines and along the
 * edges of its tints. Land and sea are then a choice of cells. */
#pragma once

#include "core/dimension/find/chart/print.h"
#include "core/dimension/find/chart/tint.h"

/* The share of a sheet, from each side, in which its frame is expected. */
#define ROM_RIM 0.09

typedef struct
{
  RomTint tint;
  float x, y;
  float area;
  float clean; /* the area that shows its tint */
  float room;  /* how far its most open pixel is from any line or edge */
} RomCell;

/* The border of two cells. */
typedef struct
{
  int a, b;
  float length;
  float ruled; /* the part of it that is on a ruled line */
  float cost;  /* of a coast along it: its length on blank paper, and far less on a line */
  float room;  /* at its most open point */
} RomLink;

typedef struct
{
  RomSheet sheet;
  RomGray *ink;
  RomBitmap *ruled;  /* as in RomPrint */
  RomBitmap *guided; /* on or beside any line or edge */
  int *cell_at;      /* for each pixel; -1 where it is not valid */
  int n_cells, n_links;
  RomCell *cells;
  RomLink *links; /* the most open first */
} RomMosaic;

/* Looks only where @valid, unless NULL, is set. */
RomMosaic *rom_mosaic_new (const RomScan *scan, const RomBitmap *valid, gboolean even_lighting,
                           const RomJob *job);
void rom_mosaic_free (RomMosaic *mosaic);

/* -1 if there is none. */
static inline int
rom_mosaic_cell_at (const RomMosaic *mosaic, RomPoint p)
{
  return p.x >= 0 && p.y >= 0 && p.x < mosaic->sheet.width && p.y < mosaic->sheet.height
             ? mosaic->cell_at[(int) p.y * mosaic->sheet.width + (int) p.x]
             : -1;
}

/* From 0 at the sheet's edge to 0.5 at its middle. */
static inline double
rom_mosaic_inwardness (const RomMosaic *mosaic, const RomCell *cell)
{
  double x = cell->x / (double) mosaic->sheet.width, y = cell->y / (double) mosaic->sheet.height;

  return MIN (MIN (x, 1 - x), MIN (y, 1 - y));
}

/* The pixels of the cells whose flag is set. */
RomBitmap *rom_mosaic_paint (const RomMosaic *mosaic, const guint8 *flags);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomMosaic, rom_mosaic_free)
