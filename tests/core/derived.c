/* Deep zooms into any polynomial formula, against plain iteration in full precision. */
#include <mpfr.h>

#include "core/escape/scene.h"
#include "core/plane/view.h"
#include "core/simd/kernels.h"
#include "tests/support/check.h"

#define COLUMNS 10
#define ROWS 6
#define BAILOUT 10
/* The pixel that a test may put beside a critical point, and nudge by less. */
#define HIT_COLUMN 6
#define HIT_ROW 3
#define N_STACK 8

typedef struct
{
  mpfr_t re, im;
} Number;

/* Each formula is written out a second time, in postfix, so that the plain loop shares nothing with the core. */
typedef struct
{
  const char *settings;
  const char *step, *start;
  const char *slope;  /* 0 at the critical point that the start belongs to; may be NULL */
  const char *memory; /* from z, t and the next z, w; may be NULL */
  const char *julia_c;
} Case;

enum
{
  Z,
  C,
  T,
  W,
  SCRATCH,
  STACK,
  N_NUMBERS = STACK + N_STACK
};

static Number numbers[N_NUMBERS];

static void
copy (Number *to, const Number *from)
{
  mpfr_set (to->re, from->re, MPFR_RNDN);
  mpfr_set (to->im, from->im, MPFR_RNDN);
}

static void
combine (char sign, Number *a, const Number *b)
{
  Number *t = &numbers[SCRATCH];

  if (sign == '+' || sign == '-')
    {
      (sign == '+' ? mpfr_add : mpfr_sub) (a->re, a->re, b->re, MPFR_RNDN);
      (sign == '+' ? mpfr_add : mpfr_sub) (a->im, a->im, b->im, MPFR_RNDN);
      return;
    }
  (sign == '*' ? mpfr_fmms : mpfr_fmma) (t->re, a->re, b->re, a->im, b->im, MPFR_RNDN);
  (sign == '*' ? mpfr_fmma : mpfr_fmms) (t->im, a->im, b->re, a->re, b->im, MPFR_RNDN);
  copy (a, t);
  if (sign == '/')
    {
      mpfr_fmma (t->re, b->re, b->re, b->im, b->im, MPFR_RNDN);
      mpfr_div (a->re, a->re, t->re, MPFR_RNDN);
      mpfr_div (a->im, a->im, t->re, MPFR_RNDN);
    }
}

/* ' is the conjugate, X and Y take the abs of one part, R keeps the real part, I multiplies by i, and
 * Q is the square root of a number with a positive real part. */
static void
change (char sign, Number *a)
{
  Number *t = &numbers[SCRATCH];

  if (sign == '\'' || sign == 'I')
    mpfr_neg (a->im, a->im, MPFR_RNDN);
  if (sign == 'I')
    mpfr_swap (a->re, a->im);
  if (sign == 'X' || sign == 'Y')
    mpfr_abs (sign == 'X' ? a->re : a->im, sign == 'X' ? a->re : a->im, MPFR_RNDN);
  if (sign == 'R')
    mpfr_set_zero (a->im, 1);
  if (sign != 'Q')
    return;
  mpfr_hypot (t->re, a->re, a->im, MPFR_RNDN);
  mpfr_add (a->re, a->re, t->re, MPFR_RNDN);
  mpfr_div_ui (a->re, a->re, 2, MPFR_RNDN);
  mpfr_sqrt (a->re, a->re, MPFR_RNDN);
  mpfr_div (a->im, a->im, a->re, MPFR_RNDN);
  mpfr_div_ui (a->im, a->im, 2, MPFR_RNDN);
}

static void
run (const char *program, Number *result)
{
  Number *top = &numbers[STACK - 1];

  for (char *at = (char *) program; *at != '\0';)
    if (g_ascii_isdigit (*at))
      {
        mpfr_strtofr ((++top)->re, at, &at, 10, MPFR_RNDN);
        mpfr_set_zero (top->im, 1);
      }
    else
      {
        if (g_ascii_islower (*at))
          copy (++top, &numbers[strchr ("zctw", *at) - "zctw"]);
        else if (strchr ("+-*/", *at) != NULL)
          top--, combine (*at, top, top + 1);
        else
          change (*at, top);
        at++;
      }
  copy (result, top);
}

static double complex
rounded (const Number *z)
{
  return mpfr_get_d (z->re, MPFR_RNDN) + I * mpfr_get_d (z->im, MPFR_RNDN);
}

