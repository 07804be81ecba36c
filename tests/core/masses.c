/* The measures that weigh mass: correlation, mass-radius, D(q), f(α) and the local dimension. */
#include "core/dimension/count/masses.h"
#include "core/dimension/count/local.h"
#include "core/dimension/output/map.h"
#include "tests/support/measure.h"

#define SIDE 512

static const double shares[] = { 0.4, 0.3, 0.2, 0.1 };

static void
test_sums_match_a_plain_loop (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (61);
  g_autoptr (RomBitmap) bitmap = rom_bitmap_new (150, 90);

  for (int i = 0; i < 150 * 90; i++)
    rom_bitmap_fill (bitmap, i % 150, i % 150 + 1, i / 150, g_rand_boolean (rand));
  for (int cell = 1; cell <= 3; cell++)
    {
      g_autoptr (RomMasses) masses = rom_masses_of_bitmap (bitmap, 150.0 * 90 / cell / cell + 1);

      for (int trial = 0; trial < 50; trial++)
        {
          RomRect rect = { cell * g_rand_int_range (rand, -9, 50),
                           cell * g_rand_int_range (rand, -9, 30),
                           cell * g_rand_int_range (rand, 1, 50),
                           cell * g_rand_int_range (rand, 1, 50) };
          g_autoptr (RomBitmap) part = rom_bitmap_crop (bitmap, &rect);

          assert_near (rom_masses_in (masses, (RomBox){ rect.x, rect.y, rect.x + rect.width,
                                                        rect.y + rect.height }),
                       (double) rom_bitmap_count (part), 1e-6);
        }
    }
}

static void
test_correlation_and_mass_radius (void)
{
  const FigureKind kinds[] = { FIGURE_CIRCLE, FIGURE_KOCH, FIGURE_GASKET, FIGURE_VICSEK,
                               FIGURE_DISC };
  const char *const methods[] = { "method=correlation", "method=mass-radius" };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (kinds); i++)
    {
      Figure figure = { kinds[i / 2], 1400, 0, 1, 3, 10 };
      g_autoptr (RomScan) scan = figure_draw (&figure);
      g_autoptr (RomMeasurement) measurement = measure (scan, methods[i % 2]);

      assert_near (measurement->fit.dimension, figure_dimension (&figure), i % 2 == 0 ? 0.03 : 0.1);
      assert_near (measurement->fit.dimension, figure_dimension (&figure), measurement->fit.margin);
    }
}

static void
test_methods_side_by_side (void)
{
  g_autoptr (RomScan) scan = figure_draw (&(Figure){ FIGURE_KOCH, 1200, 0, 1, 3, 10 });
  g_autoptr (RomMeasurement) measurement = measure (scan, "plot=methods ;; grids=1");
  g_autofree char *text = rom_measurement_text (measurement);

  g_assert_cmpuint (measurement->methods->len, ==, 5);
  for (guint i = 0; i < 5; i++)
    assert_near (ROM_VERDICT (measurement->methods, i)->dimension, log (4) / log (3), 0.06);
  assert_contains (text, "\nMass-radius: 1.2");
}

/* Each quarter gets one of the shares, in an order of its own if there is a @rand. */
static void
divide (float *levels, int x, int y, int side, double mass, GRand *rand)
{
  int turn = rand != NULL ? g_rand_int_range (rand, 0, 4) : 0;

  if (side == 1)
    levels[y * SIDE + x] = (float) mass;
  for (int k = 0; side > 1 && k < 4; k++)
    divide (levels, x + k % 2 * side / 2, y + k / 2 * side / 2, side / 2,
            mass * shares[(k + turn) % 4] / shares[0], rand);
}

static RomScan *
cascade_new (gboolean is_dark, GRand *rand)
{
  RomScan *scan = white_scan (SIDE, SIDE);

  scan->levels = g_new0 (float, SIDE *SIDE);
  scan->white = 1;
  divide (scan->levels, 0, 0, SIDE, 1, rand);
  for (int i = 0; i < SIDE * SIDE; i++)
    {
      scan->levels[i] = is_dark ? 1 - scan->levels[i] : scan->levels[i];
      scan->pixels[i] = (guint8) lrintf (255 * scan->levels[i]);
    }
  return scan;
}

