/* An L-system's axiom and rules, read from the settings and sorted by symbol. */
#include "core/lsystem/grammar/grammar.h"

#include <string.h>

#include "core/base/text.h"
#include "core/lsystem/grammar/constants.h"
#include "core/lsystem/grammar/reader.h"

static void
rule_free (gpointer data)
{
  RomRule *rule = data;

  g_array_unref (rule->left);
  g_array_unref (rule->right);
  g_array_unref (rule->successor);
  g_clear_pointer (&rule->condition, g_array_unref);
  g_clear_pointer (&rule->weight, g_array_unref);
  g_free (rule);
}

static RomRule *
add_rule (RomGrammar *grammar, guint item)
{
  RomRule *rule = g_new0 (RomRule, 1);

  rule->item = item;
  rule->left = g_array_new (FALSE, FALSE, sizeof (RomItem));
  rule->right = g_array_new (FALSE, FALSE, sizeof (RomItem));
  rule->successor = g_array_new (FALSE, FALSE, sizeof (RomItem));
  g_ptr_array_add (grammar->rules, rule);
  return rule;
}

gboolean
rom_rule_blame (const RomRule *rule, GError **error)
{
  return rom_error_blame (error, rule->item > 0 ? "rule" : "axiom", rule->item);
}

static gboolean
has_context (const RomRule *rule)
{
  return rule->left->len + rule->right->len > 0;
}

static gboolean
is_bare (const RomRule *rule)
{
  return !has_context (rule) && rule->condition == NULL;
}

static gboolean
asks (const RomExpr *expr)
{
  for (guint i = 0; expr != NULL && i < expr->len; i++)
    if (ROM_NODE (expr, i)->op == ROM_OP_VARIABLE && ROM_NODE (expr, i)->a >= ROM_MAX_BOUND)
      return TRUE;
  return FALSE;
}

/* The rule's arguments are the grammar's from @first_arg on. */
static void
link_rule (RomGrammar *grammar, RomRule *rule, guint first_arg)
{
  RomSymbol *symbol = ROM_SYMBOL (grammar, rule->symbol);
  RomRule **place = &symbol->rules;

  symbol->senses |= asks (rule->condition) || asks (rule->weight);
  for (guint i = first_arg; i < grammar->args->len; i++)
    symbol->senses |= asks (grammar->args->pdata[i]);
  grammar->has_senses |= symbol->senses;
  rule->is_random = rule->weight != NULL;
  grammar->has_context |= has_context (rule);
  grammar->is_simple &= is_bare (rule) && rule->weight == NULL && *place == NULL;
  for (; *place != NULL && (has_context (*place) || !has_context (rule)); place = &(*place)->next)
    if (is_bare (rule) && is_bare (*place))
      rule->is_random = (*place)->is_random = TRUE;
  rule->next = *place;
  *place = rule;
}

static gboolean
read_rules (RomGrammar *grammar, const GPtrArray *lines, GHashTable *constants, GError **error)
{
  for (guint i = 0; i < lines->len; i++)
    {
      guint first_arg = grammar->args->len;
      RomRule *rule, *earlier;

      if (rom_line_is_idle (lines->pdata[i]))
        continue;
      rule = add_rule (grammar, i + 1);
      if (!rom_reader_rule (grammar, rule, lines->pdata[i], constants, error))
        return rom_rule_blame (rule, error);
      /* Fractint joins the rules for one symbol, where others choose among them. */
      earlier = ROM_SYMBOL (grammar, rule->symbol)->rules;
      if (earlier != NULL && grammar->notation->id == ROM_NOTATION_FRACTINT)
        g_array_append_vals (earlier->successor, rule->successor->data, rule->successor->len);
      else
        link_rule (grammar, rule, first_arg);
    }
  return TRUE;
}

/* An organ may be used above its rule. */
static void
find_organs (RomGrammar *grammar, const GPtrArray *lines)
{
  for (guint i = 0; i < lines->len; i++)
    {
      g_autofree char *line = g_strchug (rom_text_plain (lines->pdata[i]));

      if (line[0] == '~' && g_ascii_isalpha (line[1]) && strchr ("LPF", line[1]) == NULL
          && strchr (grammar->organs, line[1]) == NULL && line[strcspn (line, "<:")] != '<')
        grammar->organs[strlen (grammar->organs)] = line[1];
    }
}

static void
give_command (RomGrammar *grammar, const char *letters, RomCommand command)
{
  for (guint i = 0; i < grammar->symbols->len; i++)
    {
      RomSymbol *symbol = ROM_SYMBOL (grammar, i);

      if (symbol->command <= ROM_TURTLE_MOVE_FREE
          && g_unichar_isalnum (g_utf8_get_char (symbol->name))
          && strstr (letters, symbol->name) != NULL)
        symbol->command = command;
    }
}

RomGrammar *
rom_grammar_new (const RomSettings *settings, GError **error)
{
  g_autoptr (RomGrammar) grammar = g_atomic_rc_box_new0 (RomGrammar);
  g_autoptr (GArray) constants = rom_constants_parse (settings, error);
  g_autoptr (GHashTable) table = constants != NULL ? rom_constants_table (constants) : NULL;
  g_autofree char *ignored = rom_text_plain (rom_settings_text (settings, "ignore"));

  grammar->notation = rom_notation_get (rom_settings_choice (settings, "notation"));
  grammar->symbols = g_array_new (FALSE, FALSE, sizeof (RomSymbol));
  grammar->by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  grammar->args = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  grammar->rules = g_ptr_array_new_with_free_func (rule_free);
  grammar->is_simple = TRUE;
  if (constants == NULL)
    return NULL;
  if (grammar->notation->id == ROM_NOTATION_STANDARD)
    find_organs (grammar, rom_settings_list (settings, "rule"));
  if (!rom_reader_axiom (grammar, add_rule (grammar, 0), rom_settings_text (settings, "axiom"),
                         table, error))
    {
      rom_rule_blame (ROM_AXIOM (grammar), error);
      return NULL;
    }
  if (!read_rules (grammar, rom_settings_list (settings, "rule"), table, error))
    return NULL;
  for (guint i = 0; i < grammar->symbols->len; i++)
    ROM_SYMBOL (grammar, i)->ignored = strstr (ignored, ROM_SYMBOL (grammar, i)->name) != NULL;
  give_command (grammar, rom_settings_text (settings, "draw"), ROM_TURTLE_DRAW);
  give_command (grammar, rom_settings_text (settings, "move"), ROM_TURTLE_MOVE);
  grammar->is_simple &= !rom_grammar_uses (grammar, ROM_TURTLE_CUT) && !grammar->has_senses
                        && *grammar->organs == '\0';
  return g_steal_pointer (&grammar);
}

RomGrammar *
rom_grammar_ref (RomGrammar *grammar)
{
  return g_atomic_rc_box_acquire (grammar);
}

static void
grammar_clear (gpointer data)
{
  RomGrammar *grammar = data;

  g_array_unref (grammar->symbols);
  g_hash_table_unref (grammar->by_name);
  g_ptr_array_unref (grammar->args);
  g_ptr_array_unref (grammar->rules);
}

void
rom_grammar_unref (RomGrammar *grammar)
{
  g_atomic_rc_box_release_full (grammar, grammar_clear);
}

gboolean
rom_grammar_uses (const RomGrammar *grammar, RomCommand command)
{
  for (guint i = 0; i < grammar->symbols->len; i++)
    if (ROM_SYMBOL (grammar, i)->command == command)
      return TRUE;
  return FALSE;
}
