/* The shapes that the turtle leaves where it stands: leaves, fruit, circles and polygons. */
#include "core/lsystem/geometry/organs.h"

/* How far the halves of a blade rise from its plane, which lets each catch its own light. */
#define FOLD 0.3

/* Blades are thin, so light from behind shines through a little. */
static float
light_on (const RomTurtle *turtle, RomVector normal)
{
  double facing =
      rom_vector_dot (rom_vector_unit (normal), turtle->habit->sun) * (normal.z < 0 ? -1 : 1);

  return (float) (facing > 0 ? 0.45 + 0.55 * facing : 0.45 - 0.2 * facing);
}

static void
add_blade (const RomTurtle *turtle, RomShapeKind kind, double length, double breadth, guint64 id,
           RomShapes *out)
{
  const RomPose *pose = &turtle->pose;
  RomShape shape = rom_organs_shape (turtle, kind, pose->position,
                                     rom_vector_mix (pose->position, 1, pose->heading, length));

  shape.tone = (float) rom_random_unit (id, 2);
  shape.length = (float) fabs (length);
  for (int side = -1; side <= 1; side += 2)
    {
      RomVector edge = rom_vector_mix (pose->left, side, pose->up, FOLD);

      shape.u = (float) (edge.x * length * breadth / 2);
      shape.v = (float) (edge.y * length * breadth / 2);
      shape.light = light_on (turtle, rom_vector_cross (pose->heading, edge));
      g_array_append_val (out->shapes, shape);
    }
}

static void
add_round (const RomTurtle *turtle, RomShapeKind kind, double radius, guint64 id, RomShapes *out)
{
  RomShape shape = rom_organs_shape (turtle, kind, turtle->pose.position, turtle->pose.position);

  shape.u = shape.length = (float) fabs (radius);
  if (kind == ROM_SHAPE_FRUIT)
    {
      shape.tone = (float) rom_random_unit (id, 2);
      shape.z += shape.u;
    }
  g_array_append_val (out->shapes, shape);
}

RomVector
rom_organs_corner (const RomPose *pose, double radius, int n, int index)
{
  double angle = G_PI * (2 * index + 1) / n;

  return rom_vector_mix (pose->position, 1,
                         rom_vector_mix (pose->heading, cos (angle), pose->left, sin (angle)),
                         radius);
}

static void
add_rim (const RomTurtle *turtle, double radius, int n, RomShapes *out)
{
  for (int i = 0; i < n; i++)
    {
      RomShape shape =
          rom_organs_shape (turtle, ROM_SHAPE_RIM, rom_organs_corner (&turtle->pose, radius, n, i),
                            rom_organs_corner (&turtle->pose, radius, n, (i + 1) % n));

      g_array_append_val (out->shapes, shape);
    }
}

static RomShape *
add_polygon (const RomTurtle *turtle, RomShapeKind kind, const RomVector *corners, guint n,
             RomShapes *out)
{
  RomShape shape = rom_organs_shape (turtle, kind, corners[0], corners[0]);
  RomBox box = ROM_BOX_EMPTY;
  RomVector normal = { 0 };
  double z = 0;

  shape.link = (gint32) out->vertices->len;
  for (guint i = 0; i < n; i++)
    {
      RomPoint vertex = { corners[i].x, corners[i].y };

      g_array_append_val (out->vertices, vertex);
      rom_box_add (&box, vertex.x, vertex.y, 0);
      normal = rom_vector_mix (normal, 1, rom_vector_cross (corners[i], corners[(i + 1) % n]), 0.5);
      z += corners[i].z;
    }
  shape = (RomShape){ (float) box.x0,
                      (float) box.y0,
                      (float) box.x1,
                      (float) box.y1,
                      (float) n,
                      0,
                      (float) (z / n),
                      shape.tone,
                      light_on (turtle, normal),
                      (float) sqrt (rom_vector_length (normal)),
                      shape.link,
                      kind,
                      shape.pen };
  g_array_append_val (out->shapes, shape);
  return ROM_SHAPE (out, out->shapes->len - 1);
}

void
rom_organs_add (const RomTurtle *turtle, RomCommand command, double size, double breadth,
                guint64 id, RomShapes *out)
{
  RomVector corners[4];

  if (command == ROM_TURTLE_LEAF || command == ROM_TURTLE_PETAL)
    add_blade (turtle, command == ROM_TURTLE_LEAF ? ROM_SHAPE_LEAF : ROM_SHAPE_PETAL, size, breadth,
               id, out);
  else if (command == ROM_TURTLE_FRUIT || command == ROM_TURTLE_DISC)
    add_round (turtle, command == ROM_TURTLE_FRUIT ? ROM_SHAPE_FRUIT : ROM_SHAPE_DISC, size, id,
               out);
  else if (command == ROM_TURTLE_CIRCLE)
    add_rim (turtle, size, ROM_CIRCLE_SEGMENTS, out);
  else if (command == ROM_TURTLE_SQUARE)
    add_rim (turtle, size / G_SQRT2, 4, out);
  else
    {
      for (int i = 0; i < 4; i++)
        corners[i] = rom_organs_corner (&turtle->pose, size / G_SQRT2, 4, i);
      add_polygon (turtle, ROM_SHAPE_BLOCK, corners, 4, out);
    }
}

void
rom_organs_fill (const RomTurtle *turtle, const RomVector *corners, guint n, guint64 id,
                 RomShapes *out)
{
  add_polygon (turtle, ROM_SHAPE_POLYGON, corners, n, out)->tone = (float) rom_random_unit (id, 2);
}
