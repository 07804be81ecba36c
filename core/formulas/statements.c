/* Formulas of several statements, in the language of Fractint's .frm files.
 *
 * Lanes of a vector cannot take different branches. So both are computed, and an "if" becomes a choice
 * between two values for each variable that it changes. */
#include "core/formulas/statements.h"

#include <string.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formulas/fractint.h"
#include "core/formulas/graph.h"

#define FAILED (-1)

enum
{
  LEVEL_LOGIC,
  LEVEL_COMPARE,
  LEVEL_SUM,
  LEVEL_PRODUCT,
  LEVEL_POWER,
  LEVEL_ATOM
};

typedef struct
{
  const char *text;
  RomOp op;
  int level;
} Operator;

static const Operator operators[] = {
  { "||", ROM_OP_OR, LEVEL_LOGIC },
  { "&&", ROM_OP_AND, LEVEL_LOGIC },
  { "<=", ROM_OP_LESS_EQUAL, LEVEL_COMPARE },
  { ">=", ROM_OP_GREATER_EQUAL, LEVEL_COMPARE },
  { "==", ROM_OP_EQUAL, LEVEL_COMPARE },
  { "!=", ROM_OP_NOT_EQUAL, LEVEL_COMPARE },
  { "<", ROM_OP_LESS, LEVEL_COMPARE },
  { ">", ROM_OP_GREATER, LEVEL_COMPARE },
  { "+", ROM_OP_ADD, LEVEL_SUM },
  { "-", ROM_OP_SUBTRACT, LEVEL_SUM },
  { "*", ROM_OP_MULTIPLY, LEVEL_PRODUCT },
  { "/", ROM_OP_DIVIDE, LEVEL_PRODUCT },
  { "^", ROM_OP_POWER, LEVEL_POWER },
  { NULL },
};

typedef struct
{
  RomStatements *state;
  const char *text, *at;
  int nesting;
  gboolean in_bars;
  GError **error;
} Reader;

static int read_level (Reader *reader, int level);

int
rom_statements_variable (RomStatements *statements, const char *name)
{
  guint index;

  if (g_ptr_array_find_with_equal_func (statements->names, name, g_str_equal, &index))
    return (int) index;
  if (statements->names->len == ROM_MAX_STATEMENT_VARIABLES)
    return -1;
  g_ptr_array_add (statements->names, g_strdup (name));
  return (int) statements->names->len - 1;
}

static int
fail (const Reader *reader, const char *message)
{
  rom_fail_at (reader->error, reader->text, reader->at, "%s", message);
  return FAILED;
}

/* Comments too, and line ends after a backslash. */
static void
skip (Reader *reader, const char *blanks)
{
  for (const char *before = NULL; before != reader->at;)
    {
      before = reader->at;
      reader->at += strspn (reader->at, blanks);
      reader->at += *reader->at == ';'                      ? strcspn (reader->at, "\n")
                    : g_str_has_prefix (reader->at, "\\\n") ? 2
                                                            : 0;
    }
}

static gboolean
accept (Reader *reader, const char *token)
{
  skip (reader, " ");
  if (!g_str_has_prefix (reader->at, token))
    return FALSE;
  reader->at += strlen (token);
  return TRUE;
}

static int
expect (Reader *reader, const char *token, int node)
{
  if (node == FAILED || accept (reader, token))
    return node;
  rom_fail_at (reader->error, reader->text, reader->at, _ ("“%s” is missing here."), token);
  return FAILED;
}

static char *
peek_name (const Reader *reader)
{
  gsize length = 0;

  while (g_ascii_isalpha (reader->at[length]) || reader->at[length] == '_'
         || (length > 0 && g_ascii_isdigit (reader->at[length])))
    length++;
  return g_ascii_strdown (reader->at, (gssize) length);
}

static int
unary (const Reader *reader, RomOp op, int a)
{
  return a == FAILED ? FAILED : rom_graph_op (reader->state->graph, op, a, a);
}

