/* The calls that are particular to GIMP 2.10. */
#include "plug-in/common/api.h"

#include <string.h>

/* gimp_drawable_get_format() would need babl to be running. */
char *
rom_api_encoding (RomId drawable)
{
  int n;
  GimpParam *values = gimp_run_procedure ("gimp-drawable-get-format", &n, GIMP_PDB_DRAWABLE,
                                          drawable, GIMP_PDB_END);
  char *name =
      g_strdup (values[0].data.d_status == GIMP_PDB_SUCCESS ? values[1].data.d_string : "");

  gimp_destroy_params (values, n);
  return name;
}

GBytes *
rom_api_colormap (RomId image)
{
  int n_colors = 0;
  guchar *colors = gimp_image_get_colormap (image, &n_colors);

  return n_colors > 0 ? g_bytes_new_take (colors, 3 * (gsize) n_colors)
                      : g_bytes_new_static ("\0\0\0", 3);
}

static RomColor
color_from (gboolean (*get) (GimpRGB *))
{
  GimpRGB color = { 0 };

  get (&color);
  return rom_color_from_srgb (color.r, color.g, color.b, 1);
}

RomId
rom_api_image_new (int width, int height, gboolean has_floats)
{
  return gimp_image_new_with_precision (
      width, height, GIMP_RGB, has_floats ? GIMP_PRECISION_FLOAT_LINEAR : GIMP_PRECISION_U8_GAMMA);
}

RomId
rom_api_load (const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  RomId image = gimp_file_load (GIMP_RUN_NONINTERACTIVE, name, name);

  if (image == ROM_NO_ID)
    rom_fail (error, ROM_ERROR_INVALID, "%s", gimp_get_pdb_error ());
  return image;
}

RomId
rom_api_layer_at (RomId image, RomId parent, int position)
{
  int n = 0;
  g_autofree int *layers =
      parent != ROM_NO_ID ? gimp_item_get_children (parent, &n) : gimp_image_get_layers (image, &n);

  return position < n ? layers[position] : ROM_NO_ID;
}

RomId
rom_api_group_new (RomId image)
{
  return gimp_layer_group_new (image);
}

void
rom_api_select_layer (RomId image, RomId layer)
{
  gimp_image_set_active_layer (image, layer);
}

gboolean
rom_api_has_filters (RomId layer)
{
  return FALSE;
}

RomId
rom_api_merge_filters (RomId image, RomId layer, RomId original)
{
  return layer;
}

RomColor
rom_api_foreground (void)
{
  return color_from (gimp_context_get_foreground);
}

RomColor
rom_api_background (void)
{
  return color_from (gimp_context_get_background);
}

GStrv
rom_api_list_gradients (void)
{
  int n = 0;
  g_autofree char **names = gimp_gradients_get_list ("", &n);
  GStrv list = g_new0 (char *, n + 1);

  for (int i = 0; i < n; i++)
    list[i] = names[i];
  return list;
}

gboolean
rom_api_load_gradient (const char *name, RomGradient *gradient)
{
  g_autofree char *active = name == NULL ? gimp_context_get_gradient () : NULL;
  g_autofree double *samples = NULL;
  int n = 0;

  if (!gimp_gradient_get_uniform_samples (name != NULL ? name : active, ROM_GRADIENT_SIZE, FALSE,
                                          &n, &samples)
      || n != 4 * ROM_GRADIENT_SIZE)
    return FALSE;
  for (int i = 0; i < n; i += 4)
    gradient->samples[i / 4] =
        rom_color_from_srgb (samples[i], samples[i + 1], samples[i + 2], samples[i + 3]);
  return TRUE;
}

GPtrArray *
rom_api_active_path (RomId image)
{
  GPtrArray *strokes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  RomId path = gimp_image_get_active_vectors (image);
  int n_strokes = 0;
  g_autofree int *ids = path != ROM_NO_ID ? gimp_vectors_get_strokes (path, &n_strokes) : NULL;

  for (int i = 0; i < n_strokes; i++)
    {
      gboolean closed;
      int n = 0;
      g_autofree double *coordinates =
          gimp_vectors_stroke_interpolate (path, ids[i], 1, &n, &closed);

      g_ptr_array_add (strokes, g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (RomPoint)),
                                                     coordinates, n / 2));
    }
  return strokes;
}

char *
rom_api_parasite (RomId item, const char *name)
{
  GimpParasite *parasite = gimp_item_get_parasite (item, name);
  char *text = parasite != NULL
                   ? g_strndup (gimp_parasite_data (parasite), gimp_parasite_data_size (parasite))
                   : NULL;

  gimp_parasite_free (parasite);
  return text;
}
