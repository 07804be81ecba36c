/* A layer's second visit: what GIMP's own commands did to it in between must hold. */
#include "tests/gimp/driver.h"

#define TREE                                                                                       \
  "[lsystem] ;; preset=Oak ;; generations=4 ;; rotation=8 ;; scale=120 ;; output=new-layer"
#define LINES                                                                                      \
  "[lsystem] ;; axiom=F[+F[+F]]F[-FF] ;; generations=0 ;; line-width=9 ;; output=new-layer"
#define SET "[escape-time] ;; center-im=0.4 ;; width=2 ;; output=new-layer"

static const RomColor white = { 1, 1, 1, 1 };

static void
select_a_corner (RomId image, RomId layer)
{
  gimp_image_select_rectangle (image, GIMP_CHANNEL_OP_REPLACE, 10, 10, 90, 70);
}

static void
widen (RomId image, RomId layer)
{
  gimp_image_resize (image, 420, 300, 70, 31);
  gimp_layer_resize_to_image_size (layer);
}

static void
crop (RomId image, RomId layer)
{
  gimp_image_crop (image, 170, 130, 95, 43);
}

static void
crop_and_widen (RomId image, RomId layer)
{
  gimp_layer_resize (layer, 110, 100, -30, -20);
  gimp_layer_resize_to_image_size (layer);
}

/* Through other settings and back, so that the layer is really drawn again. */
static void
redraw (RomId image, RomId layer)
{
  g_autofree char *kept = settings_kept_in (layer);
  g_autofree char *other = g_strconcat (kept, "rotation=-70\n", NULL);

  run ("render", image, layer, other);
  run ("render", image, layer, kept);
}

static void
crop_redraw_and_widen (RomId image, RomId layer)
{
  crop (image, layer);
  redraw (image, layer);
  widen (image, layer);
}

static void
flip (RomId image, RomId layer)
{
  gimp_item_transform_flip_simple (layer, GIMP_ORIENTATION_HORIZONTAL, TRUE, 0);
}

static void
do_it_all (RomId image, RomId layer)
{
  gimp_layer_set_offsets (layer, -40, 25);
  gimp_image_rotate (image, QUARTER_TURN);
  gimp_layer_resize_to_image_size (layer);
  gimp_image_flip (image, GIMP_ORIENTATION_VERTICAL);
  gimp_layer_set_lock_alpha (layer, TRUE);
  select_a_corner (image, layer);
}

static void
enlarge (RomId image, RomId layer)
{
  gimp_image_scale (image, 2 * gimp_image_get_width (image), 2 * gimp_image_get_height (image));
}

static void
widen_and_squeeze (RomId image, RomId layer)
{
  widen (image, layer);
  gimp_layer_scale (layer, 300, 280, FALSE);
}

static RomId
draw_layer (const Canvas *canvas, const char *settings, gboolean in_oval)
{
  if (in_oval)
    {
      gimp_image_select_ellipse (canvas->image, GIMP_CHANNEL_OP_REPLACE, 50, 30, 200, 150);
      gimp_selection_feather (canvas->image, 20);
    }
  run ("render", canvas->image, canvas->layer, settings);
  gimp_selection_none (canvas->image);
  return top_layer (canvas->image);
}

