/* The parameters that an artist sets: the plant's stage of life, its light and its colors. */
#pragma once

#include "core/settings/param.h"

/* A condition for parameters: the styles that are made from traced light. */
#define ROM_TRACED "style=photo|ink|watercolor"

extern const RomParam rom_style_params[];
extern const RomParam rom_look_params[];
