/* What the turtle knows: its habit, its pose and its stacks. */
#pragma once

#include "core/lsystem/geometry/shape.h"
#include "core/lsystem/geometry/vector.h"
#include "core/lsystem/growth/organ-words.h"

/* In the order of the choices of "coloring". */
typedef enum
{
  ROM_COLOR_BY_PENS,
  ROM_COLOR_BY_GROWTH,
  ROM_COLOR_BY_DEPTH,
  ROM_COLOR_BY_PATH,
  ROM_COLOR_BY_PLAIN,
  ROM_COLOR_BY_WIDTH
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
  RomVector sun, downwind;
  double tropism, wind;
  double angle_jitter, length_jitter;
  double shrink, bar_factor;
  double crown;                /* what the level part of each step is multiplied by */
  double foliage;              /* how many leaves there are for each that the rules ask for */
  double leaf_size;            /* as a share of theirs */
  const RomOrganWords *organs; /* NULL where organs need not be drawn */
  double taper; /* per level of branching, for figures too large to weigh their branches */
  RomColorBy tint;
} RomHabit;

/* All that a bracket saves. */
typedef struct
{
  RomVector position, heading, left, up;
  double step, width, tropism, pliancy;
  double free_heading; /* Fractint's second one */
  double distance;     /* from the root */
  double last_step;    /* the length of the last stem on the way here */
  int stem;            /* the last one drawn on the way here, or -1 */
  int pen;
  gboolean swapped;
} RomPose;

typedef struct RomBody RomBody;

typedef struct
{
  const RomHabit *habit;
  RomBody *body; /* takes what is drawn, in space; may be NULL */
  RomVector sky; /* up, which in an organ is the side that its back had */
  double crown;
  RomPose pose;
  GArray *stack;    /* RomPose */
  GArray *corners;  /* RomVector, of the polygons that are open */
  GArray *polygons; /* guint: the first corner of each */
  int cut_depth;    /* 1 + the open brackets inside a branch that was cut, or 0 */
  gsize segments;
  double drawn_length;
} RomTurtle;

/* How far along its coloring a stem is that the turtle draws now. */
static inline double
rom_turtle_tone (const RomTurtle *turtle)
{
  RomColorBy tint = turtle->habit->tint;

  return tint == ROM_COLOR_BY_DEPTH  ? turtle->stack->len
         : tint == ROM_COLOR_BY_PATH ? turtle->drawn_length
                                     : turtle->pose.distance;
}

/* The place in the gradient of a stem with @share of the greatest width: 1 at a hundredth. */
static inline float
rom_tone_of_width (float share)
{
  return -0.5f * log10f (MAX (share, 0.01f));
}
