/* The specimens of a photograph in their places, and the view of them. */
#pragma once

#include "core/lsystem/photo/specimen.h"
#include "core/scene/stage.h"
#include "core/trace/block.h"

typedef struct
{
  GPtrArray *specimens;
  GPtrArray *materials; /* of each */
  RomWorld *world;
  RomGloomMap *gloom;
  gboolean is_wall; /* the ground stands for a wall that faces the viewer */
  double tilt;      /* of the view, in radians */
  cairo_matrix_t
      matrix;  /* from the view's plane, with y up and the world's origin at 0, to pixels */
  double room; /* the share of their size that crowded plants have room for */
  double n_leaves, n_stems;
} RomGrove;

RomGrove *rom_grove_new (const RomSettings *settings, const RomStage *stage, RomJob *job,
                         GError **error);
void rom_grove_free (RomGrove *grove);

/* Sets where @camera stands and looks, with @shrink pixels of the stage to one of its own. */
void rom_grove_aim (const RomGrove *grove, double shrink, RomCamera *camera);
