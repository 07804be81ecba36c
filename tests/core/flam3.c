/* Flames, against the pictures of flam3-render. */
#include "tests/support/flam3.h"

#include "core/base/text.h"
#include "core/flame/file.h"
#include "core/flame/flame.h"
#include "core/importers/import.h"
#include "core/scene/picture.h"
#include "tests/support/check.h"

#define HEAD                                                                                       \
  "<flame size=\"120 90\" scale=\"24\" quality=\"30\" brightness=\"12\" gamma=\"2\" "              \
  "estimator_radius=\"0\" "

static char *
ramp_palette (void)
{
  GString *xml = g_string_new ("<palette count=\"256\" format=\"RGB\">");

  for (int i = 0; i < 256; i++)
    g_string_append_printf (xml, "%02X%02X%02X", i, 255 - i, i % 128 * 2);
  return g_string_free (g_string_append (xml, "</palette></flame>"), FALSE);
}

static RomSettings *
import (const char *xml)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) entries = rom_import_text (xml, "", &error);
  RomSettings *settings = entries != NULL ? rom_entry_read (entries->pdata[0], NULL, &error) : NULL;

  g_assert_no_error (error);
  return settings;
}

/* Between flam3's picture of @xml, and ours of @settings. */
static double
difference (const char *xml, const RomSettings *settings)
{
  g_autofree char *path = g_build_filename (scratch_folder (), "reference.png", NULL);
  g_autoptr (RomJob) job = rom_job_new (2);
  g_autoptr (cairo_surface_t) reference = NULL;
  g_autoptr (cairo_surface_t) ours = NULL;
  g_autoptr (RomScene) scene = NULL;

  flam3_render (xml, path);
  reference = cairo_image_surface_create_from_png (path);
  scene = scene_of (settings, cairo_image_surface_get_width (reference),
                    cairo_image_surface_get_height (reference), NULL);
  ours = rom_picture_render (scene, NULL, job);
  return flam3_difference (ours, reference, 6);
}

static void
compare (const char *start, double most)
{
  g_autofree char *palette = ramp_palette ();
  g_autofree char *xml = g_strconcat (start, palette, NULL);
  g_autoptr (RomSettings) settings = import (xml);
  double share = difference (xml, settings);

  g_test_message ("differs by %.1f%%", 100 * share);
  g_assert_cmpfloat (share, <, most);
}

/* A cloud with no symmetry and several colors is seen through the variation. Each parameter has another value. */
static void
test_variation (gconstpointer data)
{
  const RomVariationInfo *info = data;
  const char *const values[] = { "0.7", "1.3", "0.45", "2.4", "-0.3", "0.2", "1.1", "-0.6" };
  gboolean counts = strstr ("julian juliascope pie ngon", info->name) != NULL;
  g_autoptr (GString) xml = g_string_new (
      HEAD "><xform weight=\"2\" color=\"0\" coefs=\"0.6 0.2 -0.1 0.55 0.6 0.3\" linear=\"1\"/>"
           "<xform weight=\"1\" color=\"0.6\" coefs=\"0.5 0 0 0.4 -0.9 0.4\" linear=\"1\"/>"
           "<xform weight=\"1\" color=\"1\" coefs=\"1 0 0 1 0 0\" post=\"1 0 0 1 0.1 -0.9\" "
           "blur=\"0.5\"/>"
           "<finalxform color_speed=\"0\" coefs=\"0.9 0.2 -0.3 1.1 0.55 -0.4\" linear=\"0.1\" ");

  g_string_append_printf (xml, "%s=\"%s\"",
                          g_str_equal (info->name, "linear") ? "name" : info->name, "1.15");
  for (int i = 0; i < info->n_params; i++)
    g_string_append_printf (xml, " %s=\"%s\"", info->params[i], counts && i == 0 ? "3" : values[i]);
  g_string_append (xml, "/>");
  compare (xml->str, 0.07);
}

