/* The counts behind each method of measuring, where mathematics gives them exactly. */
#include "core/base/file.h"
#include "core/dimension/count/boxes.h"
#include "core/dimension/output/files.h"
#include "core/dimension/output/plot.h"
#include "core/dimension/pixels/pieces.h"
#include "core/dimension/report/report.h"
#include "tests/support/measure.h"

static RomBitmap *
random_bitmap (GRand *rand, double density)
{
  RomBitmap *bitmap =
      rom_bitmap_new (g_rand_int_range (rand, 1, 150), g_rand_int_range (rand, 1, 40));

  for (int i = 0; i < bitmap->width * bitmap->height; i++)
    rom_bitmap_fill (bitmap, i % bitmap->width, i % bitmap->width + 1, i / bitmap->width,
                     g_rand_double (rand) < density);
  return bitmap;
}

static gboolean
any_in (const RomBitmap *bitmap, int left, int top, int size)
{
  for (int i = 0; i < size * size; i++)
    if (rom_bitmap_get (bitmap, left + i % size, top + i / size))
      return TRUE;
  return FALSE;
}

static void
test_bit_operations_match_plain_loops (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);

  for (int trial = 0; trial < 40; trial++)
    {
      g_autoptr (RomBitmap) bitmap = random_bitmap (rand, 0.02);
      g_autoptr (RomBitmap) grown = rom_bitmap_copy (bitmap);
      int radius = g_rand_int_range (rand, 0, 6), size = g_rand_int_range (rand, 1, 15),
          shift = g_rand_int_range (rand, -70, 70);
      g_autoptr (RomBitmap) part = rom_bitmap_crop (bitmap, &(RomRect){ shift, -2, 130, 20 });
      double all = 0, one = 0, mean;
      g_autoptr (RomJob) job = rom_job_new (1);

      rom_bitmap_grow (grown, radius);
      for (int y = 1 - size; y < bitmap->height; y++)
        for (int x = 1 - size; x < bitmap->width; x++)
          {
            all += any_in (bitmap, x, y, size);
            one += x % size == 0 && y % size == 0 && any_in (bitmap, x, y, size);
            if (x >= 0 && y >= 0)
              {
                g_assert_cmpint (rom_bitmap_get (grown, x, y), ==,
                                 any_in (bitmap, x - radius, y - radius, 2 * radius + 1));
                g_assert_cmpint (rom_bitmap_get (part, x, y), ==,
                                 x < 130 && y < 20 && rom_bitmap_get (bitmap, x + shift, y - 2));
              }
          }
      rom_boxes_count_all (bitmap, &(double){ size }, 1, &mean, job);
      assert_near (mean, all / size / size, 1e-9);
      g_assert_cmpfloat (rom_boxes_count (bitmap, size, 0, 0), ==, one);
    }
}

static void
test_pieces (void)
{
  g_autoptr (RomBitmap) checks = rom_bitmap_new (70, 4);
  g_autoptr (RomPieces) touching = NULL;
  g_autoptr (RomPieces) apart = NULL;

  for (int i = 0; i < 70 * 4; i++)
    rom_bitmap_fill (checks, i % 70, i % 70 + 1, i / 70, (i % 70 + i / 70) % 2);
  touching = rom_pieces_find (checks, TRUE);
  apart = rom_pieces_find (checks, FALSE);
  g_assert_cmpuint (touching->pieces->len, ==, 1);
  g_assert_cmpuint (apart->pieces->len, ==, 140);
  rom_pieces_fill_holes (checks, NULL);
  g_assert_cmpint (rom_bitmap_count (checks), ==, 140 + 68);
}

static gboolean
in_carpet (int x, int y)
{
  return x + y == 0 || (!(x % 3 == 1 && y % 3 == 1) && in_carpet (x / 3, y / 3));
}

static RomScan *
carpet (int margin)
{
  RomScan *scan = white_scan (243 + 2 * margin, 243 + 2 * margin);

  for (int i = 0; i < 243 * 243; i++)
    *rom_scan_at (scan, margin + i % 243, margin + i / 243) =
        in_carpet (i % 243, i / 243) ? 0 : 255;
  return scan;
}

