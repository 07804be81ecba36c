/* Regular expressions in one call. They ignore letter case unless they say (?-i), and ^ and $ are those
 * of a line. */
#pragma once

#include <glib.h>

gboolean rom_pattern_finds (const char *pattern, const char *text);

/* The first match and its groups, of which those that took no part are empty; NULL if there is none. */
GStrv rom_pattern_groups (const char *pattern, const char *text);

/* Replaces all matches in *@text. Returns whether that changed it. */
gboolean rom_pattern_replace (char **text, const char *pattern, const char *replacement);

/* Does that for each pair of a pattern and its replacement, up to a NULL. */
void rom_pattern_replace_each (char **text, const char *const *pairs);

/* The parts between matches, with the groups of each match among them. */
GStrv rom_pattern_split (const char *pattern, const char *text);
