/* Newton's method for the user's function: its step, and the roots that it can end at. */
#include "core/newton/solver.h"

#include "core/base/random.h"
#include "core/base/text.h"
#include "core/formulas/graph.h"

#define MAX_FOUND_ROOTS 256

static gboolean
compile (RomSolver *solver, const RomExpr *function, double complex relaxation, GError **error)
{
  g_autoptr (RomExpr) graph = g_array_new (FALSE, FALSE, sizeof (RomNode));
  int z = rom_graph_variable (graph, ROM_SLOT_Z), f = rom_graph_insert (graph, function, &z);
  int slope = rom_graph_derive (graph, f), step;

  if (slope < 0)
    return rom_fail_key (error, "function",
                         _ ("Newton’s method needs a derivative, which abs, conj, re, im, fold and "
                            "step do not have."));
  if (ROM_NODE (graph, slope)->op == ROM_OP_CONSTANT && ROM_NODE (graph, slope)->value == 0)
    return rom_fail_key (error, "function", _ ("The function must depend on z, as z^3-1 does."));
  step = rom_graph_op (graph, ROM_OP_MULTIPLY, rom_graph_op (graph, ROM_OP_DIVIDE, f, slope),
                       rom_graph_constant (graph, relaxation));
  solver->task.program = rom_program_new (
      graph, (const int[]){ rom_graph_op (graph, ROM_OP_SUBTRACT, z, step), -1, -1 },
      ROM_N_VARIABLES, ROM_SLOT_C);
  return TRUE;
}

static void
take_polynomial_roots (RomSolver *solver, const RomExpr *function, const RomPolynomial *polynomial)
{
  RomRoot roots[ROM_MAX_DEGREE];
  int n = rom_roots_find (function, polynomial, roots);
  double gap = n > 1 ? INFINITY : 1, blur = 0;

  g_array_append_vals (solver->roots, roots, n);
  for (int i = 0; i < n; i++)
    {
      blur = MAX (blur, roots[i].blur);
      for (int j = 0; j < i; j++)
        gap = MIN (gap, cabs (roots[i].z - roots[j].z));
    }
  solver->reach = gap / 2;
  solver->task.tolerance = MAX (1e-4 * gap, MIN (blur, 0.02 * gap));
}

/* Nearest to 0 first, so that a root keeps its place when others come into view. */
static int
compare_by_size (gconstpointer a, gconstpointer b)
{
  double order =
      round (100 * cabs (((const RomRoot *) a)->z)) - round (100 * cabs (((const RomRoot *) b)->z));

  return order != 0 ? (order > 0) - (order < 0) : rom_root_compare (a, b);
}

/* Runs the method from points around 0 and all over the view, and notes where it ends. */
static void
find_roots (RomSolver *solver, const RomView *view, const RomJob *job)
{
  g_autofree RomBatch *batch = g_new0 (RomBatch, 1);

  solver->task.tolerance = 1e-5;
  solver->reach = 2e-3;
  batch->n = ROM_BATCH_SIZE;
  for (int i = 0; i < batch->n; i++)
    {
      double u = rom_random_unit (1, i), v = rom_random_unit (2, i);
      double complex z =
          i % 2 == 0 ? 24 * u * u * cexp (2 * G_PI * I * v)
                     : rom_view_to_plane (view, (RomPoint){ u * view->width, v * view->height });

      batch->re[i] = creal (z);
      batch->im[i] = cimag (z);
    }
  rom_kernels_get (0)->newton (&solver->task, batch, job);
  for (int i = 0; i < batch->n; i++)
    {
      RomRoot root = { CMPLX (batch->re[i], batch->im[i]), 1, 0 };

      if (batch->count[i] > 0 && rom_solver_identify (solver, root.z, -1) < 0)
        g_array_append_val (solver->roots, root);
    }
  g_array_sort (solver->roots, compare_by_size);
  g_array_set_size (solver->roots, MIN (solver->roots->len, MAX_FOUND_ROOTS));
}

static gboolean
read_relaxation (const RomSettings *settings, double complex *relaxation, GError **error)
{
  if (!rom_expr_parse_complex (rom_settings_text (settings, "relaxation"), relaxation, error))
    return rom_error_blame (error, "relaxation", 0);
  return cabs (*relaxation) >= 0.01
         || rom_fail_key (
             error, "relaxation",
             _ ("It is too close to 0 for the method to move. 1 is the plain method."));
}

RomSolver *
rom_solver_new (const RomSettings *settings, const RomView *view, const RomJob *job, GError **error)
{
  const RomDialect dialect = { TRUE, (const char *const[]){ "z", NULL } };
  g_autoptr (RomExpr) function =
      rom_expr_parse (rom_settings_text (settings, "function"), &dialect, error);
  g_autoptr (RomSolver) solver = g_new0 (RomSolver, 1);
  RomPolynomial polynomial;
  double complex relaxation;

  solver->roots = g_array_new (FALSE, FALSE, sizeof (RomRoot));
  solver->task.limit = rom_settings_int (settings, "iterations");
  if (function == NULL)
    {
      rom_error_blame (error, "function", 0);
      return NULL;
    }
  if (!read_relaxation (settings, &relaxation, error)
      || !compile (solver, function, relaxation, error))
    return NULL;
  solver->is_polynomial =
      rom_polynomial_from_expr (function, 0, &polynomial) && polynomial.degree > 0;
  if (solver->is_polynomial)
    take_polynomial_roots (solver, function, &polynomial);
  else
    find_roots (solver, view, job);
  solver->task.tolerance *= MIN (cabs (relaxation), 1);
  return g_steal_pointer (&solver);
}

void
rom_solver_free (RomSolver *solver)
{
  g_clear_pointer (&solver->task.program, rom_program_free);
  g_array_unref (solver->roots);
  g_free (solver);
}

static inline double
squared_distance (const RomSolver *solver, int root, double complex z)
{
  double complex d = z - g_array_index (solver->roots, RomRoot, root).z;

  return creal (d) * creal (d) + cimag (d) * cimag (d);
}

int
rom_solver_identify (const RomSolver *solver, double complex z, int guess)
{
  double least = solver->is_polynomial ? INFINITY : solver->reach * solver->reach;
  int nearest = -1;

  /* The smaller reach makes sure that the guess is also the nearest. */
  if (guess >= 0 && squared_distance (solver, guess, z) < solver->reach * solver->reach / 4)
    return guess;
  for (int i = 0; i < (int) solver->roots->len; i++)
    if (squared_distance (solver, i, z) < least)
      {
        least = squared_distance (solver, i, z);
        nearest = i;
      }
  return nearest;
}

static void
append_term (GString *text, double value, double size, const char *unit)
{
  g_autofree char *digits = rom_text_from_double (fabs (value), 6);

  if (fabs (value) > 1e-9 * size)
    g_string_append_printf (text, "%c%s%s", value > 0 ? '-' : '+', digits, unit);
}

char *
rom_solver_format_roots (const GArray *roots)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < roots->len; i++)
    {
      const RomRoot *root = &g_array_index (roots, RomRoot, i);

      g_string_append (text, "(z");
      append_term (text, creal (root->z), cabs (root->z), "");
      append_term (text, cimag (root->z), cabs (root->z), "i");
      g_string_append_c (text, ')');
      if (root->multiplicity > 1)
        g_string_append_printf (text, "^%d", root->multiplicity);
    }
  return g_string_free (text, FALSE);
}
