/* The two ways to find a fingerprint's picture on a layer. Each returns ROM_PAST_LOST, or sets the @change. */
#pragma once

#include "core/layer/light-table.h"
#include "core/layer/verdict.h"

/* By sums that are equal: for a layer that was not scaled or filtered. */
RomPast rom_search_exactly (const RomFingerprint *print, const RomLightTable *table,
                            RomChange *change);
/* By means that are alike. */
RomPast rom_search_by_likeness (const RomFingerprint *print, const RomLightTable *table,
                                RomChange *change);

#define ROM_N_TURNS 8

/* Takes @from onto @to. The bits of @turn flip x, flip y and then swap them. */
static inline cairo_matrix_t
rom_turn_onto (const RomBox *from, int turn, const RomBox *to)
{
  double across =
      (turn & 1 ? -1 : 1) * (turn & 4 ? to->y1 - to->y0 : to->x1 - to->x0) / (from->x1 - from->x0);
  double down =
      (turn & 2 ? -1 : 1) * (turn & 4 ? to->x1 - to->x0 : to->y1 - to->y0) / (from->y1 - from->y0);
  cairo_matrix_t m =
      turn & 4 ? (cairo_matrix_t){ 0, across, down, 0 } : (cairo_matrix_t){ across, 0, 0, down };
  RomPoint center = rom_point_transform (rom_box_center (from), &m);

  m.x0 = rom_box_center (to).x - center.x;
  m.y0 = rom_box_center (to).y - center.y;
  return m;
}
