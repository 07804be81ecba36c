/* Measuring in GIMP: what is read of a layer, and what is put back into the image. */
#include "core/base/file.h"
#include "tests/gimp/driver.h"
#include "tests/support/atlas.h"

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

static double
dimension_of (Canvas canvas, const char *settings)
{
  g_auto (Answer) answer = measure (canvas, settings);

  return answer.dimension;
}

static void
test_a_map_with_marks (void)
{
  g_autoptr (AtlasPage) page = atlas_draw (ATLAS_TINTS, 2, 1, 0);
  g_auto (Canvas) canvas = canvas_of_scan (page->scan);
  g_autofree char *path = scratch_path ("ink.png");
  g_autofree char *settings = g_strdup_printf ("%s\nink-file=%s\nselect=true", page->marks, path);
  g_autoptr (RomBitmap) truth = rom_bitmap_new (900, 700);
  g_autoptr (RomBitmap) counted = rom_bitmap_new (900, 700);
  g_autoptr (Picture) saved = NULL;
  g_auto (Canvas) file = { 0 };
  double dimension;

  /* Marks and the file are in the layer's pixels, wherever the layer and the selection lie. */
  gimp_layer_set_offsets (canvas.layer, 20, -10);
  gimp_image_select_rectangle (canvas.image, GIMP_CHANNEL_OP_REPLACE, 90, 50, 760, 580);
  dimension = dimension_of (canvas, settings);
  file.image = load_file (path);
  saved = read_linear (selected_layer (file.image));
  g_assert_true (saved->width == 900 && saved->height == 700);
  for (int i = 0; i < 900 * 700; i++)
    rom_bitmap_fill (counted, i % 900, i % 900 + 1, i / 900, saved->pixels[i].g < 0.5f);
  rom_lines_draw (page->coast, truth);
  g_assert_cmpfloat (MIN (share_near (counted, truth, 3), share_near (truth, counted, 3)), >, 0.95);
  g_assert_true (gimp_selection_value (canvas.image, 420, 320) == 255
                 && gimp_selection_value (canvas.image, 800, 300) == 0);
  g_assert_true (selected_layer (canvas.image) == canvas.layer);
  assert_near (dimension_of (canvas, "find=selection"), dimension, 0.015);
}

static void
test_marks_of_version_1 (void)
{
  const char text[] =
      "# 900 x 700\n[dimension]\nversion=1\nfind=coast\nmeasure=outline\nkeep=marked\n"
      "inside1=330 290 490 330\noutside1=790 120 780 500\nscale=2\nunit=miles\n";
  g_autoptr (AtlasPage) page = atlas_draw (ATLAS_TINTS, 2, 1, 0);
  g_auto (Canvas) canvas = canvas_of_scan (page->scan);
  GimpParasite *parasite =
      gimp_parasite_new ("romanesco-marks", GIMP_PARASITE_PERSISTENT, sizeof text, text);
  g_auto (Answer) kept = { 0 };
  g_auto (Answer) resized = { 0 };

  gimp_item_attach_parasite (canvas.layer, parasite);
  gimp_parasite_free (parasite);
  kept = call_on_image ("dimension", GIMP_RUN_WITH_LAST_VALS, canvas.image, canvas.layer, "");
  assert_contains (kept.text, "found from 2 marks");
  assert_contains (kept.text, "size (miles)");
  gimp_layer_resize (canvas.layer, 800, 700, -100, 0);
  resized = call_on_image ("dimension", GIMP_RUN_WITH_LAST_VALS, canvas.image, canvas.layer, "");
  g_assert_true (resized.text != NULL && strstr (resized.text, "marks") == NULL);
}

static void
test_a_path (void)
{
  g_auto (Canvas) canvas = canvas_new (1200, 1200, GIMP_RGB_IMAGE, U8, &white);

  assert_fails ("dimension", canvas.image, canvas.layer, "find=path", "No active path");
  run ("lsystem", canvas.image, canvas.layer, SNOWFLAKE " ;; generations=5 ;; output=path");
  assert_near (dimension_of (canvas, "find=path"), KOCH, 0.02);
}