/* The count at which the orbit of @point escapes, or 0. */
static int
iterate (const Case *formula, const Number *point, int limit)
{
  copy (&numbers[C], point);
  run (formula->julia_c != NULL ? "c" : formula->start, &numbers[Z]);
  run (strstr (formula->settings, "spider") != NULL ? "c" : "0", &numbers[T]);
  run (formula->julia_c != NULL ? formula->julia_c : "c", &numbers[C]);
  for (int n = 1; n <= limit; n++)
    {
      run (formula->step, &numbers[W]);
      run (formula->memory != NULL ? formula->memory : "t", &numbers[T]);
      copy (&numbers[Z], &numbers[W]);
      if (cabs (rounded (&numbers[Z])) > BAILOUT)
        return n;
    }
  return 0;
}

static void
locate (Number *point, const RomSettings *settings, double x, double y)
{
  mpfr_set_str (numbers[SCRATCH].re, rom_settings_text (settings, "width"), 10, MPFR_RNDN);
  for (int i = 0; i < 2; i++)
    {
      mpfr_ptr part = i == 0 ? point->re : point->im;

      mpfr_set_str (part, rom_settings_text (settings, i == 0 ? "center-re" : "center-im"), 10,
                    MPFR_RNDN);
      mpfr_mul_d (numbers[SCRATCH].im, numbers[SCRATCH].re,
                  (i == 0 ? x + 0.5 - COLUMNS / 2.0 : ROWS / 2.0 - y - 0.5) / COLUMNS, MPFR_RNDN);
      mpfr_add (part, part, numbers[SCRATCH].im, MPFR_RNDN);
    }
}

static Number *
use_precision (long bits)
{
  static Number points[4];

  for (int i = 0; i < N_NUMBERS + 4; i++)
    {
      Number *number = i < 4 ? &points[i] : &numbers[i - 4];

      (mpfr_get_prec (number->re) == 0 ? mpfr_init2 : mpfr_set_prec) (number->re, bits);
      (mpfr_get_prec (number->im) == 0 ? mpfr_init2 : mpfr_set_prec) (number->im, bits);
    }
  return points;
}

static void
compare (const Case *formula, const RomSettings *settings, long bits, double nudge)
{
  int expected[COLUMNS * ROWS], limit = rom_settings_int (settings, "iterations"), changes = 0;
  Number *point = use_precision (bits);
  const RomKernels *kernels;

  for (int i = 0; i < COLUMNS * ROWS; i++)
    {
      int row = i / COLUMNS;
      double own_nudge = i == HIT_ROW * COLUMNS + HIT_COLUMN ? nudge : MAX (nudge, 1e-7);

      locate (point, settings, i % COLUMNS, row);
      expected[i] = iterate (formula, point, limit);
      /* Where @nudge pixels change the count, no double can be expected to give it. */
      locate (point, settings, i % COLUMNS + own_nudge, row + own_nudge);
      if (nudge > 0 && iterate (formula, point, limit) != expected[i])
        expected[i] = -1;
      changes += i > 0 && expected[i] >= 0 && expected[i] != expected[i - 1];
    }
  g_test_message ("%s at %s: %d changes", formula->settings, rom_settings_text (settings, "width"),
                  changes);
  g_assert_cmpint (changes, >=, 5);
  for (guint rank = 0; (kernels = rom_kernels_get (rank)) != NULL; rank++)
    {
      g_autoptr (RomScene) scene = scene_of (settings, COLUMNS, ROWS, kernels);
      g_autoptr (Picture) counts = picture_of_scene (scene);

      for (int i = 0; i < COLUMNS * ROWS; i++)
        if (expected[i] >= 0)
          g_assert_cmpint ((int) counts->pixels[i].r, ==, expected[i]);
    }
}

static RomSettings *
settings_for (const Case *formula, const char *more)
{
  g_autofree char *text = g_strdup_printf ("coloring=count ;; bailout=%d ;; %s ;; %s", BAILOUT,
                                           formula->settings, more);

  return settings_of (&rom_escape_tool, text);
}

