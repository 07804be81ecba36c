/* What is told of a measurement: words, plots, and tables of objects and of pictures. */
#include "core/base/file.h"
#include "core/dimension/output/plot.h"
#include "core/dimension/pixels/gray.h"
#include "core/dimension/report/series.h"
#include "tests/support/measure.h"
#include "tests/support/shared-scans.h"

/* Cell @column of line @row, where no cell before it has a comma in it. */
static double
number_in (const char *csv, int row, int column)
{
  g_auto (GStrv) rows = g_strsplit (csv, "\n", -1);
  g_auto (GStrv) cells = g_strsplit (rows[row], ",", -1);

  return g_ascii_strtod (cells[column], NULL);
}

static void
test_a_paragraph_for_a_paper (void)
{
  g_autoptr (RomScan) scan = figure_draw (&(Figure){ FIGURE_KOCH, 1200, 0, 1, 3, 60 });
  g_autoptr (RomMeasurement) measurement = NULL;
  g_autofree char *paragraph = NULL;
  g_autofree char *meaning = NULL;

  fill_scan (scan, (RomRect){ 5, 5, 2, 2 }, 0);
  measurement = measure (scan, "scale=2 ;; unit=%s m");
  paragraph = rom_measurement_paragraph (measurement);
  meaning = rom_measurement_meaning (measurement);
  assert_contains (paragraph, "Romanesco " ROM_VERSION);
  assert_contains (paragraph, "box counting");
  assert_contains (paragraph, "without 1 speck");
  assert_contains (paragraph, "from 22 %s m to 208 %s m");
  assert_contains (paragraph, "D = 1.26");
  g_assert_true (strchr (paragraph, '\n')[1] == '\0');
  /* 2^1.262 */
  assert_contains (meaning, "rougher than a line: half the box size takes 2.4");
}

/* The slope that a spreadsheet finds in the table's fitted rows. */
static void
test_the_plain_slope (void)
{
  g_autoptr (RomScan) scan = figure_draw (&(Figure){ FIGURE_CARPET, 729, 0, 1, 3, 10 });
  g_autoptr (RomMeasurement) measurement = measure (scan, "");
  g_autofree char *csv = rom_measurement_csv (measurement);
  double n = 0, sx = 0, sy = 0, sxx = 0, sxy = 0;

  for (int row = 1; row <= measurement->curve->n; row++)
    {
      double used = number_in (csv, row, 2), x = used * log (number_in (csv, row, 0)),
             y = used * log (number_in (csv, row, 1));

      n += used;
      sx += x;
      sy += y;
      sxx += x * x;
      sxy += x * y;
    }
  assert_near (measurement->fit.plain_slope, -(n * sxy - sx * sy) / (n * sxx - sx * sx), 1e-6);
  g_assert_cmpfloat (measurement->fit.dimension - measurement->fit.plain_slope, >, 0.03);
}

static void
test_each_plot_is_saved (void)
{
  const char *const plots[] = { "plot=counts",
                                "plot=methods",
                                "plot=spectrum",
                                "plot=objects",
                                "plot=spectrum ;; moments=2",
                                "plot=objects ;; method=differential" };
  g_autoptr (RomScan) scan = figure_draw (&(Figure){ FIGURE_GASKET, 300, 0, 1, 3, 10 });
  g_autofree char *path = g_build_filename (scratch_folder (), "plot.PDF", NULL);
  g_autoptr (GHashTable) sizes = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (plots); i++)
    {
      g_autoptr (RomMeasurement) measurement = measure (scan, plots[i]);
      g_autofree char *bytes = NULL;
      gsize size = 0;

      g_assert_true (rom_plot_save (measurement, path, NULL)
                     && g_file_get_contents (path, &bytes, &size, NULL));
      g_assert_true (g_str_has_prefix (bytes, "%PDF")
                     && g_str_has_suffix (bytes + size - 6, "%%EOF\n"));
      g_assert_true (g_hash_table_add (sizes, GSIZE_TO_POINTER (size)));
    }
}

/* A line, and a square that it touches. */
static RomScan *
labels_new (void)
{
  RomScan *scan = white_scan (700, 400);

  fill_scan (scan, (RomRect){ 0, 0, 700, 400 }, 0);
  fill_scan (scan, (RomRect){ 20, 100, 400, 1 }, 7);
  fill_scan (scan, (RomRect){ 420, 50, 200, 200 }, 3);
  fill_scan (scan, (RomRect){ 50, 300, 300, 1 }, 7);
  scan->layer = (RomRect){ -10, -5, 800, 500 };
  return scan;
}

