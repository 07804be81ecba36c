/* What is read from artwork, on pictures whose light and camera are known. */
#include "core/scene/matching.h"
#include "core/base/random.h"
#include "tests/support/check.h"

#define WIDTH 640
#define HEIGHT 400
#define MATCH "style=photo ;; match=true ;; root-x=40 ;; root-y=85 ;; "

/* A sky over a field of square patches, of which some lie in shade. */
typedef struct
{
  RomColor sky, grass;
  float shade; /* the light in it */
  float sun_x; /* 0 for no sun in the picture */
  float slope; /* of the sky's light, to the right */
  double grain;
} Landscape;

static const Landscape sunny = { { 0.2f, 0.35f, 0.7f, 1 }, { 0.08f, 0.11f, 0.03f, 1 }, 0.03f };

static RomColor
color_at (const Landscape *land, int x, int y)
{
  double edge = x % 32 < 16 ? x % 32 - 7.5 : 23.5 - x % 32, lit = y / 16 % 3 != 0 ? 1 : edge > 0;
  float glow =
      land->sun_x > 0
          ? expf (-powf (hypotf ((float) x - land->sun_x * WIDTH, (float) y - 130) / 50, 2))
          : 0;

  if (y < 170)
    return rom_color_mix (rom_color_scale (land->sky, 1 + land->slope * ((float) x / WIDTH - 0.5f)
                                                          + 0.002f * (float) y),
                          (RomColor){ 1, 1, 1, 1 }, glow);
  return rom_color_scale (land->grass, (float) (pow (rom_lerp (sqrtf (land->shade), 1, lit), 2)
                                                * (1 + 0.3 * rom_random_signed (x / 64, y / 48))));
}

static cairo_surface_t *
artwork_of (const Landscape *land)
{
  g_autofree guint8 *bytes = g_new (guint8, 4 * WIDTH * HEIGHT);

  for (int i = 0; i < 4 * WIDTH * HEIGHT; i++)
    {
      RomColor color =
          land != NULL ? color_at (land, i / 4 % WIDTH, i / 4 / WIDTH) : (RomColor){ 1, 1, 1, 1 };
      double noise = land != NULL ? land->grain * sqrt (3) * rom_random_signed (7, i / 4) : 0,
             value = sqrtf ((const float[]){ color.r, color.g, color.b, 0 }[i % 4]) + noise;

      bytes[i] = i % 4 == 3
                     ? 255
                     : (guint8) lrintf (
                         255 * rom_srgb_from_linear (rom_clamp_unit ((float) (value * value))));
    }
  return rom_picture_from_bytes (bytes, WIDTH, HEIGHT);
}

static RomSettings *
matched (const Landscape *land, const char *text)
{
  RomSettings *settings = settings_of (&rom_lsystem_tool, text);
  RomBackdrop backdrop = { artwork_of (land) };

  rom_matching_complete (settings, &backdrop, WIDTH);
  rom_backdrop_clear (&backdrop);
  return settings;
}

static double
estimate (Landscape land, const char *key)
{
  g_autoptr (RomSettings) settings = matched (&land, MATCH);

  return rom_settings_real (settings, key);
}

static void
test_blank_canvas_changes_nothing (void)
{
  g_autoptr (RomSettings) before = settings_of (&rom_lsystem_tool, MATCH);
  g_autoptr (RomSettings) after = matched (NULL, MATCH);
  g_autofree char *a = rom_keyfile_format (before);
  g_autofree char *b = rom_keyfile_format (after);

  g_assert_cmpstr (a, ==, b);
}

static void
test_canvas_with_a_plant_is_blank (void)
{
  g_autoptr (RomSettings) settings = settings_of (&rom_lsystem_tool, MATCH);
  RomBackdrop backdrop = { cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT) };
  g_autoptr (cairo_t) cr = cairo_create (backdrop.artwork);

  for (int x = 150; x < 500; x++)
    {
      cairo_set_source_rgb (cr, 0.1, 0.1 + x % 7 / 20.0, 0.05);
      cairo_rectangle (cr, x, 20, 1, 360);
      cairo_fill (cr);
    }
  rom_matching_complete (settings, &backdrop, WIDTH);
  rom_backdrop_clear (&backdrop);
  g_assert_true (rom_settings_is_default (settings, "overcast")
                 && rom_settings_is_default (settings, "exposure"));
}

static void
test_weather (void)
{
  Landscape dull = { { 0.6f, 0.62f, 0.65f, 1 }, sunny.grass, 0.35f };
  g_autoptr (RomSettings) settings = matched (&dull, MATCH);

  g_assert_cmpfloat (estimate (sunny, "overcast"), <, 15);
  g_assert_cmpfloat (rom_settings_real (settings, "overcast"), >, 80);
  g_assert_cmpfloat (rom_paints_color (NULL, rom_settings_text (settings, "black")).g, >, 0.008);
}

