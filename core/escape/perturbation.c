/* Derives from a polynomial formula how an orbit's offset from the reference goes on. */
#include "core/escape/perturbation.h"

#include "core/formulas/graph.h"
#include "core/formulas/polynomial.h"

#define MAX_GRAPH_NODES (8 * ROM_MAX_OFFSET_NODES)

/* A part of the formula. */
typedef struct
{
  int value, slopes[4]; /* in the exact graph */
  int offset, rest;     /* in the offsets' graph; the rest is what the slopes leave */
  int degree;           /* in z and the memory */
  gboolean is_fixed;    /* it is the same for all pixels */
  gboolean is_real;
  double complex number; /* its value, if it is fixed */
} Part;

typedef struct
{
  RomPerturbation *made;
  gboolean has_failed;
  gboolean is_analytic_in_c;
} Builder;

#define EXACT(op, a, b) rom_graph_op (builder->made->exact, ROM_OP_##op, a, b)
#define ROUGH(op, a, b) rom_graph_op (builder->made->offsets, ROM_OP_##op, a, b)

static int
whole (Builder *builder, double complex value)
{
  return rom_graph_constant (builder->made->exact, value);
}

/* The reference's value of an exact @node, for the offsets' graph. */
static int
column (Builder *builder, int node)
{
  const RomNode *exact = ROM_NODE (builder->made->exact, node);

  return exact->op == ROM_OP_CONSTANT
             ? rom_graph_constant (builder->made->offsets, exact->value)
             : rom_graph_variable (builder->made->offsets, ROM_N_VARIABLES + node);
}

static Part
fixed (Builder *builder, int value, double complex number)
{
  int flat = whole (builder, 0), none = rom_graph_constant (builder->made->offsets, 0);

  return (
      Part){ value, { flat, flat, flat, flat }, none, none, 0, TRUE, cimag (number) == 0, number };
}

/* As a variable, since the graph would fold constants in doubles. */
static Part
literal (Builder *builder, double complex number)
{
  GArray *literals = builder->made->literals;
  guint i = 0;

  while (i < literals->len && g_array_index (literals, double complex, i) != number)
    i++;
  if (i == literals->len)
    g_array_append_val (literals, number);
  return fixed (builder, rom_graph_variable (builder->made->exact, ROM_N_VARIABLES + (int) i),
                number);
}

static Part
variable (Builder *builder, int slot)
{
  Part part = fixed (builder, rom_graph_variable (builder->made->exact, slot), I);

  part.is_fixed = FALSE;
  part.degree = slot != ROM_SLOT_C;
  part.offset = rom_graph_variable (builder->made->offsets, slot);
  if (slot == ROM_SLOT_MEMORY)
    part.rest = part.offset;
  for (int axis = 0; axis < 2 && slot != ROM_SLOT_MEMORY; axis++)
    part.slopes[2 * slot + axis] = whole (builder, axis == 0 ? 1 : I);
  return part;
}

/* For an @op that acts on offsets as it does on values. */
static Part
linear (Builder *builder, RomOp op, Part a, Part b)
{
  a.value = rom_graph_op (builder->made->exact, op, a.value, b.value);
  for (int i = 0; i < 4; i++)
    a.slopes[i] = rom_graph_op (builder->made->exact, op, a.slopes[i], b.slopes[i]);
  a.offset = rom_graph_op (builder->made->offsets, op, a.offset, b.offset);
  a.rest = rom_graph_op (builder->made->offsets, op, a.rest, b.rest);
  a.degree = MAX (a.degree, b.degree);
  a.is_fixed &= b.is_fixed;
  a.is_real = (a.is_real && b.is_real) || op == ROM_OP_RE || op == ROM_OP_IM;
  return a;
}

/* A y + x B, for offsets x of @a and y of @b. */
static int
crossed (Builder *builder, const Part *a, int x, const Part *b, int y)
{
  return ROUGH (ADD, ROUGH (MULTIPLY, y, column (builder, a->value)),
                ROUGH (MULTIPLY, x, column (builder, b->value)));
}

