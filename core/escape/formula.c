/* The formula that is iterated: a named one, or one that the user typed. */
#include "core/escape/formula.h"

#include <string.h>

#include "core/base/text.h"
#include "core/formulas/graph.h"
#include "core/formulas/polynomial.h"

#define SHIP "fold(z)^2+c"

static const RomNamedFormula named[] = {
  { "mandelbrot", N_ ("Mandelbrot"), "z^2+c", NULL, "0" },
  { "burning-ship", N_ ("Burning Ship"), SHIP, NULL, "0" },
  { "tricorn", N_ ("Tricorn"), "conj(z)^2+c", NULL, "0" },
  { "celtic", N_ ("Celtic"), "foldre(z^2)+c", NULL, "0" },
  { "buffalo", N_ ("Buffalo"), "fold(z^2)+c", NULL, "0" },
  { "phoenix", N_ ("Phoenix"), "z^2+re(c)+im(c)t", "z", "0" },
  { "lambda", N_ ("Lambda"), "c z(1-z)", NULL, "0.5" },
  { "barnsley-1", N_ ("Barnsley 1"), "(z-(2step(z)-1))c", NULL, "c" },
  { "barnsley-2", N_ ("Barnsley 2"), "(z-(2step(im(z c))-1))c", NULL, "c" },
  { "barnsley-3", N_ ("Barnsley 3"), "z^2-1+c re(z)step(-z)", NULL, "c" },
  { "spider", N_ ("Spider"), "z^2+t+c", "t/2+w", "0", TRUE },
  { "man-o-war", N_ ("Man o’ War"), "z^2+t+c", "z", "c", TRUE },
  { "sierpinski", N_ ("Sierpinski"), "2z-i(1-step(0.5-im(z)))-step(0.5-im(z))(1-step(0.5-z))", NULL,
    "c" },
  { NULL },
};

const RomNamedFormula *
rom_formula_names (void)
{
  return named;
}

/* Letter case, blanks and punctuation do not matter. */
static gboolean
same_name (const char *a, const char *b)
{
  for (;; a++, b++)
    {
      a += strspn (a, " -_'’");
      b += strspn (b, " -_'’");
      if (g_ascii_tolower (*a) != g_ascii_tolower (*b) || *a == '\0')
        return *a == '\0' && *b == '\0';
    }
}

static const RomNamedFormula *
find_named (const char *text)
{
  for (const RomNamedFormula *formula = named; formula->name != NULL; formula++)
    if (same_name (formula->name, text))
      return formula;
  /* Fractal Explorer's name for the same formula. */
  return same_name ("julia", text) ? named : NULL;
}

/* Says which name was meant, where the text looks more like a name than like an expression. */
static void
suggest_name (const char *text, GError **error)
{
  const char *names[G_N_ELEMENTS (named)] = { NULL };
  g_autofree char *excerpt = rom_text_excerpt (text);

  if (strlen (text) < 5 || strpbrk (text, "+*/^(") != NULL)
    return;
  for (int i = 0; named[i].name != NULL; i++)
    names[i] = named[i].name;
  g_clear_error (error);
  rom_fail (error, ROM_ERROR_INVALID,
            _ ("“%s” is neither an expression in z and c nor a known name. Did you mean “%s”?"),
            excerpt, rom_text_nearest (text, names));
}

static gboolean
uses_z (const RomExpr *expr)
{
  for (guint i = 0; i < expr->len; i++)
    if (ROM_NODE (expr, i)->op == ROM_OP_VARIABLE && ROM_NODE (expr, i)->a == ROM_SLOT_Z)
      return TRUE;
  return FALSE;
}

/* n if @step is z^n + c, however it is written; else 0. */
static int
pure_power (const RomExpr *step)
{
  const double complex trials[] = { CMPLX (0.3125, 0.78125), CMPLX (-1.40625, -0.21875),
                                    CMPLX (-0.59375, 2.5) };
  RomPolynomial p = { 0 };

  for (guint t = 0; t < G_N_ELEMENTS (trials); t++)
    {
      if (!rom_polynomial_from_expr (step, trials[t], &p) || p.degree < 2
          || p.coefficients[p.degree] != 1 || p.coefficients[0] != trials[t])
        return 0;
      for (int i = 1; i < p.degree; i++)
        if (p.coefficients[i] != 0)
          return 0;
    }
  return p.degree;
}

/* Orbits start at 0, unless they would stay there, as under c sin z. Then they start at a critical
 * point, found by Newton's method on central differences, or failing that at c. */
static void
choose_start (RomFormula *formula)
{
  const double h = 1e-4;
  double complex values[] = { 0, CMPLX (0.3125, 0.78125) }, z = 1,
                 at_zero = rom_expr_eval_complex (formula->step, values);

  if (at_zero != 0 && isfinite (cabs (at_zero)))
    return;
  for (int i = 0; i < 60; i++)
    {
      double complex f[3], step;

      for (int k = 0; k < 3; k++)
        {
          values[0] = z + (k - 1) * h;
          f[k] = rom_expr_eval_complex (formula->step, values);
        }
      step = h / 2 * (f[2] - f[0]) / (f[2] - 2 * f[1] + f[0]);
      z -= step;
      if (cabs (step) < 1e-9 && cabs (z) > 1e-3)
        {
          formula->start = z;
          return;
        }
    }
  formula->start_c = 1;
}