static void
test_each_piece_and_each_label (void)
{
  g_autoptr (RomScan) scan = labels_new ();
  g_autoptr (RomMeasurement) pieces =
      measure (scan, "each=piece ;; threshold=1 ;; ink=light ;; even-lighting=false");
  g_autoptr (RomMeasurement) labels = measure (scan, "each=label");
  g_autoptr (RomMeasurement) outlines = measure (scan, "each=label ;; measure=outline");
  g_autofree char *csv = rom_measurement_csv (labels);

  g_assert_cmpuint (pieces->objects->len, ==, 2);
  g_assert_cmpint (ROM_VERDICT (pieces->objects, 0)->area, ==, 40400);
  assert_near (ROM_VERDICT (pieces->objects, 1)->dimension, 1, 0.01);
  g_assert_true (g_str_has_prefix (
      csv,
      "size,count,object,dimension,margin,plain-slope,x,y,width,height,warnings\n200,40000,3,2,"));
  assert_contains (csv, ",430,55,200,200,\"Warning: This is a solid");
  assert_contains (csv, "\n400,700,7,");
  g_assert_cmpint (ROM_VERDICT (outlines->objects, 0)->area, ==, 4 * 199);
  assert_near (ROM_VERDICT (outlines->objects, 0)->dimension, 1, 0.02);
}

static void
test_a_photograph_has_no_labels (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (71);
  g_autoptr (RomScan) scan = white_scan (200, 200);

  for (int i = 0; i < 200 * 200; i++)
    scan->pixels[i] = g_rand_int (rand);
  assert_says (scan, "each=label", "no label image");
}

/* White pores on black, over about @share of the picture. */
static RomScan *
pores_new (double share, GRand *rand, gint64 *area)
{
  g_autoptr (RomGray) field = rom_gray_new (400, 400);
  RomScan *scan = white_scan (400, 400);
  float level;

  for (int i = 0; i < 400 * 400; i++)
    field->values[i] = (float) g_rand_double (rand);
  rom_gray_blur (field, 4);
  level = rom_gray_quantile (field, 1 - share);
  *area = 0;
  for (int i = 0; i < 400 * 400; i++)
    {
      scan->pixels[i] = field->values[i] > level ? 255 : 0;
      *area += field->values[i] > level;
    }
  return scan;
}

static void
test_a_series_keeps_its_figure (void)
{
  const double shares[] = { 0.3, 0.45, 0.7 };
  const char *const names[] = { "a", "=1+1", "c \"d\"" };
  g_autoptr (GRand) rand = g_rand_new_with_seed (72);
  g_autoptr (RomJob) job = rom_job_new (2);
  g_autoptr (RomSeries) series = NULL;
  g_autoptr (RomScan) blank = white_scan (50, 50);

  for (int i = 0; i < 3; i++)
    {
      gint64 area;
      g_autoptr (RomScan) scan = pores_new (shares[i], rand, &area);
      g_autoptr (RomMeasurement) alone = measure (scan, "");

      series = series != NULL ? series : rom_series_new (alone);
      rom_series_measure (series, names[i], scan, NULL, NULL, job);
      g_assert_cmpfloat (number_in (series->csv->str, i + 1, 1), ==, (double) area);
      g_assert_true ((strstr (series->csv->str, "like the others") != NULL) == (i == 2));
    }
  fill_scan (blank, (RomRect){ 0, 0, 50, 50 }, 0);
  rom_series_measure (series, "blank", blank, NULL, NULL, job);
  assert_contains (series->csv->str, ",\"'=1+1\",");
  assert_contains (series->csv->str, ",\"c \"\"d\"\"\",");
  assert_contains (series->csv->str,
                   "\n,,\"blank\",,,,,,,,,\"Warning: There is nothing to measure");
  g_assert_cmpint (series->n_pictures, ==, 4);
}

static void
test_shared_pores (void)
{
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (RomScan) scan = load_shared ("hard", i == 0 ? "pores-30.png" : "pores-45.png");
      g_autoptr (RomMeasurement) measurement = scan != NULL ? measure (scan, "") : NULL;
      gint64 white = 0;

      if (scan == NULL)
        return;
      for (int k = 0; k < scan->width * scan->height; k++)
        white += scan->pixels[k * scan->n_channels] > 127;
      g_assert_cmpint (rom_bitmap_count (measurement->ink->counted), ==, white);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/reports/a-paragraph-for-a-paper", test_a_paragraph_for_a_paper);
  g_test_add_func ("/reports/the-plain-slope", test_the_plain_slope);
  g_test_add_func ("/reports/each-plot-is-saved", test_each_plot_is_saved);
  g_test_add_func ("/reports/each-piece-and-each-label", test_each_piece_and_each_label);
  g_test_add_func ("/reports/a-photograph-has-no-labels", test_a_photograph_has_no_labels);
  g_test_add_func ("/reports/a-series-keeps-its-figure", test_a_series_keeps_its_figure);
  g_test_add_func ("/reports/shared-pores", test_shared_pores);
  return g_test_run ();
}
