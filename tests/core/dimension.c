/* From a scan to a number: finding the ink, and the accuracy of the result. */
#include <stdlib.h>

#include "core/base/file.h"
#include "tests/support/measure.h"
#include "tests/support/shared-scans.h"

#define KOCH 1.2618595071429148

typedef struct
{
  int n, covered;
  double sum, worst, margins[400];
} Score;

static void
add_score (Score *score, RomScan *scan, const char *text, double truth)
{
  g_autoptr (RomMeasurement) measurement = measure (scan, text);
  double error = fabs (measurement->fit.dimension - truth);

  g_assert_no_error (measurement->error);
  score->margins[score->n++] = measurement->fit.margin;
  score->covered += error <= measurement->fit.margin;
  score->sum += error;
  score->worst = MAX (score->worst, error);
}

static void
check_score (const Score *score, const char *name, gboolean rough)
{
  int narrow = 0;

  for (int i = 0; i < score->n; i++)
    narrow += score->margins[i] <= 0.03;
  g_test_message ("%s %s: %d figures, mean error %.4f, worst %.4f, %d within their margin, %d "
                  "margins up to 0.03",
                  name, rough ? "rough" : "clean", score->n, score->sum / score->n, score->worst,
                  score->covered, narrow);
  g_assert_cmpfloat (score->sum / score->n, <=, rough ? 0.015 : 0.010);
  g_assert_cmpfloat (score->worst, <=, rough ? 0.040 : 0.025);
  g_assert_cmpfloat (score->covered, >=, 0.85 * score->n);
  g_assert_cmpint (2 * narrow, >, score->n);
}

/* "-m thorough" draws ten of each. */
static void
test_generated_figures (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (6);

  for (int rough = 0; rough < 2; rough++)
    {
      Score score = { 0 };

      for (int i = 0; i < N_FIGURES * (g_test_thorough () ? 10 : 1); i++)
        {
          Figure figure = figure_random (i % N_FIGURES, rough, rand);
          g_autoptr (RomScan) drawn = figure_draw (&figure);
          g_autoptr (RomScan) scan = rough && (i + i / N_FIGURES) % 2 == 1
                                         ? figure_scan (drawn, 0x405030, 0xe8dcc8,
                                                        figure.kind != FIGURE_DUST ? 200 : 0, rand)
                                         : rom_scan_ref (drawn);

          add_score (&score, scan, figure.kind == FIGURE_ISLAND ? "measure=outline" : "",
                     figure_dimension (&figure));
        }
      check_score (&score, "generated", rough);
    }
}

static void
test_canvas_and_rotation (void)
{
  g_autoptr (RomScan) tight = figure_draw (&(Figure){ FIGURE_SNOWFLAKE, 900, 0, 1.5, 3, 0 });
  g_autoptr (RomScan) loose = figure_draw (&(Figure){ FIGURE_SNOWFLAKE, 900, 0, 1.5, 3, 333 });

  g_assert_cmpfloat (dimension_of (tight, ""), ==, dimension_of (loose, ""));
  for (int degrees = 7; degrees < 60; degrees += 19)
    {
      g_autoptr (RomScan) turned =
          figure_draw (&(Figure){ FIGURE_SNOWFLAKE, 900, degrees, 1.5, 3, 9 });

      assert_near (dimension_of (turned, ""), dimension_of (tight, ""), 0.01);
    }
}

static void
test_points (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);
  const int cases[][2] = {
    { 1, 1 }, { 1, 7 }, { 2, 1 }, { 5, 3 }, { 12, 9 }, { 60, 1 }, { 200, 2 }
  };

  for (guint k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      g_autoptr (RomScan) scan = white_scan (1500, 1500);

      for (int i = 0; i < cases[k][0]; i++)
        fill_scan (scan,
                   (RomRect){ g_rand_int_range (rand, 10, 1480), g_rand_int_range (rand, 10, 1480),
                              cases[k][1], cases[k][1] },
                   0);
      assert_near (dimension_of (scan, ""), 0, 0.02);
    }
}

static void
test_cantor_set (void)
{
  for (int height = 1; height <= 2; height++)
    {
      g_autoptr (RomScan) scan = white_scan (2187 + 40, 40);

      for (int i = 0; i < 128; i++)
        {
          int x = 0;

          for (int bit = 6; bit >= 0; bit--)
            x = 3 * x + 2 * (i >> bit & 1);
          fill_scan (scan, (RomRect){ 20 + x, 20, 1, height }, 0);
        }
      assert_near (dimension_of (scan, ""), log (2) / log (3), 0.015);
    }
}

