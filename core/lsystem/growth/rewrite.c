/* Parallel rewriting of a word that is held in memory. */
#include "core/lsystem/growth/rewrite.h"

#include <string.h>

#include "core/lsystem/grammar/grammar.h"
#include "core/lsystem/growth/context.h"

/* Over all generations, so that slow growth is refused as quickly as fast growth. */
#define MAX_WORK 12000000

typedef struct
{
  const RomWord *old;
  RomWord *new;
  const RomContext *context;
  double variables[ROM_MAX_BOUND + ROM_N_SENSES];
  GError **error;
} Step;

static RomWord *
word_new_empty (const RomGrammar *grammar, guint reserve)
{
  RomWord *word = g_new0 (RomWord, 1);

  word->grammar = grammar;
  word->modules = g_array_sized_new (FALSE, FALSE, sizeof (RomModule), reserve);
  word->params = g_array_sized_new (FALSE, FALSE, sizeof (double), 16);
  return word;
}

void
rom_word_free (RomWord *word)
{
  g_array_unref (word->modules);
  g_array_unref (word->params);
  g_free (word);
}

static void
append (RomWord *word, RomModule module, const double *params)
{
  module.first_param = word->params->len;
  g_array_append_vals (word->params, params, ROM_SYMBOL (word->grammar, module.symbol)->n_params);
  g_array_append_val (word->modules, module);
}

static gboolean
append_successor (RomWord *word, const RomRule *rule, guint64 parent, const double *variables,
                  GError **error)
{
  for (guint i = 0; i < rule->successor->len; i++)
    {
      double params[ROM_MAX_PARAMS];
      RomModule module;

      if (!rom_module_make (word->grammar, rule, i, parent, word->generation, variables, &module,
                            params, error))
        return FALSE;
      append (word, module, params);
    }
  return TRUE;
}

RomWord *
rom_word_new (const RomGrammar *grammar, guint64 seed, GError **error)
{
  g_autoptr (RomWord) word = word_new_empty (grammar, 0);

  return append_successor (word, ROM_AXIOM (grammar), seed, NULL, error) ? g_steal_pointer (&word)
                                                                         : NULL;
}

RomWord *
rom_word_new_organ (const RomGrammar *grammar, int organ, guint64 seed)
{
  RomWord *word = word_new_empty (grammar, 0);

  append (word, (RomModule){ seed, 0, grammar->organ_buds[organ], 0, 1 }, NULL);
  return word;
}

static gboolean
is_chancy (const RomExpr *expr)
{
  for (guint i = 0; expr != NULL && i < expr->len; i++)
    if (ROM_NODE (expr, i)->op == ROM_OP_RANDOM)
      return TRUE;
  return FALSE;
}

/* The rule's weight for module @index: 0 if it does not apply, NaN with an error set. */
static double
weigh (Step *step, const RomRule *rule, int index)
{
  const RomModule *module = ROM_MODULE (step->old, index);
  guint64 key = rom_random_mix (module->id ^ rule->item, G_MAXUINT32 - step->old->generation);
  double truth = 1, weight = 1;

  if (step->context == NULL)
    memcpy (step->variables, rom_word_params (step->old, module),
            rom_word_symbol (step->old, index)->n_params * sizeof (double));
  else if (!rom_context_match (step->context, rule, index, step->variables))
    return 0;
  if (rule->condition != NULL)
    truth = rom_expr_eval_real (rule->condition, step->variables, key);
  if (truth != 0 && rule->weight != NULL)
    weight = rom_expr_eval_real (rule->weight, step->variables, ~key);
  /* What chance refuses now, it may grant later. */
  if (step->new->is_settled && (is_chancy (rule->condition) || is_chancy (rule->weight)))
    step->new->is_settled = FALSE;
  if (!isnan (truth) && weight >= 0)
    return truth != 0 ? weight : 0;
  if (weight < 0)
    rom_fail (step->error, ROM_ERROR_INVALID, _ ("A weight cannot be negative."));
  else
    rom_fail (step->error, ROM_ERROR_INVALID,
              _ ("Division by zero, or a result that is no number, in generation %d."),
              step->new->generation);
  rom_rule_blame (rule, step->error);
  return NAN;
}

