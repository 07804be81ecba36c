/* Draws figures whose dimension mathematics gives, as clean pictures and as simulated scans. */
#pragma once

#include "core/dimension/pixels/scan.h"

typedef enum
{
  FIGURE_LINE,
  FIGURE_CIRCLE,
  FIGURE_KOCH,
  FIGURE_SNOWFLAKE,
  FIGURE_CESARO,
  FIGURE_SAUSAGE,
  FIGURE_GASKET,
  FIGURE_ARROWHEAD,
  FIGURE_CARPET,
  FIGURE_VICSEK,
  FIGURE_DUST,
  FIGURE_DISC,
  FIGURE_ISLAND,
  N_FIGURES,
} FigureKind;

/* A curve is replaced by @n copies that turn by the angles in @steps. A square is replaced by copies
 * at those cells of a grid, which has @across of them from one of its sides to the other. */
typedef struct
{
  double shrink;
  double steps[48];
  int n, across;
} FigureRule;

typedef struct
{
  FigureKind kind;
  double size; /* of its unit, in pixels */
  double degrees;
  double pen;    /* for curves */
  double detail; /* it is refined until its parts are no larger than this */
  int margin;
  gboolean smooth; /* anti-aliased */
  FigureRule rule; /* in place of the kind's own, unless it has no copies */
} Figure;

double figure_dimension (const Figure *figure);
gboolean figure_is_curve (FigureKind kind);

/* One with a random size, angle and pen. Rough ones have thick, soft pens. */
Figure figure_random (FigureKind kind, gboolean rough, GRand *rand);

/* Families that are swept, as @share goes from 0 to 1. */
typedef enum
{
  SWEEP_CESARO,  /* D from 1.1 to 1.9 */
  SWEEP_DUST,    /* D from 0.5 to 1.5 */
  SWEEP_CARPETS, /* squares of 3 to 7 cells across, with holes of each width */
  N_SWEEPS
} Sweep;

/* With a random size, and a thin pen. */
Figure figure_sweep (Sweep sweep, double share, GRand *rand);

/* Black on white, in one channel. */
RomScan *figure_draw (const Figure *figure);

/* The same in the colors @ink and @paper (0xrrggbb), blurred, unevenly lit, noisy and with specks. */
RomScan *figure_scan (const RomScan *clean, guint32 ink, guint32 paper, int n_specks, GRand *rand);

/* What a page lies on. */
typedef struct
{
  guint32 color; /* 0xrrggbb */
  int left, top, right, bottom;
  int noise;      /* at most this many levels either way */
  double degrees; /* by which the page is turned, before those margins are added */
} Lid;

/* @page on @lid, in three channels. */
RomScan *figure_lay (const RomScan *page, const Lid *lid, GRand *rand);
