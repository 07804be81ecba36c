/* The readers behind paste.h. Each takes text as it was pasted. */
#pragma once

#include "core/paste/reading.h"

typedef RomSettings *RomPasteReader (const char *text, RomReading *reading, GError **error);

RomPasteReader rom_paste_place;
RomPasteReader rom_paste_table;
RomPasteReader rom_paste_formula;
RomPasteReader rom_paste_lsystem;

/* Sets "formula" or "function", whichever @settings have, and what a clause after it names. */
gboolean rom_paste_set_formula (RomSettings *settings, const char *text, RomReading *reading,
                                GError **error);

/* A formula without c, such as z^2-1, is meant for the Julia plane. */
void rom_paste_settle_plane (RomSettings *settings, gboolean may_move, RomReading *reading);

/* A copy with the axiom, the rules and the constants in the strict grammar, and with the other keys
 * that they name. */
RomSettings *rom_paste_tidy_rules (const RomSettings *settings, RomReading *reading,
                                   GError **error);

/* Whether @text has the labels of a place, and rows of numbers. "Left" and "center" are not sure
 * signs, since a table's remarks have them too. */
gboolean rom_paste_has_place (const char *text, gboolean must_be_sure);
gboolean rom_paste_has_table (const char *text);
