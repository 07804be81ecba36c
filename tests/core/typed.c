/* Settings as a script writes them, what they draw, and what version 1 stored. */
#include "core/paste/typed.h"
#include "core/formulas/expr.h"
#include "tests/support/check.h"

#define SIDE 48

static void
assert_same_picture (const RomTool *tool, const char *text, const char *other)
{
  g_autoptr (Picture) a = picture_of (tool, text, SIDE, SIDE);
  g_autoptr (Picture) b = picture_of (tool, other, SIDE, SIDE);

  g_test_message ("%s", text);
  g_assert_cmpfloat (picture_distance (a, b), ==, 0);
}

static void
test_numbers (void)
{
  const char *const cases[][3] = {
    { "count", "1e3", "1000" },      { "count", "12,500", "12500" },
    { "count", "10 000", "10000" },  { "image-width", "1.920 px", "1920" },
    { "generations", "4.000", "4" }, { "seed", "5.000", "5" },
    { "angle", "22.500", "22.5" },   { "angle", "25,7°", "25.7" },
    { "angle", "π/2", "90" },        { "scale", "80 %", "80" }
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strdup_printf ("%s=%s", cases[i][0], cases[i][1]);
      g_autoptr (RomSettings) settings = settings_of (&rom_lsystem_tool, text);

      g_assert_cmpstr (rom_settings_text (settings, cases[i][0]), ==, cases[i][2]);
    }
  assert_refused (&rom_escape_tool, "iterations=2.000", "2 or 2000");
  assert_refused (&rom_escape_tool, "iterations=2,000", "2 or 2000");
}

/* The strict grammar's own text must pass through as it is. */
static void
test_sound_rules_stay (void)
{
  const char *const odd[] = { "rule1=F -> F[//&&L] // [^L]",
                              "rule1=A(x) : x=1 -> F(x); F",
                              "axiom=p ;; rule1=p : age>1 -> Fp",
                              "axiom=n ;; rule1=n = 5F",
                              "rule1=F -> \"(0.5)F\"",
                              "rule1=A -> F (0.5) ;; rule2=A -> F (0.7)",
                              "rule2=F -> F[+F] : 0.3",
                              "constant1=len = 2 ;; rule1=A -> F (len)",
                              "rule1=F -> F%[+F]",
                              "rule1=F -> F/*F*/F",
                              "rule1=F -> FF(0.5) ;; rule2=F -> F+F(0.5)" };
  g_autoptr (GPtrArray) presets = rom_presets_list (&rom_lsystem_tool, NULL);

  for (guint i = 0; i < presets->len + G_N_ELEMENTS (odd); i++)
    {
      g_autofree char *text = g_strconcat (
          "version=2 ;; ",
          i < presets->len ? ((RomPreset *) presets->pdata[i])->text : odd[i - presets->len], NULL);
      g_autoptr (RomSettings) strict = settings_of (&rom_lsystem_tool, text);
      g_autoptr (RomSettings) tolerant =
          settings_of (&rom_lsystem_tool, text + strlen ("version=2 ;; "));
      g_autofree char *a = rom_keyfile_format (strict);
      g_autofree char *b = rom_keyfile_format (tolerant);

      g_assert_cmpstr (a, ==, b);
    }
}

static void
test_letters_draw (void)
{
  assert_same_picture (&rom_lsystem_tool, "axiom=A ;; rule1=A -> B-A-B ;; rule2=B -> A+B+A",
                       "axiom=F ;; rule1=F -> G-F-G ;; rule2=G -> F+G+F");
  assert_same_picture (&rom_lsystem_tool, "axiom=A ;; rule1=A -> A+BA ;; draw=A ;; move=B",
                       "axiom=F ;; rule1=F -> F+fF");
  assert_refused (&rom_lsystem_tool, "version=2 ;; axiom=A", "draw=");
}

static void
test_typing_sets_one_key (void)
{
  g_autoptr (RomSettings) before = settings_of (&rom_lsystem_tool, "angle=10");

  for (gboolean is_pasted = FALSE; is_pasted <= TRUE; is_pasted++)
    {
      g_auto (RomReading) reading = { 0 };
      g_autoptr (RomSettings) after =
          rom_typed_apply (before, "rule", "F -> F+F\nangle = 9", is_pasted, &reading, NULL);

      g_assert_cmpstr (rom_settings_text (after, "angle"), ==, is_pasted ? "9" : "10");
    }
}