static void
test_only_what_shows_counts (void)
{
  g_auto (Canvas) canvas = canvas_new (1200, 1200, GIMP_RGB_IMAGE, U8, &white);
  const char *const plain = "grids=1\nbox-sizes=1;3;9";
  g_auto (Answer) whole = { 0 };
  g_auto (Answer) selected = { 0 };
  g_auto (Answer) masked = { 0 };
  g_auto (Answer) unmasked = { 0 };
  g_auto (Answer) cut = { 0 };

  run ("lsystem", canvas.image, canvas.layer, SNOWFLAKE);
  whole = measure (canvas, plain);
  gimp_image_select_rectangle (canvas.image, GIMP_CHANNEL_OP_REPLACE, 0, 0, 700, 1200);
  selected = measure (canvas, plain);
  gimp_layer_add_mask (canvas.layer,
                       gimp_layer_create_mask (canvas.layer, GIMP_ADD_MASK_SELECTION));
  gimp_selection_none (canvas.image);
  masked = measure (canvas, plain);
  gimp_layer_set_apply_mask (canvas.layer, FALSE);
  unmasked = measure (canvas, plain);
  gimp_layer_set_offsets (canvas.layer, 500, 0);
  cut = measure (canvas, plain);
  g_assert_cmpfloat (selected.dimension, !=, whole.dimension);
  g_assert_cmpfloat (masked.dimension, ==, selected.dimension);
  g_assert_cmpfloat (unmasked.dimension, ==, whole.dimension);
  g_assert_cmpfloat (cut.dimension, ==, selected.dimension);
  gimp_layer_set_offsets (canvas.layer, 5000, 0);
  assert_fails ("dimension", canvas.image, canvas.layer, "", "outside the canvas");
}

static void
test_live_filters_count (void)
{
#if GIMP_MAJOR_VERSION == 2
  g_test_skip ("GIMP 2.10 has no live filters.");
#else
  g_auto (Canvas) canvas = canvas_new (600, 600, GIMP_RGB_IMAGE, U8, &white);
  g_auto (Answer) answer = { 0 };
  g_autofree GimpDrawableFilter **filters = NULL;

  run ("lsystem", canvas.image, canvas.layer, SNOWFLAKE);
  gimp_drawable_append_filter (
      canvas.layer, gimp_drawable_filter_new (canvas.layer, "gegl:invert-gamma", "Invert"));
  answer = measure (canvas, "");
  assert_contains (answer.text, "pixels lighter than");
  filters = gimp_drawable_get_filters (canvas.layer);
  g_assert_nonnull (filters[0]);
#endif
}

static void
test_data_in_few_levels (void)
{
  g_auto (Canvas) drawn = canvas_new (700, 700, GIMP_GRAY_IMAGE, U8, &white);
  g_autoptr (GBytes) bytes = NULL;
  g_autofree guint16 *levels = g_new (guint16, 700 * 700);
  double expected = 0;

  run ("lsystem", drawn.image, drawn.layer, SNOWFLAKE " ;; line-width=4");
  bytes = read_bytes (drawn.layer, NULL);
  /* Full contrast, 0 and 1, 0 and 255, and labels in the thousands. */
  for (int kind = 0; kind < 4; kind++)
    {
      g_auto (Canvas) deep = canvas_new (700, 700, GIMP_GRAY_IMAGE, U16, NULL);

      for (int i = 0; i < 700 * 700; i++)
        levels[i] = ((const guint8 *) g_bytes_get_data (bytes, NULL))[i] < 128
                        ? (int[]){ 65535, 1, 255, 1 + i / 700 / 10 * 60 }[kind]
                        : 0;
      write_bytes (deep.layer, NULL, levels);
      expected = kind == 0 ? dimension_of (deep, "") : expected;
      g_assert_cmpfloat (dimension_of (deep, ""), ==, expected);
    }
  assert_near (expected, KOCH, 0.03);
}

