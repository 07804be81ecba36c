/* Colors and gradients, against GIMP's own. */
#include "tests/gimp/driver.h"

#define BLOCK "axiom=@S ;; coloring=plain ;; scale=1000"

/* None, one with its own curve and primaries, GIMP's linear one, and another that is linear. */
static GObject *
profile_new (int kind, gboolean gray)
{
  GimpColorProfile *(*const makers[2][2]) (void) = {
    { gimp_color_profile_new_rgb_adobe, gimp_color_profile_new_rgb_srgb_linear },
    { gimp_color_profile_new_d50_gray_lab_trc, gimp_color_profile_new_d65_gray_linear }
  };
  g_autoptr (GObject) profile = kind > 0 ? G_OBJECT (makers[gray][kind == 2]()) : NULL;

  return kind == 3 ? G_OBJECT (
             gimp_color_profile_new_linear_from_color_profile (GIMP_COLOR_PROFILE (profile)))
                   : g_steal_pointer (&profile);
}

static void
compare_with_fill (GimpPrecision precision, gboolean gray, int kind)
{
  g_auto (Canvas) canvas =
      canvas_new (8, 8, gray ? GIMP_GRAY_IMAGE : GIMP_RGB_IMAGE, precision, NULL);
  g_autoptr (GObject) profile = profile_new (kind, gray);
  g_autoptr (Picture) filled = NULL;
  g_autoptr (Picture) drawn = NULL;

  if (profile != NULL)
    g_assert_true (gimp_image_set_color_profile (canvas.image, GIMP_COLOR_PROFILE (profile)));
  gimp_drawable_edit_fill (canvas.layer, GIMP_FILL_FOREGROUND);
  filled = read_linear (canvas.layer);
  gimp_drawable_fill (canvas.layer, GIMP_FILL_WHITE);
  run ("lsystem", canvas.image, canvas.layer, BLOCK);
  drawn = read_linear (canvas.layer);
  if (picture_distance (drawn, filled) > (precision < GIMP_PRECISION_U16_LINEAR ? 4e-3 : 1e-3))
    g_test_fail_printf ("precision %d, gray %d, profile %d: red is %g for %g", precision, gray,
                        kind, drawn->pixels[0].r, filled->pixels[0].r);
}

static void
test_every_precision_and_profile (void)
{
  const int types[] = { GIMP_PRECISION_U8_LINEAR, GIMP_PRECISION_U16_LINEAR,
                        GIMP_PRECISION_U32_LINEAR, GIMP_PRECISION_HALF_LINEAR,
                        GIMP_PRECISION_FLOAT_LINEAR };
  /* To the numbers of the linear ones: the image's curve, and in GIMP 3 also sRGB's. */
  const int curves[] = { 0, U8 - GIMP_PRECISION_U8_LINEAR, 75 };

  set_foreground (200 / 255.0, 100 / 255.0, 50 / 255.0);
  for (guint type = 0; type < G_N_ELEMENTS (types); type++)
    for (int curve = 0; curve < GIMP_MAJOR_VERSION; curve++)
      /* Gray and the rarer profiles get the two types that are most used. */
      for (int kind = 0; kind < (type == 0 || types[type] == GIMP_PRECISION_FLOAT_LINEAR ? 8 : 2);
           kind++)
        compare_with_fill (types[type] + curves[curve], kind >= 4, kind % 4);
}

/* The suite also runs under German. */
static void
test_gradients_in_any_language (void)
{
  const char *const names[] = { "FG to BG (RGB)",
                                "FG to BG (Hardedge)",
                                "FG to BG (Hard Edge)",
                                "FG to BG (HSV counter-clockwise)",
                                "FG to BG (HSV Clockwise Hue)",
                                "FG to Transparent" };

  set_foreground (1, 0, 0);
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_auto (Canvas) canvas = canvas_new (8, 8, GIMP_RGBA_IMAGE, U8, NULL);
      g_autofree char *settings = g_strconcat ("gradient=", names[i], NULL);
      g_autofree char *kept = NULL;

      run ("newton", canvas.image, canvas.layer, settings);
      kept = settings_kept_in (canvas.layer);
      assert_contains (kept, "gradient=#ff0000;");
    }
}

void
add_color_tests (void)
{
  g_test_add_func ("/colors/every-precision-and-profile", test_every_precision_and_profile);
  g_test_add_func ("/colors/gradients-in-any-language", test_gradients_in_any_language);
}