static void
test_side_of_the_sun (void)
{
  Landscape land = sunny;

  land.slope = 1.2f;
  g_assert_cmpfloat (estimate (land, "sun-azimuth"), >, 0);
  land.slope = -1.2f;
  g_assert_cmpfloat (estimate (land, "sun-azimuth"), <, 0);
  land = (Landscape){ { 0.3f, 0.28f, 0.3f, 1 }, { 0.018f, 0.016f, 0.005f, 1 }, 0.1f, 0.75f };
  assert_near (estimate (land, "sun-azimuth"), 160, 8);
  g_assert_cmpfloat (estimate (land, "sun-elevation"), <, 20);
  g_assert_cmpfloat (estimate (land, "exposure"), <, -1);
  land.sun_x = 0.1f;
  assert_near (estimate (land, "sun-azimuth"), -163, 8);
}

static void
test_camera (void)
{
  Landscape land = sunny;

  g_assert_cmpfloat (estimate (land, "blur") + estimate (land, "grain"), <, 0.3);
  land.grain = 0.02;
  assert_near (estimate (land, "grain"), 2, 0.4);
  land = (Landscape){ { 0.5f, 0.5f, 0.5f, 1 }, { 0.1f, 0.1f, 0.1f, 1 }, 0.03f };
  g_assert_cmpfloat (estimate (land, "saturation"), ==, 0);
}

/* Rings of alternate tones have edges in all directions. */
static void
test_blur (void)
{
  for (int sigma = 2; sigma <= 3; sigma++)
    {
      g_autoptr (RomSettings) settings = settings_of (&rom_lsystem_tool, MATCH);
      g_autofree guint8 *bytes = g_new (guint8, 4 * WIDTH * HEIGHT);
      RomBackdrop backdrop = { 0 };

      for (int i = 0; i < 4 * WIDTH * HEIGHT; i++)
        {
          int y = i / 4 / WIDTH;
          double radius = hypot (i / 4 % WIDTH, y), edge = fabs (fmod (radius, 60) - 30) - 15;

          bytes[i] =
              i % 4 == 3 ? 255 : (guint8) (90 + radius / 12 + 50 * erf (edge / (G_SQRT2 * sigma)));
        }
      backdrop.artwork = rom_picture_from_bytes (bytes, WIDTH, HEIGHT);
      rom_matching_complete (settings, &backdrop, 2 * WIDTH);
      rom_backdrop_clear (&backdrop);
      assert_near (rom_settings_real (settings, "blur") / (2 * sigma), 1, 0.25);
    }
}

static void
test_given_values_stay (void)
{
  g_autoptr (RomSettings) settings = matched (&sunny, MATCH "overcast=77 ;; sun-elevation=5");

  g_assert_cmpstr (rom_settings_text (settings, "overcast"), ==, "77");
  g_assert_cmpstr (rom_settings_text (settings, "sun-elevation"), ==, "5");
  g_assert_false (rom_settings_is_default (settings, "ground-color"));
}

/* The style that a dialog opens with, and that it keeps once the user has picked the photograph. */
static void
assert_medium (const Landscape *land, double margin, const char *style)
{
  g_autoptr (RomSettings) opened = settings_of (&rom_lsystem_tool, MATCH);
  g_autoptr (RomSettings) picked = NULL;
  RomBackdrop backdrop = { artwork_of (land) };
  g_autoptr (cairo_t) cr = cairo_create (backdrop.artwork);
  const char *remark;

  cairo_set_source_rgb (cr, 0.95, 0.94, 0.9);
  cairo_set_line_width (cr, 2 * margin);
  cairo_rectangle (cr, 0, 0, WIDTH, HEIGHT);
  cairo_stroke (cr);
  remark = rom_matching_follow (opened, NULL, &backdrop, WIDTH);
  g_assert_cmpstr (rom_settings_text (opened, "style"), ==, style);
  g_assert_cmpint (remark == NULL, ==, g_str_equal (style, "photo"));
  picked = rom_settings_copy (opened);
  rom_settings_set (picked, "style", "photo", NULL);
  g_assert_null (rom_matching_follow (picked, opened, &backdrop, WIDTH));
  g_assert_cmpstr (rom_settings_text (picked, "style"), ==, "photo");
  rom_backdrop_clear (&backdrop);
}

static void
test_medium (void)
{
  const Landscape washed = { { 0.35f, 0.45f, 0.6f, 1 }, { 0.5f, 0.5f, 0.15f, 1 }, 0.2f },
                  drawn = { { 0.5f, 0.5f, 0.5f, 1 }, { 0.55f, 0.55f, 0.55f, 1 }, 0.1f };
  g_autoptr (RomSettings) scripted = matched (&washed, MATCH);

  assert_medium (&washed, 12, "watercolor");
  assert_medium (&drawn, 12, "ink");
  /* Snow, and a photograph with a white border. */
  assert_medium (&drawn, 0, "photo");
  assert_medium (&sunny, 12, "photo");
  g_assert_cmpstr (rom_settings_text (scripted, "style"), ==, "photo");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/matching/blank-canvas-changes-nothing", test_blank_canvas_changes_nothing);
  g_test_add_func ("/matching/canvas-with-a-plant-is-blank", test_canvas_with_a_plant_is_blank);
  g_test_add_func ("/matching/weather", test_weather);
  g_test_add_func ("/matching/side-of-the-sun", test_side_of_the_sun);
  g_test_add_func ("/matching/camera", test_camera);
  g_test_add_func ("/matching/blur", test_blur);
  g_test_add_func ("/matching/given-values-stay", test_given_values_stay);
  g_test_add_func ("/matching/medium", test_medium);
  return g_test_run ();
}
