/* Evaluates the exact graph of a perturbation, in any precision. */
#include "core/escape/exact.h"

#include <float.h>

#include "core/base/text.h"
#include "core/formulas/graph.h"

#define NONE ROM_WIDE_ZERO_EXPONENT
#define FAR (-NONE)
/* Three terms of a series are exact so many bits within its radius. */
#define POLE_BITS 16

/* With the exponents of the value, and of bounds on its first two derivatives. */
typedef struct
{
  Big value;
  int size, slope;
  RomCurvature curvature;
} Result;

struct RomExact
{
  const RomExpr *graph;
  GArray *changing; /* int: the nodes to evaluate at each step */
  Result *results;
  int n_results, pole_reach;
  Big scratch;
};

static void
set_decimal (mpfr_t part, double value)
{
  g_autofree char *text = rom_text_from_double (value, DBL_DIG);

  if (value == G_PI)
    mpfr_const_pi (part, MPFR_RNDN);
  else if (value == G_E)
    {
      mpfr_set_ui (part, 1, MPFR_RNDN);
      mpfr_exp (part, part, MPFR_RNDN);
    }
  else if (mpfr_set_str (part, text, 10, MPFR_RNDN) != 0 || mpfr_get_d (part, MPFR_RNDN) != value)
    mpfr_set_d (part, value, MPFR_RNDN);
}

/* @z = @z / @by */
static void
divide (Big *z, const Big *by, Big *scratch)
{
  mpfr_neg (z->im, z->im, MPFR_RNDN);
  big_multiply (z, by, scratch);
  mpfr_fmma (scratch->re, by->re, by->re, by->im, by->im, MPFR_RNDN);
  mpfr_div (z->re, z->re, scratch->re, MPFR_RNDN);
  mpfr_div (z->im, z->im, scratch->re, MPFR_RNDN);
  mpfr_neg (z->im, z->im, MPFR_RNDN);
}

/* @z = @base ^ @exponent */
static void
raise_to (Big *z, const Big *base, const Big *exponent, Big *scratch)
{
  if (mpfr_zero_p (exponent->im) && mpfr_cmp_si (exponent->re, -1) == 0)
    {
      mpfr_set_ui (z->re, 1, MPFR_RNDN);
      mpfr_set_zero (z->im, 1);
      divide (z, base, scratch);
      return;
    }
  mpfr_hypot (z->re, base->re, base->im, MPFR_RNDN);
  mpfr_log (z->re, z->re, MPFR_RNDN);
  mpfr_atan2 (z->im, base->im, base->re, MPFR_RNDN);
  big_multiply (z, exponent, scratch);
  mpfr_exp (z->re, z->re, MPFR_RNDN);
  mpfr_sin_cos (scratch->im, scratch->re, z->im, MPFR_RNDN);
  mpfr_mul (z->im, z->re, scratch->im, MPFR_RNDN);
  mpfr_mul (z->re, z->re, scratch->re, MPFR_RNDN);
}

static void
apply (RomOp op, Big *z, const Big *a, const Big *b, Big *scratch)
{
  big_set (z, op == ROM_OP_IM ? a->im : a->re, a->im);
  if (op == ROM_OP_ADD || op == ROM_OP_SUBTRACT)
    {
      (op == ROM_OP_ADD ? mpfr_add : mpfr_sub) (z->re, z->re, b->re, MPFR_RNDN);
      (op == ROM_OP_ADD ? mpfr_add : mpfr_sub) (z->im, z->im, b->im, MPFR_RNDN);
    }
  else if (op == ROM_OP_MULTIPLY)
    big_multiply (z, b, scratch);
  else if (op == ROM_OP_SQUARE)
    big_square (z, scratch);
  else if (op == ROM_OP_DIVIDE)
    divide (z, b, scratch);
  else if (op == ROM_OP_POWER)
    raise_to (z, a, b, scratch);
  else if (op == ROM_OP_FOLD_RE)
    mpfr_abs (z->re, z->re, MPFR_RNDN);
  else if (op == ROM_OP_STEP)
    mpfr_set_ui (z->re, mpfr_sgn (a->re) >= 0, MPFR_RNDN);
  else if (op == ROM_OP_NEGATE)
    mpfr_neg (z->re, z->re, MPFR_RNDN);
  if (op == ROM_OP_NEGATE || op == ROM_OP_CONJ)
    mpfr_neg (z->im, z->im, MPFR_RNDN);
  if (op == ROM_OP_RE || op == ROM_OP_IM || op == ROM_OP_STEP)
    mpfr_set_zero (z->im, 1);
}

static int
size_of (const Big *z)
{
  long re = mpfr_regular_p (z->re) ? mpfr_get_exp (z->re) : NONE,
       im = mpfr_regular_p (z->im) ? mpfr_get_exp (z->im) : NONE;

  return (int) CLAMP (MAX (re, im), NONE, FAR / 16);
}

/* The exponent of a product. */
static int
times (int a, int b)
{
  return MIN (a, b) <= NONE ? NONE : CLAMP (a + b, NONE, FAR);
}

