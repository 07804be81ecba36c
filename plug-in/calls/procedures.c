/* The procedures, as far as both GIMPs have them in common. */
#include "plug-in/calls/procedures.h"

#include <locale.h>

#include "core/base/language.h"
#include "core/catalog/keyfile.h"
#include "core/catalog/tools.h"
#include "core/dimension/pixels/scan.h"
#include "core/dimension/report/report.h"
#include "core/importers/import.h"
#include "core/paste/typed.h"
#include "core/scene/matching.h"
#include "plug-in/calls/site.h"
#include "plug-in/calls/visit.h"
#include "plug-in/draw/draw.h"
#include "plug-in/draw/kept.h"
#include "plug-in/draw/spots.h"
#include "plug-in/measure/marks.h"
#include "plug-in/measure/measure.h"
#include "plug-in/measure/read.h"

/* Those that belong to no tool. */
static const RomProcedure others[] = {
  { "plug-in-romanesco-render", ROM_PROCEDURE_DRAW, NULL,
    N_ ("Draw settings whose first line names their tool") },
  { "plug-in-romanesco-list", ROM_PROCEDURE_LIST, NULL, N_ ("List the fractals in a file") },
  { "plug-in-romanesco-import", ROM_PROCEDURE_IMPORT, NULL,
    N_ ("Turn a fractal in a file into settings") },
};

const RomProcedure *
rom_procedures (void)
{
  static RomProcedure *procedures;

  if (g_once_init_enter (&procedures))
    {
      GArray *all = g_array_new (TRUE, TRUE, sizeof (RomProcedure));

      for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
        g_array_append_vals (
            all,
            &(RomProcedure){
                g_strconcat ("plug-in-romanesco-", (*tool)->name, NULL),
                (*tool)->generator != NULL ? ROM_PROCEDURE_DRAW : ROM_PROCEDURE_MEASURE, *tool },
            1);
      g_array_append_vals (all, others, G_N_ELEMENTS (others));
      g_once_init_leave (&procedures, (RomProcedure *) g_array_free (all, FALSE));
    }
  return procedures;
}

const RomProcedure *
rom_procedure_find (const char *name)
{
  const RomProcedure *procedure = rom_procedures ();

  while (procedure[1].name != NULL && !g_str_equal (procedure->name, name))
    procedure++;
  return procedure;
}

const char *
rom_procedure_help (const RomProcedure *procedure)
{
  if (procedure->kind == ROM_PROCEDURE_LIST || procedure->kind == ROM_PROCEDURE_IMPORT)
    return "Reads Romanesco's presets, Fractint's .l, .ifs and .map, Kalles Fraktaler's .kfr, and "
           "the files of Fractal Explorer and IFS Compose.";
  return "The settings are lines of the form key=value, as in a saved preset. An empty string "
         "means the defaults, and preset=NAME starts from a preset.";
}

char *
rom_locale_folder (void)
{
  return rom_language_folder (gimp_get_progname ());
}

void
rom_init_translations (void)
{
  g_autofree char *folder = rom_locale_folder ();

  setlocale (LC_ALL, "");
  rom_language_bind (GETTEXT_PACKAGE, folder);
}

static void
tell_of_guesses (const RomReading *reading)
{
  g_autofree char *text = rom_reading_format (reading, FALSE);

  if (text != NULL)
    gimp_message (text);
}

static RomSettings *
read_script (const RomTool *tool, const char *text, const char *folder, GError **error)
{
  g_auto (RomReading) reading = { 0 };
  RomSettings *settings = rom_typed_parse (tool, text, folder, &reading, error);

  if (settings != NULL)
    tell_of_guesses (&reading);
  return settings;
}

static RomSettings *
settings_for (const RomProcedure *procedure, const RomCall *call, RomQuestion *question,
              GError **error)
{
  g_autofree char *folder = g_build_filename (gimp_directory (), "romanesco", NULL);

  question->folder = folder;
  if (call->mode == GIMP_RUN_NONINTERACTIVE || procedure->tool == NULL)
    return read_script (procedure->tool, call->texts[0], folder, error);
  return call->mode == GIMP_RUN_INTERACTIVE
             ? rom_visit (procedure->tool, question, error)
             : rom_visit_last_values (procedure->tool, folder, error);
}

static void
match (RomId image, RomId drawable, RomSettings *settings)
{
  RomSite *site = rom_site_new (image, drawable, settings);

  rom_matching_complete (settings, &site->backdrop, site->width);
  rom_site_free (site);
}

static gboolean
run_draw (const RomProcedure *procedure, const RomCall *call, GError **error)
{
  RomId image =
      rom_target_check_alive (call->image, call->drawable, NULL) ? call->image : ROM_NO_ID;
  RomId drawable = image != ROM_NO_ID ? rom_kept_lead (image, call->drawable) : call->drawable;
  gboolean is_asked = call->mode == GIMP_RUN_INTERACTIVE && procedure->tool != NULL;
  g_autoptr (RomSettings) settings =
      settings_for (procedure, call, &(RomQuestion){ image, drawable }, error);

  if (settings == NULL)
    return FALSE;
  if (rom_settings_get_tool (settings)->generator == NULL)
    return rom_fail (
        error, ROM_ERROR_INVALID,
        _ ("These settings are for measuring, and draw nothing. Use plug-in-romanesco-dimension."));
  if (call->mode == GIMP_RUN_WITH_LAST_VALS && procedure->tool != NULL)
    {
      rom_spots_settle (image, settings);
      if (image == ROM_NO_ID)
        rom_settings_set (settings, "output", "new-image", NULL);
    }
  /* A dialog's values, and so the last ones, hold their estimate already. */
  if ((call->mode == GIMP_RUN_NONINTERACTIVE || procedure->tool == NULL)
      && rom_matching_is_on (settings))
    match (image, drawable, settings);
  if (!rom_draw (call->image,
                 rom_settings_is (settings, "output", "drawable") ? call->drawable : drawable,
                 settings, is_asked, error))
    return FALSE;
  if (call->mode != GIMP_RUN_NONINTERACTIVE)
    gimp_displays_flush ();
  return TRUE;
}

