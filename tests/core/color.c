/* Colors, pixel formats, profiles and jobs' tiles. */
#include <lcms2.h>

#include "core/color/profile.h"
#include "tests/support/check.h"

static void
test_srgb_values (void)
{
  RomColor color;
  g_autofree char *text = NULL;

  g_assert_true (rom_color_parse ("#80ff0040", &color));
  assert_near (color.r, 0.2158605, 1e-6);
  g_assert_true (color.g == 1 && color.b == 0);
  assert_near (color.a, 64 / 255.0, 1e-6);
  text = rom_color_to_string (color, TRUE);
  g_assert_cmpstr (text, ==, "#80ff0040");
  g_assert_false (rom_color_parse ("#12345", &color));
}

static void
test_every_byte_round_trips (void)
{
  for (const char *const *name =
           (const char *const[]){ "R'G'B'A u8", "R'G'B' u8", "Y'A u8", "RGBA u8", "Y u8", NULL };
       *name != NULL; name++)
    for (int value = 0; value < 256; value++)
      {
        guint8 pixel[4] = { value, value, value, value }, again[4];
        RomFormat format;
        RomColor color;

        g_assert_true (rom_format_parse (*name, &format));
        rom_format_decode (&format, pixel, &color, 1);
        rom_format_encode (&format, &color, again, 1);
        g_assert_cmpmem (pixel, rom_format_pixel_size (&format), again,
                         rom_format_pixel_size (&format));
      }
}

static void
test_half_floats (void)
{
  const RomFormat format = { ROM_SAMPLE_HALF, .alpha = TRUE, .linear = TRUE };
  const guint16 expected[] = { 0x3c00, 0xc000, 0x3555, 0x0001 };
  guint16 bits[4];

  rom_format_encode (&format, &(RomColor){ 1, -2, 1 / 3.0f, 0x1p-24f }, (guint8 *) bits, 1);
  g_assert_cmpmem (bits, sizeof bits, expected, sizeof expected);
}

static void
test_compositing_is_linear (void)
{
  const RomColor colors[] = { { 0, 0, 0, 0.5f }, { 1, 1, 1, 0 }, { 1, 0, 0, 0.5f } };
  guint8 pixels[] = { 255, 255, 255, 255, 7, 8, 9, 0, 0, 255, 0, 0 };
  const guint8 expected[] = { 188, 188, 188, 255, 7, 8, 9, 0, 255, 0, 0, 128 };

  rom_format_composite (&(RomFormat){ ROM_SAMPLE_U8, .alpha = TRUE }, colors, pixels, 3);
  g_assert_cmpmem (pixels, sizeof pixels, expected, sizeof expected);
}

/* sRGB's red is (219, 0, 0) in Adobe RGB (1998). */
static void
test_profile (void)
{
  cmsToneCurve *curve = cmsBuildGamma (NULL, 563 / 256.0);
  cmsHPROFILE adobe = cmsCreateRGBProfile (
      &(cmsCIExyY){ 0.3127, 0.3290, 1 },
      &(cmsCIExyYTRIPLE){ { 0.64, 0.33, 1 }, { 0.21, 0.71, 1 }, { 0.15, 0.06, 1 } },
      (cmsToneCurve *[]){ curve, curve, curve });
  guint8 icc[4096], pixel[4];
  cmsUInt32Number size = sizeof icc;
  const RomFormat format = { ROM_SAMPLE_U8, .alpha = TRUE };
  g_autoptr (GBytes) bytes =
      cmsSaveProfileToMem (adobe, icc, &size) ? g_bytes_new (icc, size) : NULL;
  g_autoptr (RomProfile) profile = rom_profile_new (bytes, &format, NULL);
  RomColor color = { 1, 0, 0, 0.5f };

  rom_profile_from_srgb (profile, &color, 1);
  rom_format_encode (&format, &color, pixel, 1);
  g_assert_true (pixel[0] == 219 && pixel[1] <= 2 && pixel[2] <= 2 && pixel[3] == 128);
  rom_profile_to_srgb (profile, &color, 1);
  assert_near (color.r, 1, 1e-3);
  assert_near (color.a, 0.5, 0);
  cmsCloseProfile (adobe);
  cmsFreeToneCurve (curve);
}

static gboolean
load_ramp (const char *name, RomGradient *gradient, gpointer data)
{
  for (int i = 0; i < ROM_GRADIENT_SIZE; i++)
    gradient->samples[i] = (RomColor){ (float) i / ROM_GRADIENT_SIZE, i > 300, 0.3f, 0.9f };
  return TRUE;
}

static void
test_frozen_colors_need_no_host (void)
{
  g_autoptr (RomSettings) settings =
      settings_of (&rom_ifs_tool, "gradient=Mine ;; color=foreground");
  g_autofree RomStage *stage = rom_stage_new (
      settings, 1, 1, &(RomPaints){ { 1, 0, 0, 1 }, .load_gradient = load_ramp }, NULL);
  g_autofree RomStage *elsewhere = NULL;

  rom_stage_freeze_colors (stage, settings);
  elsewhere = rom_stage_new (settings, 1, 1, NULL, NULL);
  g_assert_cmpstr (rom_settings_text (settings, "color"), ==, "#ff0000");
  g_assert_cmpfloat (
      picture_distance (&(Picture){ ROM_GRADIENT_SIZE, 1, stage->gradient.samples },
                        &(Picture){ ROM_GRADIENT_SIZE, 1, elsewhere->gradient.samples }),
      <, 1e-5);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/color/srgb-values", test_srgb_values);
  g_test_add_func ("/color/every-byte-round-trips", test_every_byte_round_trips);
  g_test_add_func ("/color/half-floats", test_half_floats);
  g_test_add_func ("/color/compositing-is-linear", test_compositing_is_linear);
  g_test_add_func ("/color/profile", test_profile);
  g_test_add_func ("/color/frozen-colors-need-no-host", test_frozen_colors_need_no_host);
  return g_test_run ();
}
