/* What the turtle knows: its habit, its pose and its stacks. */
#pragma once

#include "core/lsystem/geometry/shape.h"
#include "core/lsystem/geometry/vector.h"
#include "core/lsystem/growth/module.h"

/* In the order of the choices of "coloring". */
typedef enum
{
  ROM_COLOR_BY_PENS,
  ROM_COLOR_BY_GROWTH,
  ROM_COLOR_BY_DEPTH,
  ROM_COLOR_BY_PATH,
  ROM_COLOR_BY_PLAIN
} RomColorBy;

typedef struct
{
  double radians, cosine, sine;
} RomAngle;

/* What stays the same along a walk. Directions are as the viewer sees them. */
typedef struct
{
  const RomGrammar *grammar;
  int generations;
  RomAngle left, right;
  double heading;
  RomVector across, up; /* of the plant's world */
  RomVector sun;
  double tropism, wind;
  double angle_jitter, length_jitter;
  double shrink, bar_factor;
  double taper; /* per level of branching, for figures too large to weigh their branches */
  RomColorBy tint;
} RomHabit;

/* All that a bracket saves. */
typedef struct
{
  RomVector position, heading, left, up;
  double step, width, tropism;
  double free_heading; /* Fractint's second one */
  double distance;     /* from the root */
  int stem;            /* the last one drawn on the way here, or -1 */
  int pen;
  gboolean swapped;
} RomPose;

typedef struct
{
  const RomHabit *habit;
  RomPose pose;
  GArray *stack;    /* RomPose */
  GArray *corners;  /* RomVector, of the polygons that are open */
  GArray *polygons; /* guint: the first corner of each */
  int cut_depth;    /* 1 + the open brackets inside a branch that was cut, or 0 */
  gsize segments;
  double drawn_length;
} RomTurtle;
