/* Reads expressions as people write them on paper, by precedence climbing. */
#include <string.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formulas/functions.h"
#include "core/formulas/spelling.h"

/* Parsing functions return the node that holds their result, or FAILED. */
#define FAILED (-1)
#define ABSENT (-2)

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
  RomNumbers numbers;
  int level;
} Word;

/* A word stands before those that it starts with. */
static const Word operators[] = {
  { "||", ROM_OP_OR, ROM_FOR_REAL, LEVEL_OR },
  { "|", ROM_OP_OR, ROM_FOR_REAL, LEVEL_OR },
  { "&&", ROM_OP_AND, ROM_FOR_REAL, LEVEL_AND },
  { "&", ROM_OP_AND, ROM_FOR_REAL, LEVEL_AND },
  { "<=", ROM_OP_LESS_EQUAL, ROM_FOR_REAL, LEVEL_COMPARE },
  { "≤", ROM_OP_LESS_EQUAL, ROM_FOR_REAL, LEVEL_COMPARE },
  { ">=", ROM_OP_GREATER_EQUAL, ROM_FOR_REAL, LEVEL_COMPARE },
  { "≥", ROM_OP_GREATER_EQUAL, ROM_FOR_REAL, LEVEL_COMPARE },
  { "!=", ROM_OP_NOT_EQUAL, ROM_FOR_REAL, LEVEL_COMPARE },
  { "≠", ROM_OP_NOT_EQUAL, ROM_FOR_REAL, LEVEL_COMPARE },
  { "==", ROM_OP_EQUAL, ROM_FOR_REAL, LEVEL_COMPARE },
  { "=", ROM_OP_EQUAL, ROM_FOR_REAL, LEVEL_COMPARE },
  { "<", ROM_OP_LESS, ROM_FOR_REAL, LEVEL_COMPARE },
  { ">", ROM_OP_GREATER, ROM_FOR_REAL, LEVEL_COMPARE },
  { "+", ROM_OP_ADD, ROM_FOR_BOTH, LEVEL_SUM },
  { "-", ROM_OP_SUBTRACT, ROM_FOR_BOTH, LEVEL_SUM },
  { "**", ROM_OP_POWER, ROM_FOR_BOTH, LEVEL_POWER },
  { "^", ROM_OP_POWER, ROM_FOR_BOTH, LEVEL_POWER },
  { "*", ROM_OP_MULTIPLY, ROM_FOR_BOTH, LEVEL_PRODUCT },
  { "/", ROM_OP_DIVIDE, ROM_FOR_BOTH, LEVEL_PRODUCT },
  { "%", ROM_OP_MODULO, ROM_FOR_REAL, LEVEL_PRODUCT },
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
  gboolean in_bars;      /* so that a bar after a term closes them, and opens no new ones */
  RomSpelling *spelling; /* may be NULL */
  const char *loose_start, *loose_end; /* the last operand that a person might read on from */
} Parser;

static const Word juxtaposition = { "", ROM_OP_MULTIPLY, ROM_FOR_BOTH, LEVEL_PRODUCT };

static int parse_level (Parser *parser, int level);
static int parse_number (Parser *parser);
static const Word *peek_operator (Parser *parser);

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
  gboolean found = rom_name_is_at (parser->at, name, parser->dialect);

  parser->at += found ? strlen (name) : 0;
  return found;
}

/* Reads an exponent written as in z². */
static int
parse_superscript (Parser *parser)
{
  const char *const digits = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  const char *start = parser->at, *digit;
  double exponent = 0;

  for (; *parser->at != '\0'
         && (digit = g_utf8_strchr (digits, -1, g_utf8_get_char (parser->at))) != NULL;
       parser->at = g_utf8_next_char (parser->at))
    exponent = 10 * exponent + (double) g_utf8_pointer_to_offset (digits, digit);
  return parser->at == start ? ABSENT : emit_constant (parser, exponent);
}

