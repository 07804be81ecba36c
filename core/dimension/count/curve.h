/* What a method has counted at each size. */
#pragma once

#include "core/dimension/find/ink.h"

#define ROM_MAX_SIZES 512
#define ROM_MAX_MOMENTS 32

/* In the order of the choices of "method". */
typedef enum
{
  ROM_METHOD_BOX,
  ROM_METHOD_DIVIDER,
  ROM_METHOD_MINKOWSKI,
  ROM_METHOD_DIFFERENTIAL
} RomMethod;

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

  /* What the fit corrects for. */
  gboolean is_corrected;
  int extent;
  double thickness; /* the figure's area, over what a box one pixel larger adds to it */
  gboolean is_solid, is_open;
  gboolean has_rim;
  double rims[ROM_MAX_SIZES]; /* the part of each count that lies outside the silhouette */

  gboolean has_lacunarity;
  double lacunarities[ROM_MAX_SIZES];
  int n_moments;
  double moments[ROM_MAX_MOMENTS];                  /* q */
  double entropies[ROM_MAX_MOMENTS][ROM_MAX_SIZES]; /* Rényi's, of the boxes' shares of the ink */
  char *key;                                        /* the settings that it depends on */
} RomCurve;
