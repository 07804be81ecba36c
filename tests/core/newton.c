/* Newton basins. */
#include "core/newton/solver.h"
#include "tests/support/check.h"
#include "tests/support/plain.h"

#define PRIMARIES "coloring=flat ;; antialias=1 ;; gradient=#ff0000;#00ff00;#0000ff ;; "

static int
root_of (RomColor color)
{
  return color.r > 0.99f ? 0 : color.g > 0.99f ? 1 : color.b > 0.99f ? 2 : -1;
}

static void
test_kernels_match_a_plain_loop (void)
{
  g_autoptr (RomSettings) settings = settings_of (&rom_newton_tool, PRIMARIES "width=4");
  const RomKernels *kernels;

  for (guint rank = 0; (kernels = rom_kernels_get (rank)) != NULL; rank++)
    {
      g_autoptr (RomScene) scene = scene_of (settings, 100, 70, kernels);
      g_autoptr (Picture) picture = picture_of_scene (scene);

      for (int y = 0; y < 70; y++)
        for (int x = 0; x < 100; x++)
          g_assert_cmpint (root_of (PIXEL (picture, x, y)), ==,
                           plain_newton (0.04 * (x - 49.5) - 0.04 * (y - 34.5) * I, 200));
    }
}

static int
count_colors (const char *text)
{
  g_autofree char *flat = g_strconcat ("coloring=flat ;; antialias=1 ;; ", text, NULL);
  g_autoptr (Picture) picture = picture_of (&rom_newton_tool, flat, 90, 70);
  g_autoptr (GHashTable) colors = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (int i = 0; i < 90 * 70; i++)
    g_hash_table_add (colors, rom_color_to_string (picture->pixels[i], TRUE));
  return (int) g_hash_table_size (colors);
}

static void
test_one_color_for_each_root (void)
{
  g_assert_cmpint (count_colors ("function=z^8+15z^4-16"), ==, 8);
  g_assert_cmpint (count_colors ("function=z^3-z^2-z+1"), ==, 2);
  g_assert_cmpint (count_colors ("function=(z-1)^4(z+i)^3(z+1)"), ==, 3);
  g_assert_cmpint (count_colors ("function=z^2-(3+4i) ;; gradient=twilight"), ==, 2);
  g_assert_cmpint (count_colors ("function=(z-5)^16-1 ;; center-re=5 ;; iterations=2000 ;; "
                                 "lost-color=#ff0000 ;; gradient=#ff0000;#0000ff"),
                   ==, 16);
  g_assert_cmpint (count_colors ("function=z^2-0.2z+0.01"), ==, 1);
  g_assert_cmpint (count_colors ("function=z^2(z-1)^9(z+1)^20 ;; iterations=900"), ==, 3);
  g_assert_cmpint (count_colors ("function=(z^3-1)/z"), ==, 3);
  g_assert_cmpint (count_colors ("function=sin(z) ;; center-re=3 ;; width=1"), ==, 1);
  g_assert_cmpint (count_colors ("function=z^3-1 ;; relaxation=0.3+0.1i ;; iterations=900"), ==, 3);
}

static void
test_all_basins_meet_at_a_boundary_point (void)
{
  g_assert_cmpint (count_colors ("center-re=-0.7937005259840998 ;; width=1e-9"), ==, 3);
}

static void
test_lost_points_have_their_own_color (void)
{
  /* The derivative is 0 at 0, and for the second function 0 and 1 form a stable cycle. */
  g_autoptr (Picture) flat = picture_of (&rom_newton_tool, PRIMARIES "lost-color=#808080", 1, 1);
  g_autoptr (Picture) cycle =
      picture_of (&rom_newton_tool,
                  PRIMARIES "function=z^3-2z+2 ;; width=0.05 ;; lost-color=transparent", 8, 8);

  assert_near (flat->pixels[0].g, 0.2158605, 1e-5);
  g_assert_cmpfloat (picture_cover (cycle, NULL), ==, 0);
}

static void
test_slow_points_are_darker (void)
{
  g_autoptr (Picture) picture =
      picture_of (&rom_newton_tool, "gradient=#ffffff ;; width=4 ;; antialias=1", 200, 200);

  g_assert_cmpfloat (PIXEL (picture, 150, 100).g, >, 0.9);
  g_assert_cmpfloat (PIXEL (picture, 150, 100).g, >, PIXEL (picture, 120, 100).g);
  g_assert_cmpfloat (PIXEL (picture, 120, 100).g, >, PIXEL (picture, 103, 100).g);
}

static RomSolver *
solver_of (const char *function)
{
  g_autofree char *text = g_strconcat ("function=", function, NULL);
  g_autoptr (RomSettings) settings = settings_of (&rom_newton_tool, text);
  g_autoptr (RomJob) job = rom_job_new (1);
  RomView view;

  rom_view_init (&view, settings, 100, 100, NULL);
  return rom_solver_new (settings, &view, job, NULL);
}