/* The machine has only "less", "less or equal", "equal" and "not". */
static int
binary (const Reader *reader, RomOp op, int a, int b)
{
  RomExpr *graph = reader->state->graph;

  if (a == FAILED || b == FAILED)
    return FAILED;
  switch (op)
    {
    case ROM_OP_GREATER:
    case ROM_OP_GREATER_EQUAL:
      return rom_graph_op (graph, op == ROM_OP_GREATER ? ROM_OP_LESS : ROM_OP_LESS_EQUAL, b, a);
    case ROM_OP_NOT_EQUAL:
      return unary (reader, ROM_OP_NOT, rom_graph_op (graph, ROM_OP_EQUAL, a, b));
    case ROM_OP_AND:
      return rom_graph_op (graph, ROM_OP_KEEP_IF,
                           unary (reader, ROM_OP_NOT, unary (reader, ROM_OP_NOT, a)), b);
    case ROM_OP_OR:
      a = unary (reader, ROM_OP_NOT, a);
      return unary (reader, ROM_OP_NOT,
                    rom_graph_op (graph, ROM_OP_KEEP_IF, a, unary (reader, ROM_OP_NOT, b)));
    case ROM_OP_POWER:
      return rom_fractint_power (graph, a, b);
    default:
      return rom_graph_op (graph, op, a, b);
    }
}

/* After its opening sign. (a, b) is a complex number. */
static int
read_group (Reader *reader, const char *closer)
{
  gboolean was_in_bars = reader->in_bars;
  int inside;

  reader->in_bars = *closer == '|';
  inside = read_level (reader, LEVEL_LOGIC);
  if (inside != FAILED && *closer == ')' && accept (reader, ","))
    inside = binary (reader, ROM_OP_ADD, inside,
                     unary (reader, ROM_OP_FLIP, read_level (reader, LEVEL_LOGIC)));
  reader->in_bars = was_in_bars;
  return expect (reader, closer, inside);
}

static int *
value_of (Reader *reader, const char *name)
{
  int index = rom_statements_variable (reader->state, name);

  if (index < 0)
    fail (reader, _ ("There are too many variables."));
  return index >= 0 ? &reader->state->values[index] : NULL;
}

static int
read_call (Reader *reader, const char *name, const char *start)
{
  gboolean is_slot = strlen (name) == 3 && g_str_has_prefix (name, "fn") && name[2] >= '1'
                     && name[2] < '1' + ROM_N_FUNCTION_SLOTS;
  int argument = read_group (reader, ")"), result, *kept;
  g_autofree char *excerpt = rom_text_excerpt (name);

  if (argument == FAILED)
    return FAILED;
  if (g_str_equal (name, "srand"))
    return (kept = value_of (reader, "rand")) != NULL ? *kept : FAILED;
  if (g_str_equal (name, "sqr"))
    {
      if ((kept = value_of (reader, "lastsqr")) == NULL)
        return FAILED;
      *kept = unary (reader, ROM_OP_NORM, argument);
    }
  result = rom_fractint_apply (reader->state->graph,
                               is_slot ? reader->state->functions[name[2] - '1'] : name, argument);
  if (result < 0)
    rom_fail_at (reader->error, reader->text, start,
                 _ ("There is no function “%s”. Did you mean “%s”?"), excerpt,
                 rom_text_nearest (name, rom_fractint_function_names ()));
  return result;
}

static int
read_name (Reader *reader, const char *name)
{
  const char *start = reader->at;
  int *value, assigned;

  reader->at += strlen (name);
  if (accept (reader, "("))
    return read_call (reader, name, start);
  if ((value = value_of (reader, name)) == NULL)
    return FAILED;
  if (reader->at[0] != '=' || reader->at[1] == '=')
    return *value;
  reader->at++;
  if ((assigned = read_level (reader, LEVEL_LOGIC)) != FAILED)
    *value = assigned;
  return assigned;
}

/* A minus sign binds before a power: -z^2 is (-z)^2. */
static int
read_atom (Reader *reader)
{
  g_autofree char *word = NULL;

  skip (reader, " \n");
  if (accept (reader, "-"))
    return unary (reader, ROM_OP_OPPOSITE, read_level (reader, LEVEL_ATOM));
  if (accept (reader, "+"))
    return read_level (reader, LEVEL_ATOM);
  if (accept (reader, "("))
    return read_group (reader, ")");
  if (accept (reader, "|"))
    return unary (reader, ROM_OP_NORM, read_group (reader, "|"));
  if (rom_text_number_length (reader->at) > 0)
    {
      word = g_strndup (reader->at, rom_text_number_length (reader->at));
      reader->at += strlen (word);
      return rom_graph_constant (reader->state->graph, g_ascii_strtod (word, NULL));
    }
  word = peek_name (reader);
  return *word != '\0' ? read_name (reader, word)
                       : fail (reader, _ ("A number, a name or “(” is missing here."));
}

