/* What the columns of a table of maps are, by their names. */
#pragma once

#include "core/paste/reading.h"

/* Each column is one letter: a to f as in the settings, p for the weight, r s t u for the polar form
 * r s θ φ, w for a weight or a label, and # for a label. */

/* The letter for a name; '\0' if it is none. */
char rom_column_of (const char *name);

/* Those of a heading's @names. Other words among them are passed over. */
char *rom_columns_of (char *const *names, int n);

/* Whether they name each number of a map just once. */
gboolean rom_columns_are_whole (const char *columns);

/* As in "p a b c d e f". */
char *rom_columns_format (const char *columns);
