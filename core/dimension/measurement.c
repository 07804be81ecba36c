/* A whole measurement: from a scan to a dimension. */
#include "core/dimension/measurement.h"

#include "core/dimension/plot.h"

RomMeasurement *
rom_measurement_new (RomScan *scan, const RomSettings *settings, const RomPaints *paints,
                     const RomMeasurement *previous, RomJob *job)
{
  RomMeasurement *measurement = g_atomic_rc_box_new0 (RomMeasurement);

  measurement->settings = rom_settings_copy (settings);
  measurement->ink =
      rom_ink_new (scan, settings, paints, previous != NULL ? previous->ink : NULL, job);
  rom_job_set_progress (job, 0.4);
  measurement->curve =
      rom_curve_new (measurement->ink, settings, previous != NULL ? previous->curve : NULL, job,
                     &measurement->error);
  if (measurement->curve != NULL
      && !rom_fit_init (&measurement->fit, measurement->curve, settings, &measurement->error))
    g_clear_pointer (&measurement->curve, rom_curve_unref);
  return measurement;
}

RomMeasurement *
rom_measurement_ref (RomMeasurement *measurement)
{
  return g_atomic_rc_box_acquire (measurement);
}

static void
measurement_clear (gpointer data)
{
  RomMeasurement *measurement = data;

  rom_settings_free (measurement->settings);
  rom_ink_unref (measurement->ink);
  g_clear_pointer (&measurement->curve, rom_curve_unref);
  g_clear_error (&measurement->error);
}

void
rom_measurement_unref (RomMeasurement *measurement)
{
  g_atomic_rc_box_release_full (measurement, measurement_clear);
}

static gboolean
save_text (const RomMeasurement *measurement, const char *key,
           char *(*format) (const RomMeasurement *), GError **error)
{
  g_autofree char *text =
      rom_settings_has (measurement->settings, key) ? format (measurement) : NULL;

  return text == NULL
         || g_file_set_contents (rom_settings_text (measurement->settings, key), text, -1, error)
         || rom_error_blame (error, key, 0);
}

gboolean
rom_measurement_save_files (const RomMeasurement *measurement, GError **error)
{
  if (rom_settings_has (measurement->settings, "plot-file")
      && !rom_plot_save (measurement, rom_settings_text (measurement->settings, "plot-file"),
                         error))
    return rom_error_blame (error, "plot-file", 0);
  return save_text (measurement, "csv-file", rom_measurement_csv, error)
         && save_text (measurement, "text-file", rom_measurement_text, error);
}
