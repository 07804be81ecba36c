/* What trials tell of a typed formula: where its orbits start, and how they end. */
#include "core/escape/orbits.h"

#include <math.h>

#include "core/base/text.h"
#include "core/formulas/graph.h"
#include "core/formulas/program.h"

#define SOME_C CMPLX (0.3125, 0.78125)
#define NEARBY 1.125
#define MAX_ROOT 64

static double complex
next (const RomExpr *step, double complex z, double complex c)
{
  return rom_expr_eval_complex (step, (double complex[ROM_N_VARIABLES]){ z, c });
}

/* By Newton's method on central differences, from @z. NaN if there is none but 0. */
static double complex
find_critical (const RomExpr *step, double complex z, double complex c)
{
  const double h = 1e-4;

  for (int i = 0; i < 60; i++)
    {
      double complex below = next (step, z - h, c), above = next (step, z + h, c),
                     move = h / 2 * (above - below) / (above - 2 * next (step, z, c) + below);

      z -= move;
      if (cabs (move) < 1e-9 && cabs (z) > 1e-3)
        return z;
    }
  return NAN;
}

static gboolean
is_critical (const RomExpr *step, double complex z, double complex c)
{
  return cabs (find_critical (step, z, c) - z) < 1e-5 * cabs (z);
}

/* As a fraction, if there is a simple one that near: a deep zoom tells 0.5 from 0.5000000001. Else NULL. */
static char *
format_fraction (double complex value)
{
  for (int below = 1; below <= MAX_ROOT && cabs (value) < 1e6; below++)
    {
      double re = round (below * creal (value)), im = round (below * cimag (value));

      if (cabs (CMPLX (re, im) / below - value) < 1e-8)
        {
          g_autofree char *above = rom_text_from_complex (re, im, 12);

          return g_strdup_printf ("(%s)/%d", above, below);
        }
    }
  return NULL;
}

/* Differences give about six places. */
static char *
format_rough (double complex value)
{
  return rom_text_from_complex (round (1e5 * creal (value)) / 1e5,
                                round (1e5 * cimag (value)) / 1e5, 12);
}

/* From the critical points of two nearby c, a law that holds for a third: a line, or a power. */
static char *
find_law (const RomExpr *step, double complex z, double complex moved)
{
  const double complex third = SOME_C * CMPLX (0.8, 0.3),
                       slope = (moved - z) / (SOME_C * (NEARBY - 1));
  double power = log (cabs (moved / z)) / log (NEARBY);
  g_autofree char *factor = NULL;
  g_autofree char *offset = NULL;

  if (is_critical (step, z + slope * (third - SOME_C), third))
    {
      factor = format_rough (slope);
      offset = format_rough (z - slope * SOME_C);
      return g_strdup_printf ("(%s)c+(%s)", factor, offset);
    }
  for (int root = 1; root <= MAX_ROOT && fabs (power) < MAX_ROOT; root++)
    {
      int times = (int) lrint (power * root);
      double complex k = z / cpow (SOME_C, (double) times / root),
                     law = cpow (third, (double) times / root);

      if (is_critical (step, k * law, third))
        {
          factor = format_rough (is_critical (step, cabs (k) * law, third) ? cabs (k) : k);
          return g_strdup_printf ("(%s)c^(%d/%d)", factor, times, root);
        }
    }
  return g_strdup ("c");
}

/* Orbits start at 0, unless they would stay there, as under c sin z, or it is a pole. Then they start
 * at a critical point, or failing that at c. */
char *
rom_start_choose (const RomExpr *step, gboolean is_version_1)
{
  double complex at_zero = next (step, 0, SOME_C), z, moved;
  char *fraction;

  if (at_zero != 0 && isfinite (cabs (at_zero)))
    return g_strdup ("0");
  z = find_critical (step, 1, SOME_C);
  if (isnan (creal (z)))
    return g_strdup ("c");
  moved = find_critical (step, z, NEARBY * SOME_C);
  if (!is_version_1 && !(cabs (moved - z) < 1e-6 * cabs (z)))
    return find_law (step, z, moved);
  fraction = format_fraction (z);
  return fraction != NULL ? fraction : rom_text_from_complex (creal (z), cimag (z), 17);
}

/* Whether it divides by something that depends on z. */
static gboolean
has_poles (const RomExpr *step)
{
  g_autofree gboolean *varies = rom_graph_mark_users (step, ~(1u << ROM_SLOT_C));

  for (guint i = 0; i < step->len; i++)
    if (ROM_NODE (step, i)->op == ROM_OP_DIVIDE && varies[ROM_NODE (step, i)->b])
      return TRUE;
  return FALSE;
}

/* Where the orbit of @z settles, or NaN. */
static double complex
settle (const RomExpr *step, double complex z, double complex c)
{
  for (int i = 0; i < 200; i++)
    z = next (step, z, c);
  return cabs (next (step, z, c) - z) < 1e-9 ? z : NAN;
}

gboolean
rom_orbits_converge (const RomExpr *step, gboolean *can_escape)
{
  const double complex trials[] = { SOME_C, CMPLX (-1.40625, -0.21875), CMPLX (2.59375, 2.5) };
  gboolean has_sink = FALSE;
  int n_returns = 0;

  *can_escape = TRUE;
  if (!has_poles (step))
    return FALSE;
  for (int i = 0; i < 24; i++)
    {
      double complex way = cexp (I * (0.1 + i * G_PI / 4)),
                     end = settle (step, (0.2 + 0.1 * i) * way, trials[i % 3]);
      gboolean holds = TRUE;
      double far;

      /* Magnet's 1 draws orbits in, whatever c is. */
      for (int k = 0; k < 3 && holds; k++)
        holds = cabs (settle (step, end + 1e-3, trials[k]) - end) < 1e-6;
      has_sink |= holds;
      /* Sines overflow that far out. */
      far = isfinite (cabs (next (step, 1e6 * way, trials[i % 3]))) ? 1e6 : 200;
      n_returns += cabs (next (step, far * way, trials[i % 3])) < 0.999 * far;
    }
  *can_escape = n_returns < 24;
  return has_sink || !*can_escape;
}
