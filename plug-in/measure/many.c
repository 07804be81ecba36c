/* Measures all the layers of an image, or all the pictures in a folder. */
#include "plug-in/measure/many.h"

#include "plug-in/common/colors.h"
#include "plug-in/measure/marks.h"
#include "plug-in/measure/read.h"

static const char *const endings[] = { "avif", "bmp",  "dcm",  "exr",  "fit", "fits", "gif",
                                       "heic", "j2k",  "jp2",  "jpeg", "jpg", "jxl",  "pbm",
                                       "pcx",  "pgm",  "png",  "pnm",  "ppm", "psd",  "tga",
                                       "tif",  "tiff", "webp", "xcf",  NULL };

typedef struct
{
  RomSeries *series;
  const RomMeasurement *lead;
  RomId lead_drawable;
  const RomSeriesWatch *watch;
  double share; /* that is done */
  RomPaints paints;

  /* The picture in hand. */
  const char *name;
  RomScan *scan;
  const RomSettings *marks;
  RomJob *job;
} Run;

/* Groups only hold what is measured. */
static void
list_layers (RomId image, RomId parent, GArray *layers)
{
  RomId layer;

  for (int i = 0; (layer = rom_api_layer_at (image, parent, i)) != ROM_NO_ID; i++)
    if (gimp_item_is_group (layer))
      list_layers (image, layer, layers);
    else
      g_array_append_val (layers, layer);
}

static void
work (gpointer data)
{
  Run *run = data;

  rom_series_measure (run->series, run->name, run->scan, run->marks, &run->paints, run->job);
}

static void
measure_layer (Run *run, RomId image, RomId layer, const char *name)
{
  g_autofree char *title = g_strdup_printf (_ ("Measuring %s"), name);
  g_auto (RomProgress) progress = { 0 };
  g_autoptr (RomSettings) kept = NULL;
  g_autoptr (RomScan) scan = NULL;
  g_autoptr (GError) error = NULL;
  const char *notice;
  RomTarget target;

  rom_progress_start (&progress, title);
  if (!rom_target_init (&target, image, layer, &error)
      || (scan = rom_read_scan (&target, &progress, &error)) == NULL)
    {
      rom_series_add_error (run->series, name, error);
      return;
    }
  /* Other layers' marks count only where a coast is asked for. */
  if (rom_settings_is (run->lead->settings, "find", "coast"))
    kept = rom_measure_recall (layer, &notice, NULL);
  run->name = name;
  run->scan = scan;
  run->marks = layer == run->lead_drawable ? run->lead->settings : kept;
  run->job = progress.job;
  rom_progress_stage (&progress, 1);
  rom_progress_run (&progress, work, run);
}

static gboolean
go_on (const Run *run, const char *name, GError **error)
{
  return run->watch == NULL || run->watch->tick (name, run->share, run->watch->data)
         || rom_fail (error, ROM_ERROR_CANCELLED, _ ("Cancelled."));
}

/* @file names an image that was loaded, and is NULL for the user's own. */
static gboolean
measure_image (Run *run, RomId image, const char *file, GError **error)
{
  g_autoptr (GArray) layers = g_array_new (FALSE, FALSE, sizeof (RomId));

  list_layers (image, ROM_NO_ID, layers);
  for (guint i = 0; i < layers->len; i++)
    {
      RomId layer = g_array_index (layers, RomId, i);
      g_autofree char *own = NULL;
      g_autofree char *name = NULL;

      if (!rom_target_check_alive (image, layer, error))
        return FALSE;
      own = gimp_item_get_name (layer);
      name = file != NULL && layers->len > 1 ? g_strconcat (file, ": ", own, NULL)
                                             : g_strdup (file != NULL ? file : own);
      run->share = file != NULL ? run->share : (double) i / layers->len;
      if (!go_on (run, name, error))
        return FALSE;
      measure_layer (run, image, layer, name);
    }
  return TRUE;
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  g_autofree char *first = g_filename_display_name (*(const char *const *) a);
  g_autofree char *second = g_filename_display_name (*(const char *const *) b);
  g_autofree char *first_key = g_utf8_collate_key_for_filename (first, -1);
  g_autofree char *second_key = g_utf8_collate_key_for_filename (second, -1);

  return strcmp (first_key, second_key);
}

static GPtrArray *
list_pictures (const char *folder, GError **error)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, error);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  if (dir == NULL)
    return NULL;
  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *lower = g_ascii_strdown (name, -1);
      const char *dot = strrchr (lower, '.');

      if (*name != '.' && dot != NULL && g_strv_contains (endings, dot + 1))
        g_ptr_array_add (names, g_strdup (name));
    }
  g_ptr_array_sort (names, compare_names);
  if (names->len == 0)
    rom_fail (error, ROM_ERROR_INVALID, _ ("This folder holds no pictures."));
  return names->len > 0 ? g_steal_pointer (&names) : NULL;
}

static gboolean
measure_file (Run *run, const char *folder, const char *file, GError **error)
{
  g_autofree char *path = g_build_filename (folder, file, NULL);
  g_autofree char *name = g_filename_display_name (file);
  g_autoptr (GError) refusal = NULL;
  RomId image = rom_api_load (path, &refusal);
  gboolean done;

  if (image == ROM_NO_ID)
    {
      g_prefix_error (&refusal, "%s ", _ ("GIMP cannot open this file."));
      rom_series_add_error (run->series, name, refusal);
      return TRUE;
    }
  done = measure_image (run, image, name, error);
  gimp_image_delete (image);
  return done;
}

static gboolean
measure_folder (Run *run, const char *folder, GError **error)
{
  g_autoptr (GPtrArray) names = list_pictures (folder, error);

  if (names == NULL)
    return rom_error_blame (error, "folder", 0);
  for (guint i = 0; i < names->len; i++)
    {
      run->share = (double) i / names->len;
      if (!measure_file (run, folder, names->pdata[i], error))
        return FALSE;
    }
  return TRUE;
}

RomSeries *
rom_many_measure (const RomTarget *target, const RomMeasurement *lead, const char *folder,
                  const RomSeriesWatch *watch, GError **error)
{
  g_autoptr (RomSeries) series = rom_series_new (lead);
  Run run = { series, lead, target->drawable, watch, 0, rom_paints_of_gimp () };

  return (folder != NULL ? measure_folder (&run, folder, error)
                         : rom_target_check_alive (target->image, target->drawable, error)
                               && measure_image (&run, target->image, NULL, error))
             ? g_steal_pointer (&series)
             : NULL;
}
