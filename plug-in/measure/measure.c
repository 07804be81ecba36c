/* Measures a scan, and does what the settings ask with the result. */
#include "plug-in/measure/measure.h"

#include "core/dimension/output/files.h"
#include "core/dimension/report/table.h"
#include "plug-in/common/colors.h"
#include "plug-in/measure/many.h"
#include "plug-in/measure/results.h"

typedef struct
{
  RomScan *scan;
  const RomSettings *settings;
  RomPaints paints;
  RomJob *job;
  RomMeasurement *result;
} Work;

static void
work (gpointer data)
{
  Work *w = data;

  w->result = rom_measurement_new (w->scan, w->settings, &w->paints, NULL, w->job);
}

static char *
make_report (const RomTarget *target, const RomMeasurement *measurement, GError **error)
{
  const RomSettings *settings = measurement->settings;
  gboolean has_folder = rom_settings_has (settings, "folder");
  g_autoptr (RomSeries) series = NULL;

  if (!has_folder && !rom_settings_bool (settings, "all-layers"))
    return rom_measurement_csv (measurement);
  series = rom_many_measure (
      target, measurement, has_folder ? rom_settings_text (settings, "folder") : NULL, NULL, error);
  return series != NULL ? g_strdup (series->csv->str) : NULL;
}

/* The map comes first, since only that can be refused. */
static gboolean
put_results (const RomTarget *target, const RomMeasurement *measurement, GError **error)
{
  const RomSettings *settings = measurement->settings;
  gboolean has_grid = rom_settings_has (settings, "grid-layer"),
           has_map = rom_settings_bool (settings, "map-layer"),
           selects = rom_settings_bool (settings, "select"), done;

  if (!has_grid && !has_map && !selects)
    return TRUE;
  if (!rom_target_check_alive (target->image, target->drawable, error))
    return FALSE;
  gimp_image_undo_group_start (target->image);
  done = (!has_map || rom_results_add_map (target, measurement, error))
         && (!has_grid
             || rom_results_add_grid (target, measurement->ink,
                                      rom_settings_real (settings, "grid-layer"), error))
         && (!selects || rom_results_select (target, measurement->ink, error));
  gimp_image_undo_group_end (target->image);
  return done;
}

RomMeasurement *
rom_measure (const RomTarget *target, RomScan *scan, const RomSettings *settings,
             RomProgress *progress, char **csv, GError **error)
{
  Work w = { scan, settings, rom_paints_of_gimp (), progress->job };
  g_autoptr (RomMeasurement) measurement = NULL;

  rom_progress_stage (progress, 1);
  rom_progress_run (progress, work, &w);
  measurement = w.result;
  if (measurement->error != NULL)
    {
      g_propagate_error (error, g_error_copy (measurement->error));
      return NULL;
    }
  *csv = make_report (target, measurement, error);
  return *csv != NULL && rom_measurement_save_files (measurement, *csv, error)
                 && put_results (target, measurement, error)
             ? g_steal_pointer (&measurement)
             : NULL;
}
