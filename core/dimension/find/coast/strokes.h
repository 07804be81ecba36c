/* What strokes say about the cells that they cross. */
#pragma once

#include "core/dimension/find/chart/chart.h"
#include "core/dimension/find/coast/marks.h"
#include "core/dimension/pixels/pieces.h"

/* The arrays have a value for each cell, which is positive for land and negative for sea. */
typedef struct
{
  float *lengths; /* of the strokes in it, without their slips */
  float *votes;   /* the same, as far as they teach a tint; short strokes are corrections */
  float *holds;   /* as in RomEvidence */
  GPtrArray *points[ROM_N_SIDES];         /* for each stroke, the points that are no slip */
  float claims[ROM_N_SIDES][ROM_N_TINTS]; /* the length of the strokes that are mostly on a tint */
  int n_stray;                            /* the strokes that cross no cell */
} RomStrokes;

/* @lines are in the sheet's pixels. */
void rom_strokes_init (RomStrokes *strokes, const RomChart *chart,
                       GPtrArray *const lines[ROM_N_SIDES]);
void rom_strokes_clear (RomStrokes *strokes);

/* Marks the pieces that the @points of one side lie on, except those that a stroke only grazes. */
void rom_strokes_mark (RomPieces *found, const GPtrArray *points);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RomStrokes, rom_strokes_clear)
