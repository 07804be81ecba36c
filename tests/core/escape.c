/* Escape time at ordinary depths, on every kernel that this processor runs. */
#include "core/escape/formula.h"
#include "core/escape/task.h"
#include "core/plane/view.h"
#include "tests/support/check.h"
#include "tests/support/plain.h"

static void
test_quadratic_kernels_are_exact (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  g_autoptr (RomJob) job = rom_job_new (1);
  g_autofree RomBatch *batch = g_new0 (RomBatch, 1);
  const RomKernels *kernels;

  for (guint rank = 0; (kernels = rom_kernels_get (rank)) != NULL; rank++)
    for (int trial = 0; trial < 40; trial++)
      {
        double bailout = trial % 3 == 0 ? 2 : g_rand_double_range (rand, 2, 1000);
        RomEscapeTask task = {
          g_rand_int_range (rand, 1, trial < 8 ? 20 : 3000), bailout * bailout, .julia = trial % 2,
          .c = CMPLX (g_rand_double_range (rand, -1.3, 0.4), g_rand_double_range (rand, -0.7, 0.7))
        };

        batch->n = trial == 0 ? ROM_BATCH_SIZE : g_rand_int_range (rand, 1, ROM_BATCH_SIZE);
        for (int i = 0; i < batch->n; i++)
          {
            batch->re[i] = g_rand_double_range (rand, -2.1, 1);
            batch->im[i] = g_rand_double_range (rand, -1.2, 1.2);
          }
        kernels->quadratic (&task, batch, job);
        for (int i = 0; i < batch->n; i++)
          {
            double complex p = CMPLX (batch->re[i], batch->im[i]);

            g_assert_cmpint (batch->count[i], ==,
                             plain_quadratic (task.julia ? p : 0, task.julia ? task.c : p,
                                              task.limit, bailout, kernels->fused));
          }
      }
}

/* One step of each formula, in plain C. */
static double complex
step (int which, double complex z, double complex c, double complex *t)
{
  double complex old = *t;
  double x = creal (z), y = cimag (z);

  switch (which)
    {
    case 0:
      return z * z * z * z * z + c;
    case 1:
      return z * z * z + (c - 1) * z - c;
    case 2:
      return c * csin (z);
    case 3:
      return CMPLX (fabs (x), fabs (y)) * CMPLX (fabs (x), fabs (y)) + c;
    case 4:
      return conj (z) * conj (z) + c;
    case 5:
      return CMPLX (fabs (x * x - y * y), 2 * x * y) + c;
    case 6:
      *t = z;
      return z * z + creal (c) + cimag (c) * old;
    case 7:
      return (x >= 0 ? z - 1 : z + 1) * c;
    case 8:
      return (cimag (z * c) >= 0 ? z - 1 : z + 1) * c;
    case 9:
      return z * z - 1 + (x > 0 ? 0 : c * x);
    case 10:
      *t = old / 2 + (z * z + old + c);
      return z * z + old + c;
    case 11:
      *t = z;
      return z * z + old + c;
    case 12:
      return c * z * (1 - z);
    case 13:
      return y > 0.5 ? 2 * z - I : x > 0.5 ? 2 * z - 1 : 2 * z;
    case 14:
      return cexp (z) / (z + 3) - ccosh (z * c) + csqrt (z) * ctan (z);
    default:
      return z * z + c;
    }
}

static int
plain_count (int which, double complex z, double complex c, double bailout)
{
  double complex t = which == 6 ? 0 : z;

  for (int n = 1; n <= 40; n++)
    if (!(cabs (z = step (which, z, c, &t)) <= bailout))
      return n;
  return 0;
}

static void
test_formulas_match_plain_loops (void)
{
  const char *const formulas[] = {
    "z^5+c",     "z^3+(c-1)z-c", "c*sin(z)",   "Burning Ship", "tricorn",
    "celtic",    "phoenix",      "barnsley-1", "barnsley2",    "barnsley-3",
    "spider",    "Man'o'war",    "lambda",     "sierpinski",   "e^z/(z+3)-cosh(zc)+sqrt(z)tan(z)",
    "mandelbrot"
  };
  const RomKernels *kernels;

  for (guint rank = 0; (kernels = rom_kernels_get (rank)) != NULL; rank++)
    for (int which = 0; which < (int) G_N_ELEMENTS (formulas); which++)
      {
        g_autofree char *text = g_strdup_printf (
            "formula=%s ;; plane=julia ;; c=0.31+0.9i ;; coloring=count ;; iterations=40 ;; "
            "center-re=0.1 ;; center-im=0.2 ;; width=3.3 ;; bailout=%s",
            formulas[which], which == 15 ? "0.95" : "2.5");
        g_autoptr (RomSettings) settings = settings_of (&rom_escape_tool, text);
        g_autoptr (RomScene) scene = scene_of (settings, 50, 40, kernels);
        g_autoptr (Picture) counts = picture_of_scene (scene);
        int wrong = 0;

        for (int y = 0; y < 40; y++)
          for (int x = 0; x < 50; x++)
            wrong +=
                (int) PIXEL (counts, x, y).r
                != plain_count (which, CMPLX (0.1 + (x - 24.5) * 0.066, 0.2 - (y - 19.5) * 0.066),
                                CMPLX (0.31, 0.9), which == 15 ? 0.95 : 2.5);
        g_assert_cmpint (wrong, <=, 2);
      }
}

