/* Many pictures, measured alike into one table. */
#include "core/dimension/report/series.h"

#include "core/dimension/report/table.h"

RomSeries *
rom_series_new (const RomMeasurement *lead)
{
  RomSeries series = { rom_curve_bare_settings (lead->settings), lead->ink->tone,
                       rom_table_new (TRUE) };

  if (lead->objects != NULL && rom_settings_is (series.settings, "each", "all"))
    rom_settings_set (series.settings, "each", "piece", NULL);
  /* Without the moments, only this keeps gray as mass. */
  if (lead->ink->mass != NULL)
    rom_settings_set (series.settings, "mass", "gray", NULL);
  return g_memdup2 (&series, sizeof series);
}

void
rom_series_free (RomSeries *series)
{
  rom_settings_free (series->settings);
  g_string_free (series->csv, TRUE);
  g_free (series);
}

void
rom_series_measure (RomSeries *series, const char *name, RomScan *scan, const RomSettings *marks,
                    const RomPaints *paints, RomJob *job)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (series->settings);
  g_autoptr (RomMeasurement) measurement = NULL;
  RomConcerns forced = 0;

  rom_marks_take (settings, marks);
  measurement = rom_measurement_new (scan, settings, paints, NULL, job);
  series->tone =
      series->tone != NULL || measurement->error != NULL ? series->tone : measurement->ink->tone;
  if (series->tone != NULL && measurement->ink->tone != NULL
      && !g_str_equal (series->tone, measurement->ink->tone))
    {
      rom_settings_set (settings, "ink", series->tone, NULL);
      rom_measurement_unref (measurement);
      measurement = rom_measurement_new (scan, settings, paints, NULL, job);
      forced = ROM_CONCERN_FORCED;
    }
  if (measurement->error != NULL)
    {
      rom_series_add_error (series, name, measurement->error);
      return;
    }
  rom_table_add (series->csv, name, measurement, forced);
  series->n_pictures++;
  series->n_warned += (forced | measurement->concerns) != 0 || measurement->ink->doubts != 0;
}

void
rom_series_add_error (RomSeries *series, const char *name, const GError *error)
{
  rom_table_add_error (series->csv, name, error);
  series->n_pictures++;
  series->n_warned++;
}