/* The first rule that applies or, if that has rivals, one of them by their weights. Leaves the
 * chosen rule's variables bound. */
static gboolean
choose (Step *step, int index, const RomRule **chosen)
{
  guint64 key = rom_random_mix (ROM_MODULE (step->old, index)->id,
                                G_MAXUINT32 + (guint64) step->new->generation);
  double total = 0;

  *chosen = NULL;
  for (const RomRule *rule = rom_word_symbol (step->old, index)->rules; rule != NULL;
       rule = rule->next)
    {
      gboolean rival = *chosen == NULL
                       || (rule->is_random
                           && (rule->left->len + rule->right->len > 0)
                                  == ((*chosen)->left->len + (*chosen)->right->len > 0));
      double weight = rival ? weigh (step, rule, index) : 0;

      if (isnan (weight))
        return FALSE;
      total += weight;
      if (weight > 0 && rom_random_unit (key, rule->item) * total <= weight)
        *chosen = rule;
      if (*chosen != NULL && !(*chosen)->is_random)
        return TRUE;
    }
  return *chosen == NULL || !isnan (weigh (step, *chosen, index));
}

static gboolean
is_line (RomCommand command)
{
  return command >= ROM_TURTLE_DRAW && command <= ROM_TURTLE_MOVE_FREE;
}

static gboolean
is_heir (const RomGrammar *grammar, const RomItem *item, const RomSymbol *parent)
{
  const RomSymbol *symbol = ROM_SYMBOL (grammar, item->symbol);

  return item->depth == 0
         && (symbol == parent || (is_line (symbol->command) && is_line (parent->command)));
}

/* Shrinks the successor that was just written back toward its parent. The heirs, which take the
 * parent's place, start out sharing its size; all else that is new starts at nothing. */
static void
ungrow (Step *step, const RomRule *rule, int index, double progress)
{
  const RomGrammar *grammar = step->old->grammar;
  const RomSymbol *parent = rom_word_symbol (step->old, index);
  double size =
      parent->n_params > 0 ? *rom_word_params (step->old, ROM_MODULE (step->old, index)) : 1;
  guint n = rule->successor->len, heirs = 0;

  for (guint i = 0; i < n; i++)
    heirs += is_heir (grammar, ROM_ITEM (rule->successor, i), parent);
  for (guint i = 0; i < n; i++)
    {
      const RomItem *item = ROM_ITEM (rule->successor, i);
      const RomSymbol *symbol = ROM_SYMBOL (grammar, item->symbol);
      RomModule *module = ROM_MODULE (step->new, step->new->modules->len - n + i);
      double from = is_heir (grammar, item, parent) ? size / heirs : 0;

      if (from == 0
          && symbol->command > (item->depth == 0 ? ROM_TURTLE_RIGHT_FREE : ROM_TURTLE_BLOCK))
        continue;
      if (symbol->n_params > 0)
        *rom_word_params (step->new, module) =
            rom_lerp (from, *rom_word_params (step->new, module), progress);
      else
        module->amount = (float) rom_lerp (from, 1, progress);
    }
  /* A mark that has no heir withers away, where it stood. */
  if (heirs == 0 && parent->command >= ROM_TURTLE_LEAF && parent->command <= ROM_TURTLE_BLOCK)
    {
      RomModule withered = *ROM_MODULE (step->old, index);

      withered.amount = (float) (1 - progress);
      append (step->new, withered, rom_word_params (step->old, &withered));
      withered = *ROM_MODULE (step->new, step->new->modules->len - 1);
      g_array_set_size (step->new->modules, step->new->modules->len - 1);
      g_array_insert_val (step->new->modules, step->new->modules->len - n, withered);
    }
}

