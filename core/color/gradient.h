/* Gradients as finely sampled tables, and the ones that are built in. */
#pragma once

#include "core/color/color.h"

/* One more than a multiple of 255, so that a palette of 256 colors is held exactly. */
#define ROM_GRADIENT_SIZE 1021

typedef struct
{
  RomColor samples[ROM_GRADIENT_SIZE];
} RomGradient;

typedef struct
{
  const char *name;  /* the settings value */
  const char *label; /* untranslated */
  const char *stops;
} RomNamedGradient;

/* Ends with a NULL name. */
const RomNamedGradient *rom_gradient_builtins (void);

/* Reads colors separated by ";", or the name of a built-in gradient. NULL if it is neither. */
GArray *rom_gradient_parse_stops (const char *text);

/* Spaces the stops evenly and blends them in sRGB, as GIMP does. */
void rom_gradient_init (RomGradient *gradient, const GArray *stops);

/* Whether it ends with the color that it starts with. */
gboolean rom_gradient_is_cyclic (const RomGradient *gradient);

/* The color at @t, which is held to 0...1. */
static inline RomColor
rom_gradient_at (const RomGradient *gradient, float t)
{
  float position = (t > 0 ? MIN (t, 1) : 0) * (ROM_GRADIENT_SIZE - 1);
  int index = MIN ((int) position, ROM_GRADIENT_SIZE - 2);

  return rom_color_mix (gradient->samples[index], gradient->samples[index + 1],
                        position - (float) index);
}
