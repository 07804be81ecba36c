/* What the tests of the dimension tool share. */
#pragma once

#include "core/dimension/fit/measurement.h"
#include "core/dimension/report/report.h"
#include "core/dimension/report/table.h"
#include "tests/support/check.h"
#include "tests/support/figures.h"

static inline RomMeasurement *
measure (RomScan *scan, const char *text)
{
  g_autoptr (RomSettings) settings = settings_of (&rom_dimension_tool, text);
  g_autoptr (RomJob) job = rom_job_new (2);

  return rom_measurement_new (scan, settings, NULL, NULL, job);
}

static inline double
dimension_of (RomScan *scan, const char *text)
{
  g_autoptr (RomMeasurement) measurement = measure (scan, text);

  g_assert_no_error (measurement->error);
  return measurement->fit.dimension;
}

static inline RomScan *
white_scan (int width, int height)
{
  RomScan *scan = rom_scan_new (width, height, 1, NULL);

  memset (scan->pixels, 255, (gsize) width * height);
  return scan;
}

static inline void
fill_scan (RomScan *scan, RomRect rect, guint8 value)
{
  for (int y = rect.y; y < rect.y + rect.height; y++)
    memset (rom_scan_at (scan, rect.x, y), value, (gsize) rect.width * scan->n_channels);
}

/* In its error or its warnings. */
static inline void
assert_says (RomScan *scan, const char *text, const char *part)
{
  g_autoptr (RomMeasurement) measurement = measure (scan, text);
  g_autofree char *said = measurement->error != NULL ? g_strdup (measurement->error->message)
                                                     : rom_measurement_warnings (measurement);

  assert_contains (said, part);
}