static void
test_textbook_counts (void)
{
  g_autoptr (RomScan) gasket = white_scan (300, 290);
  g_autoptr (RomMeasurement) by_powers = NULL;

  for (int i = 0; i < 256 * 256; i++)
    *rom_scan_at (gasket, 17 + i % 256, 5 + i / 256) = (i % 256 & i / 256) == 0 ? 0 : 255;
  by_powers = measure (gasket, "preset=Textbook Counts");
  for (int i = 0; i < 8; i++)
    g_assert_cmpfloat (by_powers->curve->counts[i], ==, pow (3, 8 - i));
  assert_near (by_powers->fit.dimension, log2 (3), 1e-12);
  for (int margin = 0; margin < 20; margin += 13)
    {
      g_autoptr (RomScan) scan = carpet (margin);
      g_autoptr (RomMeasurement) listed =
          measure (scan, "box-sizes=1;3;9;27;1/3 ;; grids=1 ;; moments=0;1;2;-2");
      g_autofree char *csv = rom_measurement_csv (listed);

      g_assert_true (g_str_has_prefix (csv, "size,count,"));
      assert_contains (csv, "\n1,32768,");
      assert_contains (csv, "\n81,8,");
      for (int k = 0; k < 4; k++)
        assert_near (listed->moments[k].dimension.value, log (8) / log (3), 1e-9);
    }
}

/* Mirrored, so that boxes are open on the left. A point at 0 would make a box of its own. */
static void
test_harmonic_set (void)
{
  g_autoptr (RomScan) scan = white_scan (1 << 16, 3);
  g_autoptr (RomMeasurement) measurement = NULL;

  for (int n = 1; n <= 1 << 16; n++)
    *rom_scan_at (scan, (1 << 16) - ((1 << 16) + n - 1) / n, 1) = 0;
  measurement = measure (scan, "series=powers ;; base=4 ;; grids=1");
  for (int j = 1; j <= 8; j++)
    g_assert_cmpfloat (measurement->curve->counts[8 - j], ==, pow (2, j + 1) - 1);
}

static void
test_fractions_of_the_height (void)
{
  g_autoptr (RomScan) scan = white_scan (50, 1100);
  g_autoptr (RomMeasurement) measurement = NULL;

  fill_scan (scan, (RomRect){ 20, 30, 1, 1001 }, 0);
  measurement = measure (scan, "series=fractions ;; grids=1");
  g_assert_cmpint (measurement->curve->n, ==, 5);
  for (int i = 0; i < 5; i++)
    g_assert_cmpfloat (measurement->curve->counts[i], ==, 64 >> i);
}

static void
test_divider (void)
{
  g_autoptr (RomScan) disc = figure_draw (&(Figure){ FIGURE_DISC, 800, .margin = 10 });
  g_autoptr (RomScan) line = figure_draw (&(Figure){ FIGURE_LINE, 900, 25, 2, 900, 10 });
  g_autoptr (RomScan) island = figure_draw (&(Figure){ FIGURE_ISLAND, 1500, 10, 1, 3, 10 });
  g_autoptr (RomMeasurement) around =
      measure (disc, "method=divider ;; box-sizes=20;100 ;; scale=0.5 ;; unit=\"mi\"");
  g_autoptr (RomMeasurement) along = measure (line, "method=divider ;; box-sizes=20;100");
  g_autofree char *text = rom_measurement_text (around);
  g_autofree char *csv = rom_measurement_csv (around);

  /* A chord c spans the angle 2 asin (c / 2r). */
  assert_near (around->curve->counts[1], G_PI / asin (50 / 399.5), 0.05);
  assert_near (along->curve->counts[0] * 20, 900, 3);
  assert_contains (text, "Length with a ruler of 10 \"mi\": 125");
  assert_contains (csv, ",\"size (\"\"mi\"\")\",length,");
  assert_near (dimension_of (island, "method=divider"), log (4) / log (3), 0.05);
}

static void
test_minkowski (void)
{
  g_autoptr (RomScan) circle = figure_draw (&(Figure){ FIGURE_CIRCLE, 600, .pen = 1, .margin = 5 });
  g_autoptr (RomScan) koch = figure_draw (&(Figure){ FIGURE_KOCH, 1500, 10, 1, 3, 10 });
  g_autoptr (RomMeasurement) ring = measure (circle, "method=minkowski ;; box-sizes=41;101");

  assert_near (ring->curve->counts[1] * G_PI_4 * 101 * 101 / (G_PI * 600 * 101), 1, 0.01);
  assert_near (dimension_of (koch, "method=minkowski"), log (4) / log (3), 0.025);
}

/* For pixels set with the chance p, it is 1 + (1 - p) / (p s^2). */
static void
test_lacunarity (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (5);
  g_autoptr (RomScan) scan = white_scan (600, 600);
  g_autoptr (RomMeasurement) measurement = NULL;

  for (int i = 0; i < 600 * 600; i++)
    scan->pixels[i] = g_rand_double (rand) < 0.1 ? 0 : 255;
  measurement = measure (scan, "box-sizes=1;2;5 ;; grids=1 ;; lacunarity=true ;; ink=dark");
  for (int i = 0; i < 3; i++)
    assert_near (measurement->curve->lacunarities[i]
                     / (1 + 9 / pow (measurement->curve->sizes[i], 2)),
                 1, 0.02);
}

