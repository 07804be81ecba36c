/* The formula that is iterated: a named one, or one that the user typed. */
#include "core/escape/formula.h"

#include <string.h>

#include "core/base/text.h"
#include "core/escape/orbits.h"
#include "core/formulas/graph.h"
#include "core/formulas/migrate.h"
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
  { "nova", N_ ("Nova"), "z-(z^3-1)/(3z^2)+c", NULL, "1" },
  { "magnet", N_ ("Magnet"), "((z^2+c-1)/(2z+c-2))^2", NULL, "0" },
  { "magnet-2", N_ ("Magnet 2"), "((z^3+3(c-1)z+(c-1)(c-2))/(3z^2+3(c-2)z+(c-1)(c-2)+1))^2", NULL,
    "0" },
  { NULL },
};

const RomDialect rom_formula_dialect = { TRUE, (const char *const[]){ "z", "c", "zprev", NULL } };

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

const RomNamedFormula *
rom_formula_find (const char *text)
{
  for (const RomNamedFormula *formula = named; formula->name != NULL; formula++)
    if (same_name (formula->name, text))
      return formula;
  if (same_name ("magnet-1", text))
    return rom_formula_find ("magnet");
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

static gboolean
read_start (RomFormula *formula, const char *text, GError **error)
{
  const RomDialect dialect = { TRUE, (const char *const[]){ "c", NULL } };
  g_autoptr (RomExpr) expr = rom_expr_parse (text, &dialect, error);
  RomPolynomial p;

  if (expr == NULL)
    return rom_error_blame (error, "start", 0);
  formula->start_as_typed = g_array_ref (expr);
  if (!rom_polynomial_from_expr (expr, 0, &p) || p.degree > 1)
    {
      formula->start_expr = g_steal_pointer (&expr);
      return TRUE;
    }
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
      graph,
      (const int[]){ variables[ROM_N_VARIABLES], -1,
                     formula->memory != NULL ? rom_graph_insert (graph, formula->memory, variables)
                                             : -1 },
      ROM_N_VARIABLES, ROM_SLOT_C);
}

static gboolean
read_step (RomFormula *formula, const char *text, const RomNamedFormula *name, GError **error)
{
  const RomDialect full = { TRUE, (const char *const[]){ "z", "c", "t", "w", NULL } };

  formula->step = name != NULL ? rom_expr_parse (name->step, &full, error)
                               : rom_expr_parse (text, &rom_formula_dialect, error);
  if (formula->step == NULL)
    {
      suggest_name (text, error);
      return rom_error_blame (error, "formula", 0);
    }
  if (!rom_expr_uses (formula->step, ROM_SLOT_Z))
    return rom_fail_key (error, "formula", _ ("The formula must contain z, as in z^2+c."));
  if (name != NULL && name->memory != NULL)
    formula->memory = rom_expr_parse (name->memory, &full, NULL);
  else if (rom_expr_uses (formula->step, ROM_SLOT_MEMORY))
    formula->memory = rom_expr_parse ("z", &full, NULL);
  formula->memory_starts_at_point = name != NULL && name->memory_starts_at_point;
  formula->ship = g_str_equal (name != NULL ? name->step : text, SHIP);
  formula->power = formula->ship ? 2 : formula->memory == NULL ? pure_power (formula->step) : 0;
  return TRUE;
}

RomFormula *
rom_formula_new (const RomSettings *settings, GError **error)
{
  g_autoptr (RomFormula) formula = g_new0 (RomFormula, 1);
  const RomNamedFormula *name = rom_formula_find (rom_settings_text (settings, "formula"));

  if (!read_step (formula, rom_settings_text (settings, "formula"), name, error))
    return NULL;
  if (rom_settings_has (settings, "start"))
    {
      if (!read_start (formula, rom_settings_text (settings, "start"), error))
        return NULL;
    }
  else
    {
      g_autofree char *start =
          name != NULL ? g_strdup (name->start) : rom_start_choose (formula->step, FALSE);

      read_start (formula, start, NULL);
    }
  formula->converges = rom_orbits_converge (formula->step, &formula->can_escape);
  if (!rom_settings_is (settings, "converged", "auto"))
    formula->converges = rom_settings_is (settings, "converged", "colored");
  if (formula->converges
      || (!rom_settings_is (settings, "plane", "julia")
          && (formula->start != 0 || formula->start_c != 0 || formula->start_expr != NULL)))
    formula->power = 0;
  compile (formula);
  return g_steal_pointer (&formula);
}

void
rom_formula_free (RomFormula *formula)
{
  g_clear_pointer (&formula->step, g_array_unref);
  g_clear_pointer (&formula->start_expr, g_array_unref);
  g_clear_pointer (&formula->start_as_typed, g_array_unref);
  g_clear_pointer (&formula->memory, g_array_unref);
  g_clear_pointer (&formula->program, rom_program_free);
  g_free (formula);
}

gboolean
rom_formula_ignores_c (const RomFormula *formula)
{
  return !rom_expr_uses (formula->step, ROM_SLOT_C) && formula->start_c == 0
         && formula->start_expr == NULL;
}

void
rom_formula_migrate (RomSettings *settings, int version)
{
  g_autoptr (RomFormula) formula = NULL;
  g_autofree char *then = NULL;
  g_autofree char *now = NULL;

  rom_expr_migrate (settings, "start");
  rom_expr_migrate (settings, "c");
  if (!rom_expr_migrate (settings, "formula")
      || (formula = rom_formula_new (settings, NULL)) == NULL)
    return;
  if (formula->converges && rom_settings_is_default (settings, "converged"))
    rom_settings_set (settings, "converged", "inside", NULL);
  then = rom_start_choose (formula->step, TRUE);
  now = rom_start_choose (formula->step, FALSE);
  if (!rom_settings_has (settings, "start") && !g_str_equal (then, now))
    rom_settings_set (settings, "start", then, NULL);
}

GArray *
rom_formula_orbit (const RomFormula *formula, double complex point, const double complex *julia_c,
                   int limit, double bailout)
{
  GArray *orbit = g_array_new (FALSE, FALSE, sizeof (double complex));
  double complex values[ROM_N_VARIABLES + 1] = {
    julia_c != NULL ? point : rom_formula_start (formula, point),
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
