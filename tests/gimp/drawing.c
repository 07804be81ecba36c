/* The generators as filters: every kind of drawable, selections, locks and errors. */
#include <signal.h>

#include "core/base/file.h"
#include "core/scene/picture.h"
#include "tests/gimp/driver.h"
#include "tests/support/plain.h"

#define RED_BLOCK "axiom=@S ;; coloring=plain ;; color=#ff0000 ;; scale=1000"

static const RomColor white = { 1, 1, 1, 1 }, blue = { 0, 0, 1, 1 };

static void
assert_color (RomColor color, RomColor expected, double tolerance)
{
  assert_near (fabsf (color.r - expected.r) + fabsf (color.g - expected.g)
                   + fabsf (color.b - expected.b) + fabsf (color.a - expected.a),
               0, tolerance);
}

static void
test_each_generator_gives_the_cores_picture (void)
{
  for (const RomTool *const *tool = rom_tool_list (); (*tool)->generator != NULL; tool++)
    {
      g_auto (Canvas) canvas =
          canvas_new (300, 170, GIMP_RGBA_IMAGE, GIMP_PRECISION_FLOAT_LINEAR, NULL);
      g_autoptr (Picture) expected = picture_of (*tool, "", 300, 170);
      g_autoptr (Picture) drawn = NULL;

      run ((*tool)->name, canvas.image, canvas.layer, "");
      drawn = read_linear (canvas.layer);
      g_assert_cmpfloat (picture_cover (drawn, NULL), >, 300);
      g_assert_cmpfloat (picture_distance (drawn, expected), <, 1e-6);
      g_assert_cmpuint (n_layers_of (canvas.image), ==, 1);
    }
}

static void
test_every_pixel_format (void)
{
  const GimpPrecision precisions[] = {
    U8, GIMP_PRECISION_U8_LINEAR, U16, GIMP_PRECISION_U32_LINEAR, GIMP_PRECISION_HALF_LINEAR, FLOAT
  };
  const double tolerances[] = { 2e-3, 2e-3, 2e-5, 2e-5, 3e-4, 2e-5 };
  g_autoptr (Picture) expected = picture_of (&rom_newton_tool, "", 140, 40);
  g_autoptr (Picture) gray = picture_of (&rom_newton_tool, "", 140, 40);

  for (int i = 0; i < 140 * 40; i++)
    gray->pixels[i].r = gray->pixels[i].g = gray->pixels[i].b =
        rom_color_luminance (expected->pixels[i]);
  for (guint p = 0; p < G_N_ELEMENTS (precisions); p++)
    for (GimpImageType type = GIMP_RGB_IMAGE; type <= GIMP_GRAYA_IMAGE; type++)
      {
        g_auto (Canvas) canvas = canvas_new (140, 40, type, precisions[p], NULL);
        g_autoptr (Picture) drawn = NULL;

        run ("render", canvas.image, canvas.layer, "[newton]");
        drawn = read_linear (canvas.layer);
        g_assert_cmpfloat (picture_distance (drawn, type <= GIMP_RGBA_IMAGE ? expected : gray), <,
                           tolerances[p]);
      }
}

static void
test_gimps_gradients_have_no_bands (void)
{
  g_auto (Canvas) canvas = canvas_new (3000, 1, GIMP_RGB_IMAGE, U16, NULL);
  g_autoptr (Picture) drawn = NULL;
  int changes = 0;

  set_foreground (1, 0, 0);
  run ("escape-time", canvas.image, canvas.layer,
       "gradient=FG to BG (RGB) ;; center-re=1.5 ;; width=2");
  drawn = read_linear (canvas.layer);
  for (int x = 1; x < 3000; x++)
    {
      changes += drawn->pixels[x].g != drawn->pixels[x - 1].g;
      assert_near (drawn->pixels[x].r, 1, 1e-4);
    }
  g_assert_cmpint (changes, >, 2000);
}

