/* The working copy of a map: its valid part, evenly lit, and reduced until its pen is fine. */
#pragma once

#include "core/dimension/pixels/gray.h"
#include "core/dimension/pixels/scan.h"
#include "core/jobs/job.h"

typedef struct
{
  int width, height;
  RomRect area; /* on the scan */
  double scale; /* the scan's pixels to one of the sheet's */
  double pen;   /* the usual width of a printed line, in the sheet's pixels */
  RomBitmap *valid;
} RomSheet;

/* Looks only where @valid, unless NULL, is set. Makes the red, green and blue of the sheet in
 * @colors, from 0 to 255, and always with dark print on a light ground. */
void rom_sheet_init (RomSheet *sheet, RomGray *colors[3], const RomScan *scan,
                     const RomBitmap *valid, gboolean even_lighting, const RomJob *job);
void rom_sheet_clear (RomSheet *sheet);

static inline cairo_matrix_t
rom_sheet_to_scan (const RomSheet *sheet)
{
  return (cairo_matrix_t){ sheet->scale, 0, 0, sheet->scale, sheet->area.x, sheet->area.y };
}

static inline cairo_matrix_t
rom_sheet_from_scan (const RomSheet *sheet)
{
  cairo_matrix_t matrix = rom_sheet_to_scan (sheet);

  cairo_matrix_invert (&matrix);
  return matrix;
}

/* @bitmap, which has the sheet's size, in the size of @scan. */
RomBitmap *rom_sheet_enlarge (const RomSheet *sheet, const RomBitmap *bitmap, const RomScan *scan);
