/* The color of each shape. */
#pragma once

#include "core/lsystem/geometry/figure.h"
#include "core/scene/stage.h"

typedef struct
{
  RomColorBy tint;
  RomGradient stems, leaves;
  RomColor pens[256];
  RomColor plain, petal, fruit, background;
  RomBlade blade;
  float lighting, opacity;
  RomPoint sun; /* toward it, in pixel coordinates */
} RomPalette;

void rom_palette_init (RomPalette *palette, const RomSettings *settings, const RomStage *stage);
RomColor rom_palette_color (const RomPalette *palette, const RomFigure *figure,
                            const RomShape *shape);

static inline gboolean
rom_palette_has_pens (const RomPalette *palette)
{
  return palette->tint == ROM_COLOR_BY_PENS || palette->tint == ROM_COLOR_BY_WIDTH;
}