static Part
product (Builder *builder, Part a, Part b)
{
  Part p = { EXACT (MULTIPLY, a.value, b.value), .degree = a.degree + b.degree,
             .is_fixed = a.is_fixed && b.is_fixed, .is_real = a.is_real && b.is_real };
  int both = ROUGH (MULTIPLY, a.offset, b.offset);

  for (int i = 0; i < 4; i++)
    p.slopes[i] =
        EXACT (ADD, EXACT (MULTIPLY, b.slopes[i], a.value), EXACT (MULTIPLY, a.slopes[i], b.value));
  p.offset = ROUGH (ADD, both, crossed (builder, &a, a.offset, &b, b.offset));
  p.rest = ROUGH (ADD, both, crossed (builder, &a, a.rest, &b, b.rest));
  builder->has_failed |= p.degree > ROM_MAX_WHOLE_POWER;
  p.degree = MIN (p.degree, ROM_MAX_WHOLE_POWER);
  return p;
}

static Part
whole_power (Builder *builder, Part base, int n)
{
  Part half;

  if (n <= 1)
    return n == 1 ? base : literal (builder, 1);
  if (n % 2 == 1)
    return product (builder, whole_power (builder, base, n - 1), base);
  half = whole_power (builder, base, n / 2);
  return product (builder, half, half);
}

/* Of a real part. Until the offset takes it across 0, this only gives it the reference's sign. */
static Part
magnitude (Builder *builder, Part a)
{
  int sign = EXACT (SUBTRACT, EXACT (MULTIPLY, EXACT (STEP, a.value, 0), whole (builder, 2)),
                    whole (builder, 1));
  int side = column (builder, sign), moved = ROUGH (ADD, a.offset, column (builder, a.value));
  int crossing = ROUGH (SUBTRACT, ROUGH (FOLD_RE, moved, 0), ROUGH (MULTIPLY, moved, side));

  builder->has_failed |= !a.is_real;
  a.value = EXACT (FOLD_RE, a.value, 0);
  for (int i = 0; i < 4; i++)
    a.slopes[i] = EXACT (MULTIPLY, a.slopes[i], sign);
  if (!a.is_fixed)
    {
      a.offset = ROUGH (ADD, ROUGH (MULTIPLY, a.offset, side), crossing);
      a.rest = ROUGH (ADD, ROUGH (MULTIPLY, a.rest, side), crossing);
    }
  return a;
}

static Part
folded (Builder *builder, Part a, gboolean both_parts)
{
  Part re = magnitude (builder, linear (builder, ROM_OP_RE, a, a)),
       im = linear (builder, ROM_OP_IM, a, a);

  return linear (builder, ROM_OP_ADD, re,
                 product (builder, both_parts ? magnitude (builder, im) : im,
                          fixed (builder, whole (builder, I), I)));
}

/* Any fixed power of what has no z. In a deep view, three terms of the binomial series are all of it. */
static Part
any_power (Builder *builder, Part a, Part exponent)
{
  Part p = a;
  int slope = p.value = EXACT (POWER, a.value, exponent.value), terms[2], higher;

  builder->has_failed |= a.degree > 0 || !exponent.is_fixed;
  builder->made->has_poles |= !a.is_fixed;
  p.is_real = FALSE;
  if (a.is_fixed)
    return p;
  slope = EXACT (DIVIDE, EXACT (MULTIPLY, slope, exponent.value), a.value);
  for (int i = 0; i < 4; i++)
    p.slopes[i] = EXACT (MULTIPLY, a.slopes[i], slope);
  for (int k = 0; k < 2; k++)
    terms[k] = EXACT (DIVIDE,
                      EXACT (MULTIPLY, k == 0 ? slope : terms[0],
                             EXACT (SUBTRACT, exponent.value, whole (builder, k + 1))),
                      EXACT (MULTIPLY, a.value, whole (builder, k + 2)));
  higher = ROUGH (MULTIPLY, ROUGH (MULTIPLY, a.offset, a.offset),
                  ROUGH (ADD, ROUGH (MULTIPLY, a.offset, column (builder, terms[1])),
                         column (builder, terms[0])));
  p.offset = ROUGH (ADD, ROUGH (MULTIPLY, a.offset, column (builder, slope)), higher);
  p.rest = ROUGH (ADD, ROUGH (MULTIPLY, a.rest, column (builder, slope)), higher);
  return p;
}

