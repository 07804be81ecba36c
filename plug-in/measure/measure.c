/* Measures a scan, and keeps the user's marks with its layer. */
#include "plug-in/measure/measure.h"

#include "core/catalog/keyfile.h"
#include "core/catalog/tools.h"
#include "core/dimension/report/files.h"
#include "plug-in/common/colors.h"
#include "plug-in/measure/results.h"

#define MARKS_PARASITE "romanesco-marks"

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

static gboolean
put_results (const RomTarget *target, RomInk *ink, const RomSettings *settings, GError **error)
{
  gboolean has_grid = rom_settings_has (settings, "grid-layer"),
           selects = rom_settings_bool (settings, "select"), done;

  if (!has_grid && !selects)
    return TRUE;
  if (!rom_target_check_alive (target->image, target->drawable, error))
    return FALSE;
  gimp_image_undo_group_start (target->image);
  done = (!has_grid
          || rom_results_add_grid (target, ink, rom_settings_real (settings, "grid-layer"), error))
         && (!selects || rom_results_select (target, ink, error));
  gimp_image_undo_group_end (target->image);
  return done;
}

RomMeasurement *
rom_measure (const RomTarget *target, RomScan *scan, const RomSettings *settings,
             RomProgress *progress, GError **error)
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
  return rom_measurement_save_files (measurement, error)
                 && put_results (target, measurement->ink, settings, error)
             ? g_steal_pointer (&measurement)
             : NULL;
}

/* Marks are in a layer's pixels, so they hold only while it has the same size. */
static char *
size_comment (RomId drawable)
{
  return g_strdup_printf ("# %d x %d\n", gimp_drawable_get_width (drawable),
                          gimp_drawable_get_height (drawable));
}

RomSettings *
rom_measure_recall (RomId drawable, const char **notice, GError **error)
{
  g_autofree char *stored = rom_api_parasite (drawable, MARKS_PARASITE);
  g_autofree char *size = size_comment (drawable);
  RomSettings *settings =
      stored != NULL ? rom_keyfile_parse (&rom_dimension_tool, stored, NULL, error) : NULL;

  if (settings == NULL)
    return NULL;
  /* Someone else's image does not get to say which files are written. */
  rom_settings_reset_output (settings);
  *notice = _ ("These are the marks and settings that this layer was measured with.");
  if (!g_str_has_prefix (stored, size))
    {
      rom_marks_take (settings, NULL);
      rom_settings_reset (settings, "scale");
      *notice = _ ("This layer’s size has changed, so its marks and its scale no longer fit.");
    }
  return settings;
}

void
rom_measure_remember (RomId drawable, const RomSettings *settings)
{
  g_autofree char *stored = rom_api_parasite (drawable, MARKS_PARASITE);
  g_autofree char *size = size_comment (drawable);
  g_autofree char *values = rom_keyfile_format (settings);
  g_autofree char *text = g_strconcat (size, values, NULL);

  if (stored != NULL || rom_marks_exist (settings) || rom_settings_has (settings, "scale"))
    rom_target_attach (drawable, MARKS_PARASITE, text);
}
