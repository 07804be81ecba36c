/* The files that go into GIMP and out of it. */
#include "core/base/file.h"
#include "tests/gimp/driver.h"

static void
test_list_import_and_render (void)
{
  g_auto (Canvas) canvas = canvas_new (300, 100, GIMP_RGBA_IMAGE, U8, NULL);
  g_autofree char *path = scratch_path ("Sträucher.l");
  g_auto (Answer) listed = { 0 };
  g_auto (Answer) imported = { 0 };
  g_auto (Answer) refused = { 0 };
  g_autoptr (Picture) drawn = NULL;

  g_file_set_contents (path,
                       "Bad {\r\nAngle 6\r\n}\r\nK\xf6"
                       "ch { ; \xe9\r\nAngle 6\r\nAxiom F\r\nF=F+F--F+F\r\n}\r\n\x1a",
                       -1, NULL);
  listed = call_on_file ("list", path, NULL);
  imported = call_on_file ("import", path, "KÖCH");
  refused = call_on_file ("import", path, "");
  g_assert_cmpstrv (listed.names, ((const char *[]){ "Bad", "Köch", NULL }));
  assert_contains (refused.message, "Entry “Bad”");
  run ("render", canvas.image, canvas.layer, imported.text);
  drawn = read_linear (canvas.layer);
  g_assert_true (PIXEL (drawn, 150, 9).a > 0 && PIXEL (drawn, 150, 80).a == 0);
}

static void
test_missing_file_is_an_error (void)
{
  g_autofree char *path = scratch_path ("absent.l");
  g_auto (Answer) listed = call_on_file ("list", path, NULL);
  g_auto (Answer) imported = call_on_file ("import", path, "");

  assert_contains (listed.message, "absent.l");
  assert_contains (imported.message, "absent.l");
}

static void
test_svg_opens_as_the_same_picture (void)
{
  g_auto (Canvas) canvas = canvas_new (300, 300, GIMP_RGBA_IMAGE, U8, NULL);
  g_autofree char *path = scratch_path ("plant.svg");
  g_autofree char *settings = g_strconcat ("preset=Sunflowers ;; output=svg ;; file=", path, NULL);
  g_autoptr (Picture) expected = picture_of (&rom_lsystem_tool, "preset=Sunflowers", 300, 300);
  g_autoptr (Picture) drawn = NULL;
  g_autoptr (GArray) layers = NULL;
  g_auto (Canvas) loaded = { ROM_NO_ID };

  if (GIMP_MAJOR_VERSION == 3)
    {
      g_test_skip ("GIMP 3.0's gimp-file-load opens no SVG without a dialog.");
      return;
    }
  run ("lsystem", canvas.image, canvas.layer, settings);
  loaded.image = load_file (path);
  layers = layers_of (loaded.image);
  drawn = read_linear (g_array_index (layers, RomId, 0));
  g_assert_cmpint (drawn->width, ==, 300);
  g_assert_cmpfloat (picture_distance (drawn, expected), <,
                     0.1 * picture_cover (expected, NULL) / (300 * 300));
}

/* GIMP 2.10 wrote this file, with version 1. It must never change, and always open whole. */
static void
test_version_1_xcf (void)
{
  g_autofree char *path = data_path ("version-1/layers.xcf");
  g_auto (Canvas) canvas = { load_file (path) };
  g_autoptr (GArray) layers = layers_of (canvas.image);

  g_assert_cmpuint (layers->len, ==, 4);
  for (guint i = 0; i < layers->len; i++)
    {
      RomId layer = g_array_index (layers, RomId, i);
      g_autofree char *kept = settings_kept_in (layer);
      g_autoptr (Picture) stored = read_linear (layer);
      g_autoptr (Picture) redrawn = NULL;

      run ("lsystem", canvas.image, layer, "background=#ff00ff");
      run ("render", canvas.image, layer, kept);
      redrawn = read_linear (layer);
      g_assert_cmpfloat (picture_distance (stored, redrawn), <, 0.002);
    }
}

