/* A whole measurement: from a scan to a dimension, and on to text and files. */
#pragma once

#include "core/dimension/fit.h"

typedef struct
{
  RomSettings *settings;
  RomInk *ink;
  RomCurve *curve; /* NULL, as is all that follows, if there is an error */
  RomFit fit;
  GPtrArray *nudged; /* RomCurve, of the nudged inks */
  double drift;      /* how far D moves among those, which the margin includes */
  GError *error;
} RomMeasurement;

/* Always returns one, so that the ink can be shown even where it cannot be measured. Redoes only
 * the steps in which it differs from @previous, which may be NULL. Reference counted. */
RomMeasurement *rom_measurement_new (RomScan *scan, const RomSettings *settings,
                                     const RomPaints *paints, const RomMeasurement *previous,
                                     RomJob *job);
RomMeasurement *rom_measurement_ref (RomMeasurement *measurement);
void rom_measurement_unref (RomMeasurement *measurement);

/* "D = 1.262 ± 0.014" */
char *rom_measurement_headline (const RomMeasurement *measurement);
/* What the user should know before trusting the number, in lines that start with "Warning:". May be
 * empty. */
char *rom_measurement_warnings (const RomMeasurement *measurement);
/* The result with its method and range, for a report. */
char *rom_measurement_text (const RomMeasurement *measurement);
char *rom_measurement_csv (const RomMeasurement *measurement);

/* @pixels as a length, in real units if there is a scale. */
char *rom_measurement_length (const RomMeasurement *measurement, double pixels);

/* Writes the files that the settings name. */
gboolean rom_measurement_save_files (const RomMeasurement *measurement, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomMeasurement, rom_measurement_unref)
