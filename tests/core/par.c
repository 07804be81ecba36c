/* Fractint's parameter sets and formulas, and Ultra Fractal's gradients. */
#include "core/formulas/expr.h"
#include "core/importers/import.h"
#include "core/plane/view.h"
#include "tests/support/shared-scans.h"

static RomSettings *
read_first (GPtrArray *taken, char **said)
{
  g_autoptr (GPtrArray) entries = taken;
  g_auto (RomReading) reading = { 0 };
  g_autoptr (GError) error = NULL;
  RomSettings *settings;

  g_assert_nonnull (entries);
  settings = rom_entry_read (entries->pdata[0], &reading, &error);
  if (said != NULL)
    *said = error != NULL ? g_strdup (error->message) : rom_reading_format (&reading, FALSE);
  else
    g_assert_no_error (error);
  return settings;
}

static Picture *
picture_of_entry (const char *text)
{
  g_autoptr (RomSettings) settings = read_first (rom_import_text (text, "a.par", NULL), NULL);
  g_autoptr (RomScene) scene = scene_of (settings, 80, 60, NULL);

  return picture_of_scene (scene);
}

static double complex
plane_at (const RomView *view, double x, double y)
{
  cairo_matrix_transform_point (&view->matrix, &x, &y);
  return view->center + CMPLX (ldexp (x, view->exponent), ldexp (y, view->exponent));
}

/* Any three corners, so the view may be turned, skewed and mirrored. */
static void
test_corners_are_the_corners (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);

  for (int trial = 0; trial < 200; trial++)
    {
      int v[6];
      g_autofree char *text = NULL;
      g_autoptr (RomSettings) settings = NULL;
      RomView view;

      for (int i = 0; i < 6; i++)
        v[i] = g_rand_int_range (rand, -9999, 9999);
      text = g_strdup_printf ("a { reset type=mandel corners=%de-3/%de-3/%de-3/%de-3/%de-3/%de-3 }",
                              v[0], v[1], v[2], v[3], v[4], v[5]);
      settings = read_first (rom_import_text (text, "a.par", NULL), NULL);
      g_assert_true (rom_view_init (&view, settings, 400, 300, NULL));
      assert_near (cabs (1000 * plane_at (&view, 0, 0) - CMPLX (v[0], v[3])), 0, 0.01);
      assert_near (cabs (1000 * plane_at (&view, 400, 300) - CMPLX (v[1], v[2])), 0, 0.01);
      assert_near (cabs (1000 * plane_at (&view, 0, 300) - CMPLX (v[4], v[5])), 0, 0.01);
    }
}