static int
count_at (const char *re, const char *more)
{
  g_autofree char *text = g_strdup_printf (
      "coloring=count ;; iterations=5000 ;; width=1e-3 ;; center-re=%s ;; %s", re, more);
  g_autoptr (Picture) picture = picture_of (&rom_escape_tool, text, 1, 1);

  return (int) picture->pixels[0].r;
}

static void
test_real_axis (void)
{
  g_assert_cmpint (count_at ("-2", ""), ==, 0);
  g_assert_cmpint (count_at ("0.25", ""), ==, 0);
  g_assert_cmpint (count_at ("-1.9", ""), ==, 0);
  g_assert_cmpint (count_at ("-2.0001", ""), ==, 1);
  g_assert_cmpint (count_at ("1", ""), ==, 3);
  /* The count just right of the cusp is about pi over the root of the distance. */
  assert_near (count_at ("0.250001", ""), 3141, 2);
  g_assert_cmpint (count_at ("1", "start=c"), ==, 2);
}

static void
test_orbits_start_at_a_critical_point (void)
{
  g_autoptr (RomSettings) settings = settings_of (&rom_escape_tool, "formula=c*sin(z)");
  g_autoptr (RomFormula) formula = rom_formula_new (settings, NULL);
  g_autoptr (GArray) orbit = rom_formula_orbit (formula, 2 * I, NULL, 2, 100);

  assert_near (cabs (g_array_index (orbit, double complex, 0) - G_PI_2), 0, 1e-6);
  assert_near (cabs (g_array_index (orbit, double complex, 1) - 2 * I), 0, 1e-9);
}

/* The Julia set of 0 is the unit disc. */
static void
test_disc_has_its_area (void)
{
  g_autoptr (Picture) picture = picture_of (&rom_escape_tool,
                                            "plane=julia ;; c=0 ;; center-re=0.5 ;; center-im=0.25 "
                                            ";; width=4 ;; outside=transparent ;; antialias=4",
                                            120, 120);
  RomBox box;
  int soft = 0;

  assert_near (picture_cover (picture, &box), G_PI * 30 * 30, 2);
  assert_near (rom_box_center (&box).x, 45, 0.5);
  assert_near (rom_box_center (&box).y, 67.5, 0.5);
  for (int i = 0; i < 120 * 120; i++)
    soft += picture->pixels[i].a > 0 && picture->pixels[i].a < 1;
  g_assert_cmpint (soft, >, 150);
}

static void
test_rotation_and_flip (void)
{
  const char *const turns[] = { "", "rotation=90", "flip=true" };
  const RomPoint expected[] = { { 45, 67.5 }, { 52.5, 45 }, { 45, 52.5 } };

  for (int i = 0; i < 3; i++)
    {
      g_autofree char *text = g_strconcat ("plane=julia ;; c=0 ;; center-re=0.5 ;; center-im=0.25 "
                                           ";; width=4 ;; outside=transparent ;; ",
                                           turns[i], NULL);
      g_autoptr (Picture) picture = picture_of (&rom_escape_tool, text, 120, 120);
      RomBox box;

      picture_cover (picture, &box);
      assert_near (
          hypot (rom_box_center (&box).x - expected[i].x, rom_box_center (&box).y - expected[i].y),
          0, 0.6);
    }
}

static void
test_smooth_colorings_have_no_steps (void)
{
  const char *const texts[] = { "",
                                "formula=z^3+c",
                                "formula=tricorn",
                                "coloring=stripe",
                                "coloring=relief",
                                "coloring=histogram",
                                "coloring=banded" };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autofree char *text = g_strconcat (
          "gradient=gray ;; center-re=1.9 ;; center-im=0.9 ;; width=2 ;; antialias=1 ;; ", texts[i],
          NULL);
      g_autoptr (Picture) row = picture_of (&rom_escape_tool, text, 4000, 1);
      float largest = 0, total = 0;

      for (int x = 1; x < 4000; x++)
        {
          largest = MAX (largest, fabsf (row->pixels[x].r - row->pixels[x - 1].r));
          total += fabsf (row->pixels[x].r - row->pixels[x - 1].r);
        }
      g_assert_cmpint (largest < total / 100, ==, i + 1 < G_N_ELEMENTS (texts));
    }
}

/* The antenna along the real axis has no area, so only a distance estimate shows it. */
static void
test_distance_shows_filaments (void)
{
  g_autoptr (Picture) picture = picture_of (
      &rom_escape_tool,
      "coloring=distance ;; outside=transparent ;; center-re=-1.997 ;; width=0.001 ;; antialias=1",
      1000, 1000);

  for (int x = 0; x < 1000; x += 7)
    g_assert_cmpfloat (PIXEL (picture, x, 500).a, >, 0.2);
  g_assert_cmpfloat (picture_cover (picture, NULL), <, 20000);
}

