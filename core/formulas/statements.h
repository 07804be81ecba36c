/* Formulas of several statements, in the language of Fractint's .frm files: "start : loop, test". */
#pragma once

#include "core/formulas/expr.h"

#define ROM_MAX_STATEMENT_VARIABLES 250
#define ROM_MAX_STATEMENT_NODES 10000
#define ROM_N_FUNCTION_SLOTS 4

/* A part of a formula, run on symbols: each variable has the node that holds its present value. */
typedef struct
{
  RomExpr *graph;
  GPtrArray *names; /* of the variables, in lower case. New ones are added, and start at 0. */
  int values[ROM_MAX_STATEMENT_VARIABLES];
  int result;                                  /* of the last statement */
  const char *functions[ROM_N_FUNCTION_SLOTS]; /* the names that fn1... stand for */
} RomStatements;

/* Runs @text from *@cursor to a colon or the end, and leaves the cursor there. An error's column counts
 * from the start of @text, across its lines. */
gboolean rom_statements_run (RomStatements *statements, const char *text, const char **cursor,
                             GError **error);

/* The number of the variable, which is added if it is new; -1 if there are too many. */
int rom_statements_variable (RomStatements *statements, const char *name);