static void
test_raw_counts (void)
{
  for (int linear = 0; linear < 2; linear++)
    {
      g_auto (Canvas) canvas =
          canvas_new (64, 36, GIMP_RGB_IMAGE, linear ? GIMP_PRECISION_FLOAT_LINEAR : FLOAT, NULL);
      g_autoptr (GBytes) bytes = NULL;
      const float *values;

      run ("escape-time", canvas.image, canvas.layer,
           "coloring=count ;; center-re=-0.5 ;; width=4 ;; iterations=60");
      bytes = read_bytes (canvas.layer, NULL);
      values = g_bytes_get_data (bytes, NULL);
      for (int y = 0; y < 36; y++)
        for (int x = 0; x < 64; x++)
          g_assert_cmpfloat (
              values[3 * (y * 64 + x)], ==,
              plain_quadratic (0, -0.5 + (x - 31.5) / 16 - (y - 17.5) / 16 * I, 60, 2, FALSE));
    }
}

static void
test_background_stays_to_the_bit (void)
{
  g_auto (Canvas) canvas =
      canvas_new (200, 200, GIMP_RGBA_IMAGE, U16, &(RomColor){ 0.123f, 0.456f, 0.789f, 0.6f });
  g_autoptr (GBytes) before = read_bytes (canvas.layer, NULL);
  g_autoptr (GBytes) after = NULL;
  int same = 0;

  run ("lsystem", canvas.image, canvas.layer, "axiom=F ;; line-width=10");
  after = read_bytes (canvas.layer, NULL);
  for (gsize i = 0; i < 200 * 200; i++)
    same += memcmp ((const char *) g_bytes_get_data (before, NULL) + 8 * i,
                    (const char *) g_bytes_get_data (after, NULL) + 8 * i, 8)
            == 0;
  assert_near (same, 200 * 200 - 184 * 10 - 80, 40);
}

static void
test_selection_and_offsets (void)
{
  g_auto (Canvas) canvas =
      canvas_new (400, 300, GIMP_RGB_IMAGE, GIMP_PRECISION_FLOAT_LINEAR, &blue);
  g_autoptr (Picture) expected = picture_of (&rom_newton_tool, "", 190, 150);
  g_autoptr (Picture) drawn = NULL;

  /* The layer reaches beyond the canvas, and the selection beyond the layer. */
  gimp_layer_set_offsets (canvas.layer, -150, 40);
  gimp_image_select_rectangle (canvas.image, GIMP_CHANNEL_OP_REPLACE, 60, 10, 300, 180);
  run ("newton", canvas.image, canvas.layer, "");
  drawn = read_linear (canvas.layer);
  for (int y = 0; y < 300; y += 7)
    for (int x = 0; x < 400; x += 7)
      assert_color (PIXEL (drawn, x, y), x >= 210 && y < 150 ? PIXEL (expected, x - 210, y) : blue,
                    1e-4);
  gimp_image_select_rectangle (canvas.image, GIMP_CHANNEL_OP_REPLACE, 300, 0, 20, 20);
  assert_fails ("newton", canvas.image, canvas.layer, "", "selection does not touch");
}

static void
test_feathered_selection (void)
{
  g_auto (Canvas) canvas =
      canvas_new (200, 100, GIMP_RGB_IMAGE, GIMP_PRECISION_FLOAT_LINEAR, &blue);
  g_autoptr (Picture) mask = NULL;
  g_autoptr (Picture) drawn = NULL;
  g_autoptr (Picture) layer = NULL;
  g_autoptr (GArray) layers = NULL;
  int x0, y0;

  gimp_image_select_ellipse (canvas.image, GIMP_CHANNEL_OP_REPLACE, 50, 20, 100, 60);
  gimp_selection_feather (canvas.image, 15);
  mask = read_linear (gimp_image_get_selection (canvas.image));
  run ("lsystem", canvas.image, canvas.layer, RED_BLOCK);
  run ("lsystem", canvas.image, canvas.layer, RED_BLOCK " ;; output=new-layer");
  layers = layers_of (canvas.image);
  drawn = read_linear (canvas.layer);
  layer = read_linear (g_array_index (layers, RomId, 0));
  gimp_drawable_get_offsets (g_array_index (layers, RomId, 0), &x0, &y0);
  g_assert_true (layers->len == 2 && x0 > 20 && layer->width < 160);
  for (int x = x0; x < x0 + layer->width; x++)
    {
      float selected = PIXEL (mask, x, 50).r;

      assert_color (PIXEL (drawn, x, 50), (RomColor){ selected, 0, 1 - selected, 1 }, 1e-3);
      assert_near (PIXEL (layer, x - x0, 50 - y0).a, selected, 1e-4);
    }
}