static void
take_layer_marks (RomSettings *settings, RomId drawable)
{
  const char *notice;
  g_autoptr (RomSettings) kept = rom_measure_recall (drawable, &notice, NULL);

  rom_marks_take (settings, kept);
  if (kept != NULL && rom_settings_has (kept, "scale"))
    {
      rom_settings_take (settings, kept, "scale");
      rom_settings_take (settings, kept, "unit");
    }
}

static gboolean
run_measure (const RomProcedure *procedure, RomCall *call, GError **error)
{
  g_autoptr (RomSettings) settings = NULL;
  g_autoptr (RomMeasurement) measurement = NULL;
  g_autoptr (RomScan) scan = NULL;
  g_auto (RomProgress) progress = { 0 };
  g_autofree char *csv = NULL;
  RomTarget target;
  RomQuestion question = { call->image, call->drawable, .target = &target };

  if (!rom_target_init (&target, call->image, call->drawable, error)
      || (call->mode != GIMP_RUN_INTERACTIVE
          && (settings = settings_for (procedure, call, &question, error)) == NULL))
    return FALSE;
  rom_progress_start (&progress, _ (procedure->tool->title));
  question.scan = scan = rom_read_scan (&target, &progress, error);
  if (scan != NULL && settings == NULL)
    {
      gimp_progress_end ();
      settings = settings_for (procedure, call, &question, error);
    }
  if (settings != NULL && call->mode == GIMP_RUN_INTERACTIVE
      && rom_target_check_alive (call->image, call->drawable, NULL))
    rom_measure_remember (call->drawable, settings);
  if (settings != NULL && call->mode == GIMP_RUN_WITH_LAST_VALS)
    take_layer_marks (settings, call->drawable);
  measurement = scan != NULL && settings != NULL
                    ? rom_measure (&target, scan, settings, &progress, &csv, error)
                    : NULL;
  if (measurement == NULL)
    return FALSE;
  call->dimension = measurement->fit.dimension;
  call->margin = measurement->fit.margin;
  call->text = g_steal_pointer (&csv);
  if (call->mode == GIMP_RUN_WITH_LAST_VALS)
    {
      g_autofree char *text = g_strchomp (rom_measurement_text (measurement));

      gimp_message (text);
    }
  return TRUE;
}

static gboolean
run_import (const RomProcedure *procedure, RomCall *call, GError **error)
{
  g_autofree char *path = g_filename_from_utf8 (call->texts[0], -1, NULL, NULL, NULL);
  g_autoptr (GPtrArray) entries = rom_import_file (path != NULL ? path : call->texts[0], error);
  g_autoptr (RomSettings) settings = NULL;
  g_auto (RomReading) reading = { 0 };
  g_autofree char *stored = NULL;
  g_autofree char *said = NULL;
  const RomEntry *entry;

  if (entries == NULL)
    return FALSE;
  if (procedure->kind == ROM_PROCEDURE_LIST)
    {
      call->names = g_new0 (char *, entries->len + 1);
      for (guint i = 0; i < entries->len; i++)
        call->names[i] = g_strdup (((const RomEntry *) entries->pdata[i])->name);
      return TRUE;
    }
  entry = rom_import_find (entries, call->texts[1], error);
  settings = entry != NULL ? rom_entry_read (entry, &reading, error) : NULL;
  if (settings == NULL)
    return FALSE;
  /* Someone else's file does not get to say which files are written. */
  rom_settings_reset_output (settings);
  stored = rom_keyfile_format (settings);
  said = rom_reading_format (&reading, TRUE);
  call->text = g_strconcat (stored, said != NULL ? "# " : NULL,
                            said != NULL ? g_strdelimit (said, "\r\n", ' ') : NULL, "\n", NULL);
  tell_of_guesses (&reading);
  return TRUE;
}

GimpPDBStatusType
rom_procedure_run (const RomProcedure *procedure, RomCall *call, GError **error)
{
  for (int i = 0; i < 2; i++)
    call->texts[i] = call->texts[i] != NULL ? call->texts[i] : "";
  if (procedure->kind == ROM_PROCEDURE_DRAW      ? run_draw (procedure, call, error)
      : procedure->kind == ROM_PROCEDURE_MEASURE ? run_measure (procedure, call, error)
                                                 : run_import (procedure, call, error))
    return GIMP_PDB_SUCCESS;
  if (!g_error_matches (*error, ROM_ERROR, ROM_ERROR_CANCELLED))
    return GIMP_PDB_EXECUTION_ERROR;
  g_clear_error (error);
  return GIMP_PDB_CANCEL;
}