static void
test_formulas (void)
{
  const char *const cases[][2] = {
    { "formula=sin 2z + c", "formula=sin(2*z)+c" },
    { "formula=c cos πz", "formula=c*cos(pi*z)" },
    { "formula=(abs(real(z))+i abs(imag(z)))^2+c", "formula=(abs(re(z))+i*abs(im(z)))^2+c" },
    { "formula=z^2+re(c)+im(c)zprev", "formula=phoenix" },
    { "plane=julia ;; c=(0,1)", "plane=julia ;; c=i" },
    { "version=1 ;; formula=sin 2z + c", "formula=sin(2)*z+c" },
    { "version=1 ;; formula=z^2+cabs(z)+c", "formula=z^2+c*abs(z)+c" },
    { "version=1 ;; plane=julia ;; c=sin 2i", "plane=julia ;; c=sin(2)*i" },
    { "version=1 ;; formula=((z^2+c-1)/(2z+c-2))^2", "formula=magnet ;; converged=inside" },
  };
  g_autoptr (RomSettings) old = settings_of (&rom_escape_tool, "version=1 ;; formula=z^2+c/z^2");
  double complex start = 0;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_same_picture (&rom_escape_tool, cases[i][0], cases[i][1]);
  assert_same_picture (&rom_newton_tool, "version=1 ;; function=z^3-sin 2z",
                       "function=z^3-sin(2)*z");
  /* Version 1 started all orbits at the critical point of one c. */
  g_assert_true (rom_expr_parse_complex (rom_settings_text (old, "start"), &start, NULL));
  assert_near (cabs (cpow (start, 4) - CMPLX (0.3125, 0.78125)), 0, 1e-6);
}

static double complex
point_of (int x, int y, double width)
{
  return CMPLX (width * ((x + 0.5) / SIDE - 0.5), width * (0.5 - (y + 0.5) / SIDE));
}

/* Against a plain loop: whether the orbit of a critical point escapes or settles. */
static void
test_orbits (void)
{
  const char *const texts[] = { "formula=z-(z^3-1)/(3z^2)+c ;; start=1 ;; center-re=0 ;; width=2.5",
                                "formula=((z^2+c-1)/(2z+c-2))^2 ;; center-re=0 ;; width=2.5",
                                "formula=z^2+c/z^2 ;; center-re=0 ;; width=0.5" };

  for (int kind = 0; kind < 3; kind++)
    {
      g_autofree char *text = g_strconcat (
          texts[kind], " ;; coloring=plain ;; antialias=1 ;; iterations=200 ;; bailout=1000", NULL);
      g_autoptr (Picture) picture = picture_of (&rom_escape_tool, text, SIDE, SIDE);
      int n_wrong = 0, n_inside = 0;

      for (int i = 0; i < SIDE * SIDE; i++)
        {
          double complex c = point_of (i % SIDE, i / SIDE, kind == 2 ? 0.5 : 2.5),
                         z = kind == 2 ? cpow (c, 0.25) : kind == 0;
          gboolean is_out = FALSE;

          for (int n = 0; n < 200 && !is_out; n++)
            {
              double complex before = z, ratio = (z * z + c - 1) / (2 * z + c - 2);

              z = kind == 0   ? z - (z * z * z - 1) / (3 * z * z) + c
                  : kind == 1 ? ratio * ratio
                              : z * z + c / (z * z);
              is_out = (kind > 0 && cabs (z) > 1000) || (kind < 2 && cabs (z - before) < 1e-4);
            }
          n_inside += !is_out;
          n_wrong += is_out != (picture->pixels[i].g > 0.5);
        }
      g_assert_cmpint (n_wrong, <=, 4);
      g_assert_cmpint (n_inside, >, 20);
      g_assert_cmpint (n_inside, <, SIDE * SIDE - 400);
    }
}

static void
test_flat_pictures_are_explained (void)
{
  const char *const cases[][2] = {
    { "formula=z^2-1 ;; plane=mandelbrot", "plane=julia" },
    { "formula=nova ;; converged=inside ;; width=0.1 ;; center-re=0.3", "converged=colored" },
    { "formula=cot(z)+c", NULL },
    { "", NULL }
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (RomSettings) settings = settings_of (&rom_escape_tool, cases[i][0]);
      g_autoptr (RomScene) scene = scene_of (settings, SIDE, SIDE, NULL);

      if (cases[i][1] != NULL)
        assert_contains (scene->warning, cases[i][1]);
      else
        g_assert_null (scene->warning);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/typed/numbers", test_numbers);
  g_test_add_func ("/typed/sound-rules-stay", test_sound_rules_stay);
  g_test_add_func ("/typed/letters-draw", test_letters_draw);
  g_test_add_func ("/typed/typing-sets-one-key", test_typing_sets_one_key);
  g_test_add_func ("/typed/formulas", test_formulas);
  g_test_add_func ("/typed/orbits", test_orbits);
  g_test_add_func ("/typed/flat-pictures-are-explained", test_flat_pictures_are_explained);
  return g_test_run ();
}
