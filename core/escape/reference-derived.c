/* The reference orbits of any polynomial formula.
 *
 * A pixel that comes nearer to a critical point than to the reference would lose its digits in the next
 * step. So each critical point that the reference comes near gets an orbit of its own, to be rebased to. */
#include "core/escape/reference-derived.h"

#include "core/base/text.h"
#include "core/escape/exact.h"
#include "core/formulas/graph.h"
#include "core/formulas/roots.h"

/* The squared distance within which an iterate has a critical point for its home. */
#define NEAR_NORM 0x1p-10
#define LOG2_TOO_NEAR (-16)
#define MAX_BYTES (1 << 30)
#define MAX_POLISHES 40

typedef struct
{
  Big state[2]; /* z and the memory */
  double complex z;
  gboolean is_wanted, is_start;
  gboolean cancels; /* it is a repeated one, at which the terms of the second order cancel too */
  int index;        /* of its orbit's first row; -1 until it has one */
} Home;

typedef struct
{
  RomReference *reference;
  RomExact *exact;
  Home homes[ROM_MAX_DEGREE + 1]; /* the pixels' start, and then the critical points */
  int n_homes;
  double end_norm;
  gboolean is_too_near; /* to a point that cancels */
  Big gap;
} Filling;

static Home *
add_home (Filling *filling, mpfr_srcptr re, mpfr_srcptr im)
{
  Home *home = &filling->homes[filling->n_homes++];

  for (int i = 0; i < 2; i++)
    big_init (&home->state[i], mpfr_get_prec (filling->reference->re));
  big_set (&home->state[0], re, im);
  home->z = CMPLX (mpfr_get_d (re, MPFR_RNDN), mpfr_get_d (im, MPFR_RNDN));
  home->index = -1;
  return home;
}

static RomWide
difference (Filling *filling, const Big *a, const Big *b)
{
  mpfr_sub (filling->gap.re, a->re, b->re, MPFR_RNDN);
  mpfr_sub (filling->gap.im, a->im, b->im, MPFR_RNDN);
  return big_to_wide (&filling->gap);
}

/* As far as doubles tell them. A formula that is no polynomial in z has only 0. */
static int
estimate_critical_points (const RomFormula *formula, const Big *c, RomRoot roots[ROM_MAX_DEGREE])
{
  g_autoptr (RomExpr) horner = g_array_new (FALSE, FALSE, sizeof (RomNode));
  RomPolynomial p;

  roots[0] = (RomRoot){ 0 };
  if (!rom_polynomial_from_expr (
          formula->step, CMPLX (mpfr_get_d (c->re, MPFR_RNDN), mpfr_get_d (c->im, MPFR_RNDN)), &p))
    return 1;
  if (--p.degree < 1)
    return 0;
  for (int i = 0; i <= p.degree; i++)
    p.coefficients[i] = (i + 1) * p.coefficients[i + 1];
  g_array_append_vals (horner, &(RomNode){ ROM_OP_VARIABLE }, 1);
  g_array_append_vals (horner, &(RomNode){ ROM_OP_CONSTANT, .value = p.coefficients[p.degree] }, 1);
  for (int i = p.degree - 1; i >= 0; i--)
    {
      int last = (int) horner->len - 1;
      const RomNode nodes[] = { { ROM_OP_MULTIPLY, last, 0 },
                                { ROM_OP_CONSTANT, .value = p.coefficients[i] },
                                { ROM_OP_ADD, last + 1, last + 2 } };

      g_array_append_vals (horner, nodes, G_N_ELEMENTS (nodes));
    }
  return rom_roots_find (horner, &p, roots);
}

/* Newton's method, for as long as its steps shrink. @move is the node of a step. */
static void
polish (Big state[2], RomExact *exact, int move, int multiplicity, Big *scratch)
{
  int before = -8;

  for (int i = 0; i < MAX_POLISHES; i++)
    {
      const Big *step = rom_exact_value (exact, move);

      rom_exact_evaluate (exact, state);
      if (!mpfr_number_p (step->re) || !mpfr_number_p (step->im)
          || big_to_wide (step).exponent >= before)
        return;
      before = big_to_wide (step).exponent;
      mpfr_mul_si (scratch->re, step->re, multiplicity, MPFR_RNDN);
      mpfr_mul_si (scratch->im, step->im, multiplicity, MPFR_RNDN);
      mpfr_sub (state->re, state->re, scratch->re, MPFR_RNDN);
      mpfr_sub (state->im, state->im, scratch->im, MPFR_RNDN);
    }
}

