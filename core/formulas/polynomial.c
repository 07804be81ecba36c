/* Complex polynomials: multiplying an expression out, and finding roots. */
#include "core/formulas/polynomial.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#define MAX_SWEEPS 1000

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

typedef struct
{
  double complex value, slope;
  double noise; /* a bound on the rounding in value */
} Horner;

static Horner
evaluate (const RomPolynomial *p, double complex z)
{
  Horner h = { 0, 0, 0 };

  for (int i = p->degree; i >= 0; i--)
    {
      h.slope = h.slope * z + h.value;
      h.value = h.value * z + p->coefficients[i];
      h.noise = h.noise * cabs (z) + cabs (p->coefficients[i]);
    }
  h.noise *= 4 * DBL_EPSILON;
  return h;
}

/* Aberth's method: Newton's step for each estimate, with the others repelling it. */
static void
estimate_roots (const RomPolynomial *p, double complex *z)
{
  int n = p->degree;
  double radius = 0;
  gboolean moving = TRUE;

  for (int i = 0; i < n; i++)
    radius = fmax (radius, pow (cabs (p->coefficients[i] / p->coefficients[n]), 1.0 / (n - i)));
  for (int i = 0; i < n; i++)
    z[i] = radius * cexp (I * (2 * G_PI * i / n + 0.4));
  for (int sweep = 0; moving && sweep < MAX_SWEEPS; sweep++)
    {
      moving = FALSE;
      for (int i = 0; i < n; i++)
        {
          Horner h = evaluate (p, z[i]);
          double complex repulsion = 0;

          if (cabs (h.value) <= h.noise)
            continue;
          for (int j = 0; j < n; j++)
            repulsion += j != i ? 1 / (z[i] - z[j]) : 0;
          z[i] -= 1 / (h.slope / h.value - repulsion);
          moving = TRUE;
        }
    }
}

/* Rounding scatters a repeated root into a ring, inside which the polynomial is only noise. */
static gboolean
same_root (const RomPolynomial *p, double complex a, double complex b)
{
  for (int i = 1; i < 5; i++)
    {
      Horner h = evaluate (p, a + (b - a) * (0.19 * i + 0.03));

      if (!(cabs (h.value) <= 4 * h.noise))
        return FALSE;
    }
  return TRUE;
}

/* A root that is repeated m times is a simple root of the (m - 1)th derivative. */
static double complex
polish (RomPolynomial p, double complex z, int multiplicity)
{
  for (; multiplicity > 1; multiplicity--, p.degree--)
    for (int i = 0; i < p.degree; i++)
      p.coefficients[i] = p.coefficients[i + 1] * (i + 1);
  for (int i = 0; i < 4; i++)
    {
      Horner h = evaluate (&p, z);

      z -= h.slope != 0 ? h.value / h.slope : 0;
    }
  return z;
}

/* Takes the estimates that belong with the last one out of @z. */
static RomRoot
take_root (const RomPolynomial *p, double complex *z, int *n)
{
  double complex last = z[--*n];
  RomRoot root = { last, 1, 0 };

  for (int i = *n - 1; i >= 0; i--)
    if (same_root (p, last, z[i]))
      {
        root.z += z[i];
        root.multiplicity++;
        root.blur = fmax (root.blur, cabs (z[i] - last));
        z[i] = z[--*n];
      }
  root.z = polish (*p, root.z / root.multiplicity, root.multiplicity);
  return root;
}

static double
turn_of (double complex z)
{
  /* The slack keeps a root on the real axis first, on whichever side rounding has left it. */
  return round (fmod (carg (z) + 2 * G_PI + 1e-7, 2 * G_PI) * 1e6);
}

int
rom_root_compare (const void *a, const void *b)
{
  double complex p = ((const RomRoot *) a)->z, q = ((const RomRoot *) b)->z;
  double order = turn_of (p) != turn_of (q) ? turn_of (p) - turn_of (q) : cabs (p) - cabs (q);

  return (order > 0) - (order < 0);
}

int
rom_polynomial_roots (const RomPolynomial *polynomial, RomRoot roots[ROM_MAX_DEGREE])
{
  RomPolynomial rest = { 0 };
  double complex z[ROM_MAX_DEGREE];
  int zeros = 0, n_roots = 0;

  while (zeros < polynomial->degree && polynomial->coefficients[zeros] == 0)
    zeros++;
  if (zeros > 0)
    roots[n_roots++] = (RomRoot){ 0, zeros, 0 };
  rest.degree = polynomial->degree - zeros;
  for (int i = 0; i <= rest.degree; i++)
    rest.coefficients[i] = polynomial->coefficients[i + zeros];
  estimate_roots (&rest, z);
  for (int left = rest.degree; left > 0;)
    roots[n_roots++] = take_root (&rest, z, &left);
  qsort (roots, n_roots, sizeof *roots, rom_root_compare);
  return n_roots;
}
