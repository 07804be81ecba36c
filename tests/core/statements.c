/* Formulas of several statements and Fractint's coloring, against plain loops and known values. */
#include "core/escape/task.h"
#include "tests/support/check.h"

#define COLUMNS 40
#define ROWS 30
#define LIMIT 60
#define VIEW "center-re=-0.3 ;; center-im=0.11 ;; width=3.2 ;; antialias=1 ;; iterations=60 ;; "

static double complex
point_at (int x, int y)
{
  return CMPLX (-0.3 + (x - 19.5) * 0.08, 0.11 - (y - 14.5) * 0.08);
}

static double
norm (double complex z)
{
  return creal (z) * creal (z) + cimag (z) * cimag (z);
}

static const char *const formulas[] = {
  "z = 0: z = sqr(z) + pixel, |z| <= 4",
  "Z = Pixel, old = 0: t = z, z = z*z + p1*old + pixel, old = t, |z| < 9 ; a comment",
  ("z = pixel: if (z > 0.2), z = z^3 + pixel, elseif (imag(z) < 0 || z < -1), z = fn2(z) + pixel, "
   "else, z = conj(z*z) + p1, endif, |z| < 16"),
  "z = pixel: f = z^3 - 1, z = z - f/(3*sqr(z)), 0.0001 <= |f|",
  "z = pixel: z = z^2.5 + flip(abs(pixel))/2, |real(z)| < 9 && |imag(z)| < 4",
  "z = pixel, n = 0: n = n + 1, z = z*0.5, n < 7 + real(floor(4*pixel))",
};

/* One step of each, in plain C. Returns whether the orbit goes on. */
static gboolean
step (guint which, double complex *z, double complex *old, double complex c, int n)
{
  double complex t = *z, p1 = CMPLX (-0.4, 0.2);

  switch (which)
    {
    case 0:
      return norm (*z = t * t + c) <= 4;
    case 1:
      *z = t * t + p1 * *old + c;
      *old = t;
      return norm (*z) < 9;
    case 2:
      *z = creal (t) > 0.2                   ? t * t * t + c
           : cimag (t) < 0 || creal (t) < -1 ? ccosh (t) + c
                                             : conj (t * t) + p1;
      return norm (*z) < 16;
    case 3:
      *z = t - (t * t * t - 1) / (3 * t * t);
      return norm (t * t * t - 1) >= 0.0001;
    case 4:
      *z = cpow (t, 2.5) + CMPLX (fabs (cimag (c)), fabs (creal (c))) / 2;
      return fabs (creal (*z)) < 3 && fabs (cimag (*z)) < 2;
    default:
      return n < 7 + floor (4 * creal (c));
    }
}

static int
plain_count (guint which, double complex c, double complex *z)
{
  double complex old = 0;

  *z = which == 0 ? 0 : c;
  for (int n = 1; n <= LIMIT; n++)
    if (!step (which, z, &old, c, n))
      return n;
  return 0;
}

static void
test_counts_match_plain_loops (void)
{
  const RomKernels *kernels;

  for (guint rank = 0; (kernels = rom_kernels_get (rank)) != NULL; rank++)
    for (guint which = 0; which < G_N_ELEMENTS (formulas); which++)
      {
        g_autofree char *text = g_strconcat (
            VIEW "coloring=count ;; p1=-0.4+0.2i ;; fn1=sin ;; fn2=cosh ;; statement1=",
            formulas[which], NULL);
        g_autoptr (RomSettings) settings = settings_of (&rom_escape_tool, text);
        g_autoptr (RomScene) scene = scene_of (settings, COLUMNS, ROWS, kernels);
        g_autoptr (Picture) counts = picture_of_scene (scene);
        double complex z;
        int wrong = 0;

        for (int y = 0; y < ROWS; y++)
          for (int x = 0; x < COLUMNS; x++)
            wrong += (int) PIXEL (counts, x, y).r != plain_count (which, point_at (x, y), &z);
        g_test_message ("%s", formulas[which]);
        g_assert_cmpint (wrong, <=, 2);
      }
}

/* The orbit ends at once unless the claim holds. Each is tried on constants, and on the point. */
static void
test_values (void)
{
  const char *const claims[][2] = {
    { "|z|", "25" },
    { "cabs(z)", "5" },
    { "abs(z)", "(3, 4)" },
    { "flip(z)", "(-4, 3)" },
    { "-z^2", "(-7, -24)" },
    { "(z + (0, 4))^2^3", "729" },
    { "(z - z)^0", "0" },
    { "log(z - z)", "0" },
    { "exp(log(z))", "z" },
    { "cosxx(z) - conj(cos(z))", "0" },
    { "tan(z)*cotan(z) + tanh(z)*cotanh(z)", "2" },
    { "sinh(asinh(z)) + cosh(acosh(z)) + tanh(atanh(z))", "3*z" },
    { "sin(asin(z)) + cos(acos(z)) + tan(atan(z))", "3*z" },
    { "floor(z/1.7) + 10*ceil(z/1.7)", "(21, -23)" },
    { "trunc(z/1.7) + 10*round(z/1.7)", "(21, -22)" },
    { "recip(z)*ident(z) + one(z) + zero(z)", "2" },
    { "0*sqr(z) + lastsqr", "25" },
    { "(z > (2, 9)) + 2*(z == 3) + 4*(z != 3)", "3" },
    { "(-real(z + 1))^0.5", "(0, -2)" },
    { "(a = b = z) + a + b + never_set", "3*z" },
  };

  for (guint i = 0; i < 4 * G_N_ELEMENTS (claims); i++)
    {
      gboolean is_true = i / 2 % 2 == 0;
      g_autofree char *text =
          g_strdup_printf ("coloring=count ;; iterations=5 ;; center-re=3 ;; center-im=-4 ;; "
                           "statement1=z = %s: |(%s) - (%s) + %s| < 1e-12",
                           i % 2 == 0 ? "(3, -4)" : "pixel", claims[i / 4][0], claims[i / 4][1],
                           is_true ? "0" : "0.001");
      g_autoptr (Picture) picture = picture_of (&rom_escape_tool, text, 1, 1);

      g_test_message ("%s", text);
      g_assert_cmpint ((int) picture->pixels[0].r, ==, !is_true);
    }
}

