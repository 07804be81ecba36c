/* The turtle, which turns modules into shapes. */
#include "core/lsystem/geometry/turtle.h"

#include "core/lsystem/geometry/body.h"
#include "core/lsystem/geometry/organs.h"
#include "core/lsystem/growth/season.h"

/* What "!" and the quotation mark multiply by, without a parameter. */
#define WIDTH_FACTOR 0.7
#define STEP_FACTOR 0.7
#define DEFAULT_BREADTH 0.5
#define DEFAULT_BEND 25
#define N_PENS 256

static RomAngle
angle_of (double radians)
{
  return (RomAngle){ radians, cos (radians), sin (radians) };
}

void
rom_habit_init (RomHabit *habit, const RomGrammar *grammar, const RomSettings *settings,
                int generations)
{
  double angle = rom_settings_real (settings, "angle");
  double turn = ROM_RADIANS (rom_settings_real (settings, "view-turn")),
         tilt = ROM_RADIANS (rom_settings_real (settings, "view-tilt"));
  double light = ROM_RADIANS (rom_settings_real (settings, "light-angle"));

  *habit = (RomHabit){
    .grammar = grammar,
    .generations = generations,
    .left = angle_of (ROM_RADIANS (angle)),
    .right = angle_of (ROM_RADIANS (rom_settings_real_or (settings, "angle-right", angle))),
    .heading = ROM_RADIANS (rom_settings_real_or (settings, "heading", grammar->notation->heading)),
    .across = { cos (turn), sin (turn) * sin (tilt), -sin (turn) * cos (tilt) },
    .up = { 0, cos (tilt), sin (tilt) },
    .sun = { 0.85 * cos (light), 0.85 * sin (light), sqrt (1 - 0.85 * 0.85) },
    .downwind = { 1, 0, 0 },
    .tropism = rom_settings_real (settings, "tropism"),
    .wind = rom_settings_real (settings, "wind"),
    .angle_jitter = ROM_RADIANS (rom_settings_real (settings, "angle-jitter")),
    .length_jitter = rom_settings_real (settings, "length-jitter") / 100,
    .shrink = rom_settings_real (settings, "shrink"),
    .bar_factor = rom_settings_real (settings, "bar-factor"),
    .crown = rom_settings_real (settings, "crown-width") / 100,
    .foliage = rom_season_foliage (settings),
    .leaf_size = rom_season_leaf_size (settings),
    .taper = 1,
    .tint = rom_settings_choice (settings, "coloring"),
  };
}

void
rom_habit_forget_view (RomHabit *habit)
{
  habit->downwind =
      (RomVector){ habit->across.x, 0, rom_vector_cross (habit->across, habit->up).x };
  habit->across = (RomVector){ 1, 0, 0 };
  habit->up = (RomVector){ 0, 1, 0 };
}

RomTurtle *
rom_turtle_new (const RomHabit *habit)
{
  RomTurtle *turtle = g_new0 (RomTurtle, 1);
  RomPose *pose = &turtle->pose;

  turtle->habit = habit;
  turtle->sky = habit->up;
  turtle->crown = habit->crown;
  *pose = (RomPose){ .step = 1,
                     .width = 1,
                     .tropism = habit->tropism,
                     .pliancy = 1,
                     .free_heading = habit->heading,
                     .stem = -1,
                     .pen = habit->grammar->notation->first_pen };
  pose->heading =
      rom_vector_mix (habit->across, cos (habit->heading), habit->up, sin (habit->heading));
  pose->left =
      rom_vector_mix (habit->across, -sin (habit->heading), habit->up, cos (habit->heading));
  pose->up = rom_vector_cross (pose->heading, pose->left);
  turtle->stack = g_array_new (FALSE, FALSE, sizeof (RomPose));
  turtle->corners = g_array_new (FALSE, FALSE, sizeof (RomVector));
  turtle->polygons = g_array_new (FALSE, FALSE, sizeof (guint));
  return turtle;
}

void
rom_turtle_enter_organ (RomTurtle *turtle, const RomPose *pose, double scale)
{
  turtle->pose = *pose;
  turtle->pose.step = scale;
  turtle->pose.width = 1;
  turtle->pose.tropism = turtle->pose.pliancy = 0;
  turtle->sky = pose->up;
  turtle->crown = 1;
}

RomTurtle *
rom_turtle_copy (const RomTurtle *turtle)
{
  RomTurtle *copy = g_memdup2 (turtle, sizeof *turtle);

  copy->stack = g_array_copy (turtle->stack);
  copy->corners = g_array_copy (turtle->corners);
  copy->polygons = g_array_copy (turtle->polygons);
  return copy;
}

