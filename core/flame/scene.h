/* The picture of a flame. */
#pragma once

#include "core/scene/scene.h"

RomScene *rom_flame_prepare (const RomSettings *settings, const RomStage *stage, RomJob *job,
                             GError **error);

/* The same, with a histogram of at most @max_cells at a time. */
RomScene *rom_flame_prepare_within (const RomSettings *settings, const RomStage *stage,
                                    gsize max_cells, RomJob *job, GError **error);
