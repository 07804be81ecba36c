/* The readers behind import.h. */
#pragma once

#include "core/importers/entry.h"

typedef RomSettings *RomEntryReader (const RomEntry *entry, RomReading *reading, GError **error);

RomEntryReader rom_read_fractint_l;
RomEntryReader rom_read_fractint_ifs;
RomEntryReader rom_read_fractint_map;
RomEntryReader rom_read_fractint_par;
RomEntryReader rom_read_fractint_frm;
RomEntryReader rom_read_ultra_gradient;
RomEntryReader rom_read_kalles;
RomEntryReader rom_read_explorer;
RomEntryReader rom_read_compose;
RomEntryReader rom_read_flame;

/* A formula's lines, and whether the statements of @settings, if there are any, are sound. */
char *rom_frm_statements (const RomEntry *entry);
gboolean rom_frm_check (const RomSettings *settings, GError **error);

GPtrArray *rom_entries_new (void);
/* Takes over @body. */
RomEntry *rom_entries_add (GPtrArray *entries, const char *name, char *body, RomEntryReader *read);

/* Adds the entries of Fractint's "name { body }" files. */
gboolean rom_container_split (const char *text, GPtrArray *entries, GError **error);

/* Whether @text is XML with flames, and their entries. */
gboolean rom_flame_pack_is_one (const char *text);
void rom_flame_pack_split (const char *text, GPtrArray *entries);

/* The lines of the form "key: value", by their keys in lower case. */
GHashTable *rom_fields_parse (const char *text);
/* @value keeps its default if the key is absent or empty. */
gboolean rom_fields_number (GHashTable *fields, const char *key, double *value, GError **error);

/* Sets a key from a number, with all of its digits. */
gboolean rom_import_set (RomSettings *settings, const char *key, double value, GError **error);
