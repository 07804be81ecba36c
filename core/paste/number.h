/* Numbers as they are printed, in any country. */
#pragma once

#include "core/paste/reading.h"

/* @text with plain signs, blanks and line ends, and without the quotes and marks of a forum. */
char *rom_paste_plain (const char *text);

/* Writes powers of ten, as in 2 × 10⁻⁵, with an e. */
void rom_number_tidy_exponents (char **text);

/* Writes fractions and powers of whole numbers as decimals. */
void rom_number_work_out (char **text);

/* Takes the blanks and line breaks out of grouped and wrapped digits. */
void rom_number_join_digits (char **text);

/* The values that the one number @text may have, as decimals: with a lone point or comma as the decimal
 * sign, and as grouping thousands. Each is NULL if it cannot be read in that way. */
void rom_number_read (const char *text, char **decimal, char **grouped);

/* A number, a fraction, or arithmetic such as √3/6. */
gboolean rom_number_evaluate (const char *text, double *value);

/* The value of a numeric parameter, with any unit and separators, in the form that rom_param_check()
 * takes. Other text comes back as it is, for that to refuse. */
char *rom_number_for_param (const RomParam *param, const char *text, GError **error);

/* Returns FALSE. */
gboolean rom_number_fail_ambiguous (const char *text, const char *one, const char *other,
                                    GError **error);