static gboolean
read_start (RomFormula *formula, const char *text, GError **error)
{
  const RomDialect dialect = { TRUE, (const char *const[]){ "c", NULL } };
  g_autoptr (RomExpr) expr = rom_expr_parse (text, &dialect, error);
  RomPolynomial p;

  if (expr == NULL)
    return rom_error_blame (error, "start", 0);
  if (!rom_polynomial_from_expr (expr, 0, &p) || p.degree > 1)
    return rom_fail_key (error, "start", _ ("Use a number, or a multiple of c plus a number."));
  formula->start = p.coefficients[0];
  formula->start_c = p.coefficients[1];
  return TRUE;
}

static void
compile (RomFormula *formula)
{
  g_autoptr (RomExpr) graph = g_array_new (FALSE, FALSE, sizeof (RomNode));
  int variables[ROM_N_VARIABLES + 1];

  for (int i = 0; i < ROM_N_VARIABLES; i++)
    variables[i] = rom_graph_variable (graph, i);
  variables[ROM_N_VARIABLES] = rom_graph_insert (graph, formula->step, variables);
  formula->program = rom_program_new (
      graph, variables[ROM_N_VARIABLES],
      formula->memory != NULL ? rom_graph_insert (graph, formula->memory, variables) : -1);
}

static gboolean
read_step (RomFormula *formula, const char *text, const RomNamedFormula *name, GError **error)
{
  const RomDialect typed = { TRUE, (const char *const[]){ "z", "c", NULL } };
  const RomDialect full = { TRUE, (const char *const[]){ "z", "c", "t", "w", NULL } };

  formula->step = name != NULL ? rom_expr_parse (name->step, &full, error)
                               : rom_expr_parse (text, &typed, error);
  if (formula->step == NULL)
    {
      suggest_name (text, error);
      return rom_error_blame (error, "formula", 0);
    }
  if (!uses_z (formula->step))
    return rom_fail_key (error, "formula", _ ("The formula must contain z, as in z^2+c."));
  if (name != NULL && name->memory != NULL)
    formula->memory = rom_expr_parse (name->memory, &full, NULL);
  formula->memory_starts_at_point = name != NULL && name->memory_starts_at_point;
  formula->ship = g_str_equal (name != NULL ? name->step : text, SHIP);
  formula->power = formula->ship ? 2 : formula->memory == NULL ? pure_power (formula->step) : 0;
  return TRUE;
}

RomFormula *
rom_formula_new (const RomSettings *settings, GError **error)
{
  g_autoptr (RomFormula) formula = g_new0 (RomFormula, 1);
  const RomNamedFormula *name = find_named (rom_settings_text (settings, "formula"));

  if (!read_step (formula, rom_settings_text (settings, "formula"), name, error))
    return NULL;
  if (rom_settings_has (settings, "start"))
    {
      if (!read_start (formula, rom_settings_text (settings, "start"), error))
        return NULL;
    }
  else if (name != NULL)
    read_start (formula, name->start, NULL);
  else
    choose_start (formula);
  if (!rom_settings_is (settings, "plane", "julia")
      && (formula->start != 0 || formula->start_c != 0))
    formula->power = 0;
  compile (formula);
  return g_steal_pointer (&formula);
}

void
rom_formula_free (RomFormula *formula)
{
  g_clear_pointer (&formula->step, g_array_unref);
  g_clear_pointer (&formula->memory, g_array_unref);
  g_clear_pointer (&formula->program, rom_program_free);
  g_free (formula);
}

GArray *
rom_formula_orbit (const RomFormula *formula, double complex point, const double complex *julia_c,
                   int limit, double bailout)
{
  GArray *orbit = g_array_new (FALSE, FALSE, sizeof (double complex));
  double complex values[ROM_N_VARIABLES + 1] = {
    julia_c != NULL ? point : formula->start + formula->start_c * point,
    julia_c != NULL ? *julia_c : point,
    formula->memory_starts_at_point ? point : 0,
  };

  for (int n = 0; n < limit && isfinite (cabs (values[ROM_SLOT_Z])); n++)
    {
      g_array_append_val (orbit, values[ROM_SLOT_Z]);
      if (n > 0 && cabs (values[ROM_SLOT_Z]) > bailout)
        break;
      values[ROM_N_VARIABLES] = rom_expr_eval_complex (formula->step, values);
      if (formula->memory != NULL)
        values[ROM_SLOT_MEMORY] = rom_expr_eval_complex (formula->memory, values);
      values[ROM_SLOT_Z] = values[ROM_N_VARIABLES];
    }
  return orbit;
}