static void
test_polarity_pale_lines_and_transparency (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (8);
  g_autoptr (RomScan) drawn = figure_draw (&(Figure){ FIGURE_KOCH, 1300, 30, 3, 3, 40, TRUE });
  const guint32 colors[][2] = {
    { 0xffffff, 0x000000 }, { 0xc8c8c8, 0xf8f8f8 }, { 0xffe060, 0xf0f0f0 }, { 0xd04040, 0x40a040 }
  };
  g_autoptr (RomScan) layer = rom_scan_new (drawn->width, drawn->height, 2, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (colors); i++)
    {
      g_autoptr (RomScan) scan = figure_scan (drawn, colors[i][0], colors[i][1], 50, rand);

      assert_near (dimension_of (scan, ""), KOCH, 0.025);
    }
  /* A faint white line on nothing, and then a page with a transparent corner. */
  for (int kind = 0; kind < 2; kind++)
    {
      for (int i = 0; i < drawn->width * drawn->height; i++)
        {
          layer->pixels[2 * i] = kind == 0 ? 255 : drawn->pixels[i];
          layer->pixels[2 * i + 1] =
              kind == 0 ? (255 - drawn->pixels[i]) / 4
              : i % drawn->width + i / drawn->width < 35 || i / drawn->width < 20 ? 0
                                                                                  : 255;
        }
      assert_near (dimension_of (layer, ""), KOCH, 0.015);
    }
}

static gint64
ink_of (RomScan *scan, const char *text)
{
  g_autoptr (RomMeasurement) measurement = measure (scan, text);

  return rom_bitmap_count (measurement->ink->counted);
}

static void
test_overrides (void)
{
  g_autoptr (RomScan) scan = white_scan (400, 400);

  fill_scan (scan, (RomRect){ 50, 50, 300, 2 }, 0);
  fill_scan (scan, (RomRect){ 50, 90, 100, 2 }, 200);
  fill_scan (scan, (RomRect){ 200, 300, 2, 2 }, 0);
  g_assert_cmpint (ink_of (scan, ""), ==, 600);
  g_assert_cmpint (ink_of (scan, "specks=0"), ==, 604);
  g_assert_cmpint (ink_of (scan, "threshold=90"), ==, 800);
  g_assert_cmpint (ink_of (scan, "threshold=90 ;; keep=largest"), ==, 600);
  g_assert_cmpint (ink_of (scan, "ink=light ;; specks=0"), ==, 400 * 400 - 604);
  g_assert_cmpint (ink_of (scan, "ink-color=#c8c8c8"), ==, 200);
  g_assert_cmpint (ink_of (scan, "ink-color=#646464 ;; tolerance=45 ;; specks=2"), ==, 800);
}

/* Most of the figure is so pale that a threshold a little lower loses it. */
static void
test_nearby_thresholds_widen_the_margin (void)
{
  g_autoptr (RomScan) scan = figure_draw (&(Figure){ FIGURE_GASKET, 600, 0, 1, 3, 120 });
  g_autoptr (RomMeasurement) even = measure (scan, "");
  g_autoptr (RomMeasurement) pale = NULL;

  for (int i = 0; i < scan->width * scan->height; i++)
    scan->pixels[i] = MAX (scan->pixels[i], i / scan->width % 64 < 4 ? 0 : 125);
  pale = measure (scan, "threshold=50 ;; even-lighting=false");
  g_assert_cmpfloat (even->fit.sources[ROM_SOURCE_FINDING], ==, 0);
  g_assert_cmpfloat (pale->fit.dimension, ==, even->fit.dimension);
  g_assert_cmpfloat (pale->fit.margin, >, even->fit.margin + 0.1);
  g_assert_true (pale->concerns & ROM_CONCERN_INK_MOVES);
}

static void
test_dust_is_no_dirt (void)
{
  g_autoptr (RomScan) dust = figure_draw (&(Figure){ FIGURE_DUST, 729, 0, 1, 3.5, 20 });

  g_assert_cmpint (ink_of (dust, ""), ==, 1024 * 9);
}

static void
test_edges_are_never_coast (void)
{
  g_autoptr (RomScan) scan = white_scan (900, 900);

  fill_scan (scan, (RomRect){ 0, 0, 900, 400 }, 0);
  g_assert_cmpint (ink_of (scan, "measure=outline"), ==, 900);
  assert_near (dimension_of (scan, "measure=outline ;; method=divider"), 1, 0.001);
  scan->selected = rom_bitmap_new (900, 900);
  for (int y = 100; y < 800; y++)
    rom_bitmap_fill (scan->selected, 200, 700, y, TRUE);
  g_assert_cmpint (ink_of (scan, "measure=outline ;; keep=largest"), ==, 500);
}

static void
test_print_on_a_map_is_no_coast (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (9);
  g_autoptr (RomScan) island = figure_draw (&(Figure){ FIGURE_ISLAND, 1200, 12, 1, 3, 150, TRUE });
  g_autoptr (RomScan) map = figure_scan (island, 0xdece96, 0xaacde6, 100, rand);

  for (int at = 100; at < map->width; at += 230)
    {
      fill_scan (map, (RomRect){ at, 0, 2, map->height }, 90);
      fill_scan (map, (RomRect){ 0, MIN (at, map->height - 3), map->width, 3 }, 90);
    }
  assert_near (dimension_of (map, "ink-color=#dece96 ;; preset=Coastline"),
               dimension_of (island, "measure=outline"), 0.015);
}

