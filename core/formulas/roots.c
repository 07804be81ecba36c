/* The roots of a polynomial, with their multiplicities.
 *
 * It is evaluated as it was typed: multiplied out, (z-5)^16-1 is only noise near its roots. */
#include "core/formulas/roots.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_SWEEPS 1000

typedef struct
{
  double complex value, slope;
  double noise; /* a bound on the rounding in value */
} Term;

typedef struct
{
  const RomExpr *expr;
  const RomPolynomial *polynomial;
  int zeros;   /* how often 0 is a root */
  Term *terms; /* one for each node */
} Search;

static Term
multiply (Term a, Term b)
{
  double complex value = a.value * b.value;

  return (Term){ value, a.slope * b.value + a.value * b.slope,
                 (cabs (a.value) + a.noise) * b.noise + cabs (b.value) * a.noise
                     + DBL_EPSILON * cabs (value) };
}

/* In a polynomial, divisors, exponents and the arguments of functions are constant. */
static Term
combine (RomOp op, Term a, Term b)
{
  double n = creal (b.value);
  Term term = { 1, 0, 0 };

  if (op == ROM_OP_MULTIPLY)
    return multiply (a, b);
  if (op == ROM_OP_DIVIDE)
    return multiply (a, (Term){ 1 / b.value, 0, 0 });
  if (op == ROM_OP_POWER && b.value == floor (n) && n >= 0 && n <= ROM_MAX_DEGREE)
    {
      for (int bits = (int) n; bits > 0; bits /= 2, a = multiply (a, a))
        term = bits % 2 == 1 ? multiply (term, a) : term;
      return term;
    }
  term.value = rom_op_apply_complex (op, a.value, b.value);
  term.noise = DBL_EPSILON * cabs (term.value);
  if (op == ROM_OP_ADD || op == ROM_OP_SUBTRACT || op == ROM_OP_NEGATE)
    {
      term.slope = rom_op_apply_complex (op, a.slope, b.slope);
      term.noise += a.noise + b.noise;
    }
  return term;
}

static Term
evaluate (const Search *search, double complex z)
{
  Term *terms = search->terms;

  for (guint i = 0; i < search->expr->len; i++)
    {
      const RomNode *node = ROM_NODE (search->expr, i);

      if (node->op == ROM_OP_VARIABLE)
        terms[i] = (Term){ z, 1, DBL_EPSILON * cabs (z) };
      else if (node->op == ROM_OP_CONSTANT)
        terms[i] = (Term){ node->value, 0, DBL_EPSILON * cabs (node->value) };
      else
        terms[i] = combine (node->op, terms[node->a], terms[node->b]);
    }
  return terms[search->expr->len - 1];
}

/* Aberth's method: Newton's step for each estimate, with the other roots repelling it. */
static void
estimate_roots (const Search *search, double complex *z, int n)
{
  const double complex *c = search->polynomial->coefficients + search->zeros;
  double radius = 0;
  gboolean moving = TRUE;

  for (int i = 0; i < n; i++)
    radius = fmax (radius, pow (cabs (c[i] / c[n]), 1.0 / (n - i)));
  for (int i = 0; i < n; i++)
    z[i] = radius * cexp (I * (2 * G_PI * i / n + 0.4));
  for (int sweep = 0; moving && sweep < MAX_SWEEPS; sweep++)
    {
      moving = FALSE;
      for (int i = 0; i < n; i++)
        {
          Term f = evaluate (search, z[i]);
          double complex repulsion = search->zeros / z[i];

          if (!(cabs (f.value) > f.noise))
            continue;
          for (int j = 0; j < n; j++)
            repulsion += j != i ? 1 / (z[i] - z[j]) : 0;
          z[i] -= 1 / (f.slope / f.value - repulsion);
          moving = TRUE;
        }
    }
}

/* Rounding scatters a repeated root into a ring, inside which the polynomial is only noise. */
static gboolean
same_root (const Search *search, double complex a, double complex b)
{
  for (int i = 1; i < 5; i++)
    {
      Term f = evaluate (search, a + (b - a) * (0.19 * i + 0.03));

      if (!(cabs (f.value) <= 4 * f.noise))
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
  for (int step = 0; step < 4; step++)
    {
      double complex value = 0, slope = 0;

      for (int i = p.degree; i >= 0; i--)
        {
          slope = slope * z + value;
          value = value * z + p.coefficients[i];
        }
      z -= slope != 0 ? value / slope : 0;
    }
  return z;
}

/* Takes the estimates that belong with the last one out of @z. */
static RomRoot
take_root (const Search *search, double complex *z, int *n)
{
  double complex last = z[--*n], polished;
  RomRoot root = { last, 1, 0 };

  for (int i = *n - 1; i >= 0; i--)
    if (same_root (search, last, z[i]))
      {
        root.z += z[i];
        root.multiplicity++;
        root.blur = fmax (root.blur, cabs (z[i] - last));
        z[i] = z[--*n];
      }
  if (root.multiplicity == 1)
    return root;
  root.z /= root.multiplicity;
  polished = polish (*search->polynomial, root.z, root.multiplicity);
  if (cabs (polished - root.z) <= root.blur)
    root.z = polished;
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

/* Puts the root of each factor below @node in the next place, so that a root keeps its color when
 * another is dragged past it. Returns that next place. */
static int
order_by_factors (const Search *search, int node, RomRoot *roots, int n, int next)
{
  const RomNode *at = ROM_NODE (search->expr, node);
  RomRoot root;

  if (at->op == ROM_OP_MULTIPLY)
    return order_by_factors (search, at->b, roots, n,
                             order_by_factors (search, at->a, roots, n, next));
  if (at->op == ROM_OP_POWER)
    return order_by_factors (search, at->a, roots, n, next);
  for (int i = next; i < n; i++)
    {
      evaluate (search, roots[i].z);
      if (cabs (search->terms[node].value)
          > MAX (1e-9 * cabs (roots[i].z), 8 * search->terms[node].noise))
        continue;
      root = roots[i];
      memmove (roots + next + 1, roots + next, (i - next) * sizeof *roots);
      roots[next++] = root;
    }
  return next;
}

int
rom_roots_find (const RomExpr *expr, const RomPolynomial *polynomial, RomRoot roots[ROM_MAX_DEGREE])
{
  g_autofree Term *terms = g_new0 (Term, expr->len);
  Search search = { expr, polynomial, 0, terms };
  double complex z[ROM_MAX_DEGREE];
  int left, n_roots = 0;

  while (search.zeros < polynomial->degree && polynomial->coefficients[search.zeros] == 0)
    search.zeros++;
  if (search.zeros > 0)
    roots[n_roots++] = (RomRoot){ 0, search.zeros, 0 };
  left = polynomial->degree - search.zeros;
  estimate_roots (&search, z, left);
  while (left > 0)
    roots[n_roots++] = take_root (&search, z, &left);
  qsort (roots, n_roots, sizeof *roots, rom_root_compare);
  order_by_factors (&search, (int) expr->len - 1, roots, n_roots, 0);
  return n_roots;
}