static void
test_mistakes (void)
{
  const char *const cases[][2] = {
    { "z = 0: z = sqr(z + pixel, |z| < 4", "“)” is missing" },
    { "z = 0: z = sinn(z), |z| < 4", "sinn" },
    { "z = 0: z = 2z, |z| < 4", "An operator" },
    { "z = 0: if (z > 1), z = 2, |z| < 4", "endif" },
    { "z = 0: else, |z| < 4", "no “if”" },
    { "z = 0: z = 1: |z| < 4", "Only one colon" },
    { "z = 0: z = fn1(z), |z| < 4 ;; fn1=sine", "Did you mean" },
  };
  g_autoptr (GString) names = g_string_new ("statement1=0");
  g_autoptr (GString) terms = g_string_new ("statement1=z");
  g_autofree char *opening = g_strnfill (5000, '(');
  g_autofree char *nested = g_strconcat ("statement1=", opening, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strconcat ("statement1=", cases[i][0], NULL);

      assert_refused (&rom_escape_tool, text, cases[i][1]);
    }
  for (int i = 0; i < 300; i++)
    g_string_append_printf (names, ", v%d = 1", i);
  for (int i = 0; i < 11000; i++)
    g_string_append (terms, "+z");
  assert_refused (&rom_escape_tool, names->str, "too many variables");
  assert_refused (&rom_escape_tool, terms->str, "too long");
  assert_refused (&rom_escape_tool, nested, "nested too deeply");
}

static const char *const modes[] = {
  "inside-index=9",
  "outside-mode=real",
  "outside-mode=summ",
  "outside-mode=atan",
  "inside-mode=bof60",
  "inside-mode=zmag",
  "inside-mode=maxiter",
  "decomp=8",
  "logmap=-1",
  "invert=0.7",
  "outside-mode=index ;; outside-index=77",
};

/* The color's number in each of those modes, for z² + c from c. Fractint stops one step short of its limit. */
static int
plain_number (guint mode, gboolean is_built_in, double complex point)
{
  double complex c = mode == 9 ? 0.49 / conj (point) : point, z = c;
  double least = is_built_in ? norm (c) : INFINITY;
  int n = 1;

  for (; n < LIMIT && norm (z = z * z + c) <= 4; n++)
    least = MIN (least, norm (z));
  if (n == LIMIT)
    return mode == 0   ? 9
           : mode == 4 ? (int) (75 * sqrt (least))
           : mode == 5 ? (int) (norm (z) * LIMIT / 2) + 1
           : mode == 6 ? LIMIT
                       : 1;
  if (mode >= 1 && mode <= 3)
    n = mode == 1   ? n + (int) creal (z) + 7
        : mode == 2 ? n + (int) (creal (z) + cimag (z))
                    : (int) (fabs (carg (z)) * 180 / G_PI);
  return mode == 7              ? 1 + (int) (4 * carg (z) / G_PI + 8) % 8
         : mode == 8            ? 1 + (int) (255 * log (n) / log (LIMIT))
         : mode == 10           ? 77
         : n >= 1 && n <= LIMIT ? n
                                : 1;
}

static void
test_numbers_of_colors (void)
{
  g_autoptr (GString) grays = g_string_new ("#000000");

  for (int i = 1; i < 256; i++)
    g_string_append_printf (grays, ";#%02x%02x%02x", i, i, i);
  for (guint i = 0; i < 2 * G_N_ELEMENTS (modes); i++)
    {
      g_autofree char *text = g_strdup_printf (
          VIEW "coloring=indexed ;; bailout=2 ;; gradient=%s ;; %s ;; %s", grays->str, modes[i / 2],
          i % 2 == 0 ? "statement1=z = pixel: z = z*z + pixel, |z| <= 4" : "");
      g_autoptr (Picture) picture = picture_of (&rom_escape_tool, text, COLUMNS, ROWS);
      int wrong = 0, tried = 0;

      /* The built-in set starts a step earlier, and so differs where c itself is past the radius. */
      for (int y = 0; y < ROWS; y++)
        for (int x = 0; x < COLUMNS; x++)
          if (cabs (point_at (x, y)) < 2 && cabs (point_at (x, y)) > 0.25)
            {
              tried++;
              wrong += lrintf (255 * rom_srgb_from_linear (PIXEL (picture, x, y).r))
                       != plain_number (i / 2, i % 2, point_at (x, y));
            }
      g_test_message ("%s, %u", modes[i / 2], i % 2);
      g_assert_cmpint (tried, >, 1000);
      g_assert_cmpint (wrong, <=, 2);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/statements/counts-match-plain-loops", test_counts_match_plain_loops);
  g_test_add_func ("/statements/values", test_values);
  g_test_add_func ("/statements/mistakes", test_mistakes);
  g_test_add_func ("/statements/numbers-of-colors", test_numbers_of_colors);
  return g_test_run ();
}
