/* The turtle, which turns modules into shapes. */
#pragma once

#include "core/lsystem/module.h"
#include "core/lsystem/shape.h"
#include "core/lsystem/vector.h"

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

void rom_habit_init (RomHabit *habit, const RomGrammar *grammar, const RomSettings *settings,
                     int generations);

RomTurtle *rom_turtle_new (const RomHabit *habit);
RomTurtle *rom_turtle_copy (const RomTurtle *turtle);
void rom_turtle_free (RomTurtle *turtle);

void rom_turtle_obey (RomTurtle *turtle, const RomModule *module, const double *params,
                      RomShapes *out);

/* How many shapes a command leaves. */
int rom_turtle_shapes_of (RomCommand command);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomTurtle, rom_turtle_free)
