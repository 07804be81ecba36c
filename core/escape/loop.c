/* Compiles the plan of a loop, with only the variables that its test and its coloring depend on. */
#include "core/escape/loop.h"

#include <math.h>

#include "core/formulas/graph.h"

/* The largest squared size of z at which the test holds, if that is all it asks; else NaN. */
static double
find_bound (const RomStatements *step)
{
  const RomNode *test = ROM_NODE (step->graph, step->result), *size, *bound;

  if (test->op != ROM_OP_LESS && test->op != ROM_OP_LESS_EQUAL)
    return NAN;
  size = ROM_NODE (step->graph, test->a);
  bound = ROM_NODE (step->graph, test->b);
  if (size->op != ROM_OP_NORM || size->a != step->values[ROM_SLOT_Z]
      || bound->op != ROM_OP_CONSTANT)
    return NAN;
  return test->op == ROM_OP_LESS ? nextafter (creal (bound->value), -INFINITY)
                                 : creal (bound->value);
}

/* Marks the variables that @node reads, and those that their next values read. */
static void
mark (const RomStatements *step, int node, gboolean *is_seen, gboolean *is_read)
{
  const RomNode *n = ROM_NODE (step->graph, node);

  if (is_seen[node] || n->op == ROM_OP_CONSTANT)
    return;
  is_seen[node] = TRUE;
  if (n->op == ROM_OP_VARIABLE)
    is_read[n->a] = TRUE;
  else
    mark (step, n->b, is_seen, is_read);
  mark (step, n->op == ROM_OP_VARIABLE ? step->values[n->a] : n->a, is_seen, is_read);
}

static gboolean
changes (const RomStatements *step, int variable)
{
  const RomNode *next = ROM_NODE (step->graph, step->values[variable]);

  return next->op != ROM_OP_VARIABLE || next->a != variable;
}

static void
note_margins (RomLoopPlan *plan, double scale)
{
  RomExpr *graph = plan->step.graph;
  RomNode test = *ROM_NODE (graph, plan->step.result);

  if (test.op != ROM_OP_LESS && test.op != ROM_OP_LESS_EQUAL)
    return;
  plan->step.values[ROM_LOOP_SECOND_NOTE] = plan->step.values[ROM_LOOP_FIRST_NOTE];
  plan->step.values[ROM_LOOP_FIRST_NOTE] =
      rom_graph_op (graph, ROM_OP_MULTIPLY, test.a,
                    rom_graph_op (graph, ROM_OP_DIVIDE, rom_graph_constant (graph, scale),
                                  rom_graph_op (graph, ROM_OP_RE, test.b, 0)));
}

RomLoop *
rom_loop_new (RomLoopPlan *plan, double margin_scale)
{
  RomLoop *loop = g_new (RomLoop, 1);
  RomStatements *step = &plan->step;
  g_autofree gboolean *is_seen = NULL;
  gboolean is_read[ROM_MAX_STATEMENT_VARIABLES] = { [ROM_SLOT_Z] = TRUE };
  int n = (int) step->names->len, first[ROM_MAX_STATEMENT_VARIABLES] = { 0 },
      next[ROM_MAX_STATEMENT_VARIABLES] = { 0 };

  *loop = (RomLoop){ .carried = g_array_new (FALSE, FALSE, sizeof (int)),
                     g_array_new (FALSE, FALSE, sizeof (int)),
                     find_bound (step),
                     TRUE };
  if (isnan (loop->bound))
    step->values[ROM_LOOP_TEST] = step->result;
  if (loop->bound > 0)
    loop->size_scale = margin_scale / loop->bound;
  else if (margin_scale > 0)
    note_margins (plan, margin_scale);
  is_seen = g_new0 (gboolean, step->graph->len);
  for (int i = 0; i < ROM_N_LOOP_VARIABLES; i++)
    if (i == ROM_SLOT_Z || (i >= ROM_LOOP_TEST && changes (step, i)))
      mark (step, step->values[i], is_seen, is_read);
  for (int i = 0; i < n; i++)
    {
      first[i] = is_read[i] ? plan->start.values[i] : -1;
      next[i] = i == ROM_SLOT_Z
                        || ((is_read[i] || (i >= ROM_LOOP_TEST && i < ROM_N_LOOP_VARIABLES))
                            && changes (step, i))
                    ? step->values[i]
                    : -1;
      g_array_append_vals (loop->carried, &i, is_read[i]);
      g_array_append_vals (loop->changing, &i, is_read[i] && next[i] >= 0);
    }
  loop->start = rom_program_new (plan->start.graph, first, n, -1);
  loop->step = rom_program_new (step->graph, next, n, -1);
  return loop;
}

void
rom_loop_free (RomLoop *loop)
{
  rom_program_free (loop->start);
  rom_program_free (loop->step);
  g_array_unref (loop->carried);
  g_array_unref (loop->changing);
  g_free (loop);
}
