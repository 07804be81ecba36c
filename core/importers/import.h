/* Opens the files of other fractal programs, and Romanesco's own presets, and pasted text. */
#pragma once

#include "core/importers/entry.h"

/* Arrays of at least one RomEntry. The format is told from the text, and @name, the file's,
 * only settles doubts and names a lone entry. It is empty for pasted text. */
GPtrArray *rom_import_file (const char *path, GError **error);
GPtrArray *rom_import_text (const char *text, const char *name, GError **error);

/* The first of that name, in any letter case; the very first for "". */
const RomEntry *rom_import_find (const GPtrArray *entries, const char *name, GError **error);

/* With present settings in @reading, which may be NULL, the result is for their tool, or an error says
 * which tool it is for. An error names the entry. */
RomSettings *rom_entry_read (const RomEntry *entry, RomReading *reading, GError **error);
