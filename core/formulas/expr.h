/* Arithmetic expressions, as a flat list of nodes in the order of evaluation. */
#pragma once

#include <complex.h>
#include <glib.h>

#define ROM_MAX_EXPR_NODES 2000
#define ROM_MAX_EXPR_NESTING 100
#define ROM_MAX_WHOLE_POWER 1024 /* larger ones are not multiplied out */

/* MinGW leaves this out, and so does glibc for compilers other than GCC. */
#ifndef CMPLX
#define CMPLX(re, im) __builtin_complex ((double) (re), (double) (im))
#endif

typedef enum
{
  ROM_OP_CONSTANT,
  ROM_OP_VARIABLE,
  /* One operand. */
  ROM_OP_NEGATE,
  ROM_OP_NOT,
  ROM_OP_SIN,
  ROM_OP_COS,
  ROM_OP_TAN,
  ROM_OP_ASIN,
  ROM_OP_ACOS,
  ROM_OP_ATAN,
  ROM_OP_SINH,
  ROM_OP_COSH,
  ROM_OP_TANH,
  ROM_OP_EXP,
  ROM_OP_LOG,
  ROM_OP_SQRT,
  ROM_OP_ABS,
  ROM_OP_FLOOR,
  ROM_OP_CONJ,
  ROM_OP_RE,
  ROM_OP_IM,
  ROM_OP_FOLD,    /* abs (re) + i abs (im) */
  ROM_OP_FOLD_RE, /* abs (re) + i im */
  ROM_OP_STEP,    /* 1 where re >= 0, else 0 */
  ROM_OP_SQUARE,
  ROM_OP_NORM,     /* the squared size */
  ROM_OP_FLIP,     /* im + i re */
  ROM_OP_OPPOSITE, /* negates zeros too, which picks the side of a branch cut */
  ROM_OP_LOG_OR_0, /* 0 at 0 */
  ROM_OP_CEIL,
  ROM_OP_TRUNC,
  ROM_OP_ROUND,
  /* Two operands. */
  ROM_OP_ADD,
  ROM_OP_SUBTRACT,
  ROM_OP_MULTIPLY,
  ROM_OP_DIVIDE,
  ROM_OP_POWER,
  ROM_OP_MODULO,
  ROM_OP_LESS,
  ROM_OP_LESS_EQUAL,
  ROM_OP_GREATER,
  ROM_OP_GREATER_EQUAL,
  ROM_OP_EQUAL,
  ROM_OP_NOT_EQUAL,
  ROM_OP_AND,
  ROM_OP_OR,
  ROM_OP_KEEP_IF, /* a where the real part of b is not 0, else 0 */
  ROM_OP_MIN,
  ROM_OP_MAX,
  ROM_OP_RANDOM,
} RomOp;

typedef struct
{
  RomOp op;
  int a, b; /* earlier nodes; for a variable, a is its number */
  double complex value;
} RomNode;

/* A GArray of RomNode, whose last one is the result. */
typedef GArray RomExpr;

#define ROM_NODE(expr, index) (&g_array_index ((expr), RomNode, (index)))

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomExpr, g_array_unref)

typedef struct
{
  /* Complex formulas know i, conj, re and im, read "zc" as a product, and ignore letter case.
   * Real ones know comparisons, logic, min, max and rand, and their angles are degrees. */
  gboolean is_complex;
  const char *const *variables; /* ends with NULL; may be NULL */
  GHashTable *constants;        /* name to double *; may be NULL */
  /* More variables, numbered from @first_reserve, which give way to any other use of their names. */
  const char *const *reserve;
  int first_reserve;
  gboolean is_version_1; /* of the stored format, in which sin 2z was sin (2) z */
} RomDialect;

/* Reads from *@cursor as far as the expression goes, and moves the cursor there. @text is the
 * line, after rom_text_plain(), in which errors count their columns. */
RomExpr *rom_expr_parse_part (const char *text, const char **cursor, const RomDialect *dialect,
                              GError **error);

/* The length in bytes of the name that starts @text; 0 if none does. */
gsize rom_expr_name_length (const char *text);

/* Reads all of @text. */
RomExpr *rom_expr_parse (const char *text, const RomDialect *dialect, GError **error);

/* @text with the parentheses and products that it implies, as in sin(2·z); NULL if it is not valid.
 * If a person might read it in another way, that goes to @other, which may be NULL. */
char *rom_expr_spell_out (const char *text, const RomDialect *dialect, char **other);

/* Whether variable @number occurs. */
gboolean rom_expr_uses (const RomExpr *expr, int number);

/* Reads a complex number such as -0.12+0.74i. */
gboolean rom_expr_parse_complex (const char *text, double complex *value, GError **error);

/* NaN if any step is not finite. rand() draws its numbers from @key. */
double rom_expr_eval_real (const RomExpr *expr, const double *variables, guint64 key);
double complex rom_expr_eval_complex (const RomExpr *expr, const double complex *variables);

/* One step; @b is ignored where @op has one operand. */
double complex rom_op_apply_complex (RomOp op, double complex a, double complex b);
