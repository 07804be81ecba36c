/* The functions of Fractint's formulas, some of which differ from their namesakes elsewhere. */
#pragma once

#include "core/formulas/expr.h"

/* Ends with NULL. */
const char *const *rom_fractint_function_names (void);

/* The node of @name applied to the node @z; -1 if there is no such function. */
int rom_fractint_apply (RomExpr *graph, const char *name, int z);

/* Any power of 0 is 0. */
int rom_fractint_power (RomExpr *graph, int base, int exponent);