static const Operator *
peek_operator (Reader *reader)
{
  skip (reader, " ");
  for (const Operator *op = operators + reader->in_bars; op->text != NULL; op++)
    if (g_str_has_prefix (reader->at, op->text))
      return op;
  return NULL;
}

/* All operators group to the left. */
static int
read_level (Reader *reader, int level)
{
  const Operator *op;
  int left;

  if (++reader->nesting > 3 * ROM_MAX_EXPR_NESTING)
    return fail (reader, _ ("The expression is nested too deeply."));
  left = read_atom (reader);
  while (left != FAILED && reader->state->graph->len <= ROM_MAX_STATEMENT_NODES
         && (op = peek_operator (reader)) != NULL && op->level >= level)
    {
      reader->at += strlen (op->text);
      left = binary (reader, op->op, left, read_level (reader, op->level + 1));
    }
  reader->nesting--;
  return left != FAILED && reader->state->graph->len > ROM_MAX_STATEMENT_NODES
             ? fail (reader, _ ("The expression is too long."))
             : left;
}

static gboolean read_block (Reader *reader);

static gboolean
accept_word (Reader *reader, const char *word)
{
  g_autofree char *name = peek_name (reader);

  reader->at += g_str_equal (name, word) ? strlen (word) : 0;
  return g_str_equal (name, word);
}

/* After "if" or "elseif", up to and with the "endif". */
static gboolean
read_branches (Reader *reader)
{
  RomStatements *state = reader->state;
  int condition = expect (reader, "(", 0) != FAILED ? read_group (reader, ")") : FAILED;
  g_autofree RomStatements *before = g_memdup2 (state, sizeof *state);
  g_autofree RomStatements *taken = NULL;

  if (condition == FAILED
      || (++reader->nesting > ROM_MAX_EXPR_NESTING
          && fail (reader, _ ("The expression is nested too deeply.")) == FAILED)
      || !read_block (reader))
    return FALSE;
  taken = g_memdup2 (state, sizeof *state);
  *state = *before;
  if (accept_word (reader, "elseif")
          ? !read_branches (reader)
          : (accept_word (reader, "else") && !read_block (reader))
                || (!accept_word (reader, "endif") && expect (reader, "endif", 0) == FAILED))
    return FALSE;
  reader->nesting--;
  for (guint i = 0; i < state->names->len; i++)
    state->values[i] =
        rom_graph_choose (state->graph, condition, taken->values[i], state->values[i]);
  state->result = rom_graph_choose (state->graph, condition, taken->result, state->result);
  return TRUE;
}

/* Up to a colon, the end, or a word that ends a branch. */
static gboolean
read_block (Reader *reader)
{
  for (skip (reader, " ,\n"); *reader->at != '\0' && *reader->at != ':'; skip (reader, " ,\n"))
    {
      g_autofree char *word = peek_name (reader);

      if (g_strv_contains ((const char *const[]){ "elseif", "else", "endif", NULL }, word))
        return TRUE;
      if (accept_word (reader, "if"))
        {
          if (!read_branches (reader))
            return FALSE;
        }
      else if ((reader->state->result = read_level (reader, LEVEL_LOGIC)) == FAILED)
        return FALSE;
      else if (strchr (",\n:", *reader->at) == NULL)
        return fail (reader, *reader->at == ')' ? _ ("This “)” closes nothing.")
                                                : _ ("An operator such as + or * is missing here."))
               != FAILED;
    }
  return TRUE;
}

gboolean
rom_statements_run (RomStatements *statements, const char *text, const char **cursor,
                    GError **error)
{
  Reader reader = { statements, text, *cursor, .error = error };

  if (!read_block (&reader))
    return FALSE;
  *cursor = reader.at;
  return *reader.at == '\0' || *reader.at == ':'
         || fail (&reader, _ ("This ends a branch, but there is no “if” before it.")) != FAILED;
}