/* The index of the bracket that ends the branch of module @index, or the length of the word. */
static int
end_of_branch (const RomWord *word, int index)
{
  for (int depth = 0; index < (int) word->modules->len; index++)
    {
      RomCommand command = rom_word_symbol (word, index)->command;

      depth += (command == ROM_TURTLE_PUSH) - (command == ROM_TURTLE_POP);
      if (depth < 0)
        break;
    }
  return index;
}

static gboolean
rewrite_module (Step *step, int index, double progress)
{
  const RomModule *module = ROM_MODULE (step->old, index);
  const RomRule *rule;

  if (!choose (step, index, &rule))
    return FALSE;
  step->new->is_settled &= rule == NULL;
  if (rule == NULL)
    {
      append (step->new, *module, rom_word_params (step->old, module));
      return TRUE;
    }
  if (!append_successor (step->new, rule, module->id, step->variables, step->error))
    return FALSE;
  if (progress < 1)
    ungrow (step, rule, index, progress);
  return TRUE;
}

/* Copies the modules from @first on that have no rules, in one piece. Returns the next one. */
static int
copy_idle (const RomWord *old, int first, RomWord *new)
{
  guint32 first_param = ROM_MODULE (old, first)->first_param, n_params = 0,
          start = new->modules->len;
  int end = first;

  /* Parameters lie in the order of their modules, except in a word that is partly grown, which is
   * not rewritten again. */
  for (; end < (int) old->modules->len; end++)
    {
      const RomSymbol *symbol = rom_word_symbol (old, end);

      if (symbol->rules != NULL || symbol->command == ROM_TURTLE_CUT)
        break;
      n_params += symbol->n_params;
    }
  g_array_append_vals (new->modules, ROM_MODULE (old, first), end - first);
  for (guint i = start; i < new->modules->len; i++)
    ROM_MODULE (new, i)->first_param += new->params->len - first_param;
  g_array_append_vals (new->params, (const double *) old->params->data + first_param, n_params);
  return end;
}

/* Binds the senses to those of module @index. Returns where the next search starts. */
static guint
recall (Step *step, const GArray *feelings, guint next, int index)
{
  while (g_array_index (feelings, RomFeeling, next).index < index)
    next++;
  for (int i = 0; i < ROM_N_SENSES; i++)
    step->variables[ROM_MAX_BOUND + i] = g_array_index (feelings, RomFeeling, next).values[i];
  return next;
}

gboolean
rom_word_rewrite (RomWord *word, double progress, const GArray *feelings, const RomJob *job,
                  GError **error)
{
  g_autoptr (RomWord) new = word_new_empty (word->grammar, word->modules->len);
  g_autoptr (RomContext) context = word->grammar->has_context ? rom_context_new (word) : NULL;
  Step step = { word, new, context, .error = error };
  guint feeling = 0, n_steps = 0;
  RomWord old;

  new->generation = word->generation + 1;
  new->is_settled = TRUE;
  for (int i = 0; i < (int) word->modules->len;)
    {
      const RomSymbol *symbol = rom_word_symbol (word, i);

      new->is_settled &= symbol->command != ROM_TURTLE_CUT;
      if (symbol->senses && feelings != NULL)
        feeling = recall (&step, feelings, feeling, i);
      if (symbol->command == ROM_TURTLE_CUT)
        i = end_of_branch (word, i);
      else if (symbol->rules == NULL)
        i = copy_idle (word, i, new);
      else if (!rewrite_module (&step, i++, progress)
               || (n_steps++ % 4096 == 0 && !rom_job_check (job, error)))
        return FALSE;
      new->work = word->work + new->modules->len;
      if (new->modules->len > ROM_MAX_WORD || new->work > MAX_WORK)
        return rom_fail_growth (error, FALSE, new->work > MAX_WORK ? MAX_WORK : ROM_MAX_WORD,
                                word->generation);
    }
  old = *word;
  *word = *new;
  *new = old;
  return TRUE;
}
