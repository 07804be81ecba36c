/* Evaluates a real expression, as an L-system's rules have them, for one set of values. */
#include <math.h>

#include "core/base/geometry.h"
#include "core/base/random.h"
#include "core/formulas/expr.h"

static inline double
apply_real (RomOp op, double a, double b)
{
  switch (op)
    {
    case ROM_OP_NEGATE:
      return -a;
    case ROM_OP_NOT:
      return a == 0;
    case ROM_OP_SIN:
      return sin (ROM_RADIANS (a));
    case ROM_OP_COS:
      return cos (ROM_RADIANS (a));
    case ROM_OP_TAN:
      return tan (ROM_RADIANS (a));
    case ROM_OP_ASIN:
      return ROM_DEGREES (asin (a));
    case ROM_OP_ACOS:
      return ROM_DEGREES (acos (a));
    case ROM_OP_ATAN:
      return ROM_DEGREES (atan (a));
    case ROM_OP_SINH:
      return sinh (a);
    case ROM_OP_COSH:
      return cosh (a);
    case ROM_OP_TANH:
      return tanh (a);
    case ROM_OP_EXP:
      return exp (a);
    case ROM_OP_LOG:
      return log (a);
    case ROM_OP_SQRT:
      return sqrt (a);
    case ROM_OP_ABS:
      return fabs (a);
    case ROM_OP_FLOOR:
      return floor (a);
    case ROM_OP_ADD:
      return a + b;
    case ROM_OP_SUBTRACT:
      return a - b;
    case ROM_OP_MULTIPLY:
      return a * b;
    case ROM_OP_DIVIDE:
      return a / b;
    case ROM_OP_POWER:
      return pow (a, b);
    case ROM_OP_MODULO:
      return fmod (a, b);
    case ROM_OP_LESS:
      return a < b;
    case ROM_OP_LESS_EQUAL:
      return a <= b;
    case ROM_OP_GREATER:
      return a > b;
    case ROM_OP_GREATER_EQUAL:
      return a >= b;
    case ROM_OP_EQUAL:
      return a == b;
    case ROM_OP_NOT_EQUAL:
      return a != b;
    case ROM_OP_AND:
      return a != 0 && b != 0;
    case ROM_OP_OR:
      return a != 0 || b != 0;
    case ROM_OP_MIN:
      return MIN (a, b);
    case ROM_OP_MAX:
      return MAX (a, b);
    default:
      return NAN;
    }
}

double
rom_expr_eval_real (const RomExpr *expr, const double *variables, guint64 key)
{
  double values[ROM_MAX_EXPR_NODES], value = NAN;

  for (guint i = 0; i < expr->len; i++)
    {
      const RomNode *node = ROM_NODE (expr, i);

      if (node->op == ROM_OP_CONSTANT)
        value = creal (node->value);
      else if (node->op == ROM_OP_VARIABLE)
        value = variables[node->a];
      else if (node->op == ROM_OP_RANDOM)
        value = rom_lerp (values[node->a], values[node->b], rom_random_unit (key, i));
      else
        value = apply_real (node->op, values[node->a], values[node->b]);
      if (!isfinite (value))
        return NAN;
      values[i] = value;
    }
  return value;
}