static Part
apply (Builder *builder, RomOp op, Part a, Part b)
{
  double n = creal (b.number);

  switch (op)
    {
    case ROM_OP_ADD:
    case ROM_OP_SUBTRACT:
    case ROM_OP_NEGATE:
      return linear (builder, op, a, b);
    case ROM_OP_MULTIPLY:
    case ROM_OP_SQUARE:
      return product (builder, a, b);
    case ROM_OP_DIVIDE:
      return product (builder, a, any_power (builder, b, literal (builder, -1)));
    case ROM_OP_SQRT:
      return any_power (builder, a, literal (builder, 0.5));
    case ROM_OP_POWER:
      return b.is_fixed && b.number == floor (n) && n >= 0 && n <= ROM_MAX_WHOLE_POWER
                 ? whole_power (builder, a, (int) n)
                 : any_power (builder, a, b);
    default:
      break;
    }
  builder->made->is_analytic &= a.degree == 0;
  builder->is_analytic_in_c &= a.is_fixed;
  if (op == ROM_OP_CONJ || op == ROM_OP_RE || op == ROM_OP_IM)
    return linear (builder, op, a, a);
  if (op == ROM_OP_FOLD || op == ROM_OP_FOLD_RE)
    return folded (builder, a, op == ROM_OP_FOLD);
  if (a.is_fixed && b.is_fixed)
    return literal (builder, rom_op_apply_complex (op, a.number, b.number));
  builder->has_failed |= op != ROM_OP_ABS;
  return magnitude (builder, a);
}

static Part
insert (Builder *builder, const RomExpr *expr, const Part *variables)
{
  g_autofree Part *parts = g_new0 (Part, expr->len);

  for (guint i = 0; i < expr->len && !builder->has_failed; i++)
    {
      const RomNode *node = ROM_NODE (expr, i);

      if (node->op == ROM_OP_CONSTANT)
        parts[i] = literal (builder, node->value);
      else if (node->op == ROM_OP_VARIABLE)
        parts[i] = variables[node->a];
      else
        {
          Part a = parts[node->a], b = node->op < ROM_OP_ADD ? a : parts[node->b];

          parts[i] = apply (builder, node->op, a, b);
          parts[i].number = rom_op_apply_complex (node->op, a.number, b.number);
        }
      builder->has_failed |=
          builder->made->offsets->len + builder->made->exact->len > MAX_GRAPH_NODES;
    }
  return parts[expr->len - 1];
}

/* What the slopes by z or by c make of its offset. */
static int
along_slopes (Builder *builder, int slot, gboolean is_analytic)
{
  const int *slopes = builder->made->slopes[slot];
  int d = rom_graph_variable (builder->made->offsets, slot);

  if (is_analytic)
    return ROUGH (MULTIPLY, d, column (builder, slopes[0]));
  return ROUGH (ADD, ROUGH (MULTIPLY, ROUGH (RE, d, 0), column (builder, slopes[0])),
                ROUGH (MULTIPLY, ROUGH (IM, d, 0), column (builder, slopes[1])));
}

/* Keeps what the results need, and numbers the columns. */
static void
tidy_up (RomPerturbation *made)
{
  g_autofree gboolean *changes =
      rom_graph_mark_users (made->exact, 1u << ROM_SLOT_Z | 1u << ROM_SLOT_MEMORY);
  g_autofree gboolean *is_numbered = NULL;

  rom_graph_prune (made->offsets, made->results, ROM_N_RESULTS);
  is_numbered = g_new0 (gboolean, made->offsets->len);
  for (int pass = 0; pass < 2; pass++)
    {
      made->n_changing = (int) made->columns->len;
      for (guint i = 0; i < made->offsets->len; i++)
        {
          RomNode *node = ROM_NODE (made->offsets, i);
          int source = node->a - ROM_N_VARIABLES;

          if (node->op == ROM_OP_VARIABLE && source >= 0 && !is_numbered[i]
              && changes[source] == (pass == 0))
            {
              is_numbered[i] = TRUE;
              node->a = ROM_N_VARIABLES + (int) made->columns->len;
              g_array_append_val (made->columns, source);
            }
        }
    }
}

static void
compile (RomPerturbation *made)
{
  int n = ROM_N_VARIABLES + (int) made->columns->len;
  g_autofree int *next = g_new (int, n);

  for (int i = 0; i < n; i++)
    next[i] = i == ROM_SLOT_Z                            ? made->results[ROM_NEXT_OFFSET]
              : i == ROM_SLOT_MEMORY && made->has_memory ? made->results[ROM_NEXT_MEMORY]
                                                         : -1;
  made->program = rom_program_new (made->offsets, next, n, -1);
}

