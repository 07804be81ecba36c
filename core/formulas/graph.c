/* Builds complex expressions in which equal parts are shared and constant parts are folded. */
#include "core/formulas/graph.h"

#include <math.h>

/* How far back an equal node is looked for, which keeps long formulas quick. */
#define SHARING_REACH 1000

static int
intern (RomExpr *graph, RomNode node)
{
  for (int i = MAX ((int) graph->len - SHARING_REACH, 0); i < (int) graph->len; i++)
    {
      const RomNode *old = ROM_NODE (graph, i);

      if (old->op == node.op && old->a == node.a && old->b == node.b && old->value == node.value)
        return i;
    }
  g_array_append_val (graph, node);
  return (int) graph->len - 1;
}

int
rom_graph_constant (RomExpr *graph, double complex value)
{
  return intern (graph, (RomNode){ .op = ROM_OP_CONSTANT, .value = value });
}

int
rom_graph_variable (RomExpr *graph, int number)
{
  return intern (graph, (RomNode){ .op = ROM_OP_VARIABLE, .a = number });
}

static gboolean
is_constant (const RomExpr *graph, int node)
{
  return ROM_NODE (graph, node)->op == ROM_OP_CONSTANT;
}

static gboolean
equals (const RomExpr *graph, int node, double value)
{
  return is_constant (graph, node) && ROM_NODE (graph, node)->value == value;
}

static int
times (RomExpr *graph, int a, int b)
{
  return rom_graph_op (graph, ROM_OP_MULTIPLY, a, b);
}

static int
over (RomExpr *graph, int a, int b)
{
  return rom_graph_op (graph, ROM_OP_DIVIDE, a, b);
}

static int
apply (RomExpr *graph, RomOp op, int a)
{
  return rom_graph_op (graph, op, a, a);
}

static int
whole_power (RomExpr *graph, int base, int n)
{
  if (n < 0)
    return over (graph, rom_graph_constant (graph, 1), whole_power (graph, base, -n));
  if (n <= 1)
    return n == 1 ? base : rom_graph_constant (graph, 1);
  if (n % 2 == 1)
    return times (graph, whole_power (graph, base, n - 1), base);
  return apply (graph, ROM_OP_SQUARE, whole_power (graph, base, n / 2));
}

/* A cheaper node for a power, or -1. */
static int
simplify_power (RomExpr *graph, int base, int exponent)
{
  double n = creal (ROM_NODE (graph, exponent)->value);

  if (equals (graph, exponent, floor (n)) && fabs (n) <= ROM_MAX_WHOLE_POWER)
    return whole_power (graph, base, (int) n);
  if (is_constant (graph, base) && !equals (graph, base, 0))
    return apply (graph, ROM_OP_EXP, times (graph, exponent, apply (graph, ROM_OP_LOG, base)));
  return -1;
}

/* A cheaper node with the same value, or -1. */
static int
simplify (RomExpr *graph, RomOp op, int a, int b)
{
  gboolean is_sum = op == ROM_OP_ADD || op == ROM_OP_SUBTRACT;

  if (is_constant (graph, a) && is_constant (graph, b))
    return rom_graph_constant (
        graph, rom_op_apply_complex (op, ROM_NODE (graph, a)->value, ROM_NODE (graph, b)->value));
  if ((op == ROM_OP_ADD || op == ROM_OP_MULTIPLY) && is_constant (graph, a))
    return rom_graph_op (graph, op, b, a);
  if ((is_sum && equals (graph, b, 0))
      || ((op == ROM_OP_MULTIPLY || op == ROM_OP_DIVIDE) && equals (graph, b, 1)))
    return a;
  if ((op == ROM_OP_MULTIPLY && equals (graph, b, 0))
      || ((op == ROM_OP_DIVIDE || op == ROM_OP_KEEP_IF) && equals (graph, a, 0)))
    return rom_graph_constant (graph, 0);
  if (op == ROM_OP_MULTIPLY && a == b)
    return apply (graph, ROM_OP_SQUARE, a);
  if (op == ROM_OP_TAN)
    return over (graph, apply (graph, ROM_OP_SIN, a), apply (graph, ROM_OP_COS, a));
  return op == ROM_OP_POWER ? simplify_power (graph, a, b) : -1;
}

int
rom_graph_op (RomExpr *graph, RomOp op, int a, int b)
{
  int second = op < ROM_OP_ADD ? a : b;
  int simpler = simplify (graph, op, a, second);

  return simpler >= 0 ? simpler : intern (graph, (RomNode){ .op = op, .a = a, .b = second });
}

int
rom_graph_choose (RomExpr *graph, int condition, int yes, int no)
{
  if (yes == no || is_constant (graph, condition))
    return creal (ROM_NODE (graph, condition)->value) != 0 ? yes : no;
  yes = rom_graph_op (graph, ROM_OP_KEEP_IF, yes, condition);
  no = rom_graph_op (graph, ROM_OP_KEEP_IF, no, apply (graph, ROM_OP_NOT, condition));
  return rom_graph_op (graph, ROM_OP_ADD, yes, no);
}

int
rom_graph_insert (RomExpr *graph, const RomExpr *expr, const int *variables)
{
  g_autofree int *copies = g_new0 (int, expr->len);

  for (guint i = 0; i < expr->len; i++)
    {
      const RomNode *node = ROM_NODE (expr, i);

      if (node->op == ROM_OP_CONSTANT)
        copies[i] = rom_graph_constant (graph, node->value);
      else if (node->op == ROM_OP_VARIABLE)
        copies[i] = variables[node->a];
      else
        copies[i] = rom_graph_op (graph, node->op, copies[node->a], copies[node->b]);
    }
  return copies[expr->len - 1];
}

