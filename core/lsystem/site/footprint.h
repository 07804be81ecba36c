/* The shape that the stage's spots cover. Places and lengths are in heights of the stage. */
#pragma once

#include "core/scene/stage.h"

typedef struct
{
  RomBox box;
  RomPoint cell;
  int columns, rows; /* with a rim of empty cells */
  float *depths;     /* how far each cell is from the outside */
  double area, deepest;
} RomFootprint;

/* NULL if the stage has no spots. */
RomFootprint *rom_footprint_new (const RomStage *stage);
void rom_footprint_free (RomFootprint *footprint);

/* 0 outside. */
double rom_footprint_depth (const RomFootprint *footprint, RomPoint at);

static inline RomPoint
rom_footprint_spot (const RomStage *stage, guint index)
{
  RomPoint spot = g_array_index (stage->spots, RomPoint, index);

  return (RomPoint){ spot.x * stage->width / stage->height, spot.y };
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomFootprint, rom_footprint_free)
