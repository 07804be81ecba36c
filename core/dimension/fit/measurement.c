/* A whole measurement: from a scan to a dimension. */
#include "core/dimension/fit/measurement.h"

#include "core/dimension/find/find.h"

/* Counts the nudged inks, unless @previous has. */
static GPtrArray *
count_nudged (const RomMeasurement *measurement, const RomMeasurement *previous, RomJob *job)
{
  g_autoptr (RomSettings) settings = NULL;
  GPtrArray *curves;

  if (previous != NULL && previous->curve == measurement->curve)
    return g_ptr_array_ref (previous->nudged);
  settings = rom_settings_copy (measurement->settings);
  rom_settings_reset (settings, "lacunarity");
  rom_settings_reset (settings, "moments");
  curves = g_ptr_array_new_with_free_func ((GDestroyNotify) rom_curve_unref);
  for (guint i = 0; i < measurement->ink->nudged->len; i++)
    {
      RomCurve *curve =
          rom_curve_new (measurement->ink->nudged->pdata[i], settings, NULL, job, NULL);

      if (curve != NULL)
        g_ptr_array_add (curves, curve);
    }
  return curves;
}

/* Each nudged line is fitted over the same range, so that only the line makes the difference. */
static void
add_drift (RomMeasurement *measurement)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (measurement->settings);
  RomFit *fit = &measurement->fit, other;

  if (!measurement->curve->is_manual)
    {
      rom_settings_set_number (settings, "range-min", measurement->curve->sizes[fit->first]);
      rom_settings_set_number (settings, "range-max", measurement->curve->sizes[fit->last]);
    }
  for (guint i = 0; i < measurement->nudged->len; i++)
    if (rom_fit_init (&other, measurement->nudged->pdata[i], settings, NULL))
      measurement->drift = MAX (measurement->drift, fabs (other.dimension - fit->dimension));
  fit->margin = hypot (fit->margin, measurement->drift);
}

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
  if (measurement->curve != NULL)
    {
      measurement->nudged = count_nudged (measurement, previous, job);
      add_drift (measurement);
    }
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
  g_clear_pointer (&measurement->nudged, g_ptr_array_unref);
  g_clear_error (&measurement->error);
}

void
rom_measurement_unref (RomMeasurement *measurement)
{
  g_atomic_rc_box_release_full (measurement, measurement_clear);
}
