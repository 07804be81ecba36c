/* The escape-time scene: chooses a kernel and an iteration limit, and traces samples. */
#pragma once

#include "core/escape/coloring.h"

RomScene *rom_escape_prepare (const RomSettings *settings, const RomStage *stage, RomJob *job,
                              GError **error);
gboolean rom_escape_navigate (RomSettings *settings, const RomStage *stage,
                              const RomGesture *gesture);
const RomColoring *rom_escape_get_coloring (const RomScene *scene);