/* An orbit loses its digits near a critical point that is not known. They are known for a polynomial, and
 * where the formula scales as a power of z does, since then there is only 0. */
static gboolean
has_known_critical_points (const RomExpr *step)
{
  const double complex c = CMPLX (0.3125, 0.78125),
                       trials[] = { CMPLX (0.9, 0.4), CMPLX (-0.7, -0.75) };
  double complex middle = rom_expr_eval_complex (step, (double complex[]){ 0, c }), growth[2];
  RomPolynomial polynomial;

  for (int i = 0; i < 2; i++)
    growth[i] = (rom_expr_eval_complex (step, (double complex[]){ 1.25 * trials[i], c }) - middle)
                / (rom_expr_eval_complex (step, (double complex[]){ trials[i], c }) - middle);
  return rom_polynomial_from_expr (step, c, &polynomial) || cabs (growth[0] / growth[1] - 1) < 1e-9;
}

/* Such a memory keeps every step from crushing an offset, so there are no critical points. */
static gboolean
adds_its_memory (const RomExpr *step)
{
  const double complex c = CMPLX (0.3125, 0.78125),
                       trials[] = { CMPLX (0.9, 0.4), CMPLX (-0.7, -0.75) };
  double complex slopes[2];

  for (int i = 0; i < 2; i++)
    slopes[i] = (rom_expr_eval_complex (step, (double complex[]){ trials[i], c, trials[1 - i] })
                 - rom_expr_eval_complex (step, (double complex[]){ trials[i], c, 0 }))
                / trials[1 - i];
  return cabs (slopes[0] / slopes[1] - 1) < 1e-9;
}

RomPerturbation *
rom_perturbation_new (const RomFormula *formula, gboolean julia)
{
  g_autoptr (RomPerturbation) made = g_new0 (RomPerturbation, 1);
  Builder *builder = &(Builder){ made, FALSE, TRUE };
  Part parts[ROM_N_VARIABLES + 1], *step = &parts[ROM_N_VARIABLES], memory, start;

  made->exact = g_array_new (FALSE, FALSE, sizeof (RomNode));
  made->offsets = g_array_new (FALSE, FALSE, sizeof (RomNode));
  made->literals = g_array_new (FALSE, FALSE, sizeof (double complex));
  made->columns = g_array_new (FALSE, FALSE, sizeof (int));
  made->is_analytic = TRUE;
  made->has_memory = formula->memory != NULL;
  for (int slot = 0; slot < ROM_N_VARIABLES; slot++)
    parts[slot] = variable (builder, slot);
  *step = insert (builder, formula->step, parts);
  memory = made->has_memory ? insert (builder, formula->memory, parts) : literal (builder, 0);
  start =
      julia ? literal (builder, 0) : insert (builder, formula->start_as_typed, &parts[ROM_SLOT_C]);
  if (builder->has_failed || formula->converges
      || !(made->has_memory ? adds_its_memory : has_known_critical_points) (formula->step))
    return NULL;
  made->next[0] = step->value;
  made->next[1] = memory.value;
  made->start = start.value;
  made->degree = MAX (step->degree, 2);
  memcpy (made->slopes, step->slopes, sizeof made->slopes);
  made->results[ROM_NEXT_OFFSET] =
      ROUGH (ADD, along_slopes (builder, ROM_SLOT_Z, made->is_analytic), step->rest);
  if (!julia)
    made->results[ROM_NEXT_OFFSET] =
        ROUGH (ADD, made->results[ROM_NEXT_OFFSET],
               along_slopes (builder, ROM_SLOT_C, builder->is_analytic_in_c));
  made->results[ROM_NEXT_MEMORY] = memory.offset;
  made->results[ROM_START_OFFSET] = start.offset;
  tidy_up (made);
  if (made->offsets->len > ROM_MAX_OFFSET_NODES)
    return NULL;
  compile (made);
  return g_steal_pointer (&made);
}

void
rom_perturbation_free (RomPerturbation *perturbation)
{
  g_array_unref (perturbation->exact);
  g_array_unref (perturbation->offsets);
  g_array_unref (perturbation->literals);
  g_array_unref (perturbation->columns);
  g_clear_pointer (&perturbation->program, rom_program_free);
  g_free (perturbation);
}