static void
test_alpha_lock (void)
{
  g_auto (Canvas) canvas = canvas_new (50, 50, GIMP_RGBA_IMAGE, U8, &(RomColor){ 0, 0, 1, 0.4f });
  g_autoptr (Picture) drawn = NULL;

  gimp_layer_set_lock_alpha (canvas.layer, TRUE);
  run ("lsystem", canvas.image, canvas.layer, RED_BLOCK);
  drawn = read_linear (canvas.layer);
  assert_color (PIXEL (drawn, 25, 25), (RomColor){ 1, 0, 0, 0.4f }, 1e-3);
}

static void
test_masks_and_channels (void)
{
  g_auto (Canvas) canvas = canvas_new (100, 100, GIMP_RGB_IMAGE, U8, &blue);
  RomId drawables[] = { gimp_layer_create_mask (canvas.layer, GIMP_ADD_MASK_BLACK),
                        new_channel (canvas.image) };
  g_autoptr (Picture) layer = NULL;

  gimp_layer_add_mask (canvas.layer, drawables[0]);
  gimp_image_insert_channel (canvas.image, drawables[1], ROM_NO_ID, 0);
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (Picture) drawn = NULL;

      run ("lsystem", canvas.image, drawables[i], "axiom=@O ;; coloring=plain ;; color=#ffffff");
      drawn = read_linear (drawables[i]);
      g_assert_true (PIXEL (drawn, 50, 50).r > 0.999f && PIXEL (drawn, 5, 5).r == 0);
    }
  layer = read_linear (canvas.layer);
  assert_color (PIXEL (layer, 50, 50), blue, 1e-5);
}

static void
test_color_profile (void)
{
  g_auto (Canvas) canvas = canvas_new (20, 20, GIMP_RGB_IMAGE, U8, &white);
  g_autoptr (GObject) adobe = G_OBJECT (gimp_color_profile_new_rgb_adobe ());
  g_autoptr (GBytes) bytes = NULL;
  const guint8 *pixel;

  gimp_image_set_color_profile (canvas.image, GIMP_COLOR_PROFILE (adobe));
  set_foreground (1, 0, 0);
  run ("lsystem", canvas.image, canvas.layer, RED_BLOCK " ;; color=foreground");
  bytes = read_bytes (canvas.layer, NULL);
  pixel = g_bytes_get_data (bytes, NULL);
  assert_near (pixel[0], 219, 1);
  assert_near (pixel[1] + pixel[2], 0, 6);
}

static void
test_refusals_leave_the_image_alone (void)
{
  g_auto (Canvas) canvas = canvas_new (40, 40, GIMP_RGB_IMAGE, U8, &blue);
  g_autoptr (GBytes) before = read_bytes (canvas.layer, NULL);
  g_autoptr (GBytes) after = NULL;
  RomId group = rom_api_group_new (canvas.image);

  gimp_image_insert_layer (canvas.image, group, ROM_NO_ID, 0);
  gimp_image_clean_all (canvas.image);
  assert_fails ("ifs", canvas.image, group, "", "layer group");
  assert_fails ("lsystem", canvas.image, canvas.layer, "angel=60", "Did you mean “angle”");
  assert_fails ("lsystem", canvas.image, canvas.layer, "rule1=F -> [F ;; output=new-layer",
                "Unbalanced");
  assert_fails ("newton", canvas.image, canvas.layer, "gradient=Deleted",
                "no gradient called “Deleted”");
  assert_fails ("escape-time", canvas.image, canvas.layer, "coloring=count ;; output=new-layer",
                "32-bit floating point");
  assert_fails ("render", canvas.image, canvas.layer, "", "names the tool");
  assert_fails ("render", canvas.image, canvas.layer, "[dimension]", "plug-in-romanesco-dimension");
  g_assert_false (gimp_image_is_dirty (canvas.image));
  gimp_item_set_lock_content (canvas.layer, TRUE);
  assert_fails ("ifs", canvas.image, canvas.layer, "", "“Art” are locked");
  gimp_layer_add_mask (canvas.layer, gimp_layer_create_mask (canvas.layer, GIMP_ADD_MASK_WHITE));
  assert_fails ("ifs", canvas.image, gimp_layer_get_mask (canvas.layer), "", "“Art” are locked");
  after = read_bytes (canvas.layer, NULL);
  g_assert_true (g_bytes_equal (before, after));
  gimp_image_remove_layer (canvas.image, group);
  gimp_item_set_lock_content (canvas.layer, FALSE);
  gimp_image_convert_indexed (canvas.image, GIMP_CONVERT_DITHER_NONE, GIMP_CONVERT_PALETTE_MONO, 2,
                              FALSE, FALSE, "");
  assert_fails ("ifs", canvas.image, canvas.layer, "", "indexed");
}