void
rom_turtle_free (RomTurtle *turtle)
{
  g_array_unref (turtle->stack);
  g_array_unref (turtle->corners);
  g_array_unref (turtle->polygons);
  g_free (turtle);
}

/* Turns @from toward @to, in their common plane. */
static inline void
swing (RomVector *from, RomVector *to, double cosine, double sine)
{
  RomVector old = *from;

  *from = rom_vector_mix (old, cosine, *to, sine);
  *to = rom_vector_mix (*to, cosine, old, -sine);
}

static void
turn (RomTurtle *turtle, RomCommand command, const RomModule *module, const double *degrees)
{
  const RomHabit *habit = turtle->habit;
  RomPose *pose = &turtle->pose;
  RomAngle angle = command == ROM_TURTLE_RIGHT ? habit->right : habit->left;
  gboolean square = command == ROM_TURTLE_LEFT_90 || command == ROM_TURTLE_RIGHT_90;
  /* Each pair of commands has the one that turns forward first. */
  double sign = ((command - ROM_TURTLE_LEFT) % 2 == 0) != pose->swapped ? 1 : -1;

  if (degrees != NULL || square || module->amount != 1 || habit->angle_jitter != 0)
    angle = angle_of (module->amount
                      * ((degrees != NULL ? ROM_RADIANS (*degrees)
                          : square        ? G_PI_2
                                          : angle.radians)
                         + habit->angle_jitter * rom_random_signed (module->id, 0)));
  if (command >= ROM_TURTLE_LEFT_FREE)
    pose->free_heading += sign * angle.radians;
  else if (command == ROM_TURTLE_PITCH_DOWN || command == ROM_TURTLE_PITCH_UP)
    swing (&pose->up, &pose->heading, angle.cosine, sign * angle.sine);
  else if (command == ROM_TURTLE_ROLL_LEFT || command == ROM_TURTLE_ROLL_RIGHT)
    swing (&pose->up, &pose->left, angle.cosine, sign * angle.sine);
  else
    swing (&pose->heading, &pose->left, angle.cosine, sign * angle.sine);
}

/* Bends toward gravity and wind by an angle that is the torque on the heading. */
static void
bend (RomTurtle *turtle, double amount)
{
  RomPose *pose = &turtle->pose;
  RomVector pull = rom_vector_mix (turtle->sky, -pose->tropism, turtle->habit->downwind,
                                   turtle->habit->wind * pose->pliancy);
  RomVector torque = rom_vector_cross (pose->heading, pull), axis = rom_vector_unit (torque);
  RomAngle angle = angle_of (rom_vector_length (torque) * amount);

  if (angle.radians < 1e-9)
    return;
  pose->heading = rom_vector_rotate (pose->heading, axis, angle.cosine, angle.sine);
  pose->left = rom_vector_rotate (pose->left, axis, angle.cosine, angle.sine);
  pose->up = rom_vector_cross (pose->heading, pose->left);
}

static void
add_corner (RomTurtle *turtle)
{
  if (turtle->polygons->len > 0)
    g_array_append_val (turtle->corners, turtle->pose.position);
}

static void
leave_stem (RomTurtle *turtle, RomVector from, double length, RomShapes *out)
{
  if (turtle->body != NULL)
    turtle->pose.stem = rom_body_add_stem (turtle->body, turtle, from);
  else if (out != NULL)
    {
      RomShape shape = rom_organs_shape (turtle, ROM_SHAPE_STEM, from, turtle->pose.position);

      shape.length = (float) length;
      turtle->pose.stem = (int) out->shapes->len;
      g_array_append_val (out->shapes, shape);
    }
  turtle->pose.last_step = length;
  turtle->segments++;
  turtle->drawn_length += length;
}

static void
advance (RomTurtle *turtle, RomCommand command, double length, double amount, RomShapes *out)
{
  const RomHabit *habit = turtle->habit;
  RomPose *pose = &turtle->pose;
  gboolean is_free = command == ROM_TURTLE_DRAW_FREE || command == ROM_TURTLE_MOVE_FREE;
  gboolean in_polygon = turtle->polygons->len > 0,
           is_edge = in_polygon && command != ROM_TURTLE_DRAW_NO_VERTEX;
  RomVector from = pose->position;

  if (is_edge
      && turtle->corners->len == g_array_index (turtle->polygons, guint, turtle->polygons->len - 1))
    add_corner (turtle);
  pose->position =
      rom_vector_mix (from, 1,
                      is_free ? rom_vector_mix (habit->across, cos (pose->free_heading), habit->up,
                                                sin (pose->free_heading))
                              : pose->heading,
                      length);
  if (turtle->crown != 1)
    {
      RomVector step = rom_vector_mix (pose->position, 1, from, -1);

      pose->position =
          rom_vector_mix (rom_vector_mix (from, 1, step, turtle->crown), 1, turtle->sky,
                          (1 - turtle->crown) * rom_vector_dot (step, turtle->sky));
    }
  if (is_edge)
    add_corner (turtle);
  if (command <= ROM_TURTLE_DRAW_FREE && !in_polygon)
    {
      leave_stem (turtle, from, fabs (length), out);
      pose->step *= rom_lerp (1, habit->shrink, amount);
      if (pose->tropism != 0 || habit->wind != 0)
        bend (turtle, amount);
    }
  pose->distance += fabs (length);
}

