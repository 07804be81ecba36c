/* The functions of Fractint's formulas, some of which differ from their namesakes elsewhere. */
#include "core/formulas/fractint.h"

#include <math.h>

#include "core/formulas/graph.h"

/* Each is defined as a typed formula, or is an op. */
static const struct
{
  const char *name, *definition;
  RomOp op;
} meanings[] = {
  { "sin", "sin z" },
  { "cos", "cos z" },
  { "tan", "tan z" },
  { "cotan", "cot z" },
  { "sinh", "sinh z" },
  { "cosh", "cosh z" },
  { "tanh", "sinh z/cosh z" },
  { "cotanh", "cosh z/sinh z" },
  { "cosxx", "conj cos z" },
  { "exp", "exp z" },
  { "log", .op = ROM_OP_LOG_OR_0 },
  { "sqr", "z^2" },
  { "sqrt", "sqrt z" },
  { "recip", "1/z" },
  { "ident", "z" },
  { "abs", .op = ROM_OP_FOLD },
  { "cabs", "abs z" },
  { "conj", .op = ROM_OP_CONJ },
  { "flip", .op = ROM_OP_FLIP },
  { "real", .op = ROM_OP_RE },
  { "imag", .op = ROM_OP_IM },
  { "asin", "asin z" },
  { "acos", "acos z" },
  { "atan", "atan z" },
  { "asinh", "log(z+sqrt(z^2+1))" },
  { "acosh", "log(z+sqrt(z^2-1))" },
  { "atanh", "log((1+z)/(1-z))/2" },
  { "floor", .op = ROM_OP_FLOOR },
  { "ceil", .op = ROM_OP_CEIL },
  { "trunc", .op = ROM_OP_TRUNC },
  { "round", .op = ROM_OP_ROUND },
  { "zero", "0" },
  { "one", "1" },
};

const char *const *
rom_fractint_function_names (void)
{
  static const char *names[G_N_ELEMENTS (meanings) + 1];
  static gsize is_filled;

  if (g_once_init_enter (&is_filled))
    {
      for (guint i = 0; i < G_N_ELEMENTS (meanings); i++)
        names[i] = meanings[i].name;
      g_once_init_leave (&is_filled, 1);
    }
  return names;
}

int
rom_fractint_apply (RomExpr *graph, const char *name, int z)
{
  for (guint i = 0; i < G_N_ELEMENTS (meanings); i++)
    if (g_ascii_strcasecmp (name, meanings[i].name) == 0)
      {
        const RomDialect in_z = { TRUE, (const char *const[]){ "z", NULL } };
        g_autoptr (RomExpr) body = meanings[i].definition != NULL
                                       ? rom_expr_parse (meanings[i].definition, &in_z, NULL)
                                       : NULL;

        return body != NULL ? rom_graph_insert (graph, body, &z)
                            : rom_graph_op (graph, meanings[i].op, z, z);
      }
  return -1;
}

int
rom_fractint_power (RomExpr *graph, int base, int exponent)
{
  RomNode n = *ROM_NODE (graph, exponent);
  gboolean is_whole = n.op == ROM_OP_CONSTANT && n.value == floor (creal (n.value))
                      && cabs (n.value) <= ROM_MAX_WHOLE_POWER;
  int logarithm = is_whole ? 0 : rom_graph_op (graph, ROM_OP_LOG_OR_0, base, base);
  int power = is_whole
                  ? rom_graph_op (graph, ROM_OP_POWER, base, exponent)
                  : rom_graph_op (graph, ROM_OP_EXP,
                                  rom_graph_op (graph, ROM_OP_MULTIPLY, logarithm, exponent), 0);

  return is_whole && creal (n.value) > 0
             ? power
             : rom_graph_op (graph, ROM_OP_KEEP_IF, power,
                             rom_graph_op (graph, ROM_OP_NORM, base, base));
}
