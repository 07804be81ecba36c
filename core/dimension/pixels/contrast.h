/* Data that uses only a sliver of the levels: masks of 0 and 1, labels, and dim pictures. */
#pragma once

#include "core/dimension/pixels/scan.h"

/* Gives @scan a twin in full contrast if it lacks that. A twin that it has is the better source, and
 * may be replaced. */
gboolean rom_contrast_restore (RomScan *scan, GError **error);
