/* A straight line through points whose errors are smooth, and of a size that is not known. */
#pragma once

#include <glib.h>

#define ROM_MOST_POINTS 64
#define ROM_N_WAVES 3
#define ROM_N_SHAPES 3

/* An error that drifts along x. Its height is tried at several levels. */
typedef struct
{
  double heights[ROM_MOST_POINTS]; /* the standard deviation at each point, on the lowest level */
  double length;                   /* along x, within which it keeps its sign */
  int n_levels;
  double ratio; /* of each level to the one before */
} RomWave;

typedef struct
{
  int n;
  double x[ROM_MOST_POINTS], y[ROM_MOST_POINTS];
  double noise; /* of each point alone */
  RomWave waves[ROM_N_WAVES];
  /* Errors of a known shape, each with a factor whose standard deviation is 1. */
  double shapes[ROM_N_SHAPES][ROM_MOST_POINTS];
  /* Below 1, levels that explain the points less well keep more of a say. */
  double sharpness;
} RomPoints;

typedef struct
{
  double slope, deviation;
  double factors[ROM_N_SHAPES]; /* the likeliest, of the shapes */
} RomWeighted;

/* Generalized least squares for each choice of levels, averaged by how likely each makes the points.
 * So the result is a smooth function of the points. */
RomWeighted rom_weighted_fit (const RomPoints *points);
