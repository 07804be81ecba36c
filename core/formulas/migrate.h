/* Keeps the meaning of complex expressions that an older format version stored. */
#pragma once

#include "core/settings/settings.h"

/* Spells out the expression under @key, if version 1 read it in another way than today's does.
 * Returns whether it was an expression at all. */
gboolean rom_expr_migrate (RomSettings *settings, const char *key);