static void
test_features (void)
{
  const char *const heads[] = {
    "rotate=\"30\" center=\"0.5 -0.3\" zoom=\"0.5\"", "background=\"0.2 0.9 0.5\" vibrancy=\"0.3\"",
    "highlight_power=\"0.7\" gamma_threshold=\"0.4\"",
    "highlight_power=\"-0.4\" oversample=\"3\" filter=\"1.5\" palette_mode=\"linear\""
  };
  const char *const bodies[] = {
    "<xform weight=\"1\" opacity=\"0.5\" symmetry=\"0.6\" color=\"1\" chaos=\"3 0.4\" "
    "spherical=\"0.8\"/>",
    "<xform weight=\"1\" color=\"1\" julia=\"1\"/><symmetry kind=\"-3\"/>",
    "<xform weight=\"1\" color=\"0.8\" swirl=\"1\"/><finalxform opacity=\"0.5\" color=\"0.3\" "
    "coefs=\"1 0 0 1 1 0\" linear=\"1\"/>",
    "<xform weight=\"1\" color=\"1\" color_speed=\"0.9\" bubble=\"1\" pre_blur=\"0.5\"/><symmetry "
    "kind=\"5\"/>"
  };

  for (guint i = 0; i < G_N_ELEMENTS (heads); i++)
    {
      g_autofree char *start = g_strconcat (
          HEAD, heads[i],
          "><xform weight=\"1\" color=\"0\" coefs=\"0.6 0.3 -0.3 0.6 0.8 0.2\" linear=\"1\"/>",
          bodies[i], NULL);

      compare (start, 0.07);
    }
}

/* What is saved is the same picture in flam3, and when it is opened again. */
static void
test_saved_flames (void)
{
  g_autoptr (RomSettings) settings = settings_of (
      &rom_flame_tool, "symmetry=2 ;; rotation=20 ;; center-x=0.3 ;; background=#102030 ;; "
                       "quality=40 ;; final=linear=1 spherical=0.05 color_speed=0");
  g_autofree RomStage *stage = rom_stage_new (settings, 180, 120, NULL, NULL);
  g_autofree char *xml = rom_flame_to_xml (settings, stage, "<a & \"b\">", NULL);
  g_autoptr (RomSettings) opened = import (xml);

  g_assert_cmpstr (rom_settings_text (opened, "name"), ==, "<a & \"b\">");
  g_assert_cmpfloat (difference (xml, settings), <, 0.06);
  g_assert_cmpfloat (difference (xml, opened), <, 0.06);
}

/* One flame in four, or all of them with -m thorough. */
static void
test_public_flames (void)
{
  g_autofree char *folder = shared_path ("files/flame");
  g_autoptr (GDir) dir = folder != NULL ? g_dir_open (folder, 0, NULL) : NULL;
  double worst = 0;

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autofree char *text = NULL;
      g_auto (GStrv) parts = g_file_get_contents (path, &text, NULL, NULL)
                                 ? rom_pattern_split ("(<flame [\\s\\S]*?</flame>)", text)
                                 : NULL;

      for (int i = 1; parts != NULL && i < (int) g_strv_length (parts);
           i += g_test_thorough () ? 2 : 8)
        {
          g_autoptr (RomSettings) settings = import (parts[i]);
          g_autofree char *scale =
              rom_text_from_double (MIN (480 / rom_settings_real (settings, "width"),
                                         270 / rom_settings_real (settings, "height")),
                                    9);
          g_autofree char *head =
              g_strdup_printf ("<flame size=\"480 270\" scale=\"%s\" quality=\"%d\" ", scale,
                               g_test_thorough () ? 200 : 20);
          g_auto (GStrv) rest = rom_pattern_split (" (?:size|scale|quality)=\"[^\"]*\"",
                                                   parts[i] + strlen ("<flame"));
          g_autofree char *tail = g_strjoinv ("", rest);
          g_autofree char *xml = g_strconcat (head, tail, NULL);
          g_autoptr (RomSettings) small = import (xml);

          /* flam3 does not know it. */
          if (strstr (xml, "hemisphere=") == NULL)
            worst = fmax (worst, difference (xml, small));
        }
    }
  g_test_message ("the worst differs by %.1f%%", 100 * worst);
  g_assert_cmpfloat (worst, <, 0.15);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  if (!flam3_is_there ())
    return g_test_run ();
  for (int kind = 0; kind < ROM_VARIATION_hemisphere; kind++)
    {
      g_autofree char *path =
          g_strconcat ("/flam3/variation/", rom_variation_info (kind)->name, NULL);

      g_test_add_data_func (path, rom_variation_info (kind), test_variation);
    }
  g_test_add_func ("/flam3/features", test_features);
  g_test_add_func ("/flam3/saved-flames", test_saved_flames);
  g_test_add_func ("/flam3/public-flames", test_public_flames);
  return g_test_run ();
}
