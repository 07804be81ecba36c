/* A draft that is rendered with few pixels, and shown with many. */
#pragma once

#include "core/scene/scene.h"

/* Renders and frees @small, and returns its picture as a scene @zoom times as large, cut to @stage. */
RomScene *rom_scene_enlarge (RomScene *small, double zoom, const RomStage *stage, RomJob *job,
                             GError **error);
