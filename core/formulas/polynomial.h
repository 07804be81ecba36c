/* Multiplies an expression out into a complex polynomial. */
#pragma once

#include "core/formulas/expr.h"

#define ROM_MAX_DEGREE 64

typedef struct
{
  int degree;
  double complex coefficients[ROM_MAX_DEGREE + 1]; /* from the constant term up */
} RomPolynomial;

/* Multiplies @expr out in variable 0, with @other for any further variable. FALSE if it is no
 * polynomial with finite coefficients and a degree up to ROM_MAX_DEGREE. */
gboolean rom_polynomial_from_expr (const RomExpr *expr, double complex other,
                                   RomPolynomial *polynomial);
