/* Parallel rewriting of a word that is held in memory, as conditions, chance and contexts need. */
#pragma once

#include "core/lsystem/module.h"

#define ROM_MAX_WORD 3000000

typedef struct
{
  const RomGrammar *grammar;
  GArray *modules; /* RomModule */
  GArray *params;  /* double */
  int generation;
  gsize work; /* modules written in all generations */
} RomWord;

#define ROM_MODULE(word, index) (&g_array_index ((word)->modules, RomModule, (index)))

static inline double *
rom_word_params (const RomWord *word, const RomModule *module)
{
  return (double *) word->params->data + module->first_param;
}

static inline const RomSymbol *
rom_word_symbol (const RomWord *word, int index)
{
  return ROM_SYMBOL (word->grammar, ROM_MODULE (word, index)->symbol);
}

/* The axiom. */
RomWord *rom_word_new (const RomGrammar *grammar, guint64 seed, GError **error);
void rom_word_free (RomWord *word);

/* Goes to the next generation. With a @progress below 1, what is new is only partly grown:
 * the figure moves smoothly from the old generation's to the new one's. */
gboolean rom_word_rewrite (RomWord *word, double progress, const RomJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomWord, rom_word_free)
