/* The dimension and its margin, on families of figures whose dimension mathematics gives. */
#include "core/base/statistics.h"
#include "tests/support/measure.h"
#include "tests/support/random-figures.h"
#include "tests/support/shared-scans.h"

typedef struct
{
  int n, covered, warned;
  double bias, sum, worst;
  GArray *margins;
} Score;

static void
add_score (Score *score, const RomMeasurement *measurement, double truth)
{
  double error = measurement->fit.dimension - truth;

  g_assert_no_error (measurement->error);
  score->margins = score->margins != NULL ? score->margins : rom_samples_new ();
  rom_samples_add (score->margins, measurement->fit.margin, 1);
  score->n++;
  score->covered += fabs (error) <= measurement->fit.margin;
  score->warned += measurement->concerns != 0;
  score->bias += error;
  score->sum += fabs (error);
  score->worst = MAX (score->worst, fabs (error));
}

/* Returns the median margin. */
static double
tell_score (Score *score, const char *name)
{
  double median = rom_samples_quantile (score->margins, 0.5);

  g_test_message (
      "%s: %d figures, bias %+.3f, mean error %.3f, worst %.3f, %d within their margin, "
      "median margin %.3f, %d warned",
      name, score->n, score->bias / score->n, score->sum / score->n, score->worst, score->covered,
      median, score->warned);
  g_clear_pointer (&score->margins, g_array_unref);
  return median;
}

/* "-m thorough" takes 41 steps along each. */
static void
test_sweeps (void)
{
  const char *const names[N_SWEEPS] = { "Cesàro curves", "dusts", "carpets" };
  g_autoptr (GRand) rand = g_rand_new_with_seed (41);
  int n = g_test_thorough () ? 41 : 8;

  for (Sweep sweep = 0; sweep < N_SWEEPS; sweep++)
    {
      Score score = { 0 };

      for (int i = 0; i < n; i++)
        {
          Figure figure = figure_sweep (sweep, i / (n - 1.0), rand);
          g_autoptr (RomScan) scan = figure_draw (&figure);
          g_autoptr (RomMeasurement) measurement = measure (scan, "");

          add_score (&score, measurement, figure_dimension (&figure));
        }
      tell_score (&score, names[sweep]);
      g_assert_cmpfloat (score.worst, <=, 0.04);
    }
}

/* "-m thorough" draws 30 of each kind, and also of those that chose the constants. */
static void
test_random_figures (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (42);
  Score held_out = { 0 };

  for (RandomKind kind = g_test_thorough () ? 0 : RANDOM_FIRST_HELD_OUT; kind < N_RANDOM_KINDS;
       kind++)
    {
      Score score = { 0 };

      for (int i = 0; i < (g_test_thorough () ? 30 : 3); i++)
        {
          double truth;
          g_autoptr (RomScan) scan =
              random_figure_draw (kind, g_rand_int_range (rand, 700, 1300), rand, &truth);
          g_autoptr (RomMeasurement) measurement = measure (scan, "specks=0 ;; ink=dark");

          add_score (&score, measurement, truth);
          if (kind >= RANDOM_FIRST_HELD_OUT)
            add_score (&held_out, measurement, truth);
        }
      tell_score (&score, random_figure_name (kind));
    }
  /* Half of these kinds stray too far for the margin of 0.08 that would be welcome. */
  g_assert_cmpfloat (tell_score (&held_out, "held out"), <=, 0.12);
  g_assert_cmpfloat (held_out.covered, >=, (g_test_thorough () ? 0.9 : 0.8) * held_out.n);
  g_assert_cmpfloat (held_out.sum / held_out.n, <=, g_test_thorough () ? 0.045 : 0.06);
}

/* A line swells a pixel at a time, until it is a filled shape. */
static void
test_small_changes_change_little (void)
{
  g_autoptr (RomScan) scan = figure_draw (&(Figure){ FIGURE_SNOWFLAKE, 300, 0, 1, 3, 150 });
  g_autoptr (RomMeasurement) drawn = measure (scan, "");
  g_autoptr (RomBitmap) figure = rom_bitmap_copy (drawn->ink->counted);
  double before = drawn->fit.dimension;

  for (int step = 0; step < 80; step++)
    {
      double now;

      rom_bitmap_grow_cross (figure);
      for (int i = 0; i < scan->width * scan->height; i++)
        scan->pixels[i] = rom_bitmap_get (figure, i % scan->width, i / scan->width) ? 0 : 255;
      now = dimension_of (scan, "ink=dark ;; even-lighting=false");
      assert_near (now, before + 0.05, 0.06);
      before = now;
    }
  assert_near (before, 2, 0.01);
}

/* Those of dimension/hard whose right value is known. */
static void
test_shared_hard_figures (void)
{
  const struct
  {
    const char *name;
    double dimension;
  } cases[] = { { "cesaro-82.png", 1.684 },
                { "cesaro-83.png", 1.715 },
                { "dust.png", 0.861 },
                { "percolation.png", 1.896 },
                { "percolation-hull.png", 1.75 },
                { "aggregate.png", 1.71 },
                { "brownian-frontier.png", 1.333 },
                { "brownian-graph.png", 1.5 },
                { "antisnowflake.png", 1.262 },
                { "quadratic-koch.png", 1.465 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (RomScan) scan = load_shared ("hard", cases[i].name);
      g_autoptr (RomMeasurement) measurement = scan != NULL ? measure (scan, "") : NULL;

      if (scan == NULL)
        return;
      g_test_message ("%s: %.3f ± %.3f, concerns %x", cases[i].name, measurement->fit.dimension,
                      measurement->fit.margin, measurement->concerns);
      if (measurement->concerns == 0)
        assert_near (measurement->fit.dimension, cases[i].dimension, measurement->fit.margin);
    }
}

static void
test_shared_soot (void)
{
  g_autoptr (RomScan) first = load_shared ("hard", "soot-1.png");
  g_autoptr (RomScan) second = load_shared ("hard", "soot-2.png");

  if (first != NULL)
    assert_near (dimension_of (first, ""), dimension_of (second, ""), 0.1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/accuracy/sweeps", test_sweeps);
  g_test_add_func ("/accuracy/random-figures", test_random_figures);
  g_test_add_func ("/accuracy/small-changes-change-little", test_small_changes_change_little);
  g_test_add_func ("/accuracy/shared-hard-figures", test_shared_hard_figures);
  g_test_add_func ("/accuracy/shared-soot", test_shared_soot);
  return g_test_run ();
}
