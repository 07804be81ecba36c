/* A slider for each named constant of an L-system, so that no rule needs touching. */
#pragma once

#include "ui/frame/frame.h"

void rom_constant_sliders_attach (RomFrame *frame);
