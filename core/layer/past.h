/* Tells from a layer's pixels what has been done to it since its fingerprint was taken.
 *
 * GIMP tells a plug-in nothing of that, and leaves its parasites as they are. */
#pragma once

#include "core/layer/fingerprint.h"
#include "core/layer/verdict.h"

RomPast rom_past_find (const RomFingerprint *print, const RomLayerReader *layer, RomChange *change);
