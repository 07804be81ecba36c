/* Fractint's coloring: each orbit picks one of 256 colors by its number. */
#pragma once

#include "core/escape/loop.h"
#include "core/plane/sampler.h"

extern const RomParam rom_indexed_params[];

typedef struct
{
  int inside_mode, outside_mode; /* the positions among their choices */
  int inside_index, outside_index;
  int logmap, decomp, biomorph, distest; /* 0 for none, but -1 for no biomorph */
  double potential, slope;               /* NaN for none */
  double proximity, bailout;
  double pixel, view_size; /* in the plane, with the distance estimator's width in the first */
  gboolean is_julia, skips;
  int lag;             /* by how much Fractint's count is less than the steps taken */
  int limit;           /* its maxiter */
  double lowest_count; /* in the view */
} RomIndexed;

/* All but the last two members. */
void rom_indexed_init (RomIndexed *indexed, const RomSettings *settings, const RomView *view);

/* Whether it needs more of an orbit than its count and its last size, and of the inside, its very last z. */
gboolean rom_indexed_needs_loop (const RomIndexed *indexed);
gboolean rom_indexed_needs_last_z (const RomIndexed *indexed);

/* Has the loop take the notes that it needs. */
void rom_indexed_plan (const RomIndexed *indexed, RomLoopPlan *plan);

/* Fills in a sample's a and b. Without @is_of_loop, the batch has only counts and sizes. */
void rom_indexed_sample (const RomIndexed *indexed, const RomBatch *batch, gboolean is_of_loop,
                         RomSample *samples);

/* From 0 to 255. */
int rom_indexed_number (const RomIndexed *indexed, const RomSample *sample);