/* With Z the sum of p^q: D(q) = log2 Z / (1 - q), and α is the mean of -log2 p, weighted by p^q. */
static void
check_cascade (const RomMeasurement *measurement)
{
  g_assert_no_error (measurement->error);
  g_assert_cmpint (measurement->curve->n_moments, >, 2);
  for (int k = 0; k < measurement->curve->n_moments; k++)
    {
      const RomMoment *moment = &measurement->moments[k];
      double q = measurement->curve->moments[k], sum = 0, alpha = 0, dimension;

      for (int i = 0; i < 4; i++)
        {
          sum += pow (shares[i], q);
          alpha -= pow (shares[i], q) * log2 (shares[i]);
        }
      alpha /= sum;
      dimension = q == 1 ? alpha : log2 (sum) / (1 - q);
      assert_near (moment->dimension.value, dimension, q >= 0 && q <= 2 ? 0.02 : 0.08);
      assert_near (moment->dimension.value, dimension, moment->dimension.margin);
      if (q >= 0 && q <= 2)
        {
          assert_near (moment->alpha.value, alpha, 0.04);
          assert_near (moment->f.value, q * alpha + log2 (sum), 0.05);
        }
    }
}

static void
test_gray_as_mass (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (62);
  g_autoptr (RomScan) regular = cascade_new (FALSE, NULL);
  g_autoptr (RomScan) dark = cascade_new (TRUE, rand);
  g_autoptr (RomMeasurement) unasked = measure (regular, "moments=0;1;2");
  g_autoptr (RomMeasurement) named = measure (dark, "preset=Multifractal ;; mass=gray ;; ink=dark");
  g_autoptr (RomMeasurement) of_ink = measure (regular, "moments=0;1;2 ;; mass=ink");

  check_cascade (unasked);
  check_cascade (named);
  assert_near (unasked->fit.dimension, 2, 0.01);
  g_assert_null (of_ink->ink->mass);
  g_assert_true (of_ink->concerns & ROM_CONCERN_GRADUAL);
  assert_says (regular, "mass=gray ;; each=piece", "no separate objects");
}

static void
test_dimensions_never_rise_with_q (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (63);

  for (int trial = 0; trial < 12; trial++)
    {
      Figure figure = figure_random (g_rand_int_range (rand, 0, N_FIGURES), TRUE, rand);
      g_autoptr (RomScan) scan = NULL;
      g_autoptr (RomMeasurement) measurement = NULL;

      figure.size /= 4;
      scan = figure_draw (&figure);
      measurement = measure (scan, trial % 2 ? "moments=20;2;1;0.5;-1;-4;-20 ;; grids=2"
                                             : "moments=20;2;1;0.5;-1;-4;-20");
      for (int k = 1; k < 7; k++)
        {
          g_assert_cmpfloat (measurement->moments[k].dimension.value, >=,
                             measurement->moments[k - 1].dimension.value);
          g_assert_cmpfloat (measurement->moments[k].alpha.value, >=,
                             measurement->moments[k - 1].alpha.value);
          g_assert_true (isfinite (measurement->moments[k].f.margin));
        }
    }
}

static double
local_at (const RomLocal *local, int x, int y)
{
  return rom_gray_get (local->dimensions, (int) (x - local->origin.x) / local->step,
                       (int) (y - local->origin.y) / local->step);
}

static void
test_the_local_dimension (void)
{
  g_autoptr (RomScan) scan = white_scan (1000, 700);
  g_autoptr (RomJob) job = rom_job_new (2);
  g_autoptr (RomMeasurement) measurement = NULL;
  g_autoptr (RomScene) map = NULL;
  g_autofree RomColor *colors = NULL;
  RomLocal local;

  fill_scan (scan, (RomRect){ 20, 100, 900, 1 }, 0);
  fill_scan (scan, (RomRect){ 650, 350, 300, 300 }, 0);
  fill_scan (scan, (RomRect){ 300, 300, 1, 1 }, 0);
  measurement = measure (scan, "specks=0");
  local = rom_local_measure (measurement->curve, job);
  assert_near (local_at (&local, 300, 300), 0, 0.01);
  assert_near (local_at (&local, 400, 100), 1, 0.01);
  assert_near (local_at (&local, 800, 500), 2, 0.01);
  g_assert_true (isnan (local_at (&local, 400, 200)));
  rom_gray_free (local.dimensions);
  map = rom_map_new (measurement, job, NULL);
  colors = rom_scene_render_all (map, job);
  g_assert_cmpfloat (rom_color_luminance (colors[500 * 1000 + 800]), >,
                     rom_color_luminance (colors[100 * 1000 + 400]));
  g_assert_cmpfloat (colors[200 * 1000 + 400].a, ==, 0);
  /* The legend keeps clear of the square. */
  g_assert_cmpfloat (colors[680 * 1000 + 30].a, ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/masses/sums-match-a-plain-loop", test_sums_match_a_plain_loop);
  g_test_add_func ("/masses/correlation-and-mass-radius", test_correlation_and_mass_radius);
  g_test_add_func ("/masses/methods-side-by-side", test_methods_side_by_side);
  g_test_add_func ("/masses/gray-as-mass", test_gray_as_mass);
  g_test_add_func ("/masses/dimensions-never-rise-with-q", test_dimensions_never_rise_with_q);
  g_test_add_func ("/masses/the-local-dimension", test_the_local_dimension);
  return g_test_run ();
}
