/* What a method has counted at each size. */
#pragma once

#include "core/dimension/find/ink.h"

#define ROM_MAX_SIZES 512
#define ROM_MAX_MOMENTS 32
/* A figure of up to this many pixels across is a point. */
#define ROM_POINT_EXTENT 12

/* In the order of the choices of "method". */
typedef enum
{
  ROM_METHOD_BOX,
  ROM_METHOD_DIVIDER,
  ROM_METHOD_MINKOWSKI,
  ROM_METHOD_DIFFERENTIAL,
  ROM_METHOD_CORRELATION,
  ROM_METHOD_MASS_RADIUS,
  ROM_N_METHODS
} RomMethod;

/* A second opinion on D, from the growth of the mass around the figure's points. */
typedef struct
{
  double correlation; /* around all of them */
  double mass_radius; /* around those in the middle */
  double spread;      /* the standard deviation among four parts of the figure */
} RomOpinion;

/* Reference counted. */
typedef struct
{
  RomInk *ink;
  RomMethod method;
  int n_grids;        /* 0 for all */
  gboolean is_manual; /* the user chose the sizes */
  int n;
  double sizes[ROM_MAX_SIZES]; /* ascending, in pixels */
  double counts[ROM_MAX_SIZES];

  double low, high; /* the sizes that suit the figure best */

  /* What the fit corrects for. */
  gboolean is_corrected;
  int extent;
  double area;
  double thickness; /* the area, over what a box one pixel larger adds to it */
  double bulk;      /* from 0 for what a pen has drawn to 1 for a body */
  double solidity;  /* from 0 to 1 for a round, filled shape */
  RomOpinion opinion;

  gboolean has_lacunarity;
  double lacunarities[ROM_MAX_SIZES];
  int n_moments;
  double moments[ROM_MAX_MOMENTS];                  /* q */
  double entropies[ROM_MAX_MOMENTS][ROM_MAX_SIZES]; /* Rényi's, of the boxes' shares of the mass */
  double surprises[ROM_MAX_MOMENTS][ROM_MAX_SIZES]; /* the mean of -log p, weighted by p^q */
  char *key;                                        /* the settings that it depends on */
} RomCurve;

/* Whether the user has said where the boxes lie, or how large they are. */
static inline gboolean
rom_curve_has_own_grid (const RomCurve *curve)
{
  return curve->is_manual || curve->n_grids != 0;
}