static int
emit_power (Parser *parser, int base, int exponent)
{
  return exponent == ABSENT ? base : emit_op (parser, ROM_OP_POWER, base, exponent);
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

static gboolean
has_variable (const Parser *parser, guint first_node)
{
  for (guint i = first_node; i < parser->expr->len; i++)
    if (ROM_NODE (parser->expr, i)->op == ROM_OP_VARIABLE)
      return TRUE;
  return FALSE;
}

/* Without parentheses, sin 2z is sin (2z) and sin z^2 is sin (z^2). Another function ends the
 * argument, and once it has a variable, so does a blank or a parenthesis. */
static int
parse_bare_argument (Parser *parser)
{
  const char *start = parser->at;
  guint first = parser->expr->len;
  int a = parse_level (parser, LEVEL_POWER);

  while (a != FAILED && parser->dialect->is_complex && !parser->dialect->is_version_1
         && peek_operator (parser) == &juxtaposition
         && rom_function_at (parser->at, parser->dialect) == NULL
         && (!has_variable (parser, first)
             || (parser->at[-1] != ' ' && rom_expr_name_length (parser->at) > 0)))
    {
      rom_spelling_product (parser->spelling, parser->at);
      a = emit_op (parser, ROM_OP_MULTIPLY, a, parse_level (parser, LEVEL_POWER));
    }
  if (a != FAILED)
    rom_spelling_group (parser->spelling, start, parser->at);
  parser->loose_start = start;
  parser->loose_end = parser->at;
  return a;
}

static int
emit_function (Parser *parser, const RomFunction *function, int argument)
{
  const RomDialect in_z = { TRUE, (const char *const[]){ "z", NULL } };
  g_autoptr (RomExpr) body = NULL;
  int first = (int) parser->expr->len, last = argument;

  if (function->definition == NULL)
    return emit_op (parser, function->op, argument, argument);
  body = rom_expr_parse (function->definition, &in_z, NULL);
  for (guint i = 0; i < body->len && last != FAILED; i++)
    {
      RomNode node = *ROM_NODE (body, i);

      if (node.op > ROM_OP_VARIABLE)
        {
          node.a = ROM_NODE (body, node.a)->op == ROM_OP_VARIABLE ? argument : first + node.a;
          node.b = ROM_NODE (body, node.b)->op == ROM_OP_VARIABLE ? argument : first + node.b;
        }
      last = emit (parser, node.op == ROM_OP_VARIABLE ? (RomNode){ ROM_OP_CONSTANT } : node);
    }
  return last;
}

static int
parse_call (Parser *parser, const RomFunction *function)
{
  int a, b, power;

  if (function->op < ROM_OP_ADD)
    {
      /* Both sin^2 z and sin (z)^2 are the square of the sine. */
      if (accept (parser, "^") && rom_text_number_length (parser->at) == 0)
        return fail (
            parser,
            _ ("This may be the inverse function or a power. Write asin(z), say, or sin(z)^-1."));
      power = parser->at[-1] == '^' ? parse_number (parser) : parse_superscript (parser);
      a = power == FAILED        ? FAILED
          : accept (parser, "(") ? parse_group (parser, ")")
                                 : parse_bare_argument (parser);
      return emit_power (parser, emit_function (parser, function, a), power);
    }
  if (close_group (parser, 0, "(") == FAILED)
    return FAILED;
  a = parse_group (parser, ",");
  b = a != FAILED ? parse_group (parser, ")") : FAILED;
  return emit_op (parser, function->op, a, b);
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
  const RomFunction *function = rom_function_at (parser->at, dialect);
  int variable = -1;
  const double *constant =
      dialect->constants != NULL ? g_hash_table_lookup (dialect->constants, name) : NULL;

  if (function != NULL && accept_name (parser, function->name))
    return parse_call (parser, function);
  for (int i = 0; dialect->variables != NULL && dialect->variables[i] != NULL; i++)
    if (rom_name_is_at (parser->at, dialect->variables[i], dialect)
        && (variable < 0 || strlen (dialect->variables[i]) > strlen (dialect->variables[variable])))
      variable = i;
  if (variable >= 0 && accept_name (parser, dialect->variables[variable]))
    return emit (parser, (RomNode){ .op = ROM_OP_VARIABLE, .a = variable });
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

static int
parse_signed (Parser *parser)
{
  gboolean minus = accept (parser, "-");
  int base;

  if (minus || (!parser->dialect->is_complex && accept (parser, "!")))
    {
      int operand = parse_level (parser, LEVEL_POWER);

      return emit_op (parser, minus ? ROM_OP_NEGATE : ROM_OP_NOT, operand, operand);
    }
  if (accept (parser, "+"))
    return parse_level (parser, LEVEL_POWER);
  if (accept (parser, "√"))
    {
      int operand = parse_level (parser, LEVEL_POWER);

      return emit_op (parser, ROM_OP_SQRT, operand, operand);
    }
  base = parse_atom (parser);
  return base == FAILED ? FAILED : emit_power (parser, base, parse_superscript (parser));
}

/* The operator that comes next, which is not yet consumed; NULL if none does. */
static const Word *
peek_operator (Parser *parser)
{
  skip_blanks (parser);
  for (const Word *word = operators; word->text != NULL; word++)
    if (rom_dialect_has (word->numbers, parser->dialect)
        && g_str_has_prefix (parser->at, word->text))
      return word;
  if (*parser->at == '|' && parser->dialect->is_complex && !parser->in_bars)
    return &juxtaposition;
  return *parser->at == '(' || g_str_has_prefix (parser->at, "√")
                 || rom_expr_name_length (parser->at) > 0
             ? &juxtaposition
             : NULL;
}

/* Reads @word and its right operand. The left one began at @start. People read c/2z, e^iz and sin z/2
 * in two ways, so those are noted. */
static int
parse_operation (Parser *parser, const Word *word, int left, const char *start)
{
  const char *at = parser->at, *operand = at + strlen (word->text), *loose = parser->loose_start;
  gboolean goes_on = parser->loose_end == at && word->level == LEVEL_PRODUCT,
           is_of_e = word->op == ROM_OP_POWER && at - start == 1 && *start == 'e';
  gboolean divides = goes_on && loose > parser->text && loose[-1] == '/';
  guint first = parser->expr->len;
  int right;

  parser->at = operand;
  /* Powers group to the right, all else to the left. */
  right = parse_level (parser, MIN (word->level + 1, LEVEL_POWER));
  if (right == FAILED)
    return FAILED;
  if (word == &juxtaposition)
    rom_spelling_product (parser->spelling, at);
  if (word == &juxtaposition && divides)
    rom_spelling_group (parser->spelling, start, at);
  if (goes_on && (word == &juxtaposition || (!divides && loose[-1] != '^'))
      && (divides ? has_variable (parser, first)
                  : rom_function_at (operand + strspn (operand, " "), parser->dialect) == NULL))
    rom_spelling_doubt (parser->spelling, loose, parser->at);
  if (word->op == ROM_OP_DIVIDE || is_of_e)
    {
      parser->loose_start = operand;
      parser->loose_end = parser->at;
    }
  return emit_op (parser, word->op, left, right);
}

static int
parse_level (Parser *parser, int level)
{
  const char *start = parser->at + strspn (parser->at, " ");
  const Word *word;
  int left;

  if (++parser->nesting > 3 * ROM_MAX_EXPR_NESTING)
    return fail (parser, _ ("The expression is nested too deeply."));
  left = parse_signed (parser);
  while (left != FAILED && (word = peek_operator (parser)) != NULL && word->level >= level)
    left = parse_operation (parser, word, left, start);
  parser->nesting--;
  return left;
}

static RomExpr *
parse_part (Parser parser, const char **cursor)
{
  g_autoptr (RomExpr) expr = parser.expr = g_array_new (FALSE, FALSE, sizeof (RomNode));

  if (parse_level (&parser, LEVEL_OR) == FAILED)
    return NULL;
  *cursor = parser.at;
  return g_steal_pointer (&expr);
}

RomExpr *
rom_expr_parse_part (const char *text, const char **cursor, const RomDialect *dialect,
                     GError **error)
{
  return parse_part ((Parser){ text, *cursor, dialect, .error = error }, cursor);
}

char *
rom_expr_spell_out (const char *text, const RomDialect *dialect, char **other)
{
  g_autofree char *plain = rom_text_plain (text);
  g_autoptr (RomSpelling) spelling = rom_spelling_new (plain);
  const char *end = plain;
  g_autoptr (RomExpr) expr =
      parse_part ((Parser){ plain, plain, dialect, .spelling = spelling }, &end);

  if (expr == NULL || *end != '\0')
    return NULL;
  if (other != NULL)
    *other = rom_spelling_format_other (spelling);
  return rom_spelling_format (spelling);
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
