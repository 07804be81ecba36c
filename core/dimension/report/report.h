/* A measurement in words. Numbers have a decimal point in every locale. */
#pragma once

#include "core/dimension/fit/measurement.h"

/* "D = 1.262 ± 0.014" */
char *rom_measurement_headline (const RomMeasurement *measurement);
/* One sentence on what the number means. */
char *rom_measurement_meaning (const RomMeasurement *measurement);
/* What the user should know before trusting the number, in lines that start with "Warning:". May be
 * empty. */
char *rom_measurement_warnings (const RomMeasurement *measurement);
char *rom_warnings_format (RomDoubt doubts, RomConcerns concerns);
/* What was asked for beside D, such as D(q), a line each. May be empty. */
char *rom_measurement_extras (const RomMeasurement *measurement);
/* The method, the range, the margin's sources and the extras. */
char *rom_measurement_details (const RomMeasurement *measurement);
/* All of these, and the version. */
char *rom_measurement_text (const RomMeasurement *measurement);
/* The result as a paragraph for the methods of a paper, with any warnings. */
char *rom_measurement_paragraph (const RomMeasurement *measurement);

/* What was done to count, as in "box counting on 1 grid". */
char *rom_measurement_method (const RomMeasurement *measurement);
/* @pixels as a length, in real units if there is a scale. */
char *rom_measurement_length (const RomMeasurement *measurement, double pixels);
/* "1.262 ± 0.014" */
char *rom_value_format (double value, double margin);
