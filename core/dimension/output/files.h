/* Writes what a measurement found into files. */
#pragma once

#include "core/dimension/fit/measurement.h"

/* Writes the counted pixels as a PNG of the layer's size, black on white. */
gboolean rom_ink_save (const RomInk *ink, const char *path, GError **error);

/* Writes the files that the settings name. */
gboolean rom_measurement_save_files (const RomMeasurement *measurement, const char *csv,
                                     GError **error);
