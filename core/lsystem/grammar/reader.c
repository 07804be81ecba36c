/* Reads one axiom or rule. */
#include "core/lsystem/grammar/reader.h"

#include <string.h>

#include "core/base/text.h"

typedef struct
{
  RomGrammar *grammar;
  char *line;
  const char *at;
  char *names[ROM_MAX_BOUND + 1]; /* of the rule's variables */
  RomDialect dialect;
  GError **error;
} Reader;

static void
reader_clear (Reader *reader)
{
  for (int i = 0; reader->names[i] != NULL; i++)
    g_free (reader->names[i]);
  g_free (reader->line);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reader, reader_clear)

/* In the order of RomSense. */
static const char *const senses[] = { "pos_x", "height",    "pos_z",   "out",  "rise",
                                      "light", "open_left", "open_up", "load", NULL };

static gboolean
is (const Reader *reader, RomNotationId id)
{
  return reader->grammar->notation->id == id;
}

static void
reader_init (Reader *reader, RomGrammar *grammar, const char *text, GHashTable *constants,
             GError **error)
{
  *reader = (Reader){ grammar, rom_text_plain (text),
                      .dialect = { FALSE, (const char *const *) reader->names, constants },
                      .error = error };
  for (char *p = reader->line; is (reader, ROM_NOTATION_FRACTINT) && *p != '\0'; p++)
    *p = g_ascii_tolower (*p);
  reader->at = reader->line;
}

static gboolean
fail (const Reader *reader, const char *message)
{
  return rom_fail_at (reader->error, reader->line, reader->at, "%s", message);
}

static char
peek (Reader *reader)
{
  reader->at += strspn (reader->at, reader->grammar->notation->ignored);
  return *reader->at;
}

static gboolean
accept (Reader *reader, const char *token)
{
  gboolean found = peek (reader) != '\0' && g_str_has_prefix (reader->at, token);

  reader->at += found ? strlen (token) : 0;
  return found;
}

static gboolean
at_arrow (Reader *reader)
{
  const char *const arrows[] = { "->", "-->", "→", "⟶", "⇒", "↦", "=>" };

  peek (reader);
  for (guint i = 0; i < G_N_ELEMENTS (arrows) && !is (reader, ROM_NOTATION_FRACTINT); i++)
    if (accept (reader, arrows[i]))
      return TRUE;
  return FALSE;
}

static gboolean
intern (Reader *reader, RomSymbol *symbol, int *index)
{
  RomGrammar *grammar = reader->grammar;
  g_autofree char *key = g_strdup_printf ("%s %d", symbol->name, symbol->n_params);

  *index = GPOINTER_TO_INT (g_hash_table_lookup (grammar->by_name, key)) - 1;
  if (*index >= 0)
    return TRUE;
  if (grammar->symbols->len >= ROM_MAX_SYMBOLS)
    return fail (reader, _ ("There are too many different symbols."));
  *index = (int) grammar->symbols->len;
  g_array_append_val (grammar->symbols, *symbol);
  g_hash_table_insert (grammar->by_name, g_steal_pointer (&key), GINT_TO_POINTER (*index + 1));
  return TRUE;
}

/* A name is one character, or two for the marks of the standard notation. */
static gboolean
read_name (Reader *reader, RomSymbol *symbol)
{
  gboolean is_mark =
      is (reader, ROM_NOTATION_STANDARD) && (*reader->at == '~' || *reader->at == '@');
  const char *end = g_utf8_next_char (reader->at);
  const char *organ =
      is_mark && *reader->at == '~' && *end != '\0' ? strchr (reader->grammar->organs, *end) : NULL;

  if (is_mark && *end != '\0')
    end = g_utf8_next_char (end);
  *symbol = (RomSymbol){ 0 };
  memcpy (symbol->name, reader->at, end - reader->at);
  symbol->command = rom_notation_command (reader->grammar->notation, symbol->name);
  if (organ != NULL)
    {
      symbol->command = ROM_TURTLE_ORGAN;
      symbol->organ = (int) (organ - reader->grammar->organs);
    }
  else if (is_mark
           && (symbol->command == ROM_TURTLE_NOTHING || symbol->command == ROM_TURTLE_ORGAN))
    return fail (reader, _ ("This is no known mark. There are ~L, ~P, ~F, @o, @O, @s, @S, @T, @W "
                            "and @G, and the organs that have a rule."));
  if (is (reader, ROM_NOTATION_STANDARD) && strchr ("()<>,=", *reader->at) != NULL)
    return fail (reader, _ ("This character is no symbol in the standard notation."));
  reader->at = end;
  return TRUE;
}

