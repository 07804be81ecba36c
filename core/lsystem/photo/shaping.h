/* Grows a species into a given shape: as a crown, or over a wall. */
#pragma once

#include "core/lsystem/photo/bodies.h"
#include "core/scene/stage.h"

/* How the new body lies on the stage. Places and lengths are in heights of the stage. */
typedef struct
{
  RomPoint origin; /* where the body's origin is seen */
  double unit;     /* the length of a step of the rules */
  double width;    /* of the widest stem */
} RomShaping;

/* Replaces the whole of @bodies by new wood that bears its leaves and organs, within the stage's
 * spots as they are seen from @tilt. A wall is the plane z = 0. */
gboolean rom_shaping_apply (RomShaping *shaping, RomBodies *bodies, const RomSettings *settings,
                            const RomStage *stage, double tilt, GError **error);