static void
test_roots (void)
{
  g_autoptr (RomSolver) cubic = solver_of ("z^3-1");
  g_autoptr (RomSolver) sine = solver_of ("sin(z)");
  g_autoptr (RomSolver) factored = solver_of ("(z-1+0.1i)(z+2)^2(z-i)");
  g_autofree char *product = rom_solver_format_roots (cubic->roots);
  g_autofree char *as_typed = rom_solver_format_roots (factored->roots);

  g_assert_cmpstr (product, ==, "(z-1)(z+0.5-0.866025i)(z+0.5+0.866025i)");
  g_assert_cmpstr (as_typed, ==, "(z-1+0.1i)(z+2)^2(z-1i)");
  g_assert_cmpuint (sine->roots->len, >=, 7);
  for (guint i = 0; i < sine->roots->len; i++)
    assert_near (cabs (csin (g_array_index (sine->roots, RomRoot, i).z)), 0, 1e-8);
}

/* Each polynomial is typed both as a product and multiplied out. */
static void
test_roots_of_random_products (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (int trial = 0; trial < 100; trial++)
    {
      g_autoptr (GString) product = g_string_new (NULL);
      g_autoptr (GString) sum = g_string_new (NULL);
      int n = g_rand_int_range (rand, 1, 6), multiplicities[6];
      RomPolynomial p = { 0, { 1 } };
      double complex planted[6];

      for (int i = 0; i < n; i++)
        {
          planted[i] = g_rand_double_range (rand, 0.6, 2)
                       * cexp (I * (i + g_rand_double_range (rand, 0.1, 0.5)));
          multiplicities[i] = g_rand_int_range (rand, 1, 4);
          g_string_append_printf (product, "(z%+.17g%+.17gi)^%d", -creal (planted[i]),
                                  -cimag (planted[i]), multiplicities[i]);
          for (int m = 0; m < multiplicities[i]; m++)
            for (int k = ++p.degree; k >= 0; k--)
              p.coefficients[k] =
                  (k > 0 ? p.coefficients[k - 1] : 0) - planted[i] * p.coefficients[k];
        }
      for (int k = 0; k <= p.degree; k++)
        g_string_append_printf (sum, "+(%.17g%+.17gi)z^%d", creal (p.coefficients[k]),
                                cimag (p.coefficients[k]), k);
      for (int form = 0; form < 2; form++)
        {
          g_autoptr (RomSolver) solver = solver_of (form == 0 ? product->str : sum->str);

          g_assert_cmpint (solver->roots->len, ==, n);
          for (int i = 0; i < n; i++)
            {
              const RomRoot *root = &g_array_index (solver->roots, RomRoot, i);

              g_assert_cmpfloat (cabs (root->z - planted[i]), <, 1e-7);
              g_assert_cmpint (root->multiplicity, ==, multiplicities[i]);
            }
        }
    }
}

/* The first step leads to about 1e10, from where each further one gains only a twentieth. */
static void
test_far_steps_are_followed (void)
{
  const char *view = PRIMARIES
      "function=z^20-1 ;; center-re=0.25 ;; width=0.001 ;; lost-color=transparent ;; iterations=";
  g_autofree char *few = g_strconcat (view, "400", NULL);
  g_autofree char *many = g_strconcat (view, "500", NULL);
  g_autoptr (Picture) lost = picture_of (&rom_newton_tool, few, 1, 1);
  g_autoptr (Picture) found = picture_of (&rom_newton_tool, many, 1, 1);

  g_assert_cmpfloat (lost->pixels[0].a, ==, 0);
  g_assert_cmpint (root_of (found->pixels[0]), ==, 0);
}

static void
test_errors (void)
{
  assert_refused (&rom_newton_tool, "function=5", "must depend on z");
  assert_refused (&rom_newton_tool, "function=conj(z)^2-1", "needs a derivative");
  assert_refused (&rom_newton_tool, "function=z^3-c", "function, column 5");
  assert_refused (&rom_newton_tool, "relaxation=0", "relaxation:");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/newton/kernels-match-a-plain-loop", test_kernels_match_a_plain_loop);
  g_test_add_func ("/newton/one-color-for-each-root", test_one_color_for_each_root);
  g_test_add_func ("/newton/all-basins-meet-at-a-boundary-point",
                   test_all_basins_meet_at_a_boundary_point);
  g_test_add_func ("/newton/lost-points-have-their-own-color",
                   test_lost_points_have_their_own_color);
  g_test_add_func ("/newton/slow-points-are-darker", test_slow_points_are_darker);
  g_test_add_func ("/newton/roots", test_roots);
  g_test_add_func ("/newton/roots-of-random-products", test_roots_of_random_products);
  g_test_add_func ("/newton/far-steps-are-followed", test_far_steps_are_followed);
  g_test_add_func ("/newton/errors", test_errors);
  return g_test_run ();
}
