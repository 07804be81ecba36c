/* A measurement in words and as a table. */
#pragma once

#include "core/dimension/fit/measurement.h"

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
