/* The test driver's calls for GIMP 2.10. */
#include "core/importers/formats.h"
#include "tests/gimp/driver.h"

static Answer
take_answer (GimpParam *values, int n)
{
  Answer answer = { values[0].data.d_status };

  if (answer.status != GIMP_PDB_SUCCESS)
    answer.message = g_strdup (gimp_get_pdb_error ());
  for (int i = 1; answer.status == GIMP_PDB_SUCCESS && i < n; i++)
    if (values[i].type == GIMP_PDB_FLOAT)
      *(i == 1 ? &answer.dimension : &answer.margin) = values[i].data.d_float;
    else if (values[i].type == GIMP_PDB_STRING)
      answer.text = g_strdup (values[i].data.d_string);
    else if (values[i].type == GIMP_PDB_STRINGARRAY)
      {
        answer.names = g_new0 (char *, values[1].data.d_int32 + 1);
        for (int k = 0; k < values[1].data.d_int32; k++)
          answer.names[k] = g_strdup (values[i].data.d_stringarray[k]);
      }
  gimp_destroy_params (values, n);
  return answer;
}

Answer
call_on_image (const char *name, GimpRunMode mode, RomId image, RomId drawable,
               const char *settings)
{
  g_autofree char *procedure = g_strconcat ("plug-in-romanesco-", name, NULL);
  int n;
  GimpParam *values =
      gimp_run_procedure (procedure, &n, GIMP_PDB_INT32, mode, GIMP_PDB_IMAGE, image,
                          GIMP_PDB_DRAWABLE, drawable, GIMP_PDB_STRING, settings, GIMP_PDB_END);

  return take_answer (values, n);
}

Answer
call_on_file (const char *name, const char *path, const char *entry)
{
  g_autofree char *procedure = g_strconcat ("plug-in-romanesco-", name, NULL);
  int n;
  GimpParam *values = gimp_run_procedure (
      procedure, &n, GIMP_PDB_INT32, GIMP_RUN_NONINTERACTIVE, GIMP_PDB_STRING, path,
      entry != NULL ? GIMP_PDB_STRING : GIMP_PDB_END, entry, GIMP_PDB_END);

  return take_answer (values, n);
}

GArray *
layers_of (RomId image)
{
  int n = 0;
  g_autofree int *layers = gimp_image_get_layers (image, &n);

  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (RomId)), layers, n);
}

RomId
newest_image (void)
{
  int n = 0;
  g_autofree int *images = gimp_image_list (&n);

  return images[0];
}

RomId
selected_layer (RomId image)
{
  return gimp_image_get_active_layer (image);
}

int
n_paths_of (RomId image)
{
  int n = 0;

  g_free (gimp_image_get_vectors (image, &n));
  return n;
}

void
set_foreground (double r, double g, double b)
{
  gimp_context_set_foreground (&(GimpRGB){ r, g, b, 1 });
}

RomId
new_channel (RomId image)
{
  return gimp_channel_new (image, "Channel", gimp_image_width (image), gimp_image_height (image),
                           50, &(GimpRGB){ 0 });
}

gboolean
save_xcf (RomId image, const char *path)
{
  return gimp_file_save (GIMP_RUN_NONINTERACTIVE, image, gimp_image_get_active_drawable (image),
                         path, path);
}

RomId
load_file (const char *path)
{
  return gimp_file_load (GIMP_RUN_NONINTERACTIVE, path, path);
}

void
run_explorer (RomId image, RomId drawable, const char *preset)
{
  const char *const keys[] = { "fractaltype", "xmin",       "xmax",         "ymin",
                               "ymax",        "iter",       "cx",           "cy",
                               "colormode",   "redstretch", "greenstretch", "bluestretch",
                               "redmode",     "greenmode",  "bluemode",     "redinvert",
                               "greeninvert", "blueinvert" };
  g_autoptr (GHashTable) fields = rom_fields_parse (preset);
  GimpParam arguments[22] = { { GIMP_PDB_INT32, { .d_int32 = GIMP_RUN_NONINTERACTIVE } },
                              { GIMP_PDB_IMAGE, { .d_image = image } },
                              { GIMP_PDB_DRAWABLE, { .d_drawable = drawable } },
                              [21] = { GIMP_PDB_INT32, { .d_int32 = 256 } } };
  g_auto (Answer) answer = { 0 };
  GimpParam *values;
  int n;

  for (int i = 0; i < 18; i++)
    {
      gboolean is_stretch = i >= 9 && i <= 11;
      double value = is_stretch ? 128 : 0;

      rom_fields_number (fields, keys[i], &value, NULL);
      if (is_stretch || (i >= 1 && i <= 7))
        arguments[3 + i] =
            (GimpParam){ GIMP_PDB_FLOAT, { .d_float = is_stretch ? value / 128 : value } };
      else
        arguments[3 + i] = (GimpParam){ GIMP_PDB_INT8, { .d_int8 = (guint8) value } };
    }
  values = gimp_run_procedure2 ("plug-in-fractalexplorer", &n, G_N_ELEMENTS (arguments), arguments);
  answer = take_answer (values, n);
  g_assert_cmpstr (answer.message, ==, NULL);
}

static void
query (void)
{
  gimp_install_procedure ("romanesco-tests", "Runs tests", "", "", "", "", NULL, NULL, GIMP_PLUGIN,
                          0, 0, NULL, NULL);
}

static void
run_tests (const char *name, int n_arguments, const GimpParam *arguments, int *n_results,
           GimpParam **results)
{
  gimp_plugin_set_pdb_error_handler (GIMP_PDB_ERROR_HANDLER_PLUGIN);
  run_suite ();
  *n_results = 1;
  *results = g_memdup2 (&(GimpParam){ GIMP_PDB_STATUS, { .d_status = GIMP_PDB_SUCCESS } },
                        sizeof (GimpParam));
}

const GimpPlugInInfo PLUG_IN_INFO = { NULL, NULL, query, run_tests };

MAIN ()
