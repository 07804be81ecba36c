/* Matches a rule's left and right context, along the branches of a word. */
#include "core/lsystem/growth/context.h"

#include <string.h>

static void
link_backward (RomContext *context, int *stack)
{
  int previous = -1, depth = 0;

  for (int i = 0; i < (int) context->word->modules->len; i++)
    {
      const RomSymbol *symbol = rom_word_symbol (context->word, i);

      context->before[i] = previous;
      if (symbol->command == ROM_TURTLE_PUSH)
        stack[depth++] = previous;
      else if (symbol->command == ROM_TURTLE_POP)
        previous = stack[--depth];
      else if (!symbol->ignored)
        previous = i;
    }
}

static void
link_forward (RomContext *context, int *stack)
{
  int n = (int) context->word->modules->len, depth = 0;

  context->ahead[n] = context->onward[n] = context->close[n] = stack[0] = -1;
  for (int i = n - 1; i >= 0; i--)
    {
      const RomSymbol *symbol = rom_word_symbol (context->word, i);
      gboolean counts = !symbol->ignored || symbol->command == ROM_TURTLE_PUSH
                        || symbol->command == ROM_TURTLE_POP;

      context->ahead[i] = counts ? i : context->ahead[i + 1];
      context->onward[i] = counts ? i : context->onward[i + 1];
      if (symbol->command == ROM_TURTLE_POP)
        stack[++depth] = i;
      else if (symbol->command == ROM_TURTLE_PUSH)
        context->onward[i] = context->onward[stack[depth--] + 1];
      context->close[i] = stack[depth];
    }
}

RomContext *
rom_context_new (const RomWord *word)
{
  gsize n = word->modules->len + 1;
  RomContext *context = g_new (RomContext, 1);
  g_autofree int *stack = g_new0 (int, n);

  *context =
      (RomContext){ word, g_new0 (int, n), g_new0 (int, n), g_new0 (int, n), g_new0 (int, n) };
  link_backward (context, stack);
  link_forward (context, stack);
  return context;
}

void
rom_context_free (RomContext *context)
{
  g_free (context->before);
  g_free (context->ahead);
  g_free (context->onward);
  g_free (context->close);
  g_free (context);
}

static int
bind_parameters (const RomWord *word, int index, double *variables)
{
  int n = rom_word_symbol (word, index)->n_params;

  if (n > 0)
    memcpy (variables, rom_word_params (word, ROM_MODULE (word, index)), n * sizeof *variables);
  return n;
}

gboolean
rom_context_match (const RomContext *context, const RomRule *rule, int index, double *variables)
{
  const RomWord *word = context->word;
  int n_left = 0, at = index;

  for (guint i = 0; i < rule->left->len; i++)
    n_left += ROM_SYMBOL (word->grammar, ROM_ITEM (rule->left, i)->symbol)->n_params;
  for (int i = (int) rule->left->len - 1, end = n_left; i >= 0; i--)
    {
      at = context->before[at];
      if (at < 0 || ROM_MODULE (word, at)->symbol != ROM_ITEM (rule->left, i)->symbol)
        return FALSE;
      end -= rom_word_symbol (word, at)->n_params;
      bind_parameters (word, at, variables + end);
    }
  variables += n_left + bind_parameters (word, index, variables + n_left);
  at = index;
  for (guint i = 0; i < rule->right->len; i++)
    {
      int wanted = ROM_ITEM (rule->right, i)->symbol;
      RomCommand command = ROM_SYMBOL (word->grammar, wanted)->command;

      at = (command == ROM_TURTLE_PUSH  ? context->ahead
            : command == ROM_TURTLE_POP ? context->close
                                        : context->onward)[at + 1];
      if (at < 0 || ROM_MODULE (word, at)->symbol != wanted)
        return FALSE;
      variables += bind_parameters (word, at, variables);
    }
  return TRUE;
}