static void
test_one_pixel (void)
{
  g_auto (Canvas) canvas = canvas_new (1, 1, GIMP_RGB_IMAGE, U8, &white);
  g_autoptr (Picture) drawn = NULL;

  for (const RomTool *const *tool = rom_tool_list (); (*tool)->generator != NULL; tool++)
    run ((*tool)->name, canvas.image, canvas.layer, "");
  /* The one sample is the origin, where Newton's method has no slope to follow. */
  run ("newton", canvas.image, canvas.layer, "antialias=1");
  drawn = read_linear (canvas.layer);
  assert_color (drawn->pixels[0], (RomColor){ 0, 0, 0, 1 }, 0);
}

/* A plug-in that starts babl rewrites the user's cache as it ends. */
static void
test_babl_cache_is_left_alone (void)
{
#if GIMP_MAJOR_VERSION == 2
  g_auto (Canvas) canvas = canvas_new (40, 40, GIMP_RGB_IMAGE, U16, &white);
  g_autofree char *path = g_build_filename (g_get_user_cache_dir (), "babl", "babl-fishes", NULL);
  g_autofree char *after = NULL;

  g_assert_true (rom_file_make_parent (path, NULL)
                 && g_file_set_contents (path, "# mine\n", -1, NULL));
  run ("newton", canvas.image, canvas.layer, "");
  for (int i = 0; i < 500 && find_plug_in () != 0; i++)
    g_usleep (10000);
  after = rom_file_read_text (path, NULL);
  g_assert_cmpstr (after, ==, "# mine\n");
#else
  g_test_skip ("In GIMP 3, libgimp itself starts babl.");
#endif
}

/* GIMP's cancel button ends the plug-in's process, and so does this. */
static gpointer
end_plug_in (gpointer unused)
{
  int process;

  while ((process = find_plug_in ()) == 0)
    g_usleep (10000);
  g_usleep (900000);
  kill (process, SIGKILL);
  return NULL;
}

static void
test_cancel (void)
{
  for (int adds = 0; adds < 2; adds++)
    {
      g_auto (Canvas) canvas = canvas_new (2000, 2000, GIMP_RGB_IMAGE, U8, &blue);
      g_autoptr (GBytes) before = read_bytes (canvas.layer, NULL);
      g_autofree char *settings =
          g_strconcat ("plane=julia\nc=0.25\ncoloring=plain\niterations=2e9\n",
                       adds ? "output=new-layer" : "", NULL);
      GThread *thread = g_thread_new (NULL, end_plug_in, NULL);
      g_auto (Answer) answer = call_on_image ("escape-time", GIMP_RUN_NONINTERACTIVE, canvas.image,
                                              canvas.layer, settings);
      g_autoptr (GBytes) after = read_bytes (canvas.layer, NULL);

      g_thread_join (thread);
      g_assert_cmpint (answer.status, !=, GIMP_PDB_SUCCESS);
      g_assert_true (g_bytes_equal (before, after));
      g_assert_cmpuint (n_layers_of (canvas.image), ==, 1);
    }
}