static void
test_a_grid_on_an_indexed_image (void)
{
  g_auto (Canvas) canvas = canvas_new (600, 600, GIMP_RGB_IMAGE, U8, &white);
  g_autoptr (GArray) layers = NULL;
  g_autoptr (Picture) grid = NULL;
  RomBox bounds;

  run ("lsystem", canvas.image, canvas.layer, SNOWFLAKE);
  gimp_image_convert_indexed (canvas.image, GIMP_CONVERT_DITHER_NONE, GIMP_CONVERT_PALETTE_MONO, 2,
                              FALSE, FALSE, "");
  run ("dimension", canvas.image, canvas.layer, "grid-layer=32");
  layers = layers_of (canvas.image);
  g_assert_cmpuint (layers->len, ==, 2);
  grid = read_linear (g_array_index (layers, RomId, 0));
  g_assert_cmpfloat (picture_cover (grid, &bounds), >, 10000);
  g_assert_true (rom_box_extent (&bounds) > 450 && PIXEL (grid, (int) bounds.x0, 300).g < 0.1f);
}

/* Levels that 8 bits would merge are labels of their own, and masses. */
static void
test_deep_labels_and_masses (void)
{
  g_auto (Canvas) canvas = canvas_new (256, 256, GIMP_GRAY_IMAGE, U16, NULL);
  g_autofree guint16 *levels = g_new0 (guint16, 256 * 256);
  g_auto (Answer) labels = { 0 };
  g_auto (Answer) masses = { 0 };

  for (int x = 10; x < 240; x++)
    levels[50 * 256 + x] = x < 110 ? 40000 : 40001;
  write_bytes (canvas.layer, "Y' u16", levels);
  labels = measure (canvas, "each=label");
  assert_contains (labels.text, "\n100,100,40000,");
  assert_contains (labels.text, "\n130,130,40001,");
  /* Each halving gives the left a quarter of the mass: D(2) = 1 - log2 (10 / 16). */
  for (int i = 0; i < 256 * 256; i++)
    levels[i] = (guint16) pow (3, __builtin_popcount (i % 256));
  write_bytes (canvas.layer, "Y' u16", levels);
  masses = measure (canvas, "moments=2\nmass=gray\nseries=powers\ngrids=1");
  assert_contains (masses.text, "D(2) = 1.678");
}

static void
test_a_map_of_the_local_dimension (void)
{
  g_auto (Canvas) canvas = canvas_new (600, 600, GIMP_RGB_IMAGE, U8, &white);
  g_autoptr (Picture) map = NULL;

  run ("lsystem", canvas.image, canvas.layer, SNOWFLAKE);
  assert_fails ("dimension", canvas.image, canvas.layer, "map-layer=true ;; method=differential",
                "needs a figure");
  run ("dimension", canvas.image, canvas.layer, "map-layer=true");
  map = read_linear (top_layer (canvas.image));
  g_assert_cmpuint (n_layers_of (canvas.image), ==, 2);
  g_assert_true (selected_layer (canvas.image) == canvas.layer);
  g_assert_cmpfloat (PIXEL (map, 300, 300).a, ==, 0);
  gimp_image_convert_indexed (canvas.image, GIMP_CONVERT_DITHER_NONE, GIMP_CONVERT_PALETTE_GENERATE,
                              8, FALSE, FALSE, "");
  assert_fails ("dimension", canvas.image, canvas.layer, "map-layer=true", "indexed");
  g_assert_cmpuint (n_layers_of (canvas.image), ==, 2);
}

