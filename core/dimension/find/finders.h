/* The ways of finding a figure. Each fills in an ink that has only its scan and its valid part. */
#pragma once

#include "core/dimension/find/ink.h"

/* With @nudges, also by nearby thresholds. */
void rom_find_ink (RomInk *ink, const RomSettings *settings, const RomPaints *paints,
                   gboolean nudges, const RomJob *job);
void rom_find_coast (RomInk *ink, const RomSettings *settings, const RomInk *previous,
                     const RomJob *job);
/* Says whether @all, the ink of the whole scan, is a plain drawing, and if so takes its figure.
 * @coast is what was found on it as a map. */
gboolean rom_find_drawing (RomInk *ink, const RomSettings *settings, const RomInk *all,
                           const RomCoast *coast);
void rom_find_lines (RomInk *ink, const RomSettings *settings, const RomJob *job);
void rom_find_labels (RomInk *ink, const RomSettings *settings);
/* In place of what @ink holds. @scan has the levels as they are, unlike a twin. */
void rom_find_mass (RomInk *ink, const RomScan *scan, const RomSettings *settings);
void rom_find_selection (RomInk *ink, const RomSettings *settings);
void rom_find_path (RomInk *ink);

/* Drops from the shape what the settings do not keep, and counts it or its @outline. */
void rom_ink_clean_up (RomInk *ink, const RomSettings *settings, gboolean outline);

/* The pixels of @shape that have paper beside them. The edge of @valid is no paper. */
RomBitmap *rom_ink_outline (const RomBitmap *shape, const RomBitmap *valid);

/* Whether the pixels along what is counted are all the ink's color, the paper's, or blends of them. */
gboolean rom_ink_has_two_colors (const RomInk *figure);