/* A sum is taken to be as large as its largest term. */
static void
bound (Result *r, RomOp op, const Result *a, const Result *b)
{
  r->size = size_of (&r->value);
  r->slope = MAX (a->slope, b->slope);
  r->curvature = (RomCurvature){ MAX (a->curvature.bend, b->curvature.bend),
                                 MIN (a->curvature.reach, b->curvature.reach) };
  if (op == ROM_OP_MULTIPLY || op == ROM_OP_SQUARE)
    {
      r->slope = MAX (times (a->size, b->slope), times (a->slope, b->size));
      r->curvature.bend =
          MAX (times (a->slope, b->slope),
               MAX (times (a->size, b->curvature.bend), times (a->curvature.bend, b->size)));
    }
  else if (op == ROM_OP_POWER)
    {
      int gain = times (r->size, b->size) - a->size;

      r->slope = times (gain, a->slope);
      r->curvature.bend = times (
          gain, MAX (a->curvature.bend, times (a->slope - a->size, a->slope + MAX (b->size, 1))));
    }
  else if (op == ROM_OP_FOLD_RE && a->slope > NONE)
    r->curvature.reach = MIN (r->curvature.reach, a->size - a->slope - 4);
}

/* The exponent of the distance to where a power jumps from one branch to another. */
static int
to_cut (const Big *base, const Big *exponent)
{
  return mpfr_sgn (base->re) > 0 || (mpfr_integer_p (exponent->re) && mpfr_zero_p (exponent->im))
             ? FAR
             : part_to_wide (base->im, TRUE).exponent - 6;
}

static void
evaluate_node (RomExact *exact, int index)
{
  const RomNode *node = ROM_NODE (exact->graph, index);
  Result *result = &exact->results[index], *a = &exact->results[node->a],
         *b = &exact->results[node->b];

  apply (node->op, &result->value, &a->value, &b->value, &exact->scratch);
  bound (result, node->op, a, b);
  if (node->op == ROM_OP_POWER && a->slope > NONE)
    exact->pole_reach = MIN (
        exact->pole_reach,
        MIN (a->size - MAX (b->size, 0) - POLE_BITS, to_cut (&a->value, &b->value)) - a->slope);
}

static void
set_leaf (Result *result, int slope)
{
  result->size = size_of (&result->value);
  result->slope = slope;
  result->curvature = (RomCurvature){ NONE, FAR };
}

RomExact *
rom_exact_new (const RomExpr *graph, const GArray *literals, const int *wanted, int n, const Big *c)
{
  RomExact *exact = g_new0 (RomExact, 1);
  g_autofree gboolean *changes =
      rom_graph_mark_users (graph, 1u << ROM_SLOT_Z | 1u << ROM_SLOT_MEMORY);
  g_autofree gboolean *is_needed = rom_graph_mark_needed (graph, wanted, n);

  *exact = (RomExact){ graph, g_array_new (FALSE, FALSE, sizeof (int)), g_new0 (Result, graph->len),
                       (int) graph->len, FAR };
  big_init (&exact->scratch, mpfr_get_prec (c->re));
  for (int i = 0; i < exact->n_results; i++)
    {
      const RomNode *node = ROM_NODE (graph, i);
      Result *result = &exact->results[i];

      big_init (&result->value, is_needed[i] ? mpfr_get_prec (c->re) : MPFR_PREC_MIN);
      if (!is_needed[i])
        continue;
      if (changes[i])
        g_array_append_val (exact->changing, i);
      else if (node->op > ROM_OP_VARIABLE)
        evaluate_node (exact, i);
      else if (node->op == ROM_OP_VARIABLE && node->a == ROM_SLOT_C)
        {
          big_set (&result->value, c->re, c->im);
          set_leaf (result, 0);
        }
      else
        {
          double complex value =
              node->op == ROM_OP_CONSTANT
                  ? node->value
                  : g_array_index (literals, double complex, node->a - ROM_N_VARIABLES);

          set_decimal (result->value.re, creal (value));
          set_decimal (result->value.im, cimag (value));
          set_leaf (result, NONE);
        }
    }
  return exact;
}

void
rom_exact_free (RomExact *exact)
{
  for (int i = 0; i < exact->n_results; i++)
    big_clear (&exact->results[i].value);
  big_clear (&exact->scratch);
  g_array_unref (exact->changing);
  g_free (exact->results);
  g_free (exact);
}

void
rom_exact_evaluate (RomExact *exact, const Big state[2])
{
  for (guint k = 0; k < exact->changing->len; k++)
    {
      int i = g_array_index (exact->changing, int, k);
      const RomNode *node = ROM_NODE (exact->graph, i);

      if (node->op == ROM_OP_VARIABLE)
        {
          const Big *value = &state[node->a == ROM_SLOT_MEMORY];

          big_set (&exact->results[i].value, value->re, value->im);
          set_leaf (&exact->results[i], 0);
        }
      else
        evaluate_node (exact, i);
    }
}

const Big *
rom_exact_value (const RomExact *exact, int node)
{
  return &exact->results[node].value;
}

RomCurvature
rom_exact_curvature (const RomExact *exact, int node)
{
  return exact->results[node].curvature;
}

int
rom_exact_pole_reach (const RomExact *exact)
{
  return exact->pole_reach;
}
