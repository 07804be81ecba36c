/* Measurements as CSV, whose first two columns are always "size" and "count". */
#pragma once

#include "core/dimension/fit/measurement.h"

/* A row for each size, or for each object where those were measured. */
char *rom_measurement_csv (const RomMeasurement *measurement);

/* A table with a row for each object or picture. There, the size is its extent and the count its
 * pixels. */
GString *rom_table_new (gboolean has_pictures);
/* The rows of @measurement, with @concerns added to its own. @picture is NULL in a table without. */
void rom_table_add (GString *csv, const char *picture, const RomMeasurement *measurement,
                    RomConcerns concerns);
void rom_table_add_error (GString *csv, const char *picture, const GError *error);