static void
test_unchanged_settings_change_nothing (void)
{
  const struct
  {
    void (*change) (RomId image, RomId layer);
    const char *settings;
    double tolerance; /* a scaled layer comes back sharper */
  } cases[] = { { select_a_corner, TREE },
                { widen, TREE },
                { widen, SET },
                { crop, TREE },
                { crop, SET },
                { crop_and_widen, TREE },
                { crop_redraw_and_widen, SET },
                { flip, TREE },
                { flip, SET },
                { do_it_all, TREE },
                { enlarge, LINES, 0.002 },
                { widen_and_squeeze, LINES, 0.003 },
                { enlarge, SET, 0.02 } };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (cases); i++)
    {
      g_auto (Canvas) canvas = canvas_new (300, 200, GIMP_RGB_IMAGE, i % 4 == 3 ? U16 : U8, &white);
      RomId layer = draw_layer (&canvas, cases[i / 2].settings, i % 2);
      g_autoptr (Picture) before = NULL;
      g_autoptr (Picture) after = NULL;
      gboolean was_selected, was_locked;

      cases[i / 2].change (canvas.image, layer);
      was_selected = !gimp_selection_is_empty (canvas.image);
      was_locked = gimp_layer_get_lock_alpha (layer);
      before = read_linear (layer);
      redraw (canvas.image, layer);
      after = read_linear (layer);
      g_test_message ("case %u: %g", i, picture_distance (before, after));
      g_assert_cmpfloat (picture_cover (before, NULL), >, 500);
      g_assert_cmpfloat (picture_distance (before, after), <=, cases[i / 2].tolerance + 1e-5);
      assert_near (picture_cover (after, NULL) / picture_cover (before, NULL), 1, 0.04);
      g_assert_cmpint (!gimp_selection_is_empty (canvas.image), ==, was_selected);
      g_assert_cmpint (gimp_layer_get_lock_alpha (layer), ==, was_locked);
    }
}

static void
test_nothing_to_do_is_no_step (void)
{
  g_auto (Canvas) canvas = canvas_new (300, 200, GIMP_RGB_IMAGE, FLOAT, &white);
  RomId layer = draw_layer (&canvas, TREE, TRUE);
  g_autofree char *kept = settings_kept_in (layer);

  redraw (canvas.image, layer);
  flip (canvas.image, layer);
  gimp_image_clean_all (canvas.image);
  run ("render", canvas.image, layer, kept);
  g_assert_false (gimp_image_is_dirty (canvas.image));
}

static void
assert_name (RomId layer, const char *expected)
{
  g_autofree char *name = gimp_item_get_name (layer);

  g_assert_cmpstr (name, ==, expected);
}

static void
test_another_plant_on_a_locked_layer (void)
{
  g_auto (Canvas) canvas = canvas_new (300, 200, GIMP_RGB_IMAGE, U16, &white);
  RomId layer = draw_layer (&canvas, TREE, FALSE);
  g_autoptr (Picture) expected = picture_of (&rom_lsystem_tool, "preset=Palm", 300, 200);
  g_autoptr (Picture) drawn = NULL;

  assert_name (layer, "Oak");
  gimp_layer_set_lock_alpha (layer, TRUE);
  run ("lsystem", canvas.image, layer, "preset=Palm ;; output=redraw");
  drawn = read_linear (layer);
  g_assert_cmpfloat (picture_distance (drawn, expected), <, 1e-4);
  assert_name (layer, "Palm");
  gimp_item_set_name (layer, "Palm copy");
  run ("lsystem", canvas.image, layer, "preset=Fern ;; output=redraw");
  assert_name (layer, "Fern copy");
  gimp_item_set_name (layer, "By the gate");
  run ("lsystem", canvas.image, layer, "preset=Birch ;; output=redraw");
  assert_name (layer, "By the gate");
  canvas.layer = layer;
  assert_name (canvas.layer = draw_layer (&canvas, LINES " ;; name=<b>Tom & _Jerry", FALSE),
               "<b>Tom & _Jerry");
  assert_name (draw_layer (&canvas, SET " ;; plane=julia ;; c=0.3+0.5i", FALSE),
               "Julia set 0.3+0.5i");
}

