/* Turns the settings' statements, or their typed formula, into the graphs of a start and a step. */
#include <string.h>

#include "core/base/pattern.h"
#include "core/base/text.h"
#include "core/escape/loop.h"
#include "core/formulas/fractint.h"
#include "core/formulas/graph.h"

/* Run before the start and before each step, where their variables are read. */
#define PIXEL_NUMBERS                                                                              \
  "whitesq = real(scrnpix) + imag(scrnpix), whitesq = whitesq - 2*floor(whitesq/2)"
#define NEXT_RANDOM                                                                                \
  "rand = sin(1234.5*real(rand + pixel) + 987.6*imag(rand - pixel) + 1)*(43758.5453, "             \
  "22578.1459), rand = rand - floor(rand)"

gboolean
rom_loop_has_statements (const RomSettings *settings)
{
  return rom_settings_list (settings, "statement")->len > 0;
}

gboolean
rom_loop_mentions (const RomSettings *settings, const char *name)
{
  g_autofree char *text = rom_settings_lines (settings, "statement");
  g_autofree char *pattern = g_strdup_printf ("^[^;\\n]*\\b%s\\b", name);

  return rom_loop_has_statements (settings) && rom_pattern_finds (pattern, text);
}

gboolean
rom_loop_is_needed (const RomSettings *settings)
{
  return rom_loop_has_statements (settings) || rom_settings_has (settings, "invert")
         || !rom_settings_is_default (settings, "mirror");
}

static const char *
item_or (const RomSettings *settings, const char *key, guint index, const char *fallback)
{
  const GPtrArray *items = rom_settings_list (settings, key);

  return index < items->len && *(const char *) items->pdata[index] != '\0' ? items->pdata[index]
                                                                           : fallback;
}

const char *
rom_loop_function (const RomSettings *settings, guint index)
{
  return item_or (settings, "fn", index,
                  (const char *const[]){ "sin", "sqr", "sinh", "cosh" }[index]);
}

static int
apply (RomExpr *graph, RomOp op, int a, double complex b)
{
  return rom_graph_op (graph, op, a, rom_graph_constant (graph, b));
}

/* The upper left quarter is the one that is mirrored. Inversion takes z to r²/conj (z), about its center. */
static int
move_point (RomExpr *graph, const RomSettings *settings, GError **error)
{
  int point = rom_graph_variable (graph, ROM_SLOT_C), zero = rom_graph_constant (graph, 0);
  int is_below =
          rom_graph_op (graph, ROM_OP_LESS, rom_graph_op (graph, ROM_OP_IM, point, point), zero),
      negative = rom_graph_op (graph, ROM_OP_NEGATE, point, point);
  double radius = rom_settings_real (settings, "invert");
  double complex center;

  if (rom_settings_is (settings, "mirror", "origin"))
    point = rom_graph_choose (graph, is_below, negative, point);
  if (strchr (rom_settings_text (settings, "mirror"), 'y') != NULL)
    point = rom_graph_op (graph, ROM_OP_NEGATE,
                          rom_graph_op (graph, ROM_OP_FOLD_RE, negative, negative), 0);
  if (*rom_settings_text (settings, "mirror") == 'x')
    point =
        rom_graph_choose (graph, is_below, rom_graph_op (graph, ROM_OP_CONJ, point, point), point);
  if (!rom_settings_has (settings, "invert"))
    return point;
  if (!rom_expr_parse_complex (rom_settings_text (settings, "invert-center"), &center, error))
    return rom_error_blame (error, "invert-center", 0) - 1;
  point = rom_graph_op (graph, ROM_OP_CONJ, apply (graph, ROM_OP_SUBTRACT, point, center), 0);
  return apply (
      graph, ROM_OP_ADD,
      rom_graph_op (graph, ROM_OP_DIVIDE, rom_graph_constant (graph, radius * radius), point),
      center);
}

