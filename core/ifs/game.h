/* The chaos game, played for one rectangle at a time.
 *
 * The attractor is the union of its images under the maps, and so on down. Pieces that miss the
 * rectangle are dropped, and each small one that is left gets a stretch of the first game's orbit,
 * mapped onto it. So few points are wasted at any zoom, and no picture-sized histogram is needed. */
#pragma once

#include "core/ifs/attractor.h"
#include "core/jobs/job.h"

/* Each pixel is cut into this many parts a side, to tell how much of it is hit. */
#define ROM_GAME_PARTS 3

typedef struct
{
  const RomAttractor *attractor;
  cairo_matrix_t to_pixels;
  double n_points;  /* for the whole attractor */
  double dimension; /* by which pieces share the points */
  double unit;      /* the probability that counts as a mass of 1 */
  double quality;
} RomGame;

/* @quality is about the number of points in each pixel that the attractor covers. */
void rom_game_init (RomGame *game, const RomAttractor *attractor, const cairo_matrix_t *to_pixels,
                    double quality);

/* Bounds the work for a picture of this size, and sets the unit to the mass in a bright pixel. */
void rom_game_expose (RomGame *game, int width, int height, const RomJob *job);

/* Adds to @bins each point's mass (in alpha) and its color times that mass, and sets the bit for
 * its part of the pixel in @parts unless that is NULL. Both have one spare element at the end.
 * Returns the number of points that landed. */
gsize rom_game_play (const RomGame *game, const RomRect *rect, RomColor *bins, guint16 *parts,
                     const RomJob *job);
