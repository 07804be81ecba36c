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
  int first_line; /* of the body in its file */
  gboolean is_3d;
  gboolean is_palette; /* only its gradient means anything, and it suits any tool */
  RomSettings *(*read) (const RomEntry *entry, RomReading *reading, GError **error);
};
