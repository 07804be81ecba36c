/* Opens the files of other fractal programs, and Romanesco's own presets. */
#pragma once

#include "core/settings/settings.h"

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
  RomSettings *(*read) (const RomEntry *entry, GError **error);
};

/* Arrays of at least one RomEntry. The format is told from the text, and @name, the file's,
 * only settles doubts and names a lone entry. */
GPtrArray *rom_import_file (const char *path, GError **error);
GPtrArray *rom_import_text (const char *text, const char *name, GError **error);

/* The first of that name, in any letter case; the very first for "". */
const RomEntry *rom_import_find (const GPtrArray *entries, const char *name, GError **error);

/* An error names the entry. */
RomSettings *rom_entry_read (const RomEntry *entry, GError **error);
