/* The test driver's calls for GIMP 3. */
#include "tests/gimp/driver.h"

static GimpProcedure *
procedure_called (const char *name)
{
  g_autofree char *full = g_strconcat ("plug-in-romanesco-", name, NULL);

  return gimp_pdb_lookup_procedure (gimp_get_pdb (), full);
}

static Answer
take_answer (GimpValueArray *values)
{
  Answer answer = { GIMP_VALUES_GET_ENUM (values, 0) };

  if (answer.status != GIMP_PDB_SUCCESS)
    answer.message = g_strdup (gimp_pdb_get_last_error (gimp_get_pdb ()));
  for (int i = 1; answer.status == GIMP_PDB_SUCCESS && i < gimp_value_array_length (values); i++)
    {
      const GValue *value = gimp_value_array_index (values, i);

      if (G_VALUE_HOLDS_DOUBLE (value))
        *(i == 1 ? &answer.dimension : &answer.margin) = g_value_get_double (value);
      else if (G_VALUE_HOLDS_STRING (value))
        answer.text = g_value_dup_string (value);
      else if (G_VALUE_HOLDS (value, G_TYPE_STRV))
        answer.names = g_value_dup_boxed (value);
    }
  gimp_value_array_unref (values);
  return answer;
}

Answer
call_on_image (const char *name, GimpRunMode mode, RomId image, RomId drawable,
               const char *settings)
{
  return take_answer (gimp_procedure_run (
      procedure_called (name), "run-mode", mode, "image", image, "drawables",
      drawable != NULL ? (RomId[]){ drawable, NULL } : NULL, "settings", settings, NULL));
}

Answer
call_on_file (const char *name, const char *path, const char *entry)
{
  return take_answer (gimp_procedure_run (procedure_called (name), "filename", path,
                                          entry != NULL ? "entry" : NULL, entry, NULL));
}

GArray *
layers_of (RomId image)
{
  g_autofree GimpLayer **layers = gimp_image_get_layers (image);

  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (RomId)), layers,
                              gimp_core_object_array_get_length ((GObject **) layers));
}

RomId
newest_image (void)
{
  g_autofree GimpImage **images = gimp_get_images ();

  return images[0];
}

RomId
selected_layer (RomId image)
{
  g_autofree GimpLayer **layers = gimp_image_get_selected_layers (image);

  return layers[0];
}

int
n_paths_of (RomId image)
{
  g_autofree GimpPath **paths = gimp_image_get_paths (image);

  return (int) gimp_core_object_array_get_length ((GObject **) paths);
}

void
set_foreground (double r, double g, double b)
{
  g_autoptr (GObject) color = G_OBJECT (gegl_color_new (NULL));

  gegl_color_set_pixel (GEGL_COLOR (color), babl_format ("R'G'B' double"), (double[]){ r, g, b });
  gimp_context_set_foreground (GEGL_COLOR (color));
}

RomId
new_channel (RomId image)
{
  g_autoptr (GObject) color = G_OBJECT (gegl_color_new ("black"));

  return gimp_channel_new (image, "Channel", gimp_image_get_width (image),
                           gimp_image_get_height (image), 50, GEGL_COLOR (color));
}

gboolean
save_xcf (RomId image, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  return gimp_file_save (GIMP_RUN_NONINTERACTIVE, image, file, NULL);
}

RomId
load_file (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  return gimp_file_load (GIMP_RUN_NONINTERACTIVE, file);
}

G_DECLARE_FINAL_TYPE (RomTests, rom_tests, ROM, TESTS, GimpPlugIn)

struct _RomTests
{
  GimpPlugIn parent;
};

G_DEFINE_TYPE (RomTests, rom_tests, GIMP_TYPE_PLUG_IN)

static GimpValueArray *
run_tests (GimpProcedure *procedure, GimpProcedureConfig *config, gpointer data)
{
  gimp_plug_in_set_pdb_error_handler (gimp_procedure_get_plug_in (procedure),
                                      GIMP_PDB_ERROR_HANDLER_PLUGIN);
  run_suite ();
  return gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);
}

static GList *
list_procedures (GimpPlugIn *plug_in)
{
  return g_list_append (NULL, g_strdup ("romanesco-tests"));
}

static GimpProcedure *
make_procedure (GimpPlugIn *plug_in, const char *name)
{
  return gimp_procedure_new (plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run_tests, NULL, NULL);
}

static void
rom_tests_class_init (RomTestsClass *class)
{
  GIMP_PLUG_IN_CLASS (class)->query_procedures = list_procedures;
  GIMP_PLUG_IN_CLASS (class)->create_procedure = make_procedure;
  GIMP_PLUG_IN_CLASS (class)->set_i18n = NULL;
}

static void
rom_tests_init (RomTests *tests)
{
}

GIMP_MAIN (rom_tests_get_type ())