/* The derivative of @self = op (a) by a, or -1. */
static int
outer_derivative (RomExpr *graph, RomOp op, int self, int a)
{
  int one = rom_graph_constant (graph, 1);

  switch (op)
    {
    case ROM_OP_NEGATE:
      return rom_graph_constant (graph, -1);
    case ROM_OP_SIN:
      return apply (graph, ROM_OP_COS, a);
    case ROM_OP_COS:
      return apply (graph, ROM_OP_NEGATE, apply (graph, ROM_OP_SIN, a));
    case ROM_OP_ASIN:
    case ROM_OP_ACOS:
      return over (graph, rom_graph_constant (graph, op == ROM_OP_ASIN ? 1 : -1),
                   apply (graph, ROM_OP_SQRT,
                          rom_graph_op (graph, ROM_OP_SUBTRACT, one, times (graph, a, a))));
    case ROM_OP_ATAN:
      return over (graph, one, rom_graph_op (graph, ROM_OP_ADD, one, times (graph, a, a)));
    case ROM_OP_SINH:
      return apply (graph, ROM_OP_COSH, a);
    case ROM_OP_COSH:
      return apply (graph, ROM_OP_SINH, a);
    case ROM_OP_TANH:
      return rom_graph_op (graph, ROM_OP_SUBTRACT, one, times (graph, self, self));
    case ROM_OP_EXP:
      return self;
    case ROM_OP_LOG:
      return over (graph, one, a);
    case ROM_OP_SQRT:
      return over (graph, rom_graph_constant (graph, 0.5), self);
    case ROM_OP_SQUARE:
      return rom_graph_op (graph, ROM_OP_ADD, a, a);
    default:
      return -1;
    }
}

static int
derive_node (RomExpr *graph, int self, int da, int db)
{
  RomNode n = *ROM_NODE (graph, self);
  int outer;

  if (equals (graph, da, 0) && equals (graph, db, 0))
    return da;
  switch (n.op)
    {
    case ROM_OP_ADD:
    case ROM_OP_SUBTRACT:
      return rom_graph_op (graph, n.op, da, db);
    case ROM_OP_MULTIPLY:
      return rom_graph_op (graph, ROM_OP_ADD, times (graph, da, n.b), times (graph, n.a, db));
    case ROM_OP_DIVIDE:
      return over (graph, rom_graph_op (graph, ROM_OP_SUBTRACT, da, times (graph, self, db)), n.b);
    case ROM_OP_POWER: /* (a^b)' = a^b (b' log a + b a' / a) */
      return times (graph, self,
                    rom_graph_op (graph, ROM_OP_ADD,
                                  times (graph, db, apply (graph, ROM_OP_LOG, n.a)),
                                  over (graph, times (graph, n.b, da), n.a)));
    default:
      outer = outer_derivative (graph, n.op, self, n.a);
      return outer >= 0 ? times (graph, outer, da) : -1;
    }
}

int
rom_graph_derive (RomExpr *graph, int node)
{
  g_autofree int *derivatives = g_new0 (int, node + 1);

  for (int i = 0; i <= node; i++)
    {
      RomNode n = *ROM_NODE (graph, i);

      if (n.op == ROM_OP_CONSTANT || n.op == ROM_OP_VARIABLE)
        derivatives[i] = rom_graph_constant (graph, n.op == ROM_OP_VARIABLE && n.a == 0);
      else if (derivatives[n.a] < 0 || derivatives[n.b] < 0)
        derivatives[i] = -1;
      else
        derivatives[i] = derive_node (graph, i, derivatives[n.a], derivatives[n.b]);
    }
  return derivatives[node];
}

gboolean *
rom_graph_mark_users (const RomExpr *graph, guint variables)
{
  gboolean *marks = g_new0 (gboolean, graph->len);

  for (guint i = 0; i < graph->len; i++)
    {
      const RomNode *node = ROM_NODE (graph, i);

      if (node->op == ROM_OP_VARIABLE)
        marks[i] = node->a < 32 && (variables >> node->a & 1) != 0;
      else if (node->op != ROM_OP_CONSTANT)
        marks[i] = marks[node->a] || (node->op >= ROM_OP_ADD && marks[node->b]);
    }
  return marks;
}

gboolean *
rom_graph_mark_needed (const RomExpr *graph, const int *results, int n)
{
  gboolean *marks = g_new0 (gboolean, graph->len);

  for (int i = 0; i < n; i++)
    marks[results[i]] = TRUE;
  for (int i = (int) graph->len - 1; i >= 0; i--)
    if (marks[i] && ROM_NODE (graph, i)->op > ROM_OP_VARIABLE)
      marks[ROM_NODE (graph, i)->a] = marks[ROM_NODE (graph, i)->b] = TRUE;
  return marks;
}

void
rom_graph_prune (RomExpr *graph, int *results, int n)
{
  g_autofree gboolean *is_needed = rom_graph_mark_needed (graph, results, n);
  g_autofree int *places = g_new0 (int, graph->len);
  int kept = 0;

  for (guint i = 0; i < graph->len; i++)
    if (is_needed[i])
      {
        RomNode node = *ROM_NODE (graph, i);

        *ROM_NODE (graph, kept) =
            node.op > ROM_OP_VARIABLE ? (RomNode){ node.op, places[node.a], places[node.b] } : node;
        places[i] = kept++;
      }
  g_array_set_size (graph, kept);
  for (int i = 0; i < n; i++)
    results[i] = places[results[i]];
}
