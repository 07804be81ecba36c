/* Registers the procedures with GIMP 3, and unpacks their calls. */
#include "plug-in/calls/procedures.h"

G_DECLARE_FINAL_TYPE (RomPlugIn, rom_plug_in, ROM, PLUG_IN, GimpPlugIn)

struct _RomPlugIn
{
  GimpPlugIn parent;
};

G_DEFINE_TYPE (RomPlugIn, rom_plug_in, GIMP_TYPE_PLUG_IN)

static GimpValueArray *
answer (GimpProcedure *procedure, const RomProcedure *ours, RomCall *call)
{
  GError *error = NULL;
  GimpPDBStatusType status;
  GimpValueArray *results;

  gimp_plug_in_set_pdb_error_handler (gimp_procedure_get_plug_in (procedure),
                                      GIMP_PDB_ERROR_HANDLER_PLUGIN);
  status = rom_procedure_run (ours, call, &error);
  results = gimp_procedure_new_return_values (procedure, status, error);
  if (status != GIMP_PDB_SUCCESS)
    return results;
  if (ours->kind == ROM_PROCEDURE_MEASURE)
    {
      GIMP_VALUES_SET_DOUBLE (results, 1, call->dimension);
      GIMP_VALUES_SET_DOUBLE (results, 2, call->margin);
    }
  if (ours->kind == ROM_PROCEDURE_LIST)
    {
      GIMP_VALUES_SET_INT (results, 1, (int) g_strv_length (call->names));
      GIMP_VALUES_TAKE_STRV (results, 2, call->names);
    }
  else if (ours->kind != ROM_PROCEDURE_DRAW)
    GIMP_VALUES_TAKE_STRING (results, gimp_value_array_length (results) - 1, call->text);
  return results;
}

static GimpValueArray *
run_on_image (GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
              GimpDrawable **drawables, GimpProcedureConfig *config, gpointer data)
{
  gsize n = drawables != NULL ? gimp_core_object_array_get_length ((GObject **) drawables) : 0;
  g_autofree char *settings = NULL;

  if (n > 1)
    return gimp_procedure_new_return_values (
        procedure, GIMP_PDB_CALLING_ERROR,
        g_error_new_literal (ROM_ERROR, ROM_ERROR_TARGET, _ ("Select exactly one layer.")));
  g_object_get (config, "settings", &settings, NULL);
  return answer (procedure, data,
                 &(RomCall){ mode, image, n > 0 ? drawables[0] : NULL, { settings } });
}

static GimpValueArray *
run_on_file (GimpProcedure *procedure, GimpProcedureConfig *config, gpointer data)
{
  const RomProcedure *ours = data;
  g_autofree char *filename = NULL;
  g_autofree char *entry = NULL;

  g_object_get (config, "filename", &filename, ours->kind == ROM_PROCEDURE_IMPORT ? "entry" : NULL,
                &entry, NULL);
  return answer (procedure, ours,
                 &(RomCall){ GIMP_RUN_NONINTERACTIVE, .texts = { filename, entry } });
}

static GimpProcedure *
image_procedure_new (GimpPlugIn *plug_in, const RomProcedure *ours)
{
  GimpProcedure *procedure = gimp_image_procedure_new (
      plug_in, ours->name, GIMP_PDB_PROC_TYPE_PLUGIN, run_on_image, (gpointer) ours, NULL);

  gimp_procedure_set_image_types (procedure, "*");
  gimp_procedure_set_sensitivity_mask (
      procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE
                     | (ours->kind == ROM_PROCEDURE_DRAW ? GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES
                                                               | GIMP_PROCEDURE_SENSITIVE_NO_IMAGE
                                                         : 0));
  gimp_procedure_add_string_argument (procedure, "settings", "Settings", ROM_SETTINGS_HELP, "",
                                      G_PARAM_READWRITE);
  if (ours->kind == ROM_PROCEDURE_MEASURE)
    {
      gimp_procedure_add_double_return_value (procedure, "dimension", "Dimension",
                                              ROM_DIMENSION_HELP, -G_MAXDOUBLE, G_MAXDOUBLE, 0,
                                              G_PARAM_READWRITE);
      gimp_procedure_add_double_return_value (procedure, "margin", "Margin", ROM_MARGIN_HELP, 0,
                                              G_MAXDOUBLE, 0, G_PARAM_READWRITE);
      gimp_procedure_add_string_return_value (procedure, "report", "Report", ROM_REPORT_HELP, "",
                                              G_PARAM_READWRITE);
    }
  if (ours->tool != NULL)
    {
      gimp_procedure_set_menu_label (procedure, _ (ours->tool->menu_label));
      gimp_procedure_add_menu_path (procedure, ROM_MENU_PATH);
    }
  return procedure;
}

