/* An L-system's symbols and rules, as they are once read. */
#pragma once

#include "core/formulas/expr.h"
#include "core/lsystem/grammar/notation.h"
#include "core/settings/settings.h"

#define ROM_MAX_PARAMS 8
#define ROM_MAX_SYMBOLS 4096

#define ROM_MAX_ORGANS 52

typedef struct RomRule RomRule;

/* What a rule can ask about the place of its symbol. The reader has their names. */
typedef enum
{
  ROM_SENSE_X,
  ROM_SENSE_HEIGHT,
  ROM_SENSE_Z,
  ROM_SENSE_OUT,  /* the distance from the upright axis */
  ROM_SENSE_RISE, /* of the heading, in degrees above the horizon */
  ROM_SENSE_LIGHT,
  ROM_SENSE_OPEN_LEFT, /* how much more open space there is to the left than to the right */
  ROM_SENSE_OPEN_UP,
  ROM_SENSE_LOAD, /* the buds and organs on the rest of its branch */
  ROM_N_SENSES
} RomSense;

/* A(x) and A(x,y) are different symbols. */
typedef struct
{
  char name[12];
  int n_params;
  RomCommand command;
  gboolean ignored; /* when contexts are matched */
  RomRule *rules;   /* a chain, those with a context first */
  gboolean senses;  /* one of those asks about its place */
  int organ;        /* its number, if it places an organ */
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

#define ROM_MAX_BOUND (4 * ROM_MAX_PARAMS) /* variables, after which come the senses */

typedef struct
{
  const RomNotation *notation;
  GArray *symbols;                 /* RomSymbol */
  GHashTable *by_name;             /* "name arity" to one more than the symbol's index */
  GPtrArray *args;                 /* RomExpr */
  GPtrArray *rules;                /* RomRule, the axiom first */
  char organs[ROM_MAX_ORGANS + 1]; /* the letters of those that the rules define */
  int organ_buds[ROM_MAX_ORGANS];  /* the symbol from which each grows */
  gboolean has_context, has_senses;
  gboolean is_simple; /* a symbol always becomes the same symbols, so no word need be stored */
} RomGrammar;

#define ROM_SYMBOL(grammar, index) (&g_array_index ((grammar)->symbols, RomSymbol, (index)))
#define ROM_ITEM(items, index) (&g_array_index ((items), RomItem, (index)))
#define ROM_AXIOM(grammar) ((const RomRule *) (grammar)->rules->pdata[0])