static void
test_all_layers_and_a_folder (void)
{
  g_auto (Canvas) canvas = canvas_new (600, 600, GIMP_RGB_IMAGE, U8, &white);
  g_autofree char *stack = scratch_path ("series/Küste 10.xcf");
  g_autofree char *single = scratch_path ("series/Küste 9.png");
  g_autofree char *broken = scratch_path ("series/broken.png");
  g_autofree char *folder = g_path_get_dirname (stack);
  g_autofree char *first = g_strconcat ("ink-file=", single, NULL);
  g_autofree char *settings = g_strconcat ("folder=", folder, NULL);
  RomId blank = gimp_layer_copy (canvas.layer), group = rom_api_group_new (canvas.image), newest;
  g_auto (Answer) layers = { 0 };
  g_auto (Answer) files = { 0 };

  run ("lsystem", canvas.image, canvas.layer, SNOWFLAKE);
  gimp_item_set_name (canvas.layer, "flake");
  gimp_image_insert_layer (canvas.image, group, ROM_NO_ID, 0);
  gimp_image_insert_layer (canvas.image, blank, group, 0);
  gimp_item_set_name (blank, "blank");
  layers = measure (canvas, "all-layers=true");
  assert_contains (layers.text, "\n,,\"blank\",,,,,,,,,\"Warning: There is nothing to measure");
  assert_contains (layers.text, ",\"flake\",,1.2");
  assert_fails ("dimension", canvas.image, canvas.layer, settings, "folder: ");
  g_assert_true (rom_file_make_parent (stack, NULL));
  assert_fails ("dimension", canvas.image, canvas.layer, settings, "holds no pictures");
  g_assert_true (save_xcf (canvas.image, stack)
                 && g_file_set_contents (broken, "no picture", -1, NULL));
  run ("dimension", canvas.image, canvas.layer, first);
  newest = newest_image ();
  files = measure (canvas, settings);
  assert_contains (files.text, "\"broken.png\",,,,,,,,,\"Warning: GIMP cannot open");
  assert_contains (files.text, ",\"Küste 9.png\",,1.2");
  assert_contains (strstr (files.text, "Küste 9"), ",\"Küste 10.xcf: flake\",,1.2");
  g_assert_true (newest_image () == newest);
}

static void
test_shared_imagej_series (void)
{
  g_autofree char *path = shared_path ("dimension/hard/bone-skeleton.tif");
  g_auto (Canvas) canvas = { ROM_NO_ID };

  if (path == NULL)
    return;
  canvas.image = load_file (path);
  canvas.layer = top_layer (canvas.image);
  assert_near (dimension_of (canvas, "preset=ImageJ"), 1.3281, 0.00005);
}

void
add_measuring_tests (void)
{
  g_test_add_func ("/measuring/any-image", test_measuring_any_image);
  g_test_add_func ("/measuring/a-selection", test_measuring_a_selection);
  g_test_add_func ("/measuring/results-for-scripts", test_results_for_scripts);
  g_test_add_func ("/measuring/a-map-with-marks", test_a_map_with_marks);
  g_test_add_func ("/measuring/marks-of-version-1", test_marks_of_version_1);
  g_test_add_func ("/measuring/deep-labels-and-masses", test_deep_labels_and_masses);
  g_test_add_func ("/measuring/a-map-of-the-local-dimension", test_a_map_of_the_local_dimension);
  g_test_add_func ("/measuring/all-layers-and-a-folder", test_all_layers_and_a_folder);
  g_test_add_func ("/measuring/shared-imagej-series", test_shared_imagej_series);
  g_test_add_func ("/measuring/a-path", test_a_path);
  g_test_add_func ("/measuring/only-what-shows-counts", test_only_what_shows_counts);
  g_test_add_func ("/measuring/live-filters-count", test_live_filters_count);
  g_test_add_func ("/measuring/data-in-few-levels", test_data_in_few_levels);
  g_test_add_func ("/measuring/a-grid-on-an-indexed-image", test_a_grid_on_an_indexed_image);
}
