/* The formula that is iterated: a named one, or one that the user typed. */
#pragma once

#include "core/formulas/program.h"
#include "core/settings/settings.h"

/* An orbit has settled once a step is shorter than this. */
#define ROM_SETTLED 1e-4

typedef struct
{
  const char *name;
  const char *label;  /* untranslated */
  const char *step;   /* the next z, from z, c and the memory t */
  const char *memory; /* the next t, from those and the next z, w; may be NULL */
  const char *start;  /* z0 in the Mandelbrot plane */
  gboolean memory_starts_at_point;
} RomNamedFormula;

typedef struct
{
  RomExpr *step;
  RomExpr *memory; /* may be NULL */
  RomProgram *program;
  double complex start, start_c; /* z0 = start + start_c c in the Mandelbrot plane */
  RomExpr *start_expr;           /* in c, where z0 is not that simple; else NULL */
  RomExpr *start_as_typed;
  gboolean memory_starts_at_point;
  gboolean converges, can_escape; /* how an orbit gets outside the set */
  int power; /* n if it is z^n + c or the Burning Ship, which have kernels of their own; else 0 */
  gboolean ship;
} RomFormula;

/* Ends with a NULL name. */
const RomNamedFormula *rom_formula_names (void);
/* Whatever the letter case and the punctuation; NULL if @text is no name. */
const RomNamedFormula *rom_formula_find (const char *text);

/* Of a typed formula. */
extern const RomDialect rom_formula_dialect;

/* Reads the keys "formula", "start" and "converged". */
RomFormula *rom_formula_new (const RomSettings *settings, GError **error);
void rom_formula_free (RomFormula *formula);

/* Whether all points of the Mandelbrot plane have the same orbit. */
gboolean rom_formula_ignores_c (const RomFormula *formula);

static inline double complex
rom_formula_start (const RomFormula *formula, double complex c)
{
  return formula->start_expr != NULL
             ? rom_expr_eval_complex (formula->start_expr, &c)
             : formula->start + (formula->start_c != 0 ? formula->start_c * c : 0);
}

void rom_formula_migrate (RomSettings *settings, int version);

/* Up to @limit iterates of @point from z0 on, as double complex, until one is beyond @bailout.
 * @julia_c is NULL in the Mandelbrot plane. */
GArray *rom_formula_orbit (const RomFormula *formula, double complex point,
                           const double complex *julia_c, int limit, double bailout);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomFormula, rom_formula_free)
