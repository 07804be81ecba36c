/* Matches a rule's left and right context, along the branches of a word. */
#pragma once

#include "core/lsystem/growth/word.h"

/* Each holds an index into the word for each module, or -1. */
typedef struct
{
  const RomWord *word;
  int *before; /* the module that it grows from */
  int *ahead;  /* the first module from here on that counts, which may be a bracket */
  int *onward; /* likewise, passing over side branches */
  int *close;  /* the bracket that ends its branch */
} RomContext;

RomContext *rom_context_new (const RomWord *word);
void rom_context_free (RomContext *context);

/* Whether @rule's contexts surround module @index. Writes the parameters of all that it matched
 * to @variables, in reading order. */
gboolean rom_context_match (const RomContext *context, const RomRule *rule, int index,
                            double *variables);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomContext, rom_context_free)