/* Each halving gives the left a quarter of the ink: D(q) = 1 + log2 (p^q + (1 - p)^q) / (1 - q). */
static void
test_multifractal (void)
{
  g_autoptr (RomScan) scan = white_scan (8 * 27, 8 * 27);
  g_autoptr (RomMeasurement) measurement = NULL;

  for (int column = 0; column < 8; column++)
    fill_scan (scan,
               (RomRect){ 27 * column, 0, (int) pow (3, __builtin_popcount (column)), 8 * 27 }, 0);
  measurement = measure (
      scan, "box-sizes=27;54;108 ;; grids=1 ;; moments=0;1;2 ;; ink=dark ;; even-lighting=false");
  assert_near (measurement->moments[0].dimension.value, 2, 1e-9);
  assert_near (measurement->moments[1].dimension.value, 1 - 0.25 * log2 (0.25) - 0.75 * log2 (0.75),
               1e-9);
  assert_near (measurement->moments[2].dimension.value, 1 - log2 (10.0 / 16), 1e-9);
}

/* The graph of Weierstrass's function with the exponent H, in x and in y, has the dimension 3 - H. */
static void
test_gray_textures (void)
{
  const double exponents[] = { 0.3, 0.6, 1.5 };

  for (int k = 0; k < 3; k++)
    {
      g_autoptr (RomScan) scan = white_scan (1024, 1024);
      double waves[1024] = { 0 }, most = 0;

      for (int x = 0; x < 1024; x++)
        {
          for (int n = 0; n < 30; n++)
            waves[x] +=
                pow (1.5, -n * exponents[k]) * sin (2 * G_PI * pow (1.5, n) * x / 1024 + n * n);
          most = MAX (most, fabs (waves[x]));
        }
      for (int i = 0; i < 1024 * 1024; i++)
        scan->pixels[i] = lrint (127.5 + 63 * (waves[i % 1024] + waves[i / 1024]) / most);
      assert_near (dimension_of (scan, "method=differential"), 3 - MIN (exponents[k], 1), 0.13);
    }
}

static void
test_files (void)
{
  g_autoptr (RomScan) scan = carpet (5);
  g_autofree char *folder = g_build_filename (scratch_folder (), "not-yet-made", NULL);
  g_autofree char *text = g_strdup_printf (
      "csv-file=%s/ü.csv ;; plot-file=%s/plot.SVG ;; text-file=%s/r.txt ;; scale=2 ;; unit=<&%%s>",
      folder, folder, folder);
  g_autoptr (RomMeasurement) measurement = measure (scan, text);
  g_autofree char *png = g_build_filename (folder, "plot.png", NULL);
  g_autofree char *svg = NULL;
  g_autofree char *words = NULL;
  g_autoptr (GError) error = NULL;
  cairo_surface_t *surface;

  g_assert_false (rom_measurement_save_files (measurement, "", NULL));
  g_assert_true (rom_file_make_parent (png, NULL)
                 && rom_measurement_save_files (measurement, "", NULL)
                 && rom_plot_save (measurement, png, NULL));
  svg = rom_file_read_text (rom_settings_text (measurement->settings, "plot-file"), NULL);
  words = rom_file_read_text (rom_settings_text (measurement->settings, "text-file"), NULL);
  assert_contains (svg, "</svg>");
  g_assert_null (strstr (svg, "<&"));
  assert_contains (words, "<&%s>, found automatically");
  surface = cairo_image_surface_create_from_png (png);
  g_assert_cmpint (cairo_image_surface_get_width (surface), ==, 1920);
  cairo_surface_destroy (surface);
  g_assert_false (rom_plot_save (measurement, "plot.eps", &error));
  assert_contains (error->message, ".svg or .png");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/counting/bit-operations-match-plain-loops",
                   test_bit_operations_match_plain_loops);
  g_test_add_func ("/counting/pieces", test_pieces);
  g_test_add_func ("/counting/textbook-counts", test_textbook_counts);
  g_test_add_func ("/counting/harmonic-set", test_harmonic_set);
  g_test_add_func ("/counting/fractions-of-the-height", test_fractions_of_the_height);
  g_test_add_func ("/counting/divider", test_divider);
  g_test_add_func ("/counting/minkowski", test_minkowski);
  g_test_add_func ("/counting/lacunarity", test_lacunarity);
  g_test_add_func ("/counting/multifractal", test_multifractal);
  g_test_add_func ("/counting/gray-textures", test_gray_textures);
  g_test_add_func ("/counting/files", test_files);
  return g_test_run ();
}
