/* Newton's method for the user's function: its step, and the roots that it can end at. */
#pragma once

#include "core/formulas/program.h"
#include "core/formulas/roots.h"
#include "core/plane/view.h"
#include "core/simd/kernels.h"

struct RomNewtonTask
{
  RomProgram *program; /* z - a f(z) / f'(z) */
  int limit;
  double tolerance; /* a step this short ends an orbit */
};

typedef struct
{
  RomNewtonTask task;
  gboolean is_polynomial; /* then all roots are known; otherwise those that trials found */
  GArray *roots;          /* RomRoot */
  double reach;           /* an orbit that ends this near a root has found that one */
} RomSolver;

RomSolver *rom_solver_new (const RomSettings *settings, const RomView *view, const RomJob *job,
                           GError **error);
void rom_solver_free (RomSolver *solver);

/* The index of the root at which an orbit ended at @z, or -1. @guess is tried first. */
int rom_solver_identify (const RomSolver *solver, double complex z, int guess);

/* The text of the polynomial with these roots, as a product. */
char *rom_solver_format_roots (const GArray *roots);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomSolver, rom_solver_free)
