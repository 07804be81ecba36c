/* Measures each piece of a figure, or each label, by itself. */
#pragma once

#include "core/dimension/fit/verdict.h"

/* RomVerdict: pieces from the top down, or labels in ascending order. */
GArray *rom_objects_measure (const RomInk *ink, const RomSettings *settings, RomJob *job,
                             GError **error);
