/* The shapes that the turtle leaves where it stands: leaves, fruit, circles and polygons. */
#pragma once

#include "core/lsystem/geometry/turtle-state.h"

/* A shape from @from to @to, in the turtle's pen and place in the plant. */
static inline RomShape
rom_organs_shape (const RomTurtle *turtle, RomShapeKind kind, RomVector from, RomVector to)
{
  return (RomShape){ (float) from.x,
                     (float) from.y,
                     (float) to.x,
                     (float) to.y,
                     (float) turtle->pose.width,
                     (float) turtle->pose.width,
                     (float) (from.z + to.z) / 2,
                     (float) rom_turtle_tone (turtle),
                     1,
                     0,
                     turtle->pose.stem,
                     kind,
                     turtle->pose.pen };
}

/* Corner @index of a regular polygon around the turtle, with a side facing ahead. */
RomVector rom_organs_corner (const RomPose *pose, double radius, int n, int index);

/* @breadth is a blade's width over its length. */
void rom_organs_add (const RomTurtle *turtle, RomCommand command, double size, double breadth,
                     guint64 id, RomShapes *out);

void rom_organs_fill (const RomTurtle *turtle, const RomVector *corners, guint n, guint64 id,
                      RomShapes *out);
