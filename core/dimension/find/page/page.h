/* Tells a page that lies on a scanner's lid or on a larger canvas from a rectangular figure. */
#pragma once

#include "core/dimension/find/page/surround.h"
#include "core/settings/settings.h"

typedef struct
{
  RomBitmap *area;
  RomTone surround;
} RomPage;

/* RomPage: the parts of @valid, or of the scan if that is NULL, that have the form of a page in a
 * surround, from the innermost outward. */
GArray *rom_page_find_candidates (const RomScan *scan, const RomBitmap *valid);

/* Whether @shape, the ink that was found in @page, is a figure on it. If not, the rectangle is
 * itself the figure. */
gboolean rom_page_has_figure (const RomScan *scan, const RomPage *page, const RomBitmap *shape,
                              const RomSettings *settings);