static gboolean
read_argument (Reader *reader)
{
  RomExpr *expr = rom_expr_parse_part (reader->line, &reader->at, &reader->dialect, reader->error);

  if (expr != NULL)
    g_ptr_array_add (reader->grammar->args, expr);
  return expr != NULL;
}

static gboolean
read_variable (Reader *reader)
{
  guint n = g_strv_length (reader->names);
  gsize length = peek (reader) != '\0' ? rom_expr_name_length (reader->at) : 0;

  if (length == 0)
    return fail (reader, _ ("The name of a parameter is missing here."));
  if (n == ROM_MAX_BOUND)
    return fail (reader, _ ("There are too many parameters."));
  reader->names[n] = g_strndup (reader->at, length);
  reader->at += length;
  return TRUE;
}

static gboolean
read_parameters (Reader *reader, RomSymbol *symbol, gboolean (*read_one) (Reader *))
{
  if (!is (reader, ROM_NOTATION_STANDARD) || !accept (reader, "("))
    return TRUE;
  do
    {
      if (++symbol->n_params > ROM_MAX_PARAMS)
        return fail (reader, _ ("There are too many parameters."));
      if (!read_one (reader))
        return FALSE;
    }
  while (accept (reader, ","));
  return accept (reader, ")")
         || rom_fail_at (reader->error, reader->line, reader->at, _ ("“%s” is missing here."), ")");
}

/* Fractint's numbers follow their command, after i for the inverse and q for the square root. */
static gboolean
read_fractint_number (Reader *reader, RomSymbol *symbol)
{
  gboolean inverse = *reader->at == 'i', root = reader->at[inverse] == 'q';
  const char *digits = reader->at + inverse + root + (!inverse && root && reader->at[1] == 'i');
  g_autofree char *number = g_strndup (digits, strspn (digits, "0123456789."));
  double value = root ? sqrt (g_ascii_strtod (number, NULL)) : g_ascii_strtod (number, NULL);
  RomNode node = { .op = ROM_OP_CONSTANT,
                   .value =
                       (inverse || digits - reader->at == 2) && value != 0 ? 1 / value : value };

  reader->at = digits + strlen (number);
  symbol->n_params = 1;
  g_ptr_array_add (reader->grammar->args,
                   g_array_append_val (g_array_new (FALSE, FALSE, sizeof node), node));
  return TRUE;
}

static gboolean
add_item (Reader *reader, GArray *items, RomSymbol *symbol, int depth)
{
  RomItem item = { .first_arg = (int) reader->grammar->args->len - symbol->n_params,
                   .depth = depth };

  if (!intern (reader, symbol, &item.symbol))
    return FALSE;
  g_array_append_val (items, item);
  return TRUE;
}

static gboolean
read_module (Reader *reader, RomSymbol *symbol)
{
  if (!read_name (reader, symbol))
    return FALSE;
  if (is (reader, ROM_NOTATION_FRACTINT) && strchr ("\\/@c<>", symbol->name[0]) != NULL)
    return read_fractint_number (reader, symbol);
  return read_parameters (reader, symbol, read_argument);
}

/* Reads up to the end of the line or a weight. Fractint forgives brackets that do not pair. */
static gboolean
read_word (Reader *reader, GArray *items)
{
  gboolean forgiving = is (reader, ROM_NOTATION_FRACTINT);
  const char *outermost = NULL;
  int depth = 0;

  while (peek (reader) != '\0' && (forgiving || *reader->at != ':'))
    {
      const char *start = reader->at;
      RomSymbol symbol;

      if (!read_module (reader, &symbol))
        return FALSE;
      if (symbol.command == ROM_TURTLE_POP && --depth < 0)
        return forgiving
               || rom_fail_at (
                   reader->error, reader->line, start,
                   _ ("Unbalanced brackets: this “%s” ends a branch that was never started."),
                   symbol.name);
      if (!add_item (reader, items, &symbol, depth))
        return FALSE;
      if (symbol.command == ROM_TURTLE_PUSH && depth++ == 0)
        outermost = start;
    }
  while (forgiving && depth > 0)
    if (!add_item (reader, items, &(RomSymbol){ "]", .command = ROM_TURTLE_POP }, --depth))
      return FALSE;
  return depth == 0
         || rom_fail_at (reader->error, reader->line, outermost,
                         _ ("Unbalanced brackets: the branch that starts here is never ended."));
}

