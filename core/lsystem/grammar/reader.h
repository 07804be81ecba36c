/* Reads one axiom or rule. */
#pragma once

#include "core/lsystem/grammar/rules.h"

/* Both fill in @rule, and add its symbols and arguments to @grammar. */
gboolean rom_reader_axiom (RomGrammar *grammar, RomRule *rule, const char *text,
                           GHashTable *constants, GError **error);
gboolean rom_reader_rule (RomGrammar *grammar, RomRule *rule, const char *text,
                          GHashTable *constants, GError **error);
