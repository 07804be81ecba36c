/* A word that is held in memory, as conditions, chance and contexts need. */
#pragma once

#include "core/lsystem/growth/module.h"

#define ROM_MAX_WORD 3000000

typedef struct
{
  const RomGrammar *grammar;
  GArray *modules; /* RomModule */
  GArray *params;  /* double */
  int generation;
  gboolean is_settled; /* no later generation can differ */
  gsize work;          /* modules written in all generations */
} RomWord;

/* What one module has sensed. */
typedef struct
{
  int index;
  float values[ROM_N_SENSES];
} RomFeeling;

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