/* Zooms in on a pixel whose count is high and unlike its neighbor's, again and again. */
static RomSettings *
dive (const Case *formula, int steps)
{
  RomSettings *settings = settings_for (formula, "iterations=2500");
  g_autofree RomStage *stage = rom_stage_new (settings, 32, 32, NULL, NULL);

  for (int step = 0; step < steps; step++)
    {
      g_autoptr (RomScene) scene = scene_of (settings, 32, 32, NULL);
      g_autoptr (Picture) counts = picture_of_scene (scene);
      double score = -INFINITY;
      int best = 0;

      for (int i = 1; i < 32 * 32; i++)
        {
          double count = counts->pixels[i].r, merit = -fabs (count - (25 + 12 * step));

          if (count > 0 && (i & 31) > 0 && count != counts->pixels[i - 1].r && merit > score)
            score = merit, best = i;
        }
      g_assert_true (rom_escape_tool.generator->navigate (
          settings, stage,
          &(RomGesture){
              { 0.5, 0.5 }, 8, { 8 * (15.5 - (best & 31)) / 32, 8 * (15.5 - (best >> 5)) / 32 } }));
    }
  return settings;
}

static const Case cases[] = {
  { "formula=z^3+(c-1)z-c", "zz*z*c1-z*+c-", "0" },
  { "formula=lambda ;; center-re=1 ;; width=6", "cz*1z-*", "0.5", "1 2z*-" },
  { "formula=z^3-0.9z+c/3 ;; start=0.55", "zz*z*0.9z*-c3/+", "0.55" },
  { "formula=(z-1)^3+1+c ;; start=1", "zz*z*3zz**-3z*+c+", "1", "z1-" },
  { "formula=z^3-3c z+0.2 ;; start=c^(1/2) ;; center-re=0.7 ;; width=1.2", "zz*z*3c*z*-0.2+", "cQ",
    "zz*c-" },
  { "formula=c z^2(1-z) ;; center-re=5 ;; width=6", "cz*z*1z-*", "2 3/", "2 3z*-" },
  { "formula=z^2+1/c", "zz*1c/+", "0", "z" },
  { "formula=z^2+c ;; start=0.3i", "zz*c+", "0.3I" },
  { "formula=z^2+c ;; start=c", "zz*c+", "c", "z" },
  { "formula=lambda ;; start=c/4 ;; center-re=1 ;; width=6", "cz*1z-*", "c4/", "1 2z*-" },
  { "formula=z^4+c z^2+0.4i ;; plane=julia ;; c=-1.1+0.1i", "zz*zz*c+*0.4I+",
    .julia_c = "0.1I1.1-" },
  { "formula=tricorn", "z'z'*c+", "0" },
  { "formula=conj(z)^3+c ;; center-re=0.7 ;; center-im=0.7 ;; width=0.5", "z'z'*z'*c+", "0" },
  { "formula=celtic", "zz*Xc+", "0" },
  { "formula=celtic ;; plane=julia ;; c=-0.8+0.2i", "zz*Xc+", .julia_c = "0.2I0.8-" },
  { "formula=buffalo", "zz*XYc+", "0" },
  { "formula=(re(z)-i abs(im(z)))^2+c", "zY'zY'*c+", "0" },
  { "formula=phoenix", "zz*cR+cIRt*-", "0", .memory = "z" },
  { "formula=spider", "zz*t+c+", "0", .memory = "t2/w+" },
};

static void
test_dive (gconstpointer data)
{
  g_autoptr (RomSettings) settings = dive (data, 34);

  g_assert_cmpfloat (g_ascii_strtod (rom_settings_text (settings, "width"), NULL), <, 1e-29);
  compare (data, settings, 256, 1e-7);
}

/* The slope after @n steps from @point. */
static gboolean
slope_after (const Case *formula, const Number *point, int n, Number *slope)
{
  gboolean stays = iterate (formula, point, n) == 0;

  run (formula->slope, slope);
  return stays;
}

/* Finds a point near the view whose orbit hits a critical point, by the secant method. Then it zooms
 * in on it, so that a pixel is a ten-millionth of its own width away. */
