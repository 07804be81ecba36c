/* What the parts of the reader of Fractint's parameter sets share. */
#pragma once

#include "core/importers/entry.h"

#define ROM_PAR_PARAMS 10

typedef struct
{
  const RomEntry *entry;
  GHashTable *words; /* the last value of each key. What is still here at the end was ignored. */
  RomSettings *settings;
  RomReading *reading;
  GError **error;
  const char *corners; /* the type's own */
  char *symmetry;      /* that a formula claims; may be NULL */
} RomPar;

/* Removes the word, and returns its values, which "/" parts; NULL if it is absent. */
GStrv rom_par_take (RomPar *par, const char *key);
/* The same for up to @n numbers. Those that are not given keep their values. */
gboolean rom_par_take_numbers (RomPar *par, const char *key, double *numbers, int n);

/* types.c: sets the formula and the escape radius. It may replace the settings by another tool's. */
gboolean rom_par_read_type (RomPar *par);
/* view.c */
gboolean rom_par_read_view (RomPar *par);
/* colors.c */
gboolean rom_par_read_colors (RomPar *par);

/* library.c: the entry @name in the same file, or else in the file that the word @key
 * names or any with the ending @kind, beside this one or in the sister folder @folder. It belongs to
 * *@entries. NULL if there is none. */
const RomEntry *rom_par_find_entry (RomPar *par, const char *name, const char *key,
                                    const char *kind, const char *folder, GPtrArray **entries);
/* The text of a file in those places; NULL if there is none. */
char *rom_par_read_neighbor (const RomPar *par, const char *file, const char *folder);
