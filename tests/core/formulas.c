/* Expressions, their derivatives, and roots. */
#include "core/formulas/graph.h"
#include "tests/support/check.h"

static const RomDialect in_z = { TRUE, (const char *const[]){ "z", "c", NULL } };

static void
test_as_on_paper (void)
{
  const double complex z = CMPLX (0.3, -1.2), c = CMPLX (-0.7, 0.4);
  const struct
  {
    const char *text;
    double complex value;
  } cases[] = {
    { "z^3+(c-1)z-c", z * z * z + (c - 1) * z - c },
    { "-z^2", -(z * z) },
    { "2z²−cz", 2 * z * z - c * z },
    { "1/2z", z / 2 },
    { "c sin z", c * csin (z) },
    { "sin 2z + c", csin (2 * z) + c },
    { "sin z cos cz", csin (z) * ccos (c * z) },
    { "cos 2(z+1)", ccos (2 * (z + 1)) },
    { "sin z (1-z)", csin (z) * (1 - z) },
    { "sin²z+cos^2 z", 1 },
    { "√z", csqrt (z) },
    { "cot z sec c", 1 / ctan (z) / ccos (c) },
    { "csch z + coth z", (1 + ccosh (z)) / csinh (z) },
    { "arg z + imag c", carg (z) + 0.4 },
    { "arsinh z", casinh (z) },
    { "acosh z", cacosh (z) },
    { "artanh c", catanh (c) },
    { "log2(8)+log2z", 3 + clog (2 * z) },
    { "flip z", -1.2 + 0.3 * I },
    { "sin(z)^2", csin (z) * csin (z) },
    { "2^3^2", 512 },
    { "z^-2", 1 / (z * z) },
    { "Z·C", z * c },
    { "e^(iπ)", -1 },
    { "|z|+0,5i", cabs (z) + 0.5 * I },
    { "|re(z)|+i|im(z)|", 0.3 + 1.2 * I },
    { "|z||c|", cabs (z) * cabs (c) },
    { "||z|-(2|c|)|", fabs (cabs (z) - 2 * cabs (c)) },
    { "2e-1e", 0.2 * G_E },
    { "sqrt(-4)", 2 * I },
    { "conj(z)re(c)", conj (z) * creal (c) },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (RomExpr) expr = rom_expr_parse (cases[i].text, &in_z, NULL);

      g_assert_cmpfloat (
          cabs (rom_expr_eval_complex (expr, (double complex[]){ z, c }) - cases[i].value), <,
          1e-12);
    }
}

static void
test_spelling_out (void)
{
  const char *const cases[][3] = { { "sin 2z + c", "sin(2·z) + c", NULL },
                                   { "z^2 + c/2z", "z^2 + (c/2)·z", "z^2 + c/(2z)" },
                                   { "c sin z cos z", "c·sin(z)·cos(z)", NULL },
                                   { "z/2*c", "z/2*c", NULL },
                                   { "sin 2*z", "sin(2)*z", "sin (2*z)" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *other = NULL;
      g_autofree char *spelled = rom_expr_spell_out (cases[i][0], &in_z, &other);

      g_assert_cmpstr (spelled, ==, cases[i][1]);
      g_assert_cmpstr (other, ==, cases[i][2]);
    }
}

static void
test_real_dialect (void)
{
  g_autoptr (RomExpr) expr =
      rom_expr_parse ("(x>=2 && !(x=3)) + sin(30)*max(x,7%4) + 10/x",
                      &(RomDialect){ FALSE, (const char *const[]){ "x", NULL } }, NULL);

  assert_near (rom_expr_eval_real (expr, (double[]){ 2 }, 0), 7.5, 1e-12);
  g_assert_true (isnan (rom_expr_eval_real (expr, (double[]){ 0 }, 0)));
}

static void
test_errors_have_columns (void)
{
  g_autofree char *nested = g_strnfill (5000, '(');
  g_autofree char *text = g_strconcat ("formula=", nested, NULL);

  assert_refused (&rom_escape_tool, "formula=z²+(c", "formula, column 6: “)” is missing");
  assert_refused (&rom_escape_tool, "formula=z^2+q", "column 5: “q” is not known");
  assert_refused (&rom_escape_tool, "formula=z^^2", "column 3");
  assert_refused (&rom_escape_tool, "formula=burnig-ship", "Did you mean “burning-ship”");
  assert_refused (&rom_escape_tool, "formula=c+1", "must contain z");
  assert_refused (&rom_escape_tool, "c=1/0", "c: This is not a finite number");
  assert_refused (&rom_escape_tool, text, "nested too deeply");
}

static void
test_derivatives (void)
{
  const char *const texts[] = { "z^8+15z^4-16",     "sin(z)cos(2z)",
                                "tan(z)/z",         "exp(z^2)-log(z)",
                                "z^(1.5+i)",        "2^z",
                                "sqrt(z)tanh(z)",   "asin(z)+2acos(z)+atan(z)",
                                "sinh(z)-cosh(-z)", "z^z" };
  const double complex z = CMPLX (0.4, 0.3), h = 1e-5;

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (RomExpr) expr = rom_expr_parse (texts[i], &in_z, NULL);
      g_autoptr (RomExpr) graph = g_array_new (FALSE, FALSE, sizeof (RomNode));
      int variable = rom_graph_variable (graph, 0),
          slope = rom_graph_derive (graph, rom_graph_insert (graph, expr, &variable));
      double complex expected = (rom_expr_eval_complex (expr, (double complex[]){ z + h })
                                 - rom_expr_eval_complex (expr, (double complex[]){ z - h }))
                                / (2 * h);

      g_array_set_size (graph, slope + 1);
      g_assert_cmpfloat (cabs (rom_expr_eval_complex (graph, &z) - expected), <, 1e-7);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/formulas/as-on-paper", test_as_on_paper);
  g_test_add_func ("/formulas/real-dialect", test_real_dialect);
  g_test_add_func ("/formulas/errors-have-columns", test_errors_have_columns);
  g_test_add_func ("/formulas/derivatives", test_derivatives);
  g_test_add_func ("/formulas/spelling-out", test_spelling_out);
  return g_test_run ();
}
