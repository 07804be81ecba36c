/* An L-system's axiom and rules, read from text. */
#pragma once

#include "core/lsystem/grammar/rules.h"

/* Reference counted. */
RomGrammar *rom_grammar_new (const RomSettings *settings, GError **error);
RomGrammar *rom_grammar_ref (RomGrammar *grammar);
void rom_grammar_unref (RomGrammar *grammar);

gboolean rom_grammar_uses (const RomGrammar *grammar, RomCommand command);

/* Points @error at @rule. Returns FALSE. */
gboolean rom_rule_blame (const RomRule *rule, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomGrammar, rom_grammar_unref)
