/* Parallel rewriting of a word that is held in memory. */
#pragma once

#include "core/lsystem/growth/word.h"

/* The axiom. */
RomWord *rom_word_new (const RomGrammar *grammar, guint64 seed, GError **error);
/* The bud of an organ. */
RomWord *rom_word_new_organ (const RomGrammar *grammar, int organ, guint64 seed);
void rom_word_free (RomWord *word);

/* Goes to the next generation. With a @progress below 1, what is new is only partly grown:
 * the figure moves smoothly from the old generation's to the new one's.
 * @feelings (RomFeeling) are in the order of the word, and may be NULL if no rule senses. */
gboolean rom_word_rewrite (RomWord *word, double progress, const GArray *feelings,
                           const RomJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomWord, rom_word_free)
