/* Reads expressions as people write them on paper, by precedence climbing. */
#include <string.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formulas/expr.h"

/* Parsing functions return the node that holds their result, or FAILED. */
#define FAILED (-1)

typedef enum
{
  BOTH,
  REAL_ONLY,
  COMPLEX_ONLY
} Field;
enum
{
  LEVEL_OR = 1,
  LEVEL_AND,
  LEVEL_COMPARE,
  LEVEL_SUM,
  LEVEL_PRODUCT,
  LEVEL_POWER
};

typedef struct
{
  const char *text;
  RomOp op;
  Field field;
  int level;
} Word;

/* A word stands before those that it starts with. */
static const Word operators[] = {
  { "||", ROM_OP_OR, REAL_ONLY, LEVEL_OR },
  { "|", ROM_OP_OR, REAL_ONLY, LEVEL_OR },
  { "&&", ROM_OP_AND, REAL_ONLY, LEVEL_AND },
  { "&", ROM_OP_AND, REAL_ONLY, LEVEL_AND },
  { "<=", ROM_OP_LESS_EQUAL, REAL_ONLY, LEVEL_COMPARE },
  { "≤", ROM_OP_LESS_EQUAL, REAL_ONLY, LEVEL_COMPARE },
  { ">=", ROM_OP_GREATER_EQUAL, REAL_ONLY, LEVEL_COMPARE },
  { "≥", ROM_OP_GREATER_EQUAL, REAL_ONLY, LEVEL_COMPARE },
  { "!=", ROM_OP_NOT_EQUAL, REAL_ONLY, LEVEL_COMPARE },
  { "≠", ROM_OP_NOT_EQUAL, REAL_ONLY, LEVEL_COMPARE },
  { "==", ROM_OP_EQUAL, REAL_ONLY, LEVEL_COMPARE },
  { "=", ROM_OP_EQUAL, REAL_ONLY, LEVEL_COMPARE },
  { "<", ROM_OP_LESS, REAL_ONLY, LEVEL_COMPARE },
  { ">", ROM_OP_GREATER, REAL_ONLY, LEVEL_COMPARE },
  { "+", ROM_OP_ADD, BOTH, LEVEL_SUM },
  { "-", ROM_OP_SUBTRACT, BOTH, LEVEL_SUM },
  { "**", ROM_OP_POWER, BOTH, LEVEL_POWER },
  { "^", ROM_OP_POWER, BOTH, LEVEL_POWER },
  { "*", ROM_OP_MULTIPLY, BOTH, LEVEL_PRODUCT },
  { "/", ROM_OP_DIVIDE, BOTH, LEVEL_PRODUCT },
  { "%", ROM_OP_MODULO, REAL_ONLY, LEVEL_PRODUCT },
  { NULL },
};

static const Word functions[] = {
  { "sinh", ROM_OP_SINH, BOTH },
  { "cosh", ROM_OP_COSH, BOTH },
  { "tanh", ROM_OP_TANH, BOTH },
  { "sin", ROM_OP_SIN, BOTH },
  { "cos", ROM_OP_COS, BOTH },
  { "tan", ROM_OP_TAN, BOTH },
  { "asin", ROM_OP_ASIN, BOTH },
  { "acos", ROM_OP_ACOS, BOTH },
  { "atan", ROM_OP_ATAN, BOTH },
  { "exp", ROM_OP_EXP, BOTH },
  { "log", ROM_OP_LOG, BOTH },
  { "ln", ROM_OP_LOG, BOTH },
  { "sqrt", ROM_OP_SQRT, BOTH },
  { "abs", ROM_OP_ABS, BOTH },
  { "floor", ROM_OP_FLOOR, REAL_ONLY },
  { "foldre", ROM_OP_FOLD_RE, COMPLEX_ONLY },
  { "fold", ROM_OP_FOLD, COMPLEX_ONLY },
  { "step", ROM_OP_STEP, COMPLEX_ONLY },
  { "conj", ROM_OP_CONJ, COMPLEX_ONLY },
  { "re", ROM_OP_RE, COMPLEX_ONLY },
  { "im", ROM_OP_IM, COMPLEX_ONLY },
  { "min", ROM_OP_MIN, REAL_ONLY },
  { "max", ROM_OP_MAX, REAL_ONLY },
  { "rand", ROM_OP_RANDOM, REAL_ONLY },
  { NULL },
};

typedef struct
{
  const char *text;
  const char *at;
  const RomDialect *dialect;
  RomExpr *expr;
  int nesting;
  GError **error;
  gboolean in_bars; /* so that a bar after a term closes them, and opens no new ones */
} Parser;

static int parse_level (Parser *parser, int level);

static void
skip_blanks (Parser *parser)
{
  parser->at += strspn (parser->at, " ");
}

static gboolean
accept (Parser *parser, const char *token)
{
  skip_blanks (parser);
  if (!g_str_has_prefix (parser->at, token))
    return FALSE;
  parser->at += strlen (token);
  return TRUE;
}

