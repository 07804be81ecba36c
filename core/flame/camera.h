/* Which part of the plane a flame's picture shows. Its y points down, as in .flame files. */
#pragma once

#include "core/flame/flame.h"
#include "core/scene/stage.h"

extern const RomParam rom_camera_params[];
extern const char *const rom_camera_keys[];

/* From the plane to the pixels of a picture of this size. */
cairo_matrix_t rom_camera_matrix (const RomSettings *settings, int width, int height);

gboolean rom_camera_navigate (RomSettings *settings, const RomStage *stage,
                              const RomGesture *gesture);

/* Frames most of the flame's points. FALSE if it has none, or they lie on one spot. */
gboolean rom_camera_frame (RomSettings *settings);
