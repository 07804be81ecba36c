/* The shapes that the turtle leaves where it stands: leaves, fruit, circles and polygons. */
#pragma once

#include "core/lsystem/geometry/turtle-state.h"

/* A shape from @from to @to, in the turtle's pen and place in the plant. */
static inline RomShape
rom_organs_shape (const RomTurtle *turtle, RomShapeKind kind, RomVector from, RomVector to)
{
  RomColorBy tint = turtle->habit->tint;
  double tone = tint == ROM_COLOR_BY_DEPTH  ? turtle->stack->len
                : tint == ROM_COLOR_BY_PATH ? turtle->drawn_length
                                            : turtle->pose.distance;

  return (RomShape){ (float) from.x,
                     (float) from.y,
                     (float) to.x,
                     (float) to.y,
                     (float) turtle->pose.width,
                     (float) turtle->pose.width,
                     (float) (from.z + to.z) / 2,
                     (float) tone,
                     1,
                     0,
                     turtle->pose.stem,
                     kind,
                     turtle->pose.pen };
}

/* @breadth is a blade's width over its length. */
void rom_organs_add (const RomTurtle *turtle, RomCommand command, double size, double breadth,
                     guint64 id, RomShapes *out);

/* Ends the innermost open polygon. */
void rom_organs_fill (RomTurtle *turtle, guint64 id, RomShapes *out);