static void
level (RomTurtle *turtle)
{
  RomPose *pose = &turtle->pose;
  RomVector left = rom_vector_cross (turtle->sky, pose->heading);

  if (rom_vector_length (left) > 1e-9)
    {
      pose->left = rom_vector_unit (left);
      pose->up = rom_vector_cross (pose->heading, pose->left);
    }
}

/* Fractint's bar turns right by as many whole steps as fit in a half turn. */
static void
turn_around_by_steps (RomTurtle *turtle)
{
  double step = fabs (turtle->habit->left.radians);
  RomAngle angle = angle_of (step > 1e-6 ? floor (G_PI / step + 1e-6) * step : G_PI);

  swing (&turtle->pose.heading, &turtle->pose.left, angle.cosine, -angle.sine);
}

static void
change_pen (RomPose *pose, const RomSymbol *symbol, const double *number)
{
  int value = number != NULL ? (int) fmod (fabs (*number), N_PENS) : 0;

  if (symbol->command == ROM_TURTLE_PEN_DIGIT)
    pose->pen = symbol->name[0] - '0';
  else if (symbol->command == ROM_TURTLE_PEN)
    pose->pen = number != NULL ? value : pose->pen % (N_PENS - 1) + 1;
  else if (symbol->command == ROM_TURTLE_PEN_UP)
    pose->pen = MAX ((pose->pen + value) % N_PENS, 1);
  else
    pose->pen = (pose->pen + N_PENS - value) % N_PENS != 0 ? (pose->pen + N_PENS - value) % N_PENS
                                                           : N_PENS - 1;
}

static void
close_polygon (RomTurtle *turtle, guint64 id, RomShapes *out)
{
  guint first, n;

  if (turtle->polygons->len == 0)
    return;
  first = g_array_index (turtle->polygons, guint, turtle->polygons->len - 1);
  n = turtle->corners->len - first;
  if (n >= 3 && turtle->body != NULL)
    rom_body_add_polygon (turtle->body, turtle, &g_array_index (turtle->corners, RomVector, first),
                          n, id);
  else if (n >= 3 && out != NULL)
    rom_organs_fill (turtle, &g_array_index (turtle->corners, RomVector, first), n, id, out);
  g_array_set_size (turtle->corners, first);
  g_array_set_size (turtle->polygons, turtle->polygons->len - 1);
}

static void
draw_organ (RomTurtle *turtle, const RomMark *mark, RomShapes *out)
{
  const RomWord *word = turtle->habit->organs->words[rom_mark_part (mark)];
  g_autoptr (RomTurtle) inner = rom_turtle_new (turtle->habit);

  rom_turtle_enter_organ (inner, &turtle->pose, mark->size);
  for (guint i = 0; i < word->modules->len; i++)
    {
      RomModule module = *ROM_MODULE (word, i);

      module.id ^= mark->id;
      rom_turtle_obey (inner, &module, rom_word_params (word, &module), out);
    }
  turtle->segments += inner->segments;
}

static void
leave_mark (RomTurtle *turtle, const RomMark *mark, RomShapes *out)
{
  if (turtle->body != NULL)
    rom_body_add_mark (turtle->body, turtle, mark);
  else if (out != NULL && mark->command == ROM_TURTLE_ORGAN && turtle->habit->organs != NULL)
    draw_organ (turtle, mark, out);
  else if (out != NULL && mark->command != ROM_TURTLE_ORGAN)
    rom_organs_add (turtle, mark->command, mark->size, mark->breadth, mark->id, out);
}

