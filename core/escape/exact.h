/* Evaluates the exact graph of a perturbation, in any precision. */
#pragma once

#include "core/escape/big.h"
#include "core/escape/perturbation.h"

/* Exponents that tell how far the formula is linear about the point of evaluation. */
typedef struct
{
  int bend;  /* of the terms of second order, over the square of the offset */
  int reach; /* of the offsets that come to no fold or pole */
} RomCurvature;

typedef struct RomExact RomExact;

/* It evaluates the @n nodes of @graph in @wanted. A literal counts as the shortest decimal that gives it. */
RomExact *rom_exact_new (const RomExpr *graph, const GArray *literals, const int *wanted, int n,
                         const Big *c);
void rom_exact_free (RomExact *exact);

/* @state is z and the memory. They may not be results of @exact itself. */
void rom_exact_evaluate (RomExact *exact, const Big state[2]);
/* Those that depend on c alone are there from the start. */
const Big *rom_exact_value (const RomExact *exact, int node);
RomCurvature rom_exact_curvature (const RomExact *exact, int node);
/* The exponent of the largest offset of c that keeps well away from poles and branch cuts. */
int rom_exact_pole_reach (const RomExact *exact);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomExact, rom_exact_free)
