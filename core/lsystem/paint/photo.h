/* The photographic style, which a build may lack. */
#pragma once

#include "core/scene/scene.h"

RomScene *rom_photo_prepare (const RomSettings *settings, const RomStage *stage, RomJob *job,
                             GError **error);
