/* Takes any bytes through one of the parsers, and on to a tiny render. */
#pragma once

#include <glib.h>

/* Ends with NULL. Each has a folder of inputs. */
extern const char *const fuzz_targets[];

/* Aborts on a refusal without a proper message, and on pixels that are not finite. Returns whether
 * the input was accepted. Work that takes longer than @patience, in seconds, is cancelled. */
gboolean fuzz_one (const char *target, const char *bytes, gsize length, double patience);
