/* A whole measurement: from a scan to a dimension. */
#include "core/dimension/fit/measurement.h"

#include "core/dimension/find/find.h"
#include "core/dimension/fit/objects.h"

/* Counts the nudged inks, unless @previous has. */
static GPtrArray *
count_nudged (const RomMeasurement *measurement, const RomMeasurement *previous, RomJob *job)
{
  g_autoptr (RomSettings) settings = NULL;
  GPtrArray *curves;

  if (previous != NULL && previous->curve == measurement->curve)
    return g_ptr_array_ref (previous->nudged);
  settings = rom_curve_bare_settings (measurement->settings);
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

static void
add_drift (RomMeasurement *measurement)
{
  RomFit other;
  double drift = 0;

  for (guint i = 0; i < measurement->nudged->len; i++)
    if (rom_fit_init (&other, measurement->nudged->pdata[i], measurement->settings, NULL))
      drift = MAX (drift, fabs (other.dimension - measurement->fit.dimension));
  rom_fit_add_source (&measurement->fit, ROM_SOURCE_FINDING, drift);
}

static void
add_methods (RomMeasurement *measurement, const RomMeasurement *previous, RomJob *job)
{
  if (previous != NULL && previous->methods != NULL && previous->ink == measurement->ink)
    measurement->methods = g_array_ref (previous->methods);
  else
    measurement->methods =
        rom_verdicts_by_method (measurement->ink, rom_settings_get_tool (measurement->settings),
                                measurement->fit.dimension, job);
}

static gboolean
add_objects (RomMeasurement *measurement, const RomMeasurement *previous, RomJob *job)
{
  const char *const keys[] = { "range-min", "range-max", NULL };
  g_autofree char *range = rom_settings_join (measurement->settings, keys);
  g_autofree char *before = previous != NULL ? rom_settings_join (previous->settings, keys) : NULL;

  if (previous != NULL && previous->objects != NULL && previous->curve == measurement->curve
      && g_str_equal (range, before))
    measurement->objects = g_array_ref (previous->objects);
  else
    measurement->objects =
        rom_objects_measure (measurement->ink, measurement->settings, job, &measurement->error);
  return measurement->objects != NULL;
}

static gboolean
evaluate (RomMeasurement *measurement, const RomMeasurement *previous, RomJob *job)
{
  const RomSettings *settings = measurement->settings;

  if (!rom_fit_init (&measurement->fit, measurement->curve, settings, &measurement->error))
    return FALSE;
  measurement->nudged = count_nudged (measurement, previous, job);
  add_drift (measurement);
  measurement->concerns = rom_concerns_of (measurement->curve, &measurement->fit, settings);
  rom_spectrum_fit (measurement->curve, &measurement->fit, measurement->moments);
  if (measurement->curve->method == ROM_METHOD_DIFFERENTIAL)
    return TRUE;
  if (rom_settings_is (settings, "plot", "methods"))
    add_methods (measurement, previous, job);
  return (rom_settings_is (settings, "each", "all")
          && !rom_settings_is (settings, "plot", "objects"))
         || add_objects (measurement, previous, job);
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
  if (measurement->curve != NULL && !evaluate (measurement, previous, job))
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
  g_clear_pointer (&measurement->nudged, g_ptr_array_unref);
  g_clear_pointer (&measurement->methods, g_array_unref);
  g_clear_pointer (&measurement->objects, g_array_unref);
  g_clear_error (&measurement->error);
}

void
rom_measurement_unref (RomMeasurement *measurement)
{
  g_atomic_rc_box_release_full (measurement, measurement_clear);
}
