/* The two pictures from the classroom: exactly N dots, and generation n of the construction. */
#pragma once

#include "core/ifs/scene.h"

/* Builds the starting shape, and widens the frame to what the last generation covers. */
gboolean rom_construction_prepare (RomIfsScene *scene, const RomSettings *settings, GError **error);
void rom_dots_prepare (RomIfsScene *scene, int n);

void rom_classroom_render (const RomScene *base, const RomRect *rect, RomColor *pixels,
                           const RomJob *job);
