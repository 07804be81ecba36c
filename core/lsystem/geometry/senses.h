/* Grows a word whose rules may ask where their symbols are, and how much light they get. */
#pragma once

#include "core/lsystem/geometry/turtle-state.h"

/* One generation, as rom_word_rewrite(). */
gboolean rom_word_advance (RomWord *word, const RomHabit *habit, double progress, const RomJob *job,
                           GError **error);

/* @generations may have a fraction. */
RomWord *rom_word_grow (const RomHabit *habit, double generations, guint64 seed, const RomJob *job,
                        GError **error);