static void
test_plants_keep_their_ground (void)
{
  for (int on_path = 0; on_path < 2; on_path++)
    {
      g_auto (Canvas) canvas = canvas_new (300, 200, GIMP_RGB_IMAGE, U8, &white);
      g_autoptr (Picture) before = NULL;
      g_autoptr (Picture) after = NULL;
      g_autoptr (Picture) moved = NULL;
      RomId layer;
      RomBox box;

      run ("lsystem", canvas.image, canvas.layer,
           "axiom=F ;; heading=10 ;; offset-y=30 ;; output=path");
      gimp_image_select_ellipse (canvas.image, GIMP_CHANNEL_OP_REPLACE, 30, 110, 240, 80);
      layer = draw_layer (
          &canvas, on_path ? LINES " ;; scatter=path" : LINES " ;; scatter=selection", FALSE);
      flip (canvas.image, layer);
      before = read_linear (layer);
      run ("lsystem", canvas.image, canvas.layer, "axiom=F ;; heading=80 ;; output=path");
      select_a_corner (canvas.image, layer);
      redraw (canvas.image, layer);
      after = read_linear (layer);
      g_assert_cmpfloat (picture_cover (before, NULL), >, 500);
      g_assert_cmpfloat (picture_distance (before, after), <, 1e-5);
      run ("render", canvas.image, layer, LINES " ;; scatter=selection ;; output=redraw");
      gimp_image_select_rectangle (canvas.image, GIMP_CHANNEL_OP_REPLACE, 250, 150, 30, 20);
      run ("render", canvas.image, layer,
           LINES " ;; scatter=selection ;; output=redraw ;; new-ground=true");
      moved = read_linear (layer);
      picture_cover (moved, &box);
      assert_near (rom_box_center (&box).x + (on_path ? 30 : 0), 265, 15);
    }
}

/* The first sample has only settings. The second has a record too, and was flipped and cropped. */
static void
test_stored_layers (void)
{
  const char *const samples[] = { "version-1/layers.xcf", "version-1/recorded.xcf" };

  for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      g_autofree char *path = data_path (samples[i]);
      g_auto (Canvas) canvas = { load_file (path) };
      g_autoptr (GArray) layers = layers_of (canvas.image);
      int n_redrawn = 0;

      select_a_corner (canvas.image, ROM_NO_ID);
      for (guint k = 0; k < layers->len; k++)
        {
          RomId layer = g_array_index (layers, RomId, k);
          g_autofree char *kept = settings_kept_in (layer);
          g_autoptr (Picture) before = read_linear (layer);
          g_autoptr (Picture) after = NULL;

          if (kept == NULL || strstr (kept, "output=redraw") == NULL)
            continue;
          redraw (canvas.image, layer);
          after = read_linear (layer);
          g_assert_cmpfloat (picture_distance (before, after), <, 1e-3);
          n_redrawn++;
        }
      g_assert_cmpint (n_redrawn, >=, 2);
    }
}

static void
test_new_image (void)
{
  g_auto (Canvas) canvas = canvas_new (20, 20, GIMP_GRAY_IMAGE, U8, &white);
  g_auto (Canvas) poster = { 0 };
  g_autoptr (Picture) expected = picture_of (&rom_newton_tool, "", 330, 170);
  g_autoptr (Picture) drawn = NULL;

  gimp_image_clean_all (canvas.image);
  run ("newton", canvas.image, canvas.layer,
       "output=new-image ;; image-width=330 ;; image-height=170");
  poster.image = newest_image ();
  drawn = read_linear (top_layer (poster.image));
  g_assert_cmpint (gimp_image_get_width (poster.image), ==, 330);
  g_assert_cmpfloat (picture_distance (drawn, expected), <, 2e-3);
  g_assert_false (gimp_image_is_dirty (canvas.image));
  assert_fails ("newton", canvas.image, canvas.layer, "output=new-image ;; function=z^",
                "function");
  g_assert_true (newest_image () == poster.image);
  run ("ifs", ROM_NO_ID, ROM_NO_ID, "output=new-image ;; image-width=33");
  g_assert_cmpint (gimp_image_get_width (newest_image ()), ==, 33);
  gimp_image_delete (newest_image ());
  assert_fails ("ifs", ROM_NO_ID, ROM_NO_ID, "", "no image");
}

void
add_redrawing_tests (void)
{
  g_test_add_func ("/redrawing/unchanged-settings-change-nothing",
                   test_unchanged_settings_change_nothing);
  g_test_add_func ("/redrawing/nothing-to-do-is-no-step", test_nothing_to_do_is_no_step);
  g_test_add_func ("/redrawing/another-plant-on-a-locked-layer",
                   test_another_plant_on_a_locked_layer);
  g_test_add_func ("/redrawing/plants-keep-their-ground", test_plants_keep_their_ground);
  g_test_add_func ("/redrawing/stored-layers", test_stored_layers);
  g_test_add_func ("/redrawing/new-image", test_new_image);
}