static void
test_adaptive_is_near_full (void)
{
  g_autoptr (Picture) full = picture_of (&rom_escape_tool, "adaptive=false", 200, 150);
  g_autoptr (Picture) adaptive = picture_of (&rom_escape_tool, "", 200, 150);
  g_autoptr (Picture) none = picture_of (&rom_escape_tool, "antialias=1", 200, 150);

  g_assert_cmpfloat (picture_distance (adaptive, full), <, picture_distance (none, full) / 20);
}

static void
forbidden (const RomEscapeTask *task, RomBatch *batch, const RomJob *job)
{
  g_error ("It iterated again.");
}

static void
test_new_colors_do_not_iterate (void)
{
  g_autoptr (RomCache) cache = rom_cache_new (1 << 26);
  g_autoptr (RomJob) job = rom_job_new (2);
  RomKernels kernels = *rom_kernels_get (0);

  for (int i = 0; i < 2; i++)
    {
      const char *text = i == 0 ? "adaptive=false ;; antialias=2"
                                : "antialias=2 ;; gradient=ember ;; density=3 ;; inside=#ff0000";
      g_autoptr (RomSettings) settings = settings_of (&rom_escape_tool, text);
      g_autofree RomStage *stage = rom_stage_new (settings, 200, 150, NULL, NULL);
      g_autoptr (Picture) expected = picture_of (&rom_escape_tool, text, 200, 150);
      g_autoptr (RomScene) scene = NULL;
      g_autoptr (Picture) picture = NULL;

      stage->cache = cache;
      stage->kernels = &kernels;
      scene = rom_scene_new (settings, stage, job, NULL);
      picture = picture_of_scene (scene);
      g_assert_cmpfloat (picture_distance (picture, expected), ==, 0);
      kernels.quadratic = forbidden;
    }
}

static void
test_other_formulas_stop_at_their_limit (void)
{
  g_autoptr (RomSettings) settings =
      settings_of (&rom_escape_tool, "formula=sin(z)+c ;; iterations=5");
  g_autofree RomStage *stage = rom_stage_new (settings, 64, 48, NULL, NULL);
  g_autoptr (RomScene) scene = NULL;

  for (const char *const *text =
           (const char *const[]){ "formula=sin(z)+c", "formula=magnet", "formula=barnsley-1",
                                  "formula=z^2.5+c", "formula=z^2+c/z", "formula=conj(z)^3-z+c",
                                  "formula=z^2+exp(c)", "formula=z^2+c+z zprev",
                                  "formula=tricorn ;; mirror=x", NULL };
       *text != NULL; text++)
    {
      g_autofree char *deep = g_strconcat (*text, " ;; width=1e-20", NULL);

      assert_refused (&rom_escape_tool, deep, "precision limit");
    }
  assert_refused (&rom_escape_tool, "formula=z^2+1/c ;; center-re=0 ;; width=1e-20",
                  "divides by 0");
  assert_refused (&rom_escape_tool, "formula=z^2+sqrt(c) ;; center-re=-1 ;; width=1e-20",
                  "root jumps");
  assert_refused (&rom_escape_tool,
                  "formula=z^3-3z^2+3z+c ;; start=1 ;; center-re=1e-9 ;; width=1e-20",
                  "terms cancel");
  while (rom_escape_tool.generator->navigate (settings, stage, &(RomGesture){ { 0.3, 0.6 }, 2 }))
    g_assert_cmpfloat (rom_settings_real (settings, "width"), >, 1e-15);
  scene = scene_of (settings, 64, 48, NULL);
  g_assert_nonnull (scene);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/escape/quadratic-kernels-are-exact", test_quadratic_kernels_are_exact);
  g_test_add_func ("/escape/formulas-match-plain-loops", test_formulas_match_plain_loops);
  g_test_add_func ("/escape/real-axis", test_real_axis);
  g_test_add_func ("/escape/orbits-start-at-a-critical-point",
                   test_orbits_start_at_a_critical_point);
  g_test_add_func ("/escape/disc-has-its-area", test_disc_has_its_area);
  g_test_add_func ("/escape/rotation-and-flip", test_rotation_and_flip);
  g_test_add_func ("/escape/smooth-colorings-have-no-steps", test_smooth_colorings_have_no_steps);
  g_test_add_func ("/escape/distance-shows-filaments", test_distance_shows_filaments);
  g_test_add_func ("/escape/adaptive-is-near-full", test_adaptive_is_near_full);
  g_test_add_func ("/escape/new-colors-do-not-iterate", test_new_colors_do_not_iterate);
  g_test_add_func ("/escape/other-formulas-stop-at-their-limit",
                   test_other_formulas_stop_at_their_limit);
  return g_test_run ();
}
