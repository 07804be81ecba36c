/* An L-system's symbols and rules, as they are once read. */
#pragma once

#include "core/formulas/expr.h"
#include "core/lsystem/grammar/notation.h"
#include "core/settings/settings.h"

#define ROM_MAX_PARAMS 8
#define ROM_MAX_SYMBOLS 4096

typedef struct RomRule RomRule;

/* A(x) and A(x,y) are different symbols. */
typedef struct
{
  char name[12];
  int n_params;
  RomCommand command;
  gboolean ignored; /* when contexts are matched */
  RomRule *rules;   /* a chain, those with a context first */
} RomSymbol;

/* A symbol as it stands in the axiom or in a rule. */
typedef struct
{
  int symbol;
  int first_arg; /* in the grammar's args */
  int depth;     /* of brackets around it */
} RomItem;

struct RomRule
{
  guint item; /* its number in the settings; 0 for the axiom */
  int symbol;
  GArray *left, *right; /* RomItem, without args; the variables are bound in reading order */
  RomExpr *condition;   /* may be NULL */
  RomExpr *weight;      /* may be NULL, which counts as 1 */
  gboolean is_random;
  GArray *successor; /* RomItem */
  RomRule *next;
};

#define ROM_MAX_BOUND (4 * ROM_MAX_PARAMS)

typedef struct
{
  const RomNotation *notation;
  GArray *symbols;     /* RomSymbol */
  GHashTable *by_name; /* "name arity" to one more than the symbol's index */
  GPtrArray *args;     /* RomExpr */
  GPtrArray *rules;    /* RomRule, the axiom first */
  gboolean has_context;
  gboolean is_simple; /* a symbol always becomes the same symbols, so no word need be stored */
} RomGrammar;

#define ROM_SYMBOL(grammar, index) (&g_array_index ((grammar)->symbols, RomSymbol, (index)))
#define ROM_ITEM(items, index) (&g_array_index ((items), RomItem, (index)))
#define ROM_AXIOM(grammar) ((const RomRule *) (grammar)->rules->pdata[0])
