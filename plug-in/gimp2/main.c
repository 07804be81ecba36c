/* Registers the procedures with GIMP 2.10, and unpacks their calls. */
#include "plug-in/calls/procedures.h"

#define TEXT(text) ((char *) (text))

static const GimpParamDef image_arguments[] = {
  { GIMP_PDB_INT32, TEXT ("run-mode"),
    TEXT ("The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1), RUN-WITH-LAST-VALS (2) }") },
  { GIMP_PDB_IMAGE, TEXT ("image"), TEXT ("The image") },
  { GIMP_PDB_DRAWABLE, TEXT ("drawable"), TEXT ("The drawable") },
  { GIMP_PDB_STRING, TEXT ("settings"), TEXT (ROM_SETTINGS_HELP) },
};

static const GimpParamDef file_arguments[] = {
  { GIMP_PDB_INT32, TEXT ("run-mode"), TEXT ("The run mode { RUN-NONINTERACTIVE (1) }") },
  { GIMP_PDB_STRING, TEXT ("filename"), TEXT (ROM_FILENAME_HELP) },
  { GIMP_PDB_STRING, TEXT ("entry"), TEXT (ROM_ENTRY_HELP) },
};

static const GimpParamDef measure_results[] = {
  { GIMP_PDB_FLOAT, TEXT ("dimension"), TEXT (ROM_DIMENSION_HELP) },
  { GIMP_PDB_FLOAT, TEXT ("margin"), TEXT (ROM_MARGIN_HELP) },
  { GIMP_PDB_STRING, TEXT ("report"), TEXT (ROM_REPORT_HELP) },
};

static const GimpParamDef list_results[] = {
  { GIMP_PDB_INT32, TEXT ("count"), TEXT (ROM_COUNT_HELP) },
  { GIMP_PDB_STRINGARRAY, TEXT ("names"), TEXT (ROM_NAMES_HELP) },
};

static const struct
{
  int n_arguments, n_results;
  const GimpParamDef *arguments, *results;
} signatures[] = {
  [ROM_PROCEDURE_DRAW] = { 4, 0, image_arguments, NULL },
  [ROM_PROCEDURE_MEASURE] = { 4, 3, image_arguments, measure_results },
  [ROM_PROCEDURE_LIST] = { 2, 2, file_arguments, list_results },
  [ROM_PROCEDURE_IMPORT] = { 3, 1, file_arguments, &image_arguments[3] },
};

static void
query (void)
{
  g_autofree char *locale = rom_locale_folder ();

  gimp_plugin_domain_register (GETTEXT_PACKAGE, locale);
  for (const RomProcedure *p = rom_procedures (); p->name != NULL; p++)
    {
      gimp_install_procedure (p->name, p->tool != NULL ? p->tool->blurb : p->blurb,
                              rom_procedure_help (p), ROM_AUTHORS, ROM_AUTHORS, ROM_YEAR,
                              p->tool != NULL ? p->tool->menu_label : NULL,
                              /* A generator needs no image, since it can make one. */
                              p->kind == ROM_PROCEDURE_MEASURE ? "*" : NULL, GIMP_PLUGIN,
                              signatures[p->kind].n_arguments, signatures[p->kind].n_results,
                              signatures[p->kind].arguments, signatures[p->kind].results);
      if (p->tool != NULL)
        gimp_plugin_menu_register (p->name, ROM_MENU_PATH);
    }
}

static RomCall
unpack (const RomProcedure *procedure, int n, const GimpParam *arguments)
{
  RomCall call = { (GimpRunMode) arguments[0].data.d_int32, ROM_NO_ID, ROM_NO_ID };
  int first_text = procedure->kind <= ROM_PROCEDURE_MEASURE ? 3 : 1;

  if (first_text == 3 && n >= 3)
    {
      call.image = arguments[1].data.d_image;
      call.drawable = arguments[2].data.d_drawable;
    }
  for (int i = first_text; i < MIN (n, first_text + 2); i++)
    call.texts[i - first_text] = arguments[i].data.d_string;
  return call;
}

static int
pack (const RomProcedure *procedure, const RomCall *call, GimpParam *results)
{
  int n = signatures[procedure->kind].n_results;

  if (procedure->kind == ROM_PROCEDURE_MEASURE)
    {
      results[0] = (GimpParam){ GIMP_PDB_FLOAT, { .d_float = call->dimension } };
      results[1] = (GimpParam){ GIMP_PDB_FLOAT, { .d_float = call->margin } };
    }
  if (procedure->kind == ROM_PROCEDURE_LIST)
    {
      results[0] =
          (GimpParam){ GIMP_PDB_INT32, { .d_int32 = (gint32) g_strv_length (call->names) } };
      results[1] = (GimpParam){ GIMP_PDB_STRINGARRAY, { .d_stringarray = call->names } };
    }
  else if (n > 0)
    results[n - 1] = (GimpParam){ GIMP_PDB_STRING, { .d_string = call->text } };
  return n;
}

/* libgimp sends the results after this returns, and then ends the process. */
static void
run (const char *name, int n_arguments, const GimpParam *arguments, int *n_results,
     GimpParam **results)
{
  const RomProcedure *procedure = rom_procedure_find (name);
  RomCall call = unpack (procedure, n_arguments, arguments);
  g_autoptr (GError) error = NULL;
  GimpParam *values = g_new0 (GimpParam, 4);

  rom_init_translations ();
  gimp_plugin_enable_precision ();
  gimp_plugin_set_pdb_error_handler (GIMP_PDB_ERROR_HANDLER_PLUGIN);
  values[0] =
      (GimpParam){ GIMP_PDB_STATUS, { .d_status = rom_procedure_run (procedure, &call, &error) } };
  *results = values;
  *n_results = 1;
  /* GIMP fills in the results that are left out, and would take the message for the length of a
   * list. So the message stands in for all of them. */
  if (error != NULL)
    while (*n_results <= MAX (signatures[procedure->kind].n_results, 1))
      values[(*n_results)++] =
          (GimpParam){ GIMP_PDB_STRING, { .d_string = g_utf8_make_valid (error->message, -1) } };
  else if (values[0].data.d_status == GIMP_PDB_SUCCESS)
    *n_results += pack (procedure, &call, values + 1);
}

const GimpPlugInInfo PLUG_IN_INFO = { NULL, NULL, query, run };

MAIN ()