static void
plan_formula (RomLoopPlan *plan, const RomFormula *formula, const RomSettings *settings, int point,
              double bailout_squared)
{
  RomExpr *start = plan->start.graph, *step = plan->step.graph;
  gboolean is_julia = rom_settings_is (settings, "plane", "julia");
  int *next = plan->step.values, variables[ROM_N_VARIABLES + 1], moved;
  double complex c = 0;

  rom_expr_parse_complex (rom_settings_text (settings, "c"), &c, NULL);
  plan->start.values[ROM_SLOT_C] = is_julia ? rom_graph_constant (start, c) : point;
  plan->start.values[ROM_SLOT_MEMORY] =
      formula->memory_starts_at_point ? point : rom_graph_constant (start, 0);
  plan->start.values[ROM_SLOT_Z] =
      is_julia ? point
      : formula->start_expr != NULL
          ? rom_graph_insert (start, formula->start_expr, &point)
          : apply (start, ROM_OP_ADD, apply (start, ROM_OP_MULTIPLY, point, formula->start_c),
                   formula->start);
  memcpy (variables, next, ROM_N_VARIABLES * sizeof *next);
  next[ROM_SLOT_Z] = variables[ROM_N_VARIABLES] = rom_graph_insert (step, formula->step, variables);
  if (formula->memory != NULL)
    next[ROM_SLOT_MEMORY] = rom_graph_insert (step, formula->memory, variables);
  plan->step.result =
      apply (step, ROM_OP_LESS_EQUAL, rom_graph_op (step, ROM_OP_NORM, next[ROM_SLOT_Z], 0),
             bailout_squared);
  if (!formula->converges)
    return;
  moved = rom_graph_op (
      step, ROM_OP_NORM,
      rom_graph_op (step, ROM_OP_SUBTRACT, next[ROM_SLOT_Z], variables[ROM_SLOT_Z]), 0);
  moved = rom_graph_op (step, ROM_OP_LESS_EQUAL,
                        rom_graph_constant (step, ROM_SETTLED * ROM_SETTLED), moved);
  plan->step.result =
      formula->can_escape ? rom_graph_op (step, ROM_OP_KEEP_IF, moved, plan->step.result) : moved;
}

static void
give (RomStatements *start, const char *name, int node)
{
  start->values[rom_statements_variable (start, name)] = node;
}

static void
give_number (RomStatements *start, const char *name, double complex value)
{
  give (start, name, rom_graph_constant (start->graph, value));
}

/* The pixel's column and row. */
static int
locate_pixel (RomExpr *graph, const RomView *view)
{
  int offset = apply (graph, ROM_OP_SUBTRACT, rom_graph_variable (graph, ROM_SLOT_C), view->center);
  cairo_matrix_t m = view->matrix;
  double scale = ldexp (1, -view->exponent);
  int across, down;

  cairo_matrix_invert (&m);
  across = apply (graph, ROM_OP_MULTIPLY, rom_graph_op (graph, ROM_OP_RE, offset, 0),
                  scale * CMPLX (m.xx, m.yx));
  down = apply (graph, ROM_OP_MULTIPLY, rom_graph_op (graph, ROM_OP_IM, offset, 0),
                scale * CMPLX (m.xy, m.yy));
  return rom_graph_op (
      graph, ROM_OP_FLOOR,
      apply (graph, ROM_OP_ADD, rom_graph_op (graph, ROM_OP_ADD, across, down), CMPLX (m.x0, m.y0)),
      0);
}

static gboolean
give_known_names (RomLoopPlan *plan, const RomSettings *settings, const RomView *view, int point,
                  GError **error)
{
  RomStatements *start = &plan->start;

  for (guint i = 0; i < ROM_N_LOOP_PARAMETERS; i++)
    {
      double complex value;

      if (!rom_expr_parse_complex (item_or (settings, "p", i, "0"), &value, error))
        return rom_error_blame (error, "p", i + 1);
      give_number (start, (char[]){ 'p', (char) ('1' + i), '\0' }, value);
    }
  for (guint i = 0; i < ROM_N_FUNCTION_SLOTS; i++)
    if (rom_fractint_apply (
            start->graph,
            start->functions[i] = plan->step.functions[i] = rom_loop_function (settings, i), point)
        < 0)
      {
        g_autofree char *excerpt = rom_text_excerpt (start->functions[i]);

        rom_fail (error, ROM_ERROR_INVALID, _ ("There is no function “%s”. Did you mean “%s”?"),
                  excerpt, rom_text_nearest (excerpt, rom_fractint_function_names ()));
        return rom_error_blame (error, "fn", i + 1);
      }
  give (start, "pixel", point);
  give (start, "scrnpix", locate_pixel (start->graph, view));
  give_number (start, "scrnmax", CMPLX (view->width, view->height));
  give_number (start, "pi", G_PI);
  give_number (start, "e", G_E);
  give_number (start, "ismand", 1);
  give_number (start, "maxit", rom_settings_real_or (settings, "iterations", 1000));
  give_number (start, "center", view->center);
  give_number (start, "magxmag",
               CMPLX (2
                          / rom_settings_real_or (settings, "height",
                                                  0.75 * rom_settings_real (settings, "width")),
                      rom_settings_real (settings, "stretch")));
  give_number (
      start, "rotskew",
      CMPLX (-rom_settings_real (settings, "rotation"), rom_settings_real (settings, "skew")));
  return TRUE;
}