static void
test_plain_words (void)
{
  g_autoptr (RomScan) blank = white_scan (300, 300);
  g_autoptr (RomScan) dot = white_scan (1, 1);
  g_autoptr (RomScan) small = figure_draw (&(Figure){ FIGURE_KOCH, 60, 0, 2, 3, 5 });
  g_autoptr (RomScan) island = figure_draw (&(Figure){ FIGURE_ISLAND, 900, 0, 1, 3, 5 });
  g_autoptr (RomScan) stripes = white_scan (1200, 1200);

  for (int y = 20; y < 1190; y += 40)
    fill_scan (stripes, (RomRect){ 10, y, 1180, 1 }, 0);
  assert_says (blank, "", "nothing to measure");
  assert_says (dot, "", "nothing to measure");
  assert_says (blank, "ink=light ;; measure=outline", "edge is no outline");
  assert_says (small, "", "too little range");
  assert_says (stripes, "", "no straight part");
  assert_says (island, "", "probably mean its outline");
  assert_near (dimension_of (island, ""), 2, 0.002);
  assert_says (island, "range-min=50 ;; range-max=51", "at least two");
  assert_says (island, "box-sizes=4", "at least two different sizes");
  assert_says (island, "box-sizes=4;x", "box-sizes: “x”");
}

static void
test_a_new_range_counts_nothing_again (void)
{
  g_autoptr (RomScan) scan = figure_draw (&(Figure){ FIGURE_KOCH, 900, 0, 1, 3, 5 });
  g_autoptr (RomMeasurement) first = measure (scan, "");
  g_autoptr (RomSettings) settings =
      settings_of (&rom_dimension_tool, "range-min=4 ;; range-max=32");
  g_autoptr (RomJob) job = rom_job_new (1);
  g_autoptr (RomMeasurement) second = rom_measurement_new (scan, settings, NULL, first, job);

  g_assert_true (second->curve == first->curve);
  g_assert_true (second->curve->sizes[second->fit.first] == 4
                 && second->curve->sizes[second->fit.last] == 32);
}

static void
test_shared_figures (void)
{
  g_autofree char *path = shared_path ("dimension/known/truth.tsv");
  g_autofree char *table = path != NULL ? rom_file_read_text (path, NULL) : NULL;
  g_auto (GStrv) rows = table != NULL ? g_strsplit (table, "\n", -1) : NULL;
  Score scores[2] = { 0 };

  for (int i = 1; rows != NULL && rows[i] != NULL && *rows[i] != '\0'; i++)
    {
      g_auto (GStrv) cells = g_strsplit (rows[i], "\t", -1);
      g_autoptr (RomScan) scan = load_shared ("known", cells[0]);

      if (scan == NULL)
        return;
      add_score (&scores[g_str_equal (cells[2], "rough")], scan, cells[3],
                 g_ascii_strtod (cells[1], NULL));
    }
  for (int rough = 0; rows != NULL && rough < 2; rough++)
    check_score (&scores[rough], "shared", rough);
}

static void
test_shared_coasts (void)
{
  const char *const names[] = { "south_africa.png", "australia.png", "britain-clean.png",
                                "norway_south.png", "britain-atlas.jpg" };
  double d[5];

  for (int i = 0; i < 5; i++)
    {
      g_autoptr (RomScan) scan = load_shared ("coasts", names[i]);

      if (scan == NULL)
        return;
      d[i] =
          dimension_of (scan, i == 4 ? "ink-color=#dece96 ;; measure=outline ;; keep=largest" : "");
      g_test_message ("%s: %.3f", names[i], d[i]);
    }
  g_assert_true (d[0] < d[1] && d[1] < d[2] && d[2] < d[3]);
  assert_near (d[2], 1.24, 0.06);
  assert_near (d[4], d[2], 0.03);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/dimension/generated-figures", test_generated_figures);
  g_test_add_func ("/dimension/canvas-and-rotation", test_canvas_and_rotation);
  g_test_add_func ("/dimension/points", test_points);
  g_test_add_func ("/dimension/cantor-set", test_cantor_set);
  g_test_add_func ("/dimension/polarity-pale-lines-and-transparency",
                   test_polarity_pale_lines_and_transparency);
  g_test_add_func ("/dimension/overrides", test_overrides);
  g_test_add_func ("/dimension/nearby-thresholds-widen-the-margin",
                   test_nearby_thresholds_widen_the_margin);
  g_test_add_func ("/dimension/dust-is-no-dirt", test_dust_is_no_dirt);
  g_test_add_func ("/dimension/edges-are-never-coast", test_edges_are_never_coast);
  g_test_add_func ("/dimension/print-on-a-map-is-no-coast", test_print_on_a_map_is_no_coast);
  g_test_add_func ("/dimension/plain-words", test_plain_words);
  g_test_add_func ("/dimension/a-new-range-counts-nothing-again",
                   test_a_new_range_counts_nothing_again);
  g_test_add_func ("/dimension/shared-figures", test_shared_figures);
  g_test_add_func ("/dimension/shared-coasts", test_shared_coasts);
  return g_test_run ();
}
