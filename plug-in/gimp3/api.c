/* The calls that are particular to GIMP 3. */
#include "plug-in/common/api.h"

#include <libgimp/gimpui.h>

char *
rom_api_encoding (RomId drawable)
{
  return g_strdup (babl_format_get_encoding (gimp_drawable_get_format (drawable)));
}

GBytes *
rom_api_colormap (RomId image)
{
  gsize size = 0;
  guint8 *colors = gimp_palette_get_colormap (gimp_image_get_palette (image),
                                              babl_format ("R'G'B' u8"), NULL, &size);

  return size > 0 ? g_bytes_new_take (colors, size) : g_bytes_new_static ("\0\0\0", 3);
}

RomId
rom_api_image_new (int width, int height, gboolean has_floats)
{
  return gimp_image_new_with_precision (width, height, GIMP_RGB,
                                        has_floats ? GIMP_PRECISION_FLOAT_LINEAR
                                                   : GIMP_PRECISION_U8_NON_LINEAR);
}

RomId
rom_api_load (const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  RomId image = gimp_file_load (GIMP_RUN_NONINTERACTIVE, file);

  if (image == ROM_NO_ID)
    rom_fail (error, ROM_ERROR_INVALID, "%s", gimp_pdb_get_last_error (gimp_get_pdb ()));
  return image;
}

RomId
rom_api_layer_at (RomId image, RomId parent, int position)
{
  g_autofree RomId *layers = parent != ROM_NO_ID ? (RomId *) gimp_item_get_children (parent)
                                                 : (RomId *) gimp_image_get_layers (image);

  return layers[position];
}

RomId
rom_api_group_new (RomId image)
{
  return (RomId) gimp_group_layer_new (image, NULL);
}

void
rom_api_select_layer (RomId image, RomId layer)
{
  gimp_image_set_selected_layers (image, (const GimpLayer *[]){ layer, NULL });
}

gboolean
rom_api_has_filters (RomId layer)
{
  g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters (layer);

  return filters != NULL && filters[0] != NULL;
}

/* A filter such as a blur can make the layer larger. */
RomId
rom_api_merge_filters (RomId image, RomId layer, RomId original)
{
  int x, y, old_x, old_y;

  gimp_selection_none (image);
  gimp_item_set_lock_content (layer, FALSE);
  gimp_item_set_lock_position (layer, FALSE);
  if (gimp_item_is_group (layer))
    layer = gimp_group_layer_merge (layer);
  else
    gimp_drawable_merge_filters (layer);
  if (original == ROM_NO_ID)
    return layer;
  gimp_drawable_get_offsets (layer, &x, &y);
  gimp_drawable_get_offsets (original, &old_x, &old_y);
  gimp_layer_resize (layer, gimp_drawable_get_width (original), gimp_drawable_get_height (original),
                     x - old_x, y - old_y);
  return layer;
}

static RomColor
color_from (GeglColor *color)
{
  RomColor linear;

  gegl_color_get_pixel (color, babl_format ("RGBA float"), &linear);
  return linear;
}

static RomColor
take_opaque (GeglColor *color)
{
  RomColor linear = color_from (color);

  g_object_unref (color);
  linear.a = 1;
  return linear;
}

RomColor
rom_api_foreground (void)
{
  return take_opaque (gimp_context_get_foreground ());
}

RomColor
rom_api_background (void)
{
  return take_opaque (gimp_context_get_background ());
}

GStrv
rom_api_list_gradients (void)
{
  g_autofree GimpGradient **gradients = gimp_gradients_get_list ("");
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (int i = 0; gradients != NULL && gradients[i] != NULL; i++)
    {
      g_autofree char *name = gimp_resource_get_name (GIMP_RESOURCE (gradients[i]));

      g_strv_builder_add (names, name);
    }
  return g_strv_builder_end (names);
}

gboolean
rom_api_load_gradient (const char *name, RomGradient *gradient)
{
  GimpGradient *resource =
      name != NULL ? gimp_gradient_get_by_name (name) : gimp_context_get_gradient ();
  GeglColor **samples = resource != NULL
                            ? gimp_gradient_get_uniform_samples (resource, ROM_GRADIENT_SIZE, FALSE)
                            : NULL;

  if (samples == NULL)
    return FALSE;
  for (int i = 0; i < ROM_GRADIENT_SIZE; i++)
    gradient->samples[i] = color_from (samples[i]);
  gimp_color_array_free (samples);
  return TRUE;
}

GPtrArray *
rom_api_active_path (RomId image)
{
  GPtrArray *strokes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autofree GimpPath **paths = gimp_image_get_selected_paths (image);
  gsize n_strokes = 0;
  g_autofree int *ids =
      paths != NULL && paths[0] != NULL ? gimp_path_get_strokes (paths[0], &n_strokes) : NULL;

  for (gsize i = 0; i < n_strokes; i++)
    {
      gboolean closed;
      gsize n = 0;
      g_autofree double *coordinates =
          gimp_path_stroke_interpolate (paths[0], ids[i], 1, &n, &closed);

      g_ptr_array_add (strokes, g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (RomPoint)),
                                                     coordinates, n / 2));
    }
  return strokes;
}

char *
rom_api_parasite (RomId item, const char *name)
{
  GimpParasite *parasite = gimp_item_get_parasite (item, name);
  guint32 size = 0;
  const char *data = parasite != NULL ? gimp_parasite_get_data (parasite, &size) : NULL;
  char *text = g_strndup (data, size);

  g_clear_pointer (&parasite, gimp_parasite_free);
  return text;
}

gboolean
rom_api_init_ui (void)
{
  if (gimp_display_name () == NULL || *gimp_display_name () == '\0')
    return FALSE;
  gimp_ui_init ("romanesco");
  return TRUE;
}

void
rom_api_adopt_window (gpointer window)
{
  gimp_window_set_transient (window);
}