static void
move_to_a_hit (const Case *formula, RomSettings *settings)
{
  Number *points = use_precision (400), *slopes = points + 2;
  double least = INFINITY;
  int steps = 0;

  locate (&points[0], settings, 4.5, 2.5);
  locate (&points[1], settings, 4.501, 2.5);
  for (int n = 1; n < 400 && least > 10000 && slope_after (formula, &points[0], n, &slopes[0])
                  && slope_after (formula, &points[1], n, &slopes[1]);
       n++)
    {
      combine ('-', &slopes[1], &slopes[0]);
      combine ('/', &slopes[0], &slopes[1]);
      if (cabs (rounded (&slopes[0])) < least)
        least = cabs (rounded (&slopes[0])), steps = n;
    }
  for (int i = 0; i < 40; i++)
    {
      slope_after (formula, &points[0], steps, &slopes[0]);
      slope_after (formula, &points[1], steps, &slopes[1]);
      combine ('-', &slopes[0], &slopes[1]);
      if (cabs (rounded (&slopes[1])) < 1e-80)
        break;
      combine ('-', &points[0], &points[1]);
      combine ('*', &slopes[1], &points[0]);
      combine ('/', &slopes[1], &slopes[0]);
      copy (&points[0], &points[1]);
      combine ('-', &points[1], &slopes[1]);
    }
  g_assert_cmpfloat (cabs (rounded (&slopes[1])), <, 1e-80);
  rom_settings_set (settings, "width", "1e-32", NULL);
  locate (&slopes[0], settings, 4.5, 2.5);
  locate (&slopes[1], settings, HIT_COLUMN + 1e-7, HIT_ROW);
  combine ('-', &slopes[1], &slopes[0]);
  combine ('-', &points[1], &slopes[1]);
  for (int i = 0; i < 2; i++)
    {
      g_autofree char *text = rom_view_format_number (i == 0 ? points[1].re : points[1].im, 100);

      rom_settings_set (settings, i == 0 ? "center-re" : "center-im", text, NULL);
    }
}

/* There the terms of the slope cancel, and pixels come far nearer to the critical point than the reference. */
static void
test_near_a_critical_point (gconstpointer data)
{
  const Case *formula = data;
  g_autoptr (RomSettings) settings = NULL;
  Number *corner = use_precision (400);

  /* Where a dive leads depends on the processor's rounding, and a hit may be in a minibrot that fills the view. */
  for (int steps = 26; steps < 30; steps++)
    {
      g_clear_pointer (&settings, rom_settings_free);
      settings = dive (formula, steps);
      move_to_a_hit (formula, settings);
      locate (corner, settings, 0, 0);
      if (iterate (formula, corner, rom_settings_int (settings, "iterations")) > 0)
        break;
    }
  compare (formula, settings, 400, 1e-10);
}

/* Each of these orbits lands on a cycle that repels, so the point is on the boundary at any depth. */
static void
test_past_the_range_of_doubles (void)
{
  const Case far[] = {
    { "formula=c z(1-z) ;; center-re=4", "cz*1z-*", "0.5" },
    { "formula=z^2+z+c ;; start=-0.5 ;; center-re=-0.25 ;; center-im=1", "zz*z+c+", "0 0.5-" },
    { "formula=tricorn ;; center-re=-2", "z'z'*c+", "0" },
    { "formula=celtic ;; center-re=-2", "zz*Xc+", "0" },
    { "formula=z^2+z+zprev ;; plane=julia ;; center-re=0", "zz*z+t+", .memory = "z",
      .julia_c = "0" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (far); i++)
    {
      g_autoptr (RomSettings) settings = settings_for (&far[i], "width=3e-400 ;; iterations=2500");

      compare (&far[i], settings, 1500, 0);
    }
}

/* A start beside a second critical point, and a last iterate beyond the range of doubles. */
static void
test_awkward_places (void)
{
  const Case twins = { "formula=z^3+0.03z^2+c ;; center-re=0.12766111567169988846278721021971461 "
                       ";; center-im=0.79908581260440681758578008002103317",
                       "z0.03+z*z*c+", "0" };
  g_autoptr (RomSettings) settings = settings_for (&twins, "width=2.97e-29 ;; iterations=5000");
  g_autoptr (Picture) far = picture_of (&rom_escape_tool,
                                        "formula=z^20+z+c ;; bailout=1e20 ;; center-re=1 ;; "
                                        "center-im=0.5 ;; width=1e-30 ;; coloring=count",
                                        3, 1);

  compare (&twins, settings, 256, 1e-5);
  g_assert_cmpfloat (far->pixels[0].r, >, 0);
  g_assert_cmpfloat (far->pixels[1].r, ==, far->pixels[0].r);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *dive_path = g_strdup_printf ("/derived/dive/%u", i);
      g_autofree char *critical_path = g_strdup_printf ("/derived/near-a-critical-point/%u", i);

      g_test_add_data_func (dive_path, &cases[i], test_dive);
      if (cases[i].slope != NULL)
        g_test_add_data_func (critical_path, &cases[i], test_near_a_critical_point);
    }
  g_test_add_func ("/derived/awkward-places", test_awkward_places);
  g_test_add_func ("/derived/past-the-range-of-doubles", test_past_the_range_of_doubles);
  return g_test_run ();
}
