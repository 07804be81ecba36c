/* GIMP's colors and gradients, under names that hold in any language and in both GIMPs. */
#pragma once

#include "plug-in/common/api.h"

RomPaints rom_paints_of_gimp (void);

/* The name to store and the name to show of each gradient, in turn. */
GStrv rom_paints_list_gradients (void);