static void
test_types_equal_their_formulas (void)
{
  const char *const pairs[][2] = {
    { "mandel", "z = pixel: z = z*z + pixel, |z| <= 4" },
    { "mandel4", "z = pixel: z = z*z*z*z + pixel, |z| < 4" },
    { "manzpower params=0/0/3/0", "z = pixel: z = z*z*z + pixel, |z| < 4" },
    { "lambda params=0.85/0.6", "z = pixel: z = (0.85, 0.6)*(z - z*z), |z| < 4" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      g_autofree char *a =
          g_strdup_printf ("a { reset center-mag=0/0.01/0.9 maxiter=40 type=%s }", pairs[i][0]);
      g_autofree char *b = g_strdup_printf (
          "a { reset center-mag=0/0.01/0.9 maxiter=40 type=formula formulaname=F }\nfrm:f { %s }",
          pairs[i][1]);
      g_autoptr (Picture) built_in = picture_of_entry (a);
      g_autoptr (Picture) written = picture_of_entry (b);

      assert_near (picture_distance (built_in, written), 0, 0.001);
    }
}

static void
test_what_is_said (void)
{
  const char *const cases[][2] = {
    { "Odd { reset type=kamtorus }", "Entry “Odd”: The type “kamtorus”" },
    { "a { reset type=formula formulaname=lost }", "“lost” is neither" },
    { "a { reset type=formula formulaname=f }\nfrm:f { z = (1: |z| < 4 }", "“)” is missing" },
    { "a { reset type=mandel center-mag=0/x/1 }", "“x” is not a usable number" },
    { "a { reset type=mandel colors=000<5>!! }", "The palette cannot be read" },
    { "a { reset type=mandel colors=@lost.map }", "lost.map is not beside" },
    { "a { reset type=mandel finattract=y ranges=1/2 }", "ignored: finattract, ranges." },
    { "a { reset type=mandel inside=startrail }", "inside=startrail" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *said = NULL;
      g_autoptr (RomSettings) settings =
          read_first (rom_import_text (cases[i][0], "a.par", NULL), &said);

      assert_contains (said, cases[i][1]);
      g_assert_true ((settings == NULL) == (i < 5));
    }
}

static char *
write_in (const char *top, const char *folder, const char *name, const char *text)
{
  g_autofree char *place = g_build_filename (top, folder, NULL);
  char *path = g_build_filename (place, name, NULL);

  g_mkdir_with_parents (place, 0700);
  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  return path;
}

static void
test_neighbors (void)
{
  const char *top = scratch_folder ();
  g_autofree char *path = write_in (
      top, "par", "a.par",
      "a { reset type=formula formulafile=mine.frm formu\\\n  laname=Cube colors=@two.map }");
  g_autofree char *said = NULL;
  g_autoptr (RomSettings) settings = NULL;

  g_free (write_in (top, "par", "a.frm", "Cube { z = z^9, |z| < 4 }"));
  g_free (write_in (top, "formula", "MINE.FRM", "CUBE(xaxis) { z = z^3 + pixel, |z| < 4 }"));
  g_free (write_in (top, "map", "Two.map", "1 2 3\n255 0 16\n"));
  settings = read_first (rom_import_file (path, NULL), &said);
  g_assert_null (said);
  assert_contains (rom_settings_list (settings, "statement")->pdata[0], "z^3");
  assert_contains (rom_settings_text (settings, "gradient"), "#010203;#ff0010");
}

static void
test_palettes (void)
{
  g_autoptr (RomSettings) par =
      read_first (rom_import_text ("a { reset type=mandel colors=000<2>z00_0A }", "", NULL), NULL);
  g_autoptr (RomSettings) ugr = read_first (
      rom_import_text ("a {\ngradient:\n index=0 color=200\n index=-200 color=13107200\n}", "",
                       NULL),
      NULL);
  g_auto (GStrv) stops = g_strsplit (rom_settings_text (ugr, "gradient"), ";", -1);

  assert_contains (rom_settings_text (par, "gradient"), "#000000;#550000;#aa0000;#ff0000;#920028;");
  g_assert_cmpstr (stops[0], ==, "#c80000");
  g_assert_cmpstr (stops[100], ==, "#640064");
  g_assert_cmpstr (stops[200], ==, "#0000c8");
  g_assert_cmpstr (stops[400], ==, "#c80000");
}

#ifdef HAVE_PIXBUF
/* The summed difference over the reference's summed color, both shrunk eight times. */
static double
difference_from (GdkPixbuf *reference, const Picture *ours)
{
  const guint8 *bytes = gdk_pixbuf_read_pixels (reference);
  int stride = gdk_pixbuf_get_rowstride (reference), depth = gdk_pixbuf_get_n_channels (reference);
  double difference = 0, total = 0;

  for (int cell = 0; cell < 100 * 75 * 3; cell++)
    {
      double sum = 0;

      for (int i = 0, k = cell % 3; i < 64; i++)
        {
          int x = cell / 3 % 100 * 8 + i % 8, y = cell / 300 * 8 + i / 8;
          RomColor color = PIXEL (ours, x, y);
          int theirs = bytes[y * stride + x * depth + k];

          total += theirs;
          sum += theirs
                 - 255.0
                       * rom_srgb_from_linear (k == 0   ? color.r
                                               : k == 1 ? color.g
                                                        : color.b);
        }
      difference += fabs (sum);
    }
  return difference / total;
}

static void
test_reference_pictures (void)
{
  const char *const names[] = { "alien",        "petals",        "Broken_Arches",
                                "Land_of_Loti", "Mass_Ejection", "clawden" };
  g_autofree char *folder = shared_path ("files/par");

  for (guint i = 0; i < G_N_ELEMENTS (names) && folder != NULL; i++)
    {
      g_autofree char *par = g_strdup_printf ("%s/%s.par", folder, names[i]);
      g_autofree char *gif = g_strdup_printf ("%s/%s.gif", folder, names[i]);
      g_autoptr (GdkPixbuf) reference = load_pixbuf (gif);
      g_autoptr (RomSettings) settings = read_first (rom_import_file (par, NULL), NULL);
      g_autoptr (RomScene) scene = NULL;
      g_autoptr (Picture) ours = NULL;
      double difference;

      rom_settings_set (settings, "antialias", "1", NULL);
      scene = scene_of (settings, 800, 600, NULL);
      ours = picture_of_scene (scene);
      difference = difference_from (reference, ours);
      g_test_message ("%s: %.2f%%", names[i], 100 * difference);
      g_assert_cmpfloat (difference, <=, 0.03);
    }
}
#endif

static void
test_shared_formulas_open (void)
{
  g_autofree char *path = shared_path ("files/par/id.frm");
  g_autoptr (GPtrArray) entries = path != NULL ? rom_import_file (path, NULL) : NULL;

  if (path == NULL)
    return;
  g_assert_cmpuint (entries->len, >, 190);
  for (guint i = 0; i < entries->len; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (RomSettings) settings = rom_entry_read (entries->pdata[i], NULL, &error);

      g_assert_no_error (error);
      g_assert_nonnull (settings);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/par/corners-are-the-corners", test_corners_are_the_corners);
  g_test_add_func ("/par/types-equal-their-formulas", test_types_equal_their_formulas);
  g_test_add_func ("/par/what-is-said", test_what_is_said);
  g_test_add_func ("/par/neighbors", test_neighbors);
  g_test_add_func ("/par/palettes", test_palettes);
  g_test_add_func ("/par/shared-formulas-open", test_shared_formulas_open);
#ifdef HAVE_PIXBUF
  g_test_add_func ("/par/reference-pictures", test_reference_pictures);
#endif
  return g_test_run ();
}