static void
test_zoom_as_layers_and_files (void)
{
  g_auto (Canvas) canvas = canvas_new (90, 60, GIMP_RGB_IMAGE, U8, &white);
  const char *zoom = "center-re=0 ;; center-im=1 ;; width=1e-30 ;; frames=4 ;; output=zoom-";
  g_autofree char *path = scratch_path ("zoom.png");
  g_autofree char *as_files = g_strconcat (zoom, "files ;; file=", path, NULL);
  g_autofree char *astray = g_strconcat (as_files, "/none/zoom.png", NULL);
  g_autofree char *as_layers = g_strconcat (zoom, "layers", NULL);
  g_autoptr (GArray) layers = NULL;

  run ("escape-time", canvas.image, canvas.layer, as_files);
  assert_fails ("escape-time", canvas.image, canvas.layer, astray, "zoom-00001.png");
  g_assert_cmpuint (n_layers_of (canvas.image), ==, 1);
  run ("escape-time", canvas.image, canvas.layer, as_layers);
  layers = layers_of (canvas.image);
  g_assert_cmpuint (layers->len, ==, 5);
  for (int i = 0; i < 4; i++)
    {
      g_autofree char *name = g_strdup_printf ("zoom-%05d.png", 4 - i);
      g_autofree char *file = scratch_path (name);
      g_autoptr (cairo_surface_t) written = cairo_image_surface_create_from_png (file);
      g_autofree char *text = settings_kept_in (g_array_index (layers, RomId, i));
      g_autoptr (RomSettings) kept = settings_of (&rom_escape_tool, text);
      g_autoptr (RomScene) scene = scene_of (kept, 90, 60, NULL);
      g_autoptr (Picture) expected = picture_of_scene (scene);
      g_autoptr (Picture) frame = read_linear (g_array_index (layers, RomId, i));
      guint32 corner;

      g_assert_cmpfloat (picture_distance (frame, expected), <, 2e-3);
      g_assert_true (i > 0 ? rom_settings_real (kept, "width") > 1e-21
                           : rom_settings_real (kept, "width") == 1e-30);
      g_assert_cmpint (cairo_image_surface_get_width (written), ==, 90);
      memcpy (&corner, cairo_image_surface_get_data (written), sizeof corner);
      assert_near (rom_srgb_to_linear ((float) (corner & 255) / 255), frame->pixels->b, 0.01);
    }
}

static void
test_paths_and_growth_layers (void)
{
  g_auto (Canvas) canvas = canvas_new (200, 200, GIMP_RGB_IMAGE, U8, &white);
  g_autoptr (GArray) layers = NULL;
  g_autoptr (Picture) row = NULL;
  double before = G_MAXDOUBLE;
  RomBox box;

  run ("lsystem", canvas.image, canvas.layer,
       "preset=Oak ;; generations=4 ;; output=growth-layers ;; steps=5");
  layers = layers_of (canvas.image);
  g_assert_cmpuint (layers->len, ==, 6);
  for (int i = 0; i < 5; i++)
    {
      g_autoptr (Picture) frame = read_linear (g_array_index (layers, RomId, i));

      g_assert_cmpfloat (picture_cover (frame, NULL), <, before);
      before = picture_cover (frame, NULL);
    }
  /* The path is one level line, and discs are then planted along it. */
  run ("lsystem", canvas.image, canvas.layer, "axiom=F ;; heading=0 ;; offset-y=20 ;; output=path");
  g_assert_cmpint (n_paths_of (canvas.image), ==, 1);
  run ("lsystem", canvas.image, g_array_index (layers, RomId, 0),
       "axiom=@O ;; scatter=path ;; count=6 ;; scale=12 ;; output=redraw");
  row = read_linear (g_array_index (layers, RomId, 0));
  assert_near (picture_cover (row, &box), 6 * G_PI * 4.8 * 4.8, 120);
  assert_near (rom_box_center (&box).y, 140, 1);
}

static void
test_scatter_stands_in_the_selection (void)
{
  g_auto (Canvas) canvas = canvas_new (300, 200, GIMP_RGBA_IMAGE, U8, NULL);
  g_autoptr (Picture) drawn = NULL;
  gboolean any;
  RomRect selection;
  RomBox box;

  gimp_image_select_rectangle (canvas.image, GIMP_CHANNEL_OP_REPLACE, 150, 160, 100, 20);
  run ("lsystem", canvas.image, canvas.layer,
       "axiom=F ;; line-width=2 ;; scatter=selection ;; count=20");
  drawn = read_linear (canvas.layer);
  picture_cover (drawn, &box);
  g_assert_true (box.x0 > 140 && box.x1 < 260 && box.y0 < 120 && box.y1 > 170 && box.y1 < 183);
  gimp_selection_bounds (canvas.image, &any, &selection.x, &selection.y, &selection.width,
                         &selection.height);
  g_assert_true (any && selection.x == 150 && selection.height == 180);
}