static int
fail (Parser *parser, const char *message)
{
  rom_fail_at (parser->error, parser->text, parser->at, "%s", message);
  return FAILED;
}

static int
emit (Parser *parser, RomNode node)
{
  if (node.a == FAILED || node.b == FAILED)
    return FAILED;
  if (parser->expr->len >= ROM_MAX_EXPR_NODES)
    return fail (parser, _ ("The expression is too long."));
  g_array_append_val (parser->expr, node);
  return (int) parser->expr->len - 1;
}

static int
emit_constant (Parser *parser, double complex value)
{
  return emit (parser, (RomNode){ .op = ROM_OP_CONSTANT, .value = value });
}

static int
emit_op (Parser *parser, RomOp op, int a, int b)
{
  return emit (parser, (RomNode){ .op = op, .a = a, .b = b });
}

static gboolean
in_dialect (const Parser *parser, const Word *word)
{
  return word->field != (parser->dialect->is_complex ? REAL_ONLY : COMPLEX_ONLY);
}

gsize
rom_expr_name_length (const char *text)
{
  const char *end = text;

  while (g_unichar_isalpha (g_utf8_get_char (end))
         || (end > text && (g_ascii_isdigit (*end) || *end == '_')))
    end = g_utf8_next_char (end);
  return end - text;
}

static gboolean
accept_name (Parser *parser, const char *name)
{
  gsize length = strlen (name);
  gboolean found = parser->dialect->is_complex ? g_ascii_strncasecmp (parser->at, name, length) == 0
                                               : rom_expr_name_length (parser->at) == length
                                                     && g_str_has_prefix (parser->at, name);

  parser->at += found ? length : 0;
  return found;
}

static int
close_group (Parser *parser, int inside, const char *closer)
{
  if (inside == FAILED || accept (parser, closer))
    return inside;
  rom_fail_at (parser->error, parser->text, parser->at, _ ("“%s” is missing here."), closer);
  return FAILED;
}

/* Reads what follows an opening parenthesis or bar. */
static int
parse_group (Parser *parser, const char *closer)
{
  gboolean was_in_bars = parser->in_bars;
  int inside;

  parser->in_bars = *closer == '|';
  inside = parse_level (parser, LEVEL_OR);
  parser->in_bars = was_in_bars;
  return close_group (parser, inside, closer);
}

static int
parse_call (Parser *parser, RomOp op)
{
  int a, b;

  if (op < ROM_OP_ADD)
    {
      /* sin z^2 is sin (z^2), but sin (z)^2 is the square of the sine. */
      a = accept (parser, "(") ? parse_group (parser, ")") : parse_level (parser, LEVEL_POWER);
      return emit_op (parser, op, a, a);
    }
  if (close_group (parser, 0, "(") == FAILED)
    return FAILED;
  a = parse_group (parser, ",");
  b = a != FAILED ? parse_group (parser, ")") : FAILED;
  return emit_op (parser, op, a, b);
}

static int
fail_unknown_name (Parser *parser, const char *name)
{
  const char *const *variables = parser->dialect->variables;
  g_autofree char *excerpt = rom_text_excerpt (name);
  g_autofree char *known = variables != NULL ? g_strjoinv (", ", (char **) variables) : NULL;

  if (known != NULL && *known != '\0')
    rom_fail_at (parser->error, parser->text, parser->at,
                 _ ("“%s” is not known. The variables here are: %s."), excerpt, known);
  else
    rom_fail_at (parser->error, parser->text, parser->at, _ ("“%s” is not known."), excerpt);
  return FAILED;
}

static int
parse_name (Parser *parser)
{
  const RomDialect *dialect = parser->dialect;
  g_autofree char *name = g_strndup (parser->at, rom_expr_name_length (parser->at));
  const double *constant =
      dialect->constants != NULL ? g_hash_table_lookup (dialect->constants, name) : NULL;

  for (const Word *word = functions; word->text != NULL; word++)
    if (in_dialect (parser, word) && accept_name (parser, word->text))
      return parse_call (parser, word->op);
  for (int i = 0; dialect->variables != NULL && dialect->variables[i] != NULL; i++)
    if (accept_name (parser, dialect->variables[i]))
      return emit (parser, (RomNode){ .op = ROM_OP_VARIABLE, .a = i });
  if (constant != NULL && accept_name (parser, name))
    return emit_constant (parser, *constant);
  for (int i = 0; dialect->reserve != NULL && dialect->reserve[i] != NULL; i++)
    if (accept_name (parser, dialect->reserve[i]))
      return emit (parser, (RomNode){ .op = ROM_OP_VARIABLE, .a = dialect->first_reserve + i });
  if (accept_name (parser, "pi") || accept_name (parser, "π"))
    return emit_constant (parser, G_PI);
  if (dialect->is_complex && accept_name (parser, "e"))
    return emit_constant (parser, G_E);
  if (dialect->is_complex && (accept_name (parser, "i") || accept_name (parser, "j")))
    return emit_constant (parser, I);
  return fail_unknown_name (parser, name);
}

