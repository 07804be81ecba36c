/* The roots of a polynomial, with their multiplicities. */
#pragma once

#include "core/formulas/polynomial.h"

typedef struct
{
  double complex z;
  int multiplicity;
  double blur; /* the radius within which rounding hides where a repeated root is */
} RomRoot;

/* Writes the distinct roots of @expr, factor by factor and counter-clockwise from the positive real
 * axis, and returns how many. @polynomial is @expr multiplied out. */
int rom_roots_find (const RomExpr *expr, const RomPolynomial *polynomial,
                    RomRoot roots[ROM_MAX_DEGREE]);

/* Counter-clockwise from the positive real axis, for qsort(). */
int rom_root_compare (const void *a, const void *b);
