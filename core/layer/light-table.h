/* A layer's lights as a summed-area table, which gives the sum over any box at once. */
#pragma once

#include "core/layer/fingerprint.h"

typedef struct
{
  int width, height;
  double *sums;   /* of all that is above and left of each corner of a pixel; whole, and so exact */
  RomBox content; /* around the pixels that show */
} RomLightTable;

/* NULL if there is not the memory. */
RomLightTable *rom_light_table_read (const RomLayerReader *layer);
void rom_light_table_free (RomLightTable *table);

/* Over the part of @box that is on the layer. */
double rom_light_table_sum (const RomLightTable *table, const RomBox *box);

/* Over a square that is on the layer. */
static inline double
rom_light_table_square (const RomLightTable *table, int x, int y, int side)
{
  const double *top = table->sums + (gsize) y * (table->width + 1) + x;
  const double *bottom = top + (gsize) side * (table->width + 1);

  return bottom[side] - bottom[0] - top[side] + top[0];
}

static inline gboolean
rom_light_table_holds (const RomLightTable *table, const RomBox *box)
{
  return rom_box_holds (&(RomBox){ 0, 0, table->width, table->height }, box);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomLightTable, rom_light_table_free)
