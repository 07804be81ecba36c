/* Draws random fractals, whose dimension theory gives in the limit of large sizes. */
#pragma once

#include "core/dimension/pixels/scan.h"

typedef enum
{
  /* The constants of the fit were chosen on these... */
  RANDOM_CLUSTER,
  RANDOM_HULL,
  RANDOM_AGGREGATE,
  RANDOM_FRONTIER,
  RANDOM_GRAPH,
  RANDOM_INVASION,
  RANDOM_FLIGHT,
  /* ...and none on these. */
  RANDOM_FIRST_HELD_OUT,
  RANDOM_ERASED_WALK = RANDOM_FIRST_HELD_OUT,
  RANDOM_PERIMETER,
  RANDOM_KOCH,
  RANDOM_CURDLING,
  RANDOM_PROFILE,
  RANDOM_TRAIL,
  RANDOM_CONTOURS,
  N_RANDOM_KINDS
} RandomKind;

const char *random_figure_name (RandomKind kind);

/* Black on white, in one channel, and about @side pixels across. */
RomScan *random_figure_draw (RandomKind kind, int side, GRand *rand, double *dimension);
