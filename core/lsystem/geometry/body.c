/* What the turtle leaves behind in space, of a plant or of one of its organs, with y up. */
#include "core/lsystem/geometry/body.h"

#include "core/lsystem/geometry/organs.h"

RomBody *
rom_body_new (void)
{
  RomBody *body = g_new (RomBody, 1);

  *body = (RomBody){ g_array_new (FALSE, FALSE, sizeof (RomStem)),
                     g_array_new (FALSE, FALSE, sizeof (RomPlacing)),
                     g_array_new (FALSE, FALSE, sizeof (RomVector)), NAN };
  return body;
}

void
rom_body_free (RomBody *body)
{
  g_array_unref (body->stems);
  g_array_unref (body->placings);
  g_array_unref (body->corners);
  g_free (body);
}

static int
add_stem (RomBody *body, const RomTurtle *turtle, RomVector from, RomVector to, int parent)
{
  RomStem stem = {
    from, to, parent, (float) turtle->pose.width, (float) rom_turtle_tone (turtle), turtle->pose.pen
  };

  if (rom_stem_length (&stem) == 0)
    return parent;
  g_array_append_val (body->stems, stem);
  return (int) body->stems->len - 1;
}

int
rom_body_add_stem (RomBody *body, const RomTurtle *turtle, RomVector from)
{
  return add_stem (body, turtle, from, turtle->pose.position, turtle->pose.stem);
}

static RomPlacing *
place (RomBody *body, const RomTurtle *turtle, const RomMark *mark)
{
  const RomPose *pose = &turtle->pose;
  RomPlacing placing = { *mark,    pose->position, pose->heading,
                         pose->up, pose->stem,     .pen = pose->pen };

  g_array_append_val (body->placings, placing);
  return ROM_PLACING (body, body->placings->len - 1);
}

void
rom_body_keep_room (RomBody *body, const RomTurtle *turtle, const RomMark *leaf)
{
  place (body, turtle, leaf)->is_room = TRUE;
}

void
rom_body_add_polygon (RomBody *body, const RomTurtle *turtle, const RomVector *corners, guint n,
                      guint64 id)
{
  RomPlacing *placing = place (body, turtle, &(RomMark){ ROM_TURTLE_FILL, .id = id });

  placing->first_corner = body->corners->len;
  placing->n_corners = n;
  g_array_append_vals (body->corners, corners, n);
}

/* Circles and squares are rings of stems, and the filled ones are polygons in the stems' color. */
void
rom_body_add_mark (RomBody *body, const RomTurtle *turtle, const RomMark *mark)
{
  int n = mark->command < ROM_TURTLE_SQUARE ? ROM_CIRCLE_SEGMENTS : 4;
  RomVector corners[ROM_CIRCLE_SEGMENTS];

  if (mark->size == 0)
    return;
  if (mark->command <= ROM_TURTLE_ORGAN)
    {
      place (body, turtle, mark);
      return;
    }
  for (int i = 0; i < n; i++)
    corners[i] =
        rom_organs_corner (&turtle->pose, n == 4 ? mark->size / G_SQRT2 : mark->size, n, i);
  if (mark->command == ROM_TURTLE_DISC || mark->command == ROM_TURTLE_BLOCK)
    {
      rom_body_add_polygon (body, turtle, corners, n, mark->id);
      ROM_PLACING (body, body->placings->len - 1)->mark.command = ROM_TURTLE_BLOCK;
    }
  else
    for (int i = 0; i < n; i++)
      add_stem (body, turtle, corners[i], corners[(i + 1) % n], -1);
}
