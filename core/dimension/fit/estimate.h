/* D from the counts of all grids, with the pen, the ends and the rim allowed for. */
#pragma once

#include "core/dimension/count/curve.h"

typedef struct
{
  double dimension, deviation;
  double pen;       /* pixels added to each size */
  double ends;      /* boxes taken from each count */
  double rim_share; /* of the boxes along the figure's bounds, which is taken from each count */
} RomEstimate;

/* @first to @last are the sizes that suit the figure best. Those around them count for less. */
RomEstimate rom_estimate_make (const RomCurve *curve, int first, int last);

/* The logarithms of the corrected size and count at @index. */
RomPoint rom_estimate_correct (const RomEstimate *estimate, const RomCurve *curve, int index);

/* The pen that the figure has if its dimension is @dimension. */
double rom_estimate_pen (const RomCurve *curve, double dimension);