static void
add_critical_points (Filling *filling, const RomFormula *formula, const Big *c)
{
  const RomPerturbation *derived = filling->reference->derived;
  g_autoptr (RomExpr) graph = g_array_copy (derived->exact);
  int bend = derived->is_analytic ? rom_graph_derive (graph, derived->slopes[0][0]) : -1,
      move = bend >= 0 ? rom_graph_op (graph, ROM_OP_DIVIDE, derived->slopes[0][0], bend) : 0;
  g_autoptr (RomExact) exact = rom_exact_new (graph, derived->literals, &move, 1, c);
  RomRoot roots[ROM_MAX_DEGREE];

  for (int i = estimate_critical_points (formula, c, roots) - 1; i >= 0; i--)
    {
      Home *home;

      mpfr_set_d (filling->gap.re, creal (roots[i].z), MPFR_RNDN);
      mpfr_set_d (filling->gap.im, cimag (roots[i].z), MPFR_RNDN);
      home = add_home (filling, filling->gap.re, filling->gap.im);
      if (bend >= 0 && roots[i].multiplicity > 0)
        polish (home->state, exact, move, roots[i].multiplicity, &filling->gap);
      if (roots[i].multiplicity > 1)
        {
          rom_exact_evaluate (filling->exact, home->state);
          home->cancels =
              rom_exact_curvature (filling->exact, derived->next[0]).bend > LOG2_TOO_NEAR;
        }
      /* Mostly the pixels start at one. */
      home->is_start = difference (filling, home->state, filling->homes->state).exponent
                       < 16 - mpfr_get_prec (c->re);
    }
}

static int
find_home (Filling *filling, RomWide z)
{
  double complex at = CMPLX (z.re, z.im) * rom_power_of_two (z.exponent);
  double least = NEAR_NORM;
  int nearest = 0;

  for (int i = 1; i < filling->n_homes; i++)
    {
      double complex gap = at - filling->homes[i].z;
      double norm = creal (gap) * creal (gap) + cimag (gap) * cimag (gap);

      nearest = norm < least ? i : nearest;
      least = MIN (norm, least);
    }
  filling->is_too_near |= filling->homes[nearest].cancels && least < exp2 (2 * LOG2_TOO_NEAR);
  return filling->homes[nearest].is_start ? 0 : nearest;
}

/* Returns the squared size of z. The links are left as the home's number. */
static double
add_row (Filling *filling, const Big state[2])
{
  RomReference *reference = filling->reference;
  const RomPerturbation *derived = reference->derived;
  RomWide z = big_to_wide (&state[0]);
  int number = find_home (filling, z);
  Home *home = &filling->homes[number];
  RomCurvature curvature;

  home->is_wanted = TRUE;
  rom_exact_evaluate (filling->exact, state);
  curvature = rom_exact_curvature (filling->exact, derived->next[0]);
  rom_reference_append (reference, z);
  rom_reference_append (reference, difference (filling, &state[0], &home->state[0]));
  g_array_append_vals (reference->points, &(RomPoint){ number }, 1);
  g_array_append_vals (reference->points, &(RomPoint){ curvature.bend, curvature.reach }, 1);
  for (int i = 0; i < derived->n_changing; i++)
    rom_reference_append (
        reference,
        big_to_wide (rom_exact_value (filling->exact, g_array_index (derived->columns, int, i))));
  if (derived->has_memory)
    rom_reference_append (reference, difference (filling, &state[1], &home->state[1]));
  for (int i = 0; i < 4 && !derived->has_memory; i++)
    rom_reference_append (
        reference, big_to_wide (rom_exact_value (filling->exact, derived->slopes[i / 2][i % 2])));
  return rom_wide_norm (z);
}

static RomPoint *
links_of (const RomReference *reference, int index)
{
  return &g_array_index (reference->points, RomPoint,
                         index * reference->row_length + ROM_ROW_LINKS);
}

