/* Keeps the name of a drawn layer or group in step with its picture. */
#pragma once

#include "core/settings/settings.h"
#include "plug-in/common/api.h"

/* The part of the name that we gave follows the picture, so "Oak copy" becomes "Birch copy". */
void rom_name_follow (RomId item, const RomSettings *before, const RomSettings *now);
