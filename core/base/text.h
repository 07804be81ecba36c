/* Numbers and names as people type them, whatever the locale. */
#pragma once

#include <glib.h>

/* Replaces typographic dashes, blanks, bars and multiplication signs by their ASCII forms,
 * one character for one, so that columns stay true. */
char *rom_text_plain (const char *text);

/* The length of the unsigned decimal, with any exponent, that starts @text; 0 if none does. */
gsize rom_text_number_length (const char *text);

/* @text as one signed decimal with a decimal point, or NULL if it is none. A comma counts
 * as the point unless it could be grouping thousands, as in "1,000". */
char *rom_text_decimal (const char *text);

/* Reads a finite decimal, or a fraction such as 1/3. */
gboolean rom_text_to_double (const char *text, double *value);

/* @value with up to @digits significant digits and a decimal point. */
char *rom_text_from_double (double value, int digits);

/* Likewise, as in -0.12+0.74i. */
char *rom_text_from_complex (double re, double im, int digits);

/* Appends @value with exactly @decimals places and a decimal point. */
void rom_text_append_fixed (GString *text, double value, int decimals);

/* The same as a new string. */
char *rom_text_fixed (double value, int decimals);

/* The start of @text, short enough to quote in a message. */
char *rom_text_excerpt (const char *text);

/* The member of the NULL-terminated @names that takes the fewest edits to reach from @word. */
const char *rom_text_nearest (const char *word, const char *const *names);