gboolean
rom_reader_axiom (RomGrammar *grammar, RomRule *rule, const char *text, GHashTable *constants,
                  GError **error)
{
  g_auto (Reader) reader = { 0 };

  reader_init (&reader, grammar, text, constants, error);
  if (accept (&reader, "ω") && !accept (&reader, ":"))
    reader.at = reader.line;
  if (!read_word (&reader, rule->successor))
    return FALSE;
  if (!is (&reader, ROM_NOTATION_FRACTINT) && *reader.at != '\0')
    return fail (&reader, _ ("An axiom cannot hold a colon."));
  return rule->successor->len > 0
         || fail (&reader, _ ("The axiom is empty. Start with F, for example."));
}

/* Reads symbols with the names of their parameters, up to "<", ">", ":" or the end of the line. */
static gboolean
read_pattern (Reader *reader, GArray *items)
{
  if (accept (reader, "*"))
    return TRUE;
  while (strchr ("<>:", peek (reader)) == NULL)
    {
      RomSymbol symbol;

      if (!read_name (reader, &symbol) || !read_parameters (reader, &symbol, read_variable)
          || !add_item (reader, items, &symbol, 0))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_condition (Reader *reader, RomRule *rule)
{
  if (accept (reader, ":") && !accept (reader, "*")
      && (rule->condition =
              rom_expr_parse_part (reader->line, &reader->at, &reader->dialect, reader->error))
             == NULL)
    return FALSE;
  return peek (reader) == '\0' || fail (reader, _ ("An arrow is missing here, as in F -> F[+F]F."));
}

/* An organ's rule is for a bud of its own, so that the organs in a word stay as they are. */
static gboolean
turn_to_bud (Reader *reader, RomRule *rule, const char *start)
{
  RomSymbol organ = *ROM_SYMBOL (reader->grammar, rule->symbol), bud = { 0 };

  if (organ.n_params > 0 || rule->left->len > 0 || peek (reader) == '>')
    return rom_fail_at (reader->error, reader->line, start,
                        _ ("An organ’s rule has no parameters and no context, as in ~S -> F~L."));
  g_snprintf (bud.name, sizeof bud.name, "%c~", organ.name[1]);
  if (!intern (reader, &bud, &rule->symbol))
    return FALSE;
  reader->grammar->organ_buds[organ.organ] = rule->symbol;
  return TRUE;
}

/* left < symbol > right : condition */
static gboolean
read_predecessor (Reader *reader, RomRule *rule)
{
  g_autoptr (GArray) middle = g_array_new (FALSE, FALSE, sizeof (RomItem));
  gboolean has_left = memchr (reader->at, '<', strcspn (reader->at, ":")) != NULL;
  const char *start;

  if (has_left
      && !(read_pattern (reader, rule->left)
           && (accept (reader, "<") || fail (reader, _ ("Write a context like A < B > C.")))))
    return FALSE;
  start = reader->at;
  if (!read_pattern (reader, middle))
    return FALSE;
  if (middle->len != 1)
    return rom_fail_at (reader->error, reader->line, start,
                        _ ("A rule replaces exactly one symbol, as in F -> F[+F]F."));
  rule->symbol = ROM_ITEM (middle, 0)->symbol;
  if (ROM_SYMBOL (reader->grammar, rule->symbol)->command == ROM_TURTLE_ORGAN
      && !turn_to_bud (reader, rule, start))
    return FALSE;
  return (!accept (reader, ">") || read_pattern (reader, rule->right))
         && read_condition (reader, rule);
}

/* Where the predecessor ends: at the first arrow, or failing that at the first "=" or ":".
 * Leaves the reader behind it. */
static char *
find_separator (Reader *reader)
{
  char *first = reader->line + (reader->at - reader->line), *plain;

  for (char *p = g_utf8_next_char (first); *p != '\0'; p = g_utf8_next_char (p))
    {
      reader->at = p;
      if (*p != ' ' && at_arrow (reader))
        return p;
    }
  plain = strpbrk (g_utf8_next_char (first), "=:");
  reader->at = plain != NULL ? plain + 1 : first + strlen (first);
  return plain;
}

/* The "-(" of an arrow with a weight on it, as in F -(0.3)-> FF; otherwise NULL. */
static char *
find_arrow_weight (char *start, char *separator)
{
  char *open = separator[-1] == ')' ? g_strrstr_len (start, separator - start, "-(") : NULL;
  g_autofree char *inside =
      open != NULL && open > start ? g_strndup (open + 2, separator - open - 3) : NULL;
  double unused;

  return inside != NULL && rom_text_to_double (inside, &unused) ? open : NULL;
}

static gboolean
read_standard_head (Reader *reader, RomRule *rule)
{
  g_autoptr (GRegex) label = g_regex_new ("^p[0-9]+ *: *(?=.+(->|→))", 0, 0, NULL);
  char *start, *separator, *weight, kept;
  gboolean ok;
  const char *successor;

  /* Books number their rules: "p1: F -> FF". */
  if (g_regex_match (label, reader->at, 0, NULL))
    reader->at = strchr (reader->at, ':') + 1;
  peek (reader);
  start = reader->line + (reader->at - reader->line);
  separator = *start != '\0' ? find_separator (reader) : NULL;
  if (separator == NULL)
    return fail (reader, _ ("An arrow is missing here, as in F -> F[+F]F."));
  successor = reader->at;
  weight = find_arrow_weight (start, separator);
  if (weight != NULL)
    {
      reader->at = weight + 2;
      rule->weight = rom_expr_parse_part (reader->line, &reader->at, &reader->dialect, NULL);
      separator = weight;
    }
  /* The line is cut short while the predecessor is read. */
  kept = *separator;
  *separator = '\0';
  reader->at = start;
  ok = read_predecessor (reader, rule);
  *separator = kept;
  reader->at = successor;
  return ok;
}

static gboolean
read_plain_head (Reader *reader, RomRule *rule)
{
  RomSymbol symbol;

  if (peek (reader) == '\0' || !read_name (reader, &symbol))
    return fail (reader, _ ("A rule replaces exactly one symbol, as in F -> F[+F]F."));
  if (!at_arrow (reader) && !accept (reader, "=") && !accept (reader, ":") && !accept (reader, "->")
      && !accept (reader, "→"))
    return fail (reader, _ ("An arrow is missing here, as in F -> F[+F]F."));
  if (*reader->at == '=' && reader->at[-1] == ':')
    reader->at++;
  return intern (reader, &symbol, &rule->symbol);
}

gboolean
rom_reader_rule (RomGrammar *grammar, RomRule *rule, const char *text, GHashTable *constants,
                 GError **error)
{
  g_auto (Reader) reader = { 0 };
  g_autofree char *number = NULL;
  RomCommand command;

  reader_init (&reader, grammar, text, constants, error);
  reader.dialect.reserve = senses;
  reader.dialect.first_reserve = ROM_MAX_BOUND;
  if (!(is (&reader, ROM_NOTATION_STANDARD) ? read_standard_head : read_plain_head) (&reader, rule))
    return FALSE;
  command = ROM_SYMBOL (grammar, rule->symbol)->command;
  if (command == ROM_TURTLE_PUSH || command == ROM_TURTLE_POP)
    return rom_fail_at (error, reader.line, reader.line, _ ("A bracket cannot have a rule."));
  if (!read_word (&reader, rule->successor))
    return FALSE;
  if (is (&reader, ROM_NOTATION_FRACTINT) || !accept (&reader, ":"))
    return TRUE;
  g_clear_pointer (&rule->weight, g_array_unref);
  /* A weight that is only a number may have a decimal comma. */
  number = rom_text_decimal (reader.at);
  rule->weight = number != NULL
                     ? rom_expr_parse (number, &reader.dialect, error)
                     : rom_expr_parse_part (reader.line, &reader.at, &reader.dialect, error);
  return rule->weight != NULL
         && (number != NULL || peek (&reader) == '\0'
             || fail (&reader, _ ("Nothing can follow a rule’s weight.")));
}
