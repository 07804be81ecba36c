/* One fractal in a file. */
#pragma once

#include "core/paste/reading.h"

#define ROM_MAX_ENTRIES 50000

typedef struct RomEntry RomEntry;

/* Finding the entries is quick. Each is read only when it is asked for, so that a bad one costs
 * no other. */
struct RomEntry
{
  char *name;
  char *body;
  int first_line;           /* of the body in its file */
  char *aside;              /* what stands in parentheses after its name; may be NULL */
  char *file_text, *folder; /* where a parameter set finds what it names: GRefStrings, or NULL */
  gboolean is_3d, has_braces;
  gboolean is_part;    /* of the parameter sets in its file */
  gboolean is_palette; /* only its gradient means anything, and it suits any tool */
  RomSettings *(*read) (const RomEntry *entry, RomReading *reading, GError **error);
};