static void
run_fixed (RomStatements *statements, const char *text)
{
  const char *cursor = text;

  rom_statements_run (statements, text, &cursor, NULL);
}

/* Each variable is a symbol, but with @known, one that had a constant there and kept it is that constant. */
static void
begin_step (RomLoopPlan *plan, const RomStatements *known)
{
  RomExpr *graph = g_array_new (FALSE, FALSE, sizeof (RomNode));

  for (int i = 0; i < ROM_MAX_STATEMENT_VARIABLES; i++)
    {
      const RomNode *first = known != NULL ? ROM_NODE (known->graph, known->values[i]) : NULL;
      const RomNode *last =
          known != NULL ? ROM_NODE (plan->step.graph, plan->step.values[i]) : NULL;

      plan->step.values[i] = i >= ROM_N_LOOP_VARIABLES && first != NULL
                                     && first->op == ROM_OP_CONSTANT && last->op == ROM_OP_VARIABLE
                                     && last->a == i
                                 ? rom_graph_constant (graph, first->value)
                                 : rom_graph_variable (graph, i);
    }
  g_clear_pointer (&plan->step.graph, g_array_unref);
  plan->step.graph = graph;
  plan->step.result = -1;
}

/* Points @error, whose column counts through all of @text, at its line. */
static gboolean
blame_line (const char *text, GError **error)
{
  g_autoptr (GError) found = error != NULL ? g_steal_pointer (error) : NULL;
  const char *at = found != NULL
                       ? g_utf8_offset_to_pointer (text, (glong) rom_error_get_column (found) - 1)
                       : text,
             *line = text;
  guint item = 1;

  for (const char *p = text; p < at; p++)
    if (*p == '\n')
      {
        line = p + 1;
        item++;
      }
  rom_fail_at (error, line, at, "%s", found != NULL ? found->message : "");
  return rom_error_blame (error, "statement", item);
}

/* The loop is read twice: the first time shows which variables it leaves alone, such as an exponent. */
static gboolean
plan_statements (RomLoopPlan *plan, const RomSettings *settings, GError **error)
{
  g_autofree char *lines = rom_settings_lines (settings, "statement");
  g_autofree char *text = rom_text_plain (lines);
  const char *loop = text, *end = text;

  run_fixed (&plan->start, PIXEL_NUMBERS ", " NEXT_RANDOM);
  if (rom_pattern_finds ("^[^;\\n]*:", text)
      && !rom_statements_run (&plan->start, text, &loop, error))
    return blame_line (text, error);
  for (int pass = 0; pass < 2; pass++)
    {
      if (pass > 0)
        begin_step (plan, &plan->start);
      run_fixed (&plan->step, NEXT_RANDOM);
      plan->step.result = rom_graph_constant (plan->step.graph, 0);
      end = loop + (*loop == ':');
      if (!rom_statements_run (&plan->step, text, &end, error))
        return blame_line (text, error);
    }
  return *end == '\0'
         || rom_fail_at (error, text, end,
                         _ ("Only one colon can stand between the start and the loop."))
         || blame_line (text, error);
}

RomLoopPlan *
rom_loop_plan_new (const RomSettings *settings, const RomFormula *formula, double bailout_squared,
                   const RomView *view, GError **error)
{
  g_autoptr (RomLoopPlan) plan = g_new0 (RomLoopPlan, 1);
  int point;

  plan->start.graph = g_array_new (FALSE, FALSE, sizeof (RomNode));
  plan->start.names = plan->step.names = g_ptr_array_new_with_free_func (g_free);
  /* Node 0 is the 0 at which all variables start. No text can name the first few but z. */
  rom_graph_constant (plan->start.graph, 0);
  for (int i = 0; i < ROM_N_LOOP_VARIABLES; i++)
    g_ptr_array_add (plan->start.names, g_strdup (i == ROM_SLOT_Z ? "z" : ""));
  begin_step (plan, NULL);
  if ((point = move_point (plan->start.graph, settings, error)) < 0)
    return NULL;
  if (!rom_loop_has_statements (settings))
    plan_formula (plan, formula, settings, point, bailout_squared);
  else if (!give_known_names (plan, settings, view, point, error)
           || !plan_statements (plan, settings, error))
    return NULL;
  return g_steal_pointer (&plan);
}

void
rom_loop_plan_free (RomLoopPlan *plan)
{
  g_array_unref (plan->start.graph);
  g_array_unref (plan->step.graph);
  g_ptr_array_unref (plan->start.names);
  g_free (plan);
}