static int
parse_number (Parser *parser)
{
  g_autofree char *digits = g_strndup (parser->at, rom_text_number_length (parser->at));
  const char *end = parser->at + strlen (digits);
  gsize decimals =
      parser->dialect->is_complex && *end == ',' ? rom_text_number_length (end + 1) : 0;
  g_autofree char *number =
      g_strndup (parser->at, strlen (digits) + (decimals > 0 ? decimals + 1 : 0));
  double value;

  /* No complex function has two arguments, so a comma there is a decimal comma. */
  if (!rom_text_to_double (number, &value))
    return fail (parser, _ ("This is not a usable number. Write it like 0.5 or 2e-5."));
  parser->at += strlen (number);
  return emit_constant (parser, value);
}

static int
parse_atom (Parser *parser)
{
  if (accept (parser, "("))
    return parse_group (parser, ")");
  if (parser->dialect->is_complex && accept (parser, "|"))
    {
      int inside = parse_group (parser, "|");

      return emit_op (parser, ROM_OP_ABS, inside, inside);
    }
  if (rom_text_number_length (parser->at) > 0)
    return parse_number (parser);
  if (rom_expr_name_length (parser->at) > 0)
    return parse_name (parser);
  return fail (parser, _ ("A number, a name or “(” is missing here."));
}

/* Reads an exponent written as in z². */
static int
parse_superscript (Parser *parser, int base)
{
  const char *const digits = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  const char *start = parser->at, *digit;
  double exponent = 0;

  for (; *parser->at != '\0'
         && (digit = g_utf8_strchr (digits, -1, g_utf8_get_char (parser->at))) != NULL;
       parser->at = g_utf8_next_char (parser->at))
    exponent = 10 * exponent + (double) g_utf8_pointer_to_offset (digits, digit);
  return base == FAILED || parser->at == start
             ? base
             : emit_op (parser, ROM_OP_POWER, base, emit_constant (parser, exponent));
}

static int
parse_signed (Parser *parser)
{
  gboolean minus = accept (parser, "-");

  if (minus || (!parser->dialect->is_complex && accept (parser, "!")))
    {
      int operand = parse_level (parser, LEVEL_POWER);

      return emit_op (parser, minus ? ROM_OP_NEGATE : ROM_OP_NOT, operand, operand);
    }
  if (accept (parser, "+"))
    return parse_level (parser, LEVEL_POWER);
  return parse_superscript (parser, parse_atom (parser));
}

/* The operator that comes next, which is not yet consumed; NULL if none does. */
static const Word *
peek_operator (Parser *parser)
{
  static const Word juxtaposition = { "", ROM_OP_MULTIPLY, BOTH, LEVEL_PRODUCT };

  skip_blanks (parser);
  for (const Word *word = operators; word->text != NULL; word++)
    if (in_dialect (parser, word) && g_str_has_prefix (parser->at, word->text))
      return word;
  if (*parser->at == '|' && parser->dialect->is_complex && !parser->in_bars)
    return &juxtaposition;
  return *parser->at == '(' || rom_expr_name_length (parser->at) > 0 ? &juxtaposition : NULL;
}

static int
parse_level (Parser *parser, int level)
{
  const Word *word;
  int left;

  if (++parser->nesting > 3 * ROM_MAX_EXPR_NESTING)
    return fail (parser, _ ("The expression is nested too deeply."));
  left = parse_signed (parser);
  while (left != FAILED && (word = peek_operator (parser)) != NULL && word->level >= level)
    {
      parser->at += strlen (word->text);
      /* Powers group to the right, all else to the left. */
      left = emit_op (parser, word->op, left,
                      parse_level (parser, MIN (word->level + 1, LEVEL_POWER)));
    }
  parser->nesting--;
  return left;
}

RomExpr *
rom_expr_parse_part (const char *text, const char **cursor, const RomDialect *dialect,
                     GError **error)
{
  g_autoptr (RomExpr) expr = g_array_new (FALSE, FALSE, sizeof (RomNode));
  Parser parser = { text, *cursor, dialect, expr, 0, error };

  if (parse_level (&parser, LEVEL_OR) == FAILED)
    return NULL;
  *cursor = parser.at;
  return g_steal_pointer (&expr);
}

RomExpr *
rom_expr_parse (const char *text, const RomDialect *dialect, GError **error)
{
  g_autofree char *plain = rom_text_plain (text);
  const char *cursor = plain;
  g_autoptr (RomExpr) expr = rom_expr_parse_part (plain, &cursor, dialect, error);

  if (expr != NULL && *cursor != '\0')
    {
      rom_fail_at (error, plain, cursor, "%s",
                   *cursor == ')' ? _ ("This “)” closes nothing.")
                                  : _ ("An operator such as + or * is missing here."));
      return NULL;
    }
  return g_steal_pointer (&expr);
}