static void
test_redrawn_plants_keep_their_ground (void)
{
  g_auto (Canvas) canvas = canvas_new (300, 200, GIMP_RGBA_IMAGE, U8, NULL);
  g_autoptr (Picture) first = NULL;

  gimp_image_select_ellipse (canvas.image, GIMP_CHANNEL_OP_REPLACE, 130, 110, 140, 50);
  for (int round = 0; round < 3; round++)
    {
      g_autoptr (Picture) drawn = NULL;

      run ("lsystem", canvas.image, canvas.layer,
           "axiom=F ;; line-width=2 ;; scatter=selection ;; count=40 ;; output=redraw");
      gimp_selection_none (canvas.image);
      drawn = read_linear (canvas.layer);
      if (first == NULL)
        first = g_steal_pointer (&drawn);
      else
        g_assert_cmpfloat (picture_distance (drawn, first), <, 1e-5);
    }
}

static void
test_colors_are_kept_with_the_layer (void)
{
  g_auto (Canvas) canvas = canvas_new (120, 80, GIMP_RGBA_IMAGE, U16, NULL);
  g_autoptr (Picture) first = NULL;
  g_autoptr (Picture) again = NULL;
  g_autofree char *kept = NULL;

  set_foreground (0, 0.6, 0.2);
  run ("escape-time", canvas.image, canvas.layer, "gradient=FG to BG (RGB) ;; inside=foreground");
  first = read_linear (canvas.layer);
  kept = settings_kept_in (canvas.layer);
  assert_contains (kept, "inside=#009933\n");
  set_foreground (1, 0, 0);
  run ("newton", canvas.image, canvas.layer, "");
  run ("render", canvas.image, canvas.layer, kept);
  {
    g_autoptr (GArray) layers = layers_of (canvas.image);

    again = read_linear (g_array_index (layers, RomId, 0));
  }
  g_assert_cmpfloat (picture_distance (first, again), <, 2e-5);
}

void
add_drawing_tests (void)
{
  g_test_add_func ("/drawing/each-generator-gives-the-cores-picture",
                   test_each_generator_gives_the_cores_picture);
  g_test_add_func ("/drawing/every-pixel-format", test_every_pixel_format);
  g_test_add_func ("/drawing/gimps-gradients-have-no-bands", test_gimps_gradients_have_no_bands);
  g_test_add_func ("/drawing/raw-counts", test_raw_counts);
  g_test_add_func ("/drawing/background-stays-to-the-bit", test_background_stays_to_the_bit);
  g_test_add_func ("/drawing/selection-and-offsets", test_selection_and_offsets);
  g_test_add_func ("/drawing/feathered-selection", test_feathered_selection);
  g_test_add_func ("/drawing/alpha-lock", test_alpha_lock);
  g_test_add_func ("/drawing/masks-and-channels", test_masks_and_channels);
  g_test_add_func ("/drawing/color-profile", test_color_profile);
  g_test_add_func ("/drawing/refusals-leave-the-image-alone", test_refusals_leave_the_image_alone);
  g_test_add_func ("/drawing/one-pixel", test_one_pixel);
  g_test_add_func ("/drawing/babl-cache-is-left-alone", test_babl_cache_is_left_alone);
  g_test_add_func ("/drawing/cancel", test_cancel);
  g_test_add_func ("/drawing/zoom-as-layers-and-files", test_zoom_as_layers_and_files);
  g_test_add_func ("/drawing/paths-and-growth-layers", test_paths_and_growth_layers);
  g_test_add_func ("/drawing/redrawn-plants-keep-their-ground",
                   test_redrawn_plants_keep_their_ground);
  g_test_add_func ("/drawing/scatter-stands-in-the-selection",
                   test_scatter_stands_in_the_selection);
  g_test_add_func ("/drawing/colors-are-kept-with-the-layer", test_colors_are_kept_with_the_layer);
}
