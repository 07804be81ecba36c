/* How a plant's wood, leaves, petals and fruit answer light. */
#pragma once

#include "core/lsystem/photo/bark.h"
#include "core/lsystem/render/palette.h"
#include "core/trace/path.h"

typedef struct
{
  RomPalette palette;
  RomBark bark;
  RomVec bark_marks;
  float radius; /* of the trunk, in extents of the plant */
  float gloss, translucency, underside;
} RomMaterials;

void rom_materials_init (RomMaterials *materials, const RomSettings *settings,
                         const RomStage *stage, float radius);

/* A RomDressFunc, whose data are the materials. */
void rom_materials_dress (const RomTouch *touch, gboolean from_behind, float blur,
                          gconstpointer data, RomSurface *surface);

static inline RomVec
rom_vec_from_color (RomColor color)
{
  return (RomVec){ color.r, color.g, color.b };
}