/* Leaves beyond the one that the rules ask for fan out beside it. */
static void
leave_leaves (RomTurtle *turtle, RomMark mark, RomShapes *out)
{
  int n = (int) (turtle->habit->foliage + rom_random_unit (mark.id, 3));
  RomPose pose = turtle->pose;

  if (turtle->body != NULL)
    rom_body_keep_room (turtle->body, turtle, &mark);
  mark.size *= turtle->habit->leaf_size;
  for (int i = 0; i < n; i++)
    {
      double side = rom_random_unit (mark.id, 4) < 0.5 ? 1 : -1;

      leave_mark (turtle, &mark, out);
      mark.id = rom_random_mix (mark.id, 5);
      swing (&turtle->pose.heading, &turtle->pose.left, 0.6, 0.8 * side);
      swing (&turtle->pose.up, &turtle->pose.heading, 0.96, 0.28);
    }
  turtle->pose = pose;
}

static void
obey_other (RomTurtle *turtle, const RomSymbol *symbol, const RomModule *module,
            const double *first, RomShapes *out)
{
  RomPose *pose = &turtle->pose;

  switch (symbol->command)
    {
    case ROM_TURTLE_PUSH:
      g_array_append_val (turtle->stack, *pose);
      pose->width *= turtle->habit->taper;
      break;
    case ROM_TURTLE_POP:
      *pose = g_array_index (turtle->stack, RomPose, turtle->stack->len - 1);
      g_array_set_size (turtle->stack, turtle->stack->len - 1);
      break;
    case ROM_TURTLE_AROUND:
      swing (&pose->heading, &pose->left, -1, 0);
      break;
    case ROM_TURTLE_AROUND_BY_STEPS:
      turn_around_by_steps (turtle);
      break;
    case ROM_TURTLE_LEVEL:
      level (turtle);
      break;
    case ROM_TURTLE_CUT:
      turtle->cut_depth = 1;
      break;
    case ROM_TURTLE_WIDTH:
      pose->width = first != NULL ? CLAMP (*first, 0, 1e30) : pose->width * WIDTH_FACTOR;
      break;
    case ROM_TURTLE_STEP:
      pose->step *= first != NULL ? *first : STEP_FACTOR;
      break;
    case ROM_TURTLE_TROPISM:
      pose->tropism = first != NULL ? *first : turtle->habit->tropism;
      break;
    case ROM_TURTLE_PLIANCY:
      pose->pliancy = first != NULL ? *first : 1;
      break;
    case ROM_TURTLE_GROUND:
      if (turtle->body != NULL)
        turtle->body->ground = pose->position.y;
      break;
    case ROM_TURTLE_SWAP_TURNS:
      pose->swapped = !pose->swapped;
      break;
    case ROM_TURTLE_POLYGON:
      g_array_append_val (turtle->polygons, turtle->corners->len);
      break;
    case ROM_TURTLE_VERTEX:
      add_corner (turtle);
      break;
    case ROM_TURTLE_FILL:
      close_polygon (turtle, module->id, out);
      break;
    default:
      change_pen (pose, symbol, first);
    }
}

void
rom_turtle_obey (RomTurtle *turtle, const RomModule *module, const double *params, RomShapes *out)
{
  const RomHabit *habit = turtle->habit;
  const RomSymbol *symbol = ROM_SYMBOL (habit->grammar, module->symbol);
  const double *first = symbol->n_params > 0 ? params : NULL;
  RomCommand command = symbol->command;
  double size;

  if (turtle->cut_depth > 0)
    turtle->cut_depth += (command == ROM_TURTLE_PUSH) - (command == ROM_TURTLE_POP);
  if (command == ROM_TURTLE_NOTHING || turtle->cut_depth > 0)
    return;
  if (command > ROM_TURTLE_BLOCK)
    {
      if (command <= ROM_TURTLE_RIGHT_FREE)
        turn (turtle, command, module, first);
      else
        obey_other (turtle, symbol, module, first, out);
      return;
    }
  size = turtle->pose.step * module->amount * (first != NULL ? *first : 1);
  if (habit->length_jitter != 0)
    size *= 1 + habit->length_jitter * rom_random_signed (module->id, 1);
  if (command == ROM_TURTLE_DRAW_BY_AGE)
    size *= pow (habit->bar_factor, module->birth - habit->generations);
  if (command <= ROM_TURTLE_MOVE_FREE)
    advance (turtle, command, size, module->amount, out);
  else
    {
      RomMark mark = { command,
                       symbol->organ,
                       module->id,
                       size,
                       symbol->n_params > 1          ? params[1]
                       : command == ROM_TURTLE_FRUIT ? 1
                                                     : DEFAULT_BREADTH,
                       symbol->n_params > 2 ? params[2] : DEFAULT_BEND };

      if (command == ROM_TURTLE_LEAF)
        leave_leaves (turtle, mark, out);
      else
        leave_mark (turtle, &mark, out);
    }
}
