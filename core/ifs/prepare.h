/* From settings to an IFS scene. */
#pragma once

#include "core/ifs/scene.h"

RomScene *rom_ifs_prepare (const RomSettings *settings, const RomStage *stage, RomJob *job,
                           GError **error);

/* The frame that the settings give or imply, and its map to the stage's pixels. */
gboolean rom_ifs_locate (const RomSettings *settings, const RomStage *stage, RomBox *frame,
                         cairo_matrix_t *to_pixels, GError **error);

/* Keeps the frame from following the attractor. */
void rom_ifs_fix_frame (RomSettings *settings, const RomBox *frame);
