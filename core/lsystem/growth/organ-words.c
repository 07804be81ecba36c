/* The organs that the rules define, each grown a few times over, to be placed many times. */
#include "core/lsystem/growth/organ-words.h"

#include <string.h>

#include "core/lsystem/growth/rewrite.h"

#define MAX_GENERATIONS 300
#define MAX_SYMBOLS 50000 /* of one organ, with those that it holds */

static gboolean
fail_organ (const RomGrammar *grammar, int organ, const char *cause, GError **error)
{
  rom_fail (error, ROM_ERROR_INVALID, "~%c: %s", grammar->organs[organ], cause);
  return rom_rule_blame (ROM_SYMBOL (grammar, grammar->organ_buds[organ])->rules, error);
}

static gboolean
fail_size (const RomGrammar *grammar, int organ, GError **error)
{
  g_autofree char *cause = g_strdup_printf (
      _ ("This organ grows past %d symbols. Its rules must come to an end by themselves."),
      MAX_SYMBOLS);

  return fail_organ (grammar, organ, cause, error);
}

static gboolean
grow (RomWord *word, int organ, const RomJob *job, GError **error)
{
  while (!word->is_settled && word->generation < MAX_GENERATIONS)
    {
      for (int i = 0; word->grammar->has_senses && i < (int) word->modules->len; i++)
        if (rom_word_symbol (word, i)->senses)
          return fail_organ (
              word->grammar, organ,
              _ ("An organ has many places, so its rules cannot ask for position or light."),
              error);
      if (!rom_word_rewrite (word, 1, NULL, job, error))
        return FALSE;
      if (word->modules->len > MAX_SYMBOLS)
        return fail_size (word->grammar, organ, error);
    }
  return TRUE;
}

/* Finds the most symbols that @organ can have. In @sizes, 0 is not known yet and -1 is under way. */
static gboolean
measure (const RomOrganWords *organs, int organ, double *sizes, GError **error)
{
  const RomGrammar *grammar = organs->grammar;
  double most = 1;

  if (sizes[organ] != 0)
    return sizes[organ] > 0
           || fail_organ (grammar, organ, _ ("An organ cannot hold itself."), error);
  sizes[organ] = -1;
  for (int variant = 0;
       variant < ROM_ORGAN_VARIANTS && organs->words[organ * ROM_ORGAN_VARIANTS + variant] != NULL;
       variant++)
    {
      const RomWord *word = organs->words[organ * ROM_ORGAN_VARIANTS + variant];
      double size = word->modules->len;

      for (int i = 0; i < (int) word->modules->len; i++)
        {
          const RomSymbol *symbol = rom_word_symbol (word, i);

          if (symbol->command == ROM_TURTLE_ORGAN && !measure (organs, symbol->organ, sizes, error))
            return FALSE;
          size += symbol->command == ROM_TURTLE_ORGAN ? sizes[symbol->organ] : 0;
        }
      most = MAX (most, size);
    }
  sizes[organ] = most;
  return most <= MAX_SYMBOLS || fail_size (grammar, organ, error);
}

RomOrganWords *
rom_organ_words_new (const RomGrammar *grammar, guint64 seed, const RomJob *job, GError **error)
{
  g_autoptr (RomOrganWords) organs = g_new0 (RomOrganWords, 1);
  int n_organs = (int) strlen (grammar->organs);
  double sizes[ROM_MAX_ORGANS] = { 0 };

  organs->grammar = grammar;
  for (int part = 0; part < n_organs * ROM_ORGAN_VARIANTS; part++)
    {
      int organ = part / ROM_ORGAN_VARIANTS;
      guint64 key = rom_random_mix (~seed, grammar->organs[organ] * ROM_ORGAN_VARIANTS
                                               + part % ROM_ORGAN_VARIANTS);

      organs->words[organs->n_parts++] = rom_word_new_organ (grammar, organ, key);
      if (!grow (organs->words[part], organ, job, error))
        return NULL;
    }
  for (int organ = 0; organ < n_organs; organ++)
    if (!measure (organs, organ, sizes, error))
      return NULL;
  return g_steal_pointer (&organs);
}

void
rom_organ_words_free (RomOrganWords *organs)
{
  for (int i = 0; i < organs->n_parts; i++)
    rom_word_free (organs->words[i]);
  g_free (organs);
}