static GimpProcedure *
file_procedure_new (GimpPlugIn *plug_in, const RomProcedure *ours)
{
  GimpProcedure *procedure = gimp_procedure_new (plug_in, ours->name, GIMP_PDB_PROC_TYPE_PLUGIN,
                                                 run_on_file, (gpointer) ours, NULL);

  gimp_procedure_add_enum_argument (procedure, "run-mode", "Run mode", "The run mode",
                                    GIMP_TYPE_RUN_MODE, GIMP_RUN_NONINTERACTIVE, G_PARAM_READWRITE);
  gimp_procedure_add_string_argument (procedure, "filename", "Filename", ROM_FILENAME_HELP, "",
                                      G_PARAM_READWRITE);
  if (ours->kind == ROM_PROCEDURE_LIST)
    {
      gimp_procedure_add_int_return_value (procedure, "count", "Count", ROM_COUNT_HELP, 0, G_MAXINT,
                                           0, G_PARAM_READWRITE);
      gimp_procedure_add_string_array_return_value (procedure, "names", "Names", ROM_NAMES_HELP,
                                                    G_PARAM_READWRITE);
    }
  else
    {
      gimp_procedure_add_string_argument (procedure, "entry", "Entry", ROM_ENTRY_HELP, "",
                                          G_PARAM_READWRITE);
      gimp_procedure_add_string_return_value (procedure, "settings", "Settings", ROM_SETTINGS_HELP,
                                              "", G_PARAM_READWRITE);
    }
  return procedure;
}

static GimpProcedure *
create_procedure (GimpPlugIn *plug_in, const char *name)
{
  const RomProcedure *ours = rom_procedure_find (name);
  GimpProcedure *procedure;

  rom_init_translations ();
  procedure = (ours->kind <= ROM_PROCEDURE_MEASURE ? image_procedure_new
                                                   : file_procedure_new) (plug_in, ours);
  gimp_procedure_set_documentation (procedure,
                                    _ (ours->tool != NULL ? ours->tool->blurb : ours->blurb),
                                    rom_procedure_help (ours), name);
  gimp_procedure_set_attribution (procedure, ROM_AUTHORS, ROM_AUTHORS, ROM_YEAR);
  return procedure;
}

static GList *
query_procedures (GimpPlugIn *plug_in)
{
  GList *names = NULL;

  for (const RomProcedure *procedure = rom_procedures (); procedure->name != NULL; procedure++)
    names = g_list_append (names, g_strdup (procedure->name));
  return names;
}

/* The common code binds the translations itself. */
static gboolean
set_i18n (GimpPlugIn *plug_in, const char *name, char **domain, char **folder)
{
  return FALSE;
}

static void
rom_plug_in_class_init (RomPlugInClass *class)
{
  GIMP_PLUG_IN_CLASS (class)->query_procedures = query_procedures;
  GIMP_PLUG_IN_CLASS (class)->create_procedure = create_procedure;
  GIMP_PLUG_IN_CLASS (class)->set_i18n = set_i18n;
}

static void
rom_plug_in_init (RomPlugIn *plug_in)
{
}

GIMP_MAIN (rom_plug_in_get_type ())
