/* Measuring in GIMP, and the files that go in and out. */
#include "core/base/file.h"
#include "tests/gimp/driver.h"

#define KOCH 1.2618595071429148
#define SNOWFLAKE                                                                                  \
  "preset=Koch Snowflake ;; generations=6 ;; coloring=plain ;; color=#000000 ;; line-width=2"

static const RomColor white = { 1, 1, 1, 1 };

static Answer
measure (Canvas canvas, const char *settings)
{
  Answer answer =
      call_on_image ("dimension", GIMP_RUN_NONINTERACTIVE, canvas.image, canvas.layer, settings);

  g_assert_cmpstr (answer.message, ==, NULL);
  return answer;
}

static void
assert_measures (Canvas canvas, const char *settings, double expected)
{
  g_auto (Answer) answer = measure (canvas, settings);

  assert_near (answer.dimension, expected, 0.02);
  g_assert_true (answer.margin > 0 && answer.margin < 0.04);
  g_assert_true (answer.text != NULL && g_str_has_prefix (answer.text, "size,count,"));
}

static void
test_measuring_any_image (void)
{
  g_auto (Canvas) deep =
      canvas_new (1200, 1200, GIMP_GRAYA_IMAGE, GIMP_PRECISION_FLOAT_LINEAR, NULL);
  g_auto (Canvas) canvas = canvas_new (1200, 1200, GIMP_RGB_IMAGE, U8, &white);

  assert_fails ("dimension", canvas.image, canvas.layer, "", "nothing to measure");
  run ("lsystem", deep.image, deep.layer, SNOWFLAKE);
  run ("lsystem", canvas.image, canvas.layer, SNOWFLAKE);
  gimp_image_clean_all (canvas.image);
  assert_measures (deep, "", KOCH);
  assert_measures (canvas, "", KOCH);
  g_assert_false (gimp_image_is_dirty (canvas.image));
  gimp_image_convert_indexed (canvas.image, GIMP_CONVERT_DITHER_NONE, GIMP_CONVERT_PALETTE_GENERATE,
                              8, FALSE, FALSE, "");
  assert_measures (canvas, "", KOCH);
}

static void
test_measuring_a_selection (void)
{
  g_auto (Canvas) canvas = canvas_new (900, 500, GIMP_RGB_IMAGE, U8, &white);
  g_auto (Answer) answer = { 0 };

  run ("lsystem", canvas.image, canvas.layer,
       "axiom=@S ;; coloring=plain ;; color=#000000 ;; scale=400 ;; offset-y=184");
  gimp_layer_set_offsets (canvas.layer, 30, -20);
  gimp_image_select_rectangle (canvas.image, GIMP_CHANNEL_OP_REPLACE, 100, 50, 729, 400);
  answer = measure (canvas, "measure=outline\nbox-sizes=1;3;9\ngrids=1");
  assert_contains (answer.text, "\n1,729,");
  assert_contains (answer.text, "\n9,81,");
  assert_near (answer.dimension, 1, 1e-9);
}

static void
test_results_for_scripts (void)
{
  g_auto (Canvas) canvas = canvas_new (300, 300, GIMP_RGB_IMAGE, U8, &white);
  g_autofree char *csv = scratch_path ("Küste.csv");
  g_autofree char *plot = scratch_path ("plot.png");
  g_autofree char *settings = g_strdup_printf (
      "csv-file=%s\nplot-file=%s\ngrid-layer=92\ngrids=1\nbox-sizes=46;92", csv, plot);
  g_autofree char *saved = NULL;
  g_auto (Answer) answer = { 0 };
  g_autoptr (GArray) layers = NULL;
  g_autoptr (Picture) grid = NULL;

  run ("ifs", canvas.image, canvas.layer,
       "preset=Sierpinski Carpet ;; style=construction ;; generations=1 ;; coloring=plain ;; "
       "color=#000000");
  answer = measure (canvas, settings);
  saved = rom_file_read_text (csv, NULL);
  g_assert_cmpstr (saved, ==, answer.text);
  assert_contains (saved, "\n92,8,");
  g_assert_true (g_file_test (plot, G_FILE_TEST_EXISTS));
  layers = layers_of (canvas.image);
  grid = read_linear (g_array_index (layers, RomId, 0));
  g_assert_true (selected_layer (canvas.image) == canvas.layer);
  g_assert_true (layers->len == 2 && PIXEL (grid, 150, 150).a == 0
                 && PIXEL (grid, 50, 150).a > 0.2f);
}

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
  g_test_add_func ("/files/measuring-any-image", test_measuring_any_image);
  g_test_add_func ("/files/measuring-a-selection", test_measuring_a_selection);
  g_test_add_func ("/files/results-for-scripts", test_results_for_scripts);
  g_test_add_func ("/files/list-import-and-render", test_list_import_and_render);
  g_test_add_func ("/files/missing-file-is-an-error", test_missing_file_is_an_error);
  g_test_add_func ("/files/svg-opens-as-the-same-picture", test_svg_opens_as_the_same_picture);
  g_test_add_func ("/files/version-1-xcf", test_version_1_xcf);
  g_test_add_func ("/files/ifs-compose", test_ifs_compose);
  g_test_add_func ("/files/fractal-explorer-presets", test_fractal_explorer_presets);
}
