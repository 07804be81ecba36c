/* Evaluates a complex expression for one set of values. */
#include <math.h>

#include "core/base/error.h"
#include "core/formulas/expr.h"

/* Whole powers are multiplied out, because cpow() makes i^2 a little more than -1. */
static double complex
power (double complex base, double complex exponent)
{
  double complex result = 1;
  double n = creal (exponent);

  if (cimag (exponent) != 0 || n != floor (n) || fabs (n) > ROM_MAX_WHOLE_POWER)
    return base == 0 && n > 0 ? 0 : cpow (base, exponent);
  for (int bits = (int) fabs (n); bits > 0; bits >>= 1, base *= base)
    if (bits & 1)
      result *= base;
  return n < 0 ? 1 / result : result;
}

double complex
rom_op_apply_complex (RomOp op, double complex a, double complex b)
{
  switch (op)
    {
    /* A subtraction, so that -1 has no negative zero to put sqrt(-1) below the branch cut. */
    case ROM_OP_NEGATE:
      return CMPLX (0 - creal (a), 0 - cimag (a));
    case ROM_OP_SIN:
      return csin (a);
    case ROM_OP_COS:
      return ccos (a);
    case ROM_OP_TAN:
      return ctan (a);
    case ROM_OP_ASIN:
      return casin (a);
    case ROM_OP_ACOS:
      return cacos (a);
    case ROM_OP_ATAN:
      return catan (a);
    case ROM_OP_SINH:
      return csinh (a);
    case ROM_OP_COSH:
      return ccosh (a);
    case ROM_OP_TANH:
      return ctanh (a);
    case ROM_OP_EXP:
      return cexp (a);
    case ROM_OP_LOG:
      return clog (a);
    case ROM_OP_SQRT:
      return csqrt (a);
    case ROM_OP_ABS:
      return cabs (a);
    case ROM_OP_CONJ:
      return conj (a);
    case ROM_OP_RE:
      return creal (a);
    case ROM_OP_IM:
      return cimag (a);
    case ROM_OP_FOLD:
      return CMPLX (fabs (creal (a)), fabs (cimag (a)));
    case ROM_OP_FOLD_RE:
      return CMPLX (fabs (creal (a)), cimag (a));
    case ROM_OP_STEP:
      return creal (a) >= 0;
    case ROM_OP_SQUARE:
      return a * a;
    case ROM_OP_NORM:
      return creal (a) * creal (a) + cimag (a) * cimag (a);
    case ROM_OP_FLIP:
      return CMPLX (cimag (a), creal (a));
    case ROM_OP_OPPOSITE:
      return -a;
    case ROM_OP_LOG_OR_0:
      return a != 0 ? clog (a) : 0;
    case ROM_OP_FLOOR:
      return CMPLX (floor (creal (a)), floor (cimag (a)));
    case ROM_OP_CEIL:
      return CMPLX (ceil (creal (a)), ceil (cimag (a)));
    case ROM_OP_TRUNC:
      return CMPLX (trunc (creal (a)), trunc (cimag (a)));
    case ROM_OP_ROUND:
      return CMPLX (floor (creal (a) + 0.5), floor (cimag (a) + 0.5));
    case ROM_OP_NOT:
      return creal (a) == 0;
    case ROM_OP_LESS:
      return creal (a) < creal (b);
    case ROM_OP_LESS_EQUAL:
      return creal (a) <= creal (b);
    case ROM_OP_EQUAL:
      return creal (a) == creal (b);
    case ROM_OP_KEEP_IF:
      return creal (b) != 0 ? a : 0;
    case ROM_OP_ADD:
      return a + b;
    case ROM_OP_SUBTRACT:
      return a - b;
    case ROM_OP_MULTIPLY:
      return a * b;
    case ROM_OP_DIVIDE:
      return a / b;
    case ROM_OP_POWER:
      return power (a, b);
    default:
      return NAN;
    }
}

double complex
rom_expr_eval_complex (const RomExpr *expr, const double complex *variables)
{
  g_autofree double complex *values = g_new (double complex, expr->len);

  for (guint i = 0; i < expr->len; i++)
    {
      const RomNode *node = ROM_NODE (expr, i);

      if (node->op == ROM_OP_CONSTANT)
        values[i] = node->value;
      else if (node->op == ROM_OP_VARIABLE)
        values[i] = variables[node->a];
      else
        values[i] = rom_op_apply_complex (node->op, values[node->a], values[node->b]);
    }
  return values[expr->len - 1];
}

gboolean
rom_expr_parse_complex (const char *text, double complex *value, GError **error)
{
  const RomDialect dialect = { .is_complex = TRUE };
  const double complex no_variables[1] = { 0 };
  g_autoptr (RomExpr) expr = rom_expr_parse (text, &dialect, error);

  if (expr == NULL)
    return FALSE;
  *value = rom_expr_eval_complex (expr, no_variables);
  if (!isfinite (creal (*value)) || !isfinite (cimag (*value)))
    return rom_fail (error, ROM_ERROR_INVALID,
                     _ ("This is not a finite number. Write it like -0.12+0.74i."));
  return TRUE;
}

gboolean
rom_expr_uses (const RomExpr *expr, int number)
{
  for (guint i = 0; i < expr->len; i++)
    if (ROM_NODE (expr, i)->op == ROM_OP_VARIABLE && ROM_NODE (expr, i)->a == number)
      return TRUE;
  return FALSE;
}
