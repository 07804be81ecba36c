/* What the tests inside GIMP share, and the choice of a suite. */
#include "tests/gimp/driver.h"

#include <stdio.h>
#include <unistd.h>

void
answer_clear (Answer *answer)
{
  g_free (answer->message);
  g_free (answer->text);
  g_strfreev (answer->names);
}

Canvas
canvas_new (int width, int height, GimpImageType type, GimpPrecision precision,
            const RomColor *color)
{
  RomId image = gimp_image_new_with_precision (
      width, height, type <= GIMP_RGBA_IMAGE ? GIMP_RGB : GIMP_GRAY, precision);
  RomId layer = gimp_layer_new (image, "Art", width, height, type, 100, GIMP_LAYER_MODE_NORMAL);
  g_autoptr (GeglBuffer) buffer = NULL;
  g_autoptr (GObject) fill = NULL;

  gimp_image_insert_layer (image, layer, ROM_NO_ID, 0);
  if (color != NULL)
    {
      buffer = gimp_drawable_get_buffer (layer);
      fill = G_OBJECT (gegl_color_new (NULL));
      gegl_color_set_pixel (GEGL_COLOR (fill), babl_format ("R'G'B'A float"), color);
      gegl_buffer_set_color (buffer, NULL, GEGL_COLOR (fill));
      gegl_buffer_flush (buffer);
    }
  return (Canvas){ image, layer };
}

void
write_bytes (RomId drawable, const char *name, const void *bytes)
{
  g_autoptr (GObject) buffer = (GObject *) gimp_drawable_get_buffer (drawable);

  gegl_buffer_set (GEGL_BUFFER (buffer), NULL, 0, name != NULL ? babl_format (name) : NULL, bytes,
                   GEGL_AUTO_ROWSTRIDE);
  gegl_buffer_flush (GEGL_BUFFER (buffer));
}

Canvas
canvas_of_scan (const RomScan *scan)
{
  Canvas canvas = canvas_new (scan->width, scan->height, GIMP_RGB_IMAGE, U8, NULL);

  write_bytes (canvas.layer, "R'G'B' u8", scan->pixels);
  return canvas;
}

void
canvas_clear (Canvas *canvas)
{
  if (gimp_image_is_valid (canvas->image))
    gimp_image_delete (canvas->image);
}

static Answer
call_as_script (const char *name, RomId image, RomId drawable, const char *settings)
{
  g_autoptr (GString) text = g_string_new (settings);

  g_string_replace (text, " ;; ", "\n", 0);
  return call_on_image (name, GIMP_RUN_NONINTERACTIVE, image, drawable, text->str);
}

void
run (const char *name, RomId image, RomId drawable, const char *settings)
{
  g_auto (Answer) answer = call_as_script (name, image, drawable, settings);

  g_assert_cmpstr (answer.message, ==, NULL);
  g_assert_cmpint (answer.status, ==, GIMP_PDB_SUCCESS);
}

void
assert_fails (const char *name, RomId image, RomId drawable, const char *settings, const char *part)
{
  g_auto (Answer) answer = call_as_script (name, image, drawable, settings);

  g_assert_cmpint (answer.status, ==, GIMP_PDB_EXECUTION_ERROR);
  assert_contains (answer.message, part);
}

GBytes *
read_bytes (RomId drawable, const char *name)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  const Babl *format = name != NULL ? babl_format (name) : gegl_buffer_get_format (buffer);
  gsize size =
      (gsize) gegl_buffer_get_pixel_count (buffer) * babl_format_get_bytes_per_pixel (format);
  guint8 *bytes = g_malloc (size);

  gegl_buffer_get (buffer, NULL, 1, format, bytes, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  return g_bytes_new_take (bytes, size);
}

Picture *
read_linear (RomId drawable)
{
  gsize size;

  return g_memdup2 (
      &(Picture){ gimp_drawable_get_width (drawable), gimp_drawable_get_height (drawable),
                  g_bytes_unref_to_data (read_bytes (drawable, "RGBA float"), &size) },
      sizeof (Picture));
}

char *
settings_kept_in (RomId item)
{
  GimpParasite *parasite = gimp_item_get_parasite (item, "romanesco-settings");
  char *text = parasite != NULL ? g_strndup (parasite->data, parasite->size) : NULL;

  g_clear_pointer (&parasite, gimp_parasite_free);
  return text;
}

guint
n_layers_of (RomId image)
{
  g_autoptr (GArray) layers = layers_of (image);

  return layers->len;
}

RomId
top_layer (RomId image)
{
  g_autoptr (GArray) layers = layers_of (image);

  return g_array_index (layers, RomId, 0);
}

char *
scratch_path (const char *name)
{
  return g_build_filename (gimp_directory (), name, NULL);
}

int
find_plug_in (void)
{
  g_autoptr (GDir) processes = g_dir_open ("/proc", 0, NULL);

  for (const char *name; (name = g_dir_read_name (processes)) != NULL;)
    {
      g_autofree char *path = g_strdup_printf ("/proc/%s/stat", name);
      g_autofree char *stat = NULL;
      const char *state = g_ascii_isdigit (*name) && g_file_get_contents (path, &stat, NULL, NULL)
                              ? strstr (stat, "(romanesco) ")
                              : NULL;

      if (state != NULL && state[12] != 'Z' && g_ascii_strtoll (state + 14, NULL, 10) == getppid ())
        return (int) g_ascii_strtoll (name, NULL, 10);
    }
  return 0;
}

/* GIMP's own output is mixed into ours, and its exit status says nothing, so both go to files. */
int
run_suite (void)
{
  const char *suite = g_getenv ("ROMANESCO_SUITE");
  g_autofree char *output = scratch_path ("output");
  g_autofree char *marker = scratch_path ("passed");
  g_auto (GStrv) arguments = g_strsplit (g_getenv ("ROMANESCO_TEST_ARGUMENTS"), " ", -1);
  g_autofree char **words =
      g_memdup2 (arguments, (g_strv_length (arguments) + 1) * sizeof (char *));
  char **argv = words;
  int argc = (int) g_strv_length (arguments), status = 0;

  g_assert_nonnull (freopen (output, "w", stdout));
  gegl_init (NULL, NULL);
  if (g_str_equal (suite, "benchmarks"))
    status = run_benchmarks ();
  else if (g_str_equal (suite, "depth"))
    time_deep_views ();
  else
    {
      g_test_init (&argc, &argv, NULL);
      g_test_set_nonfatal_assertions ();
      g_log_set_always_fatal (G_LOG_LEVEL_ERROR);
      if (g_str_equal (suite, "dialogs"))
        add_dialog_tests ();
      else
        {
          add_drawing_tests ();
          add_redrawing_tests ();
          add_planting_tests ();
          add_color_tests ();
          add_file_tests ();
          add_measuring_tests ();
        }
      status = g_test_run ();
    }
  fflush (stdout);
  return status == 0 && g_file_set_contents (marker, "", 0, NULL) ? 0 : 1;
}
