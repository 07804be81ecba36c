/* The methods beside box counting. Each writes a count that grows as size^-D. */
#pragma once

#include "core/dimension/count/curve.h"

/* Richardson's walk: the steps of each length that go along the ink's longest lines, or
 * along its largest piece's outline. */
gboolean rom_divider_count (const RomInk *ink, const double *sizes, int n, double *counts,
                            const RomJob *job, GError **error);

/* The area that a disc of each diameter sweeps along the figure, in such discs. */
void rom_minkowski_count (const RomBitmap *figure, const double *sizes, int n, double *counts,
                          const RomJob *job);

/* The cubes that cover brightness as a surface, whose lowest level to highest is as high as @area is
 * wide. Looks only where @valid, unless NULL, is set. */
gboolean rom_differential_count (const RomScan *scan, const RomBitmap *valid, const RomRect *area,
                                 const double *sizes, int n, double *counts, const RomJob *job,
                                 GError **error);

/* The figure's mass over the mean mass in a box of each size around its points: around all of them,
 * which gives the correlation dimension, or around those in its middle. */
void rom_sandbox_count (const RomBitmap *figure, gboolean from_middle, const double *sizes, int n,
                        double *counts, const RomJob *job);
RomOpinion rom_sandbox_opinion (const RomBitmap *figure, double low, double high);

/* Fills in the lacunarities and moments that @curve asks for. */
void rom_moments_measure (RomCurve *curve, const RomBitmap *figure, const RomJob *job);