/* It has at least one step. Returns FALSE if there is no room for it. */
static gboolean
add_orbit (Filling *filling, Home *home, RomJob *job)
{
  RomReference *reference = filling->reference;
  gboolean was_too_near = filling->is_too_near;
  int n = 0;
  Big state[2];

  home->index = (int) reference->points->len / reference->row_length;
  add_row (filling, home->state);
  filling->is_too_near = was_too_near;
  for (int i = 0; i < 2; i++)
    big_init (&state[i], mpfr_get_prec (reference->re));
  do
    {
      for (int i = 0; i < 2; i++)
        {
          const Big *next = rom_exact_value (filling->exact, reference->derived->next[i]);

          big_set (&state[i], next->re, next->im);
        }
      if (n++ % 1024 == 0)
        rom_job_set_progress (job, (double) n / reference->limit);
    }
  while (add_row (filling, state) <= filling->end_norm && n < reference->limit
         && reference->points->len < MAX_BYTES / sizeof (RomPoint) && !rom_job_is_cancelled (job));
  for (int i = 0; i <= n; i++)
    links_of (reference, home->index + i)->y = n - i;
  reference->ends[0] = reference->ends[1] = home->index + n;
  for (int i = 0; i < 2; i++)
    big_clear (&state[i]);
  return reference->points->len < MAX_BYTES / sizeof (RomPoint);
}

static gboolean
add_orbits (Filling *filling, RomJob *job)
{
  RomReference *reference = filling->reference;

  filling->homes[0].is_wanted = TRUE;
  /* Each new orbit may come near further critical points. */
  for (int i = 0; i < filling->n_homes; i++)
    if (filling->homes[i].is_wanted && filling->homes[i].index < 0)
      {
        if (!add_orbit (filling, &filling->homes[i], job))
          return FALSE;
        i = 0;
      }
  for (int i = 0; i <= reference->ends[0]; i++)
    links_of (reference, i)->x = filling->homes[(int) links_of (reference, i)->x].index;
  return TRUE;
}

static RomExact *
exact_new (const RomPerturbation *derived, const Big *c)
{
  g_autoptr (GArray) wanted = g_array_copy (derived->columns);

  g_array_append_vals (wanted, derived->next, 2);
  g_array_append_val (wanted, derived->start);
  if (!derived->has_memory)
    g_array_append_vals (wanted, derived->slopes, 4);
  return rom_exact_new (derived->exact, derived->literals, (const int *) wanted->data,
                        (int) wanted->len, c);
}

gboolean
rom_reference_fill_derived (RomReference *reference, const RomFormula *formula, const Big *julia_c,
                            double bailout_squared, RomJob *job, GError **error)
{
  RomPerturbation *derived = reference->derived = rom_perturbation_new (formula, julia_c != NULL);
  Filling filling = { reference, .end_norm = 4 * MAX (bailout_squared, 4) };
  const Big *start;
  gboolean fits;
  Big point;

  big_init (&filling.gap, mpfr_get_prec (reference->re));
  big_init (&point, mpfr_get_prec (reference->re));
  big_set (&point, reference->re, reference->im);
  filling.exact = exact_new (derived, julia_c != NULL ? julia_c : &point);
  reference->power = derived->degree;
  reference->calm_norm = bailout_squared * (1 - 0x1p-16);
  reference->row_length = rom_reference_extras (reference) + (derived->has_memory ? 1 : 4);
  reference->log2_max_dc = julia_c != NULL ? 0 : MIN (rom_exact_pole_reach (filling.exact), 0);
  reference->fixed_columns = g_new0 (RomWide, derived->columns->len + 1);
  for (guint i = derived->n_changing; i < derived->columns->len; i++)
    reference->fixed_columns[i] =
        big_to_wide (rom_exact_value (filling.exact, g_array_index (derived->columns, int, i)));
  start = julia_c != NULL ? &point : rom_exact_value (filling.exact, derived->start);
  add_home (&filling, start->re, start->im);
  if (formula->memory_starts_at_point)
    big_set (&filling.homes->state[1], point.re, point.im);
  if (!derived->has_memory)
    add_critical_points (&filling, formula, julia_c != NULL ? julia_c : &point);
  fits = add_orbits (&filling, job);
  for (int i = 0; i < 2 * filling.n_homes; i++)
    big_clear (&filling.homes[i / 2].state[i % 2]);
  big_clear (&filling.gap);
  big_clear (&point);
  rom_exact_free (filling.exact);
  if (filling.is_too_near)
    return rom_fail_key (error, "formula",
                         _ ("Its terms cancel in this deep view. Write it with a power of z minus "
                            "a number, as in (z-1)^3+c."));
  if (fits)
    return TRUE;
  rom_fail (error, ROM_ERROR_LIMIT,
            _ ("At this depth, so many iterations of this formula would take over 1 GB."));
  return rom_error_blame (error, "iterations", 0);
}