/* IFS Compose saved the file, and drew the layer with it. */
static void
test_ifs_compose (void)
{
  g_autofree char *file = data_path ("compose.ifs");
  g_autofree char *xcf = data_path ("compose.xcf");
  g_auto (Canvas) canvas = { load_file (xcf) };
  g_autoptr (GArray) layers = layers_of (canvas.image);
  g_autoptr (Picture) theirs = read_linear (g_array_index (layers, RomId, 0));
  g_auto (Answer) imported = call_on_file ("import", file, "");
  g_autoptr (Picture) ours = picture_of (NULL, imported.text, theirs->width, theirs->height);
  RomBox a, b;
  int on_ours = 0, n = 0;

  picture_cover (theirs, &a);
  picture_cover (ours, &b);
  assert_near (fabs (a.x0 - b.x0) + fabs (a.y0 - b.y0) + fabs (a.x1 - b.x1) + fabs (a.y1 - b.y1), 0,
               12);
  for (int i = 0; i < theirs->width * theirs->height; i++)
    {
      n += theirs->pixels[i].a > 0.5f;
      on_ours += theirs->pixels[i].a > 0.5f && ours->pixels[i].a > 0;
    }
  g_assert_cmpfloat (on_ours, >, 0.9 * MAX (n, 1000));
  assert_near (picture_cover (ours, NULL) / picture_cover (theirs, NULL), 1, 0.3);
}

#if GIMP_MAJOR_VERSION == 2
static int
count_differences (Canvas first, Canvas second)
{
  g_autoptr (GBytes) a = read_bytes (first.layer, NULL);
  g_autoptr (GBytes) b = read_bytes (second.layer, NULL);
  const guint8 *p = g_bytes_get_data (a, NULL), *q = g_bytes_get_data (b, NULL);
  int differ = 0;

  for (gsize i = 0; i < g_bytes_get_size (a); i++)
    differ += ABS (p[i] - q[i]) > 1;
  return differ;
}

/* Some orbits hang on rounding. As many samples may differ as do in Fractal Explorer itself when cx
 * gets a 16th decimal. */
static void
compare_with_explorer (const char *path)
{
  g_auto (Canvas) theirs = canvas_new (160, 120, GIMP_RGB_IMAGE, U8, NULL);
  g_auto (Canvas) other = canvas_new (160, 120, GIMP_RGB_IMAGE, U8, NULL);
  g_autoptr (GRegex) cx = g_regex_new ("cx: -?\\d\\.\\d{15}", 0, 0, NULL);
  g_autofree char *text = rom_file_read_text (path, NULL);
  g_autofree char *nudged = g_regex_replace (cx, text, -1, 0, "\\g<0>2", 0, NULL);
  g_auto (Answer) imported = call_on_file ("import", path, "");
  int chaotic, differ;

  run_explorer (theirs.image, theirs.layer, text);
  run_explorer (other.image, other.layer, nudged);
  chaotic = count_differences (theirs, other);
  run ("render", other.image, other.layer, imported.text);
  differ = count_differences (theirs, other);
  g_test_message ("%s: %d samples differ, %d hang on rounding", strrchr (path, '/') + 1, differ,
                  chaotic);
  g_assert_cmpint (differ, <=, chaotic + 160 * 120 * 3 / 1000);
}
#endif

static void
test_fractal_explorer_presets (void)
{
#if GIMP_MAJOR_VERSION == 2
  g_autofree char *folder = g_build_filename (gimp_data_directory (), "fractalexplorer", NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  int n = 0;

  for (const char *name; (name = g_dir_read_name (dir)) != NULL; n++)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      compare_with_explorer (path);
    }
  g_assert_cmpint (n, ==, 33);
#else
  g_test_skip ("The presets are compared with GIMP 2.10's Fractal Explorer.");
#endif
}

void
add_file_tests (void)
{
  g_test_add_func ("/files/list-import-and-render", test_list_import_and_render);
  g_test_add_func ("/files/missing-file-is-an-error", test_missing_file_is_an_error);
  g_test_add_func ("/files/svg-opens-as-the-same-picture", test_svg_opens_as_the_same_picture);
  g_test_add_func ("/files/version-1-xcf", test_version_1_xcf);
  g_test_add_func ("/files/ifs-compose", test_ifs_compose);
  g_test_add_func ("/files/fractal-explorer-presets", test_fractal_explorer_presets);
}
