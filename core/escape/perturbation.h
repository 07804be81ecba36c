/* Derives from a polynomial formula how an orbit's offset from the reference goes on.
 *
 * The next offset is J d + K dc + the rest. The slopes J and K are taken in full precision, since their
 * terms cancel near a critical point. The rest is of second order, and is built up node by node. */
#pragma once

#include "core/escape/formula.h"

#define ROM_MAX_OFFSET_NODES 1024

enum
{
  ROM_NEXT_OFFSET,
  ROM_NEXT_MEMORY,
  ROM_START_OFFSET,
  ROM_N_RESULTS
};

typedef struct
{
  /* For full precision. Its variables are z, c and the memory, and then the literals. */
  RomExpr *exact;
  GArray *literals;     /* double complex */
  int next[2], start;   /* nodes of it: the next z and memory, and z0 in the Mandelbrot plane */
  int slopes[2][2];     /* of the next z, by z and by c, along the real and the imaginary axis */
  gboolean is_analytic; /* in z; then the slopes by z along the imaginary axis are not needed */
  gboolean has_memory;
  gboolean has_poles; /* it takes roots of c, or divides by it */
  int degree;

  /* For doubles. Its variables are the offsets of z, c and the memory, and then the columns. */
  RomExpr *offsets;
  int results[ROM_N_RESULTS];
  GArray *columns; /* int: nodes of @exact. Those that change along an orbit come first. */
  int n_changing;
  RomProgram *program; /* of @offsets */
} RomPerturbation;

/* NULL if the formula cannot zoom deep in this way. */
RomPerturbation *rom_perturbation_new (const RomFormula *formula, gboolean julia);
void rom_perturbation_free (RomPerturbation *perturbation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomPerturbation, rom_perturbation_free)
