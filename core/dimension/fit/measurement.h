/* A whole measurement: from a scan to a dimension. */
#pragma once

#include "core/dimension/count/count.h"
#include "core/dimension/fit/spectrum.h"
#include "core/dimension/fit/verdict.h"

typedef struct RomMeasurement
{
  RomSettings *settings;
  RomInk *ink;
  RomCurve *curve; /* NULL, as is all that follows, if there is an error */
  RomFit fit;
  GPtrArray *nudged; /* RomCurve, of the nudged inks */
  RomConcerns concerns;
  RomMoment moments[ROM_MAX_MOMENTS]; /* for those of the curve */
  GArray *methods, *objects;          /* RomVerdict; NULL unless they were asked for */
  GError *error;
} RomMeasurement;

/* Always returns one, so that the ink can be shown even where it cannot be measured. Redoes only
 * the steps in which it differs from @previous, which may be NULL. Reference counted. */
RomMeasurement *rom_measurement_new (RomScan *scan, const RomSettings *settings,
                                     const RomPaints *paints, const RomMeasurement *previous,
                                     RomJob *job);
RomMeasurement *rom_measurement_ref (RomMeasurement *measurement);
void rom_measurement_unref (RomMeasurement *measurement);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomMeasurement, rom_measurement_unref)
