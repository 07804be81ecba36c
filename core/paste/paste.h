/* Tells what kind of text a person has pasted, and reads it. */
#pragma once

#include "core/paste/reading.h"

/* Whether @text looks like a place, a table of maps, an L-system, a formula, or settings without a header,
 * and the ending of @file_name does not speak against that. */
gboolean rom_paste_is_known (const char *text, const char *file_name);

/* Text of no known kind gets the refusal of the kind that the present tool takes. */
RomSettings *rom_paste_read (const char *text, RomReading *reading, GError **error);
