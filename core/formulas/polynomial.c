/* Multiplies an expression out into a complex polynomial. */
#include "core/formulas/polynomial.h"

#include <math.h>

static gboolean
multiply (const RomPolynomial *a, const RomPolynomial *b, RomPolynomial *out)
{
  RomPolynomial product = { .degree = a->degree + b->degree };

  if (product.degree > ROM_MAX_DEGREE)
    return FALSE;
  for (int i = 0; i <= a->degree; i++)
    for (int j = 0; j <= b->degree; j++)
      product.coefficients[i + j] += a->coefficients[i] * b->coefficients[j];
  *out = product;
  return TRUE;
}

static gboolean
raise_to (const RomPolynomial *base, double complex exponent, RomPolynomial *out)
{
  double n = creal (exponent);

  if (cimag (exponent) != 0 || n != floor (n) || n < 0 || n > ROM_MAX_DEGREE)
    return FALSE;
  *out = (RomPolynomial){ .coefficients = { 1 } };
  for (int i = 0; i < (int) n; i++)
    if (!multiply (out, base, out))
      return FALSE;
  return TRUE;
}

static gboolean
combine (RomOp op, const RomPolynomial *a, const RomPolynomial *b, RomPolynomial *out)
{
  gboolean termwise = op == ROM_OP_ADD || op == ROM_OP_SUBTRACT || op == ROM_OP_NEGATE;

  if (termwise || (b->degree == 0 && (a->degree == 0 || op == ROM_OP_DIVIDE)))
    {
      out->degree = MAX (a->degree, b->degree);
      for (int i = 0; i <= out->degree; i++)
        out->coefficients[i] =
            rom_op_apply_complex (op, a->coefficients[i], b->coefficients[termwise ? i : 0]);
      return TRUE;
    }
  if (op == ROM_OP_MULTIPLY)
    return multiply (a, b, out);
  return op == ROM_OP_POWER && b->degree == 0 && raise_to (a, b->coefficients[0], out);
}

gboolean
rom_polynomial_from_expr (const RomExpr *expr, double complex other, RomPolynomial *polynomial)
{
  g_autofree RomPolynomial *values = g_new0 (RomPolynomial, expr->len);

  for (guint i = 0; i < expr->len; i++)
    {
      const RomNode *node = ROM_NODE (expr, i);
      RomPolynomial *value = &values[i];

      if (node->op == ROM_OP_VARIABLE && node->a == 0)
        *value = (RomPolynomial){ 1, { 0, 1 } };
      else if (node->op == ROM_OP_VARIABLE || node->op == ROM_OP_CONSTANT)
        value->coefficients[0] = node->op == ROM_OP_CONSTANT ? node->value : other;
      else if (!combine (node->op, &values[node->a], &values[node->b], value))
        return FALSE;
      while (value->degree > 0 && value->coefficients[value->degree] == 0)
        value->degree--;
    }
  *polynomial = values[expr->len - 1];
  for (int i = 0; i <= polynomial->degree; i++)
    if (!isfinite (cabs (polynomial->coefficients[i])))
      return FALSE;
  return TRUE;
}
