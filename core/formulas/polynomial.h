/* Complex polynomials: multiplying an expression out, and finding roots. */
#pragma once

#include "core/formulas/expr.h"

#define ROM_MAX_DEGREE 64

typedef struct
{
  int degree;
  double complex coefficients[ROM_MAX_DEGREE + 1]; /* from the constant term up */
} RomPolynomial;

typedef struct
{
  double complex z;
  int multiplicity;
  double blur; /* the radius within which rounding hides where a repeated root is */
} RomRoot;

/* Multiplies @expr out in variable 0, with @other for any further variable. FALSE if it is no
 * polynomial with finite coefficients and a degree up to ROM_MAX_DEGREE. */
gboolean rom_polynomial_from_expr (const RomExpr *expr, double complex other,
                                   RomPolynomial *polynomial);

/* Writes the distinct roots, counter-clockwise from the positive real axis; returns how many. */
int rom_polynomial_roots (const RomPolynomial *polynomial, RomRoot roots[ROM_MAX_DEGREE]);

/* The order of rom_polynomial_roots(), for qsort(). */
int rom_root_compare (const void *a, const void *b);
