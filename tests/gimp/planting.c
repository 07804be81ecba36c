/* Plants in a real image: matched light, shapes from the selection, and groups of layers. */
#include "tests/gimp/driver.h"

#ifdef ROM_EMBREE
#define SHRUB "preset=Dog Rose ;; age=25 ;; "

static const RomColor white = { 1, 1, 1, 1 };

static double
kept_number (RomId layer, const char *key)
{
  g_autofree char *text = settings_kept_in (layer);
  g_autoptr (RomSettings) settings = rom_keyfile_parse (NULL, text, NULL, NULL);

  return rom_settings_real (settings, key);
}

static void
test_real_pictures_are_matched (void)
{
  const struct
  {
    const char *file, *key;
    double value, tolerance;
  } cases[] = { { "plants/sunset.jpg", "sun-azimuth", 165, 15 },
                { "plants/overcast.jpg", "overcast", 85, 15 },
                { "plants/sunny.jpg", "overcast", 0, 15 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = shared_path (cases[i].file);
      g_auto (Canvas) canvas = { path != NULL ? load_file (path) : ROM_NO_ID };

      if (path == NULL)
        return;
      run ("lsystem", canvas.image, top_layer (canvas.image),
           SHRUB "match=true ;; root-x=30 ;; root-y=85 ;; scale=8 ;; output=new-layer");
      assert_near (kept_number (top_layer (canvas.image), cases[i].key), cases[i].value,
                   cases[i].tolerance);
    }
}

static void
test_redraw_forgets_the_backdrop (void)
{
  g_auto (Canvas) canvas = canvas_new (160, 120, GIMP_RGB_IMAGE, U8, NULL);
  g_autofree char *kept = NULL;
  g_autofree char *again = NULL;

  run ("newton", canvas.image, canvas.layer, "");
  run ("lsystem", canvas.image, canvas.layer, SHRUB "match=true ;; output=new-layer");
  kept = settings_kept_in (top_layer (canvas.image));
  assert_contains (kept, "\nmatch=false\n");
  g_assert_null (strstr (kept, "\nground-color=#6c6e4a\n"));
  run ("escape-time", canvas.image, canvas.layer, "");
  run ("lsystem", canvas.image, top_layer (canvas.image), kept);
  again = settings_kept_in (top_layer (canvas.image));
  g_assert_cmpstr (again, ==, kept);
}

static void
test_shape_is_kept_and_does_not_clip (void)
{
  g_auto (Canvas) canvas = canvas_new (200, 150, GIMP_RGB_IMAGE, U8, &white);

  assert_fails ("lsystem", canvas.image, canvas.layer, "preset=Olive ;; grow=fill",
                "Select the shape");
  gimp_image_select_ellipse (canvas.image, GIMP_CHANNEL_OP_REPLACE, 20, 10, 80, 80);
  for (int edit = 0; edit <= 1; edit++)
    {
      g_autoptr (Picture) picture = NULL;
      RomBox box;

      run ("lsystem", canvas.image, top_layer (canvas.image),
           edit ? "preset=Boxwood ;; grow=fill ;; shadow=0 ;; output=redraw"
                : "preset=Olive ;; grow=fill ;; shadow=0 ;; output=new-layer");
      picture = read_linear (top_layer (canvas.image));
      assert_near (picture_cover (picture, &box) / (G_PI * 40 * 40), 1, 0.2);
      assert_near (box.x0, 20, 5);
      assert_near (box.y1, 118, 4);
      gimp_selection_none (canvas.image);
    }
}

static Picture *
look_of (RomId image)
{
  RomId layer = gimp_layer_new_from_visible (image, image, "");
  Picture *picture = read_linear (layer);

  gimp_item_delete (layer);
  return picture;
}

static void
test_group_looks_like_the_layer (void)
{
  g_auto (Canvas) grouped = canvas_new (160, 120, GIMP_RGB_IMAGE, U8, &white);
  g_autofree char *name = NULL;

  for (int edit = 0; edit <= 1; edit++)
    {
      g_auto (Canvas) single = canvas_new (160, 120, GIMP_RGB_IMAGE, U8, &white);
      g_autoptr (Picture) a = NULL;
      g_autoptr (Picture) b = NULL;

      run ("lsystem", single.image, single.layer,
           edit ? SHRUB "seed=9 ;; output=new-layer" : SHRUB "output=new-layer");
      run ("lsystem", grouped.image, top_layer (grouped.image),
           edit ? SHRUB "seed=9 ;; output=redraw" : SHRUB "output=layer-group ;; depth-layer=true");
      a = look_of (single.image);
      b = look_of (grouped.image);
      g_assert_cmpfloat (picture_distance (a, b), <, 0.002);
      g_assert_true (gimp_item_is_group (top_layer (grouped.image)));
      g_assert_cmpuint (n_layers_of (grouped.image), ==, 2);
    }
  run ("lsystem", grouped.image, top_layer (grouped.image),
       "preset=Olive ;; age=10 ;; output=redraw");
  name = gimp_item_get_name (top_layer (grouped.image));
  g_assert_cmpstr (name, ==, "Olive");
  run ("lsystem", grouped.image, top_layer (grouped.image), SHRUB "output=new-layer");
  g_assert_cmpuint (n_layers_of (grouped.image), ==, 3);
}
#endif

void
add_planting_tests (void)
{
#ifdef ROM_EMBREE
  g_test_add_func ("/planting/real-pictures-are-matched", test_real_pictures_are_matched);
  g_test_add_func ("/planting/redraw-forgets-the-backdrop", test_redraw_forgets_the_backdrop);
  g_test_add_func ("/planting/shape-is-kept-and-does-not-clip",
                   test_shape_is_kept_and_does_not_clip);
  g_test_add_func ("/planting/group-looks-like-the-layer", test_group_looks_like_the_layer);
#endif
}
