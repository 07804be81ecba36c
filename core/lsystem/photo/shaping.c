/* Grows a species into a given shape: as a crown, or over a wall.
 *
 * The plant first grows freely, and lends its tufts: the leaves and organs that its wood bears.
 * Copies of those fill the shape, and wood finds its way to them from the ground. Until the end,
 * lengths are in heights of the stage, with y up from the ground. */
#include "core/lsystem/photo/shaping.h"

#include "core/lsystem/photo/network.h"
#include "core/lsystem/site/footprint.h"
#include "core/lsystem/site/standing.h"
#include "core/scene/scene.h"
#include "core/trace/noise.h"

#define MAX_TUFTS 30000
/* A tuft's radius, at the default size. */
#define LARGEST_TUFT 0.024
#define SMALLEST_TUFT 0.005
/* The height of the stage that a climber assumes, in the rules' meters. */
#define WALL_HEIGHT 4.0
/* How many times the leaves' area covers the shape. Those of a crown face all ways. */
#define CROWN_LAYERS 6.5
#define WALL_LAYERS 2.8

typedef struct
{
  guint first, n; /* among the placings of the free plant */
  RomVector middle;
} Tuft;

typedef struct
{
  const RomBodies *bodies;
  const RomStage *stage;
  const RomFootprint *shape;
  RomShaping *shaping;
  gboolean climbs;
  guint64 seed;
  GArray *tufts;
  double radius, area; /* of a tuft, on average */
  double size;         /* of the shape */
  GArray *feet;        /* RomVector: where the trunks enter the shape */
  RomNetwork *network;
} Work;

static double
area_of (const RomBodies *bodies, const RomPlacing *placing)
{
  const RomMark *mark = &placing->mark;
  const RomBody *organ =
      mark->command == ROM_TURTLE_ORGAN ? bodies->parts[rom_mark_part (mark)].body : NULL;
  double area = placing->is_room || mark->command == ROM_TURTLE_PETAL ? 0.55 * fabs (mark->breadth)
                : mark->command == ROM_TURTLE_FRUIT                   ? 3
                                                                      : 0;

  for (guint i = 0; organ != NULL && i < organ->placings->len; i++)
    area += area_of (bodies, ROM_PLACING (organ, i));
  return area * mark->size * mark->size;
}

/* A leaf's room comes before the leaves that the season puts in it. */
static void
collect_tufts (Work *work)
{
  const RomBody *body = work->bodies->whole.body;

  for (guint i = 0; i < body->placings->len; i++)
    {
      const RomPlacing *placing = ROM_PLACING (body, i);
      RomRoom room = ROM_ROOM_EMPTY;

      if (placing->mark.command == ROM_TURTLE_LEAF && !placing->is_room && work->tufts->len > 0)
        g_array_index (work->tufts, Tuft, work->tufts->len - 1).n++;
      else if (placing->n_corners == 0)
        rom_bodies_widen (work->bodies, body, placing, &room);
      if (!(room.low.x <= room.high.x))
        continue;
      g_array_append_vals (
          work->tufts,
          &(Tuft){ i, 1, rom_vector_mix (rom_room_center (&room), 1, placing->position, -1) }, 1);
      work->radius += 0.4 * rom_room_extent (&room);
      work->area += area_of (work->bodies, placing);
    }
  work->radius /= MAX (work->tufts->len, 1);
  work->area /= MAX (work->tufts->len, 1);
}

static RomPoint
on_stage (const Work *work, RomVector point)
{
  return (RomPoint){ work->shaping->origin.x + point.x, work->shaping->origin.y - point.y };
}

static RomVector
off_stage (const Work *work, RomPoint at)
{
  return (RomVector){ at.x - work->shaping->origin.x, work->shaping->origin.y - at.y, 0 };
}

/* How far a crown reaches toward the viewer where the shape is @depth deep: it is round. */
static double
bulge (const Work *work, double depth)
{
  return work->climbs ? 0 : sqrt (MAX (depth * (2 * work->shape->deepest - depth), 0));
}

static double
noise_at (const Work *work, RomVector point, double wavelength)
{
  return rom_noise ((RomVec){ (float) (point.x / wavelength), (float) (point.y / wavelength),
                              (float) (work->seed % 1000) + 0.5f });
}

/* The low spot of the shape, between @left and @right, that is best for a root near @x. */
static RomVector
find_foot (const Work *work, double x, double left, double right)
{
  double least = INFINITY;
  RomPoint best = { x, work->shape->box.y1 };

  for (guint i = 0; i < work->stage->spots->len; i++)
    {
      RomPoint spot = rom_footprint_spot (work->stage, i);
      double cost = 0.6 * fabs (spot.x - x) - spot.y
                    - (work->climbs ? 0 : 0.9 * rom_footprint_depth (work->shape, spot));

      if (spot.x >= left && spot.x <= right && cost < least)
        {
          best = spot;
          least = cost;
        }
    }
  return off_stage (work, best);
}

static gboolean
is_column_empty (const RomFootprint *shape, int column)
{
  for (int row = 0; row < shape->rows; row++)
    if (shape->depths[row * shape->columns + column] > 0)
      return FALSE;
  return TRUE;
}

/* Each part that stands apart from its neighbors has roots, and a wide one has several. */
static void
find_feet (Work *work)
{
  const RomFootprint *shape = work->shape;

  for (int first = 1, end = 1; end < shape->columns; end++)
    if (is_column_empty (shape, end))
      {
        double left = shape->box.x0 + (first - 1) * shape->cell.x,
               right = shape->box.x0 + (end - 1) * shape->cell.x;
        int n = end > first ? (int) CLAMP (round ((right - left) / (shape->box.y1 - shape->box.y0)
                                                  * (work->climbs ? 5 : 0.7)),
                                           1, 40)
                            : 0;

        for (int i = 0; i < n; i++)
          {
            RomVector foot = find_foot (
                work,
                rom_lerp (left, right,
                          (i + 0.5
                           + (n > 1 ? 0.3 : 0.05) * rom_random_signed (work->seed, work->feet->len))
                              / n),
                left, right);

            g_array_append_val (work->feet, foot);
          }
        first = end + 1;
      }
}

/* Uneven tolls make the ways wander and join. Outside the shape they are dear, except up a trunk. */
static void
lay_network (Work *work)
{
  const RomFootprint *shape = work->shape;
  RomVector low = off_stage (work, (RomPoint){ shape->box.x0, work->shaping->origin.y }),
            high = off_stage (work, (RomPoint){ shape->box.x1, shape->box.y0 });
  double cell = MAX (work->climbs ? sqrt ((high.x - low.x) * high.y) / 80
                                  : cbrt ((high.x - low.x) * high.y * shape->deepest / 9000),
                     MAX (high.x - low.x, high.y) / 200);

  high.z = work->climbs ? 0 : cell * ceil (shape->deepest / cell);
  low.z = -high.z;
  work->network = rom_network_new (low, high, cell);
  for (int i = 0; i < work->network->n_knots; i++)
    {
      RomKnot *knot = &work->network->knots[i];
      double depth = rom_footprint_depth (shape, on_stage (work, knot->position)),
             luck = exp (1.3 * rom_random_signed (~work->seed, i));

      knot->toll = (float) (depth > 0 && fabs (knot->position.z) <= bulge (work, depth) + 1.5 * cell
                                ? luck * (1 + cell / (depth + cell))
                            : fabs (knot->position.z) < cell / 2 ? 12 * sqrt (luck)
                                                                 : 0);
      knot->is_hidden = work->climbs && depth == 0;
    }
  for (guint i = 0; i < work->feet->len; i++)
    {
      RomVector foot = g_array_index (work->feet, RomVector, i);

      for (int k = 0; !work->climbs && k * cell < foot.y; k++)
        rom_network_nearest (work->network, (RomVector){ foot.x, k * cell, 0 })->toll = 0.05f;
      rom_network_nearest (work->network, (RomVector){ foot.x, work->climbs ? foot.y : 0, 0 })
          ->cost = 0;
    }
  rom_network_find_ways (work->network);
}

/* Where a tuft's middle goes, or FALSE. A crown has billows, and a climber thins out as far up as its
 * age has taken it. */
static gboolean
find_place (const Work *work, guint64 key, double age, RomVector *place)
{
  const RomFootprint *shape = work->shape;
  RomPoint spot =
      rom_footprint_spot (work->stage, rom_random_mix (key, 0) % work->stage->spots->len);
  double depth = rom_footprint_depth (shape, spot), radius = work->radius * work->shaping->unit,
         side = rom_random_signed (key, 3), billow;

  *place = off_stage (work, (RomPoint){ spot.x + shape->cell.x * rom_random_signed (key, 1) / 2,
                                        spot.y + shape->cell.y * rom_random_signed (key, 2) / 2 });
  if (depth < MIN (radius
                       * (0.5 + 0.7 * noise_at (work, *place, 3 * radius)
                          + (work->climbs ? MIN (2.5, 0.3 * shape->deepest / radius) : 0.9)
                                * fabs (noise_at (work, *place, 9 * radius))
                          - 0.3),
                   0.6 * shape->deepest))
    return FALSE;
  if (work->climbs)
    {
      double high = place->y / (shape->box.y1 - shape->box.y0)
                    + 0.45 * noise_at (work, (RomVector){ place->x, place->y / 3, 0 }, 8 * radius),
             mass = noise_at (work, *place, 7 * radius);

      /* A band along a path is covered to its end. */
      age *= 1 + rom_ramp (shape->deepest / work->size, 0.1, 0.05);
      place->z = MIN (radius, 0.009) * (1.6 + 0.6 * side + 2.2 * MAX (mass + 0.2, 0));
      return rom_random_unit (key, 4)
             < 0.03 * (high < 1.3 * age)
                   + rom_ramp (high, 1.2 * age, 0.55 * age) * rom_ramp (mass, -0.75, -0.1);
    }
  /* Billows meet in creases, where the foliage lies deep and is thin. */
  billow = MIN (
      2.2
          * fabs (noise_at (work, (RomVector){ place->x / 1.5, place->y + (side < 0 ? 7 : 0), 0 },
                            3 * radius + 0.25 * shape->deepest)),
      1);
  place->z = copysign (sqrt (fabs (side)), side) * bulge (work, depth) * (0.45 + 0.6 * billow);
  return rom_random_unit (key, 4) < 0.45 + 1.2 * billow;
}

/* Of a few tufts, the one that points most nearly along @way. */
static const Tuft *
choose_tuft (const Work *work, RomVector way, guint64 key)
{
  const Tuft *best = &g_array_index (work->tufts, Tuft, rom_random_mix (key, 5) % work->tufts->len);

  for (int i = 0; i < 3 && !work->climbs; i++)
    {
      const Tuft *other =
          &g_array_index (work->tufts, Tuft, rom_random_mix (key, 6 + i) % work->tufts->len);

      if (rom_vector_dot (rom_vector_unit (other->middle), way)
          > rom_vector_dot (rom_vector_unit (best->middle), way))
        best = other;
    }
  return best;
}

static void
add_tuft (const Work *work, RomBody *body, const RomKnot *knot, RomVector place, guint64 key)
{
  const Tuft *tuft = choose_tuft (work, rom_vector_mix (place, 1, knot->position, -1), key);
  RomStem twig = { knot->position, rom_vector_mix (place, 1, tuft->middle, -work->shaping->unit),
                   knot->stem, 1 };

  if (rom_stem_length (&twig) > 0)
    g_array_append_val (body->stems, twig);
  for (guint i = 0; i < tuft->n; i++)
    {
      RomPlacing placing = *ROM_PLACING (work->bodies->whole.body, tuft->first + i);

      placing.position = twig.to;
      placing.stem = (int) body->stems->len - 1;
      placing.mark.id = rom_random_mix (key, 10 + i);
      g_array_append_val (body->placings, placing);
    }
}

typedef struct
{
  RomVector place;
  RomKnot *knot;
} Tip;

static RomBody *
fill (Work *work, double age)
{
  double unit = work->shaping->unit, wanted = (work->climbs ? WALL_LAYERS : CROWN_LAYERS)
                                              * work->shape->area / (work->area * unit * unit);
  g_autoptr (GArray) tips = g_array_new (FALSE, FALSE, sizeof (Tip));
  RomBody *body = rom_body_new ();

  for (guint64 i = 0; i < MAX_TUFTS && ((double) i < wanted || tips->len < 8); i++)
    {
      Tip tip;

      if (!find_place (work, rom_random_mix (work->seed, i), age, &tip.place))
        continue;
      tip.knot = rom_network_nearest (work->network, tip.place);
      if (tip.knot->cost == INFINITY)
        tip.knot = rom_network_nearest (work->network, (RomVector){ tip.place.x, tip.place.y, 0 });
      tip.knot->load++;
      g_array_append_val (tips, tip);
    }
  rom_network_add_stems (work->network, body, work->seed);
  for (guint i = 0; i < tips->len; i++)
    add_tuft (work, body, g_array_index (tips, Tip, i).knot, g_array_index (tips, Tip, i).place,
              rom_random_mix (~work->seed, i));
  body->ground = 0;
  return body;
}

/* To the rules' steps, and sheared so that the view from @tilt sees the shape. */
static RomVector
settle (RomVector point, double unit, double tilt)
{
  return (RomVector){ point.x / unit,
                      (point.y > 0 ? (point.y + point.z * sin (tilt)) / cos (tilt) : point.y)
                          / unit,
                      point.z / unit };
}

/* Tufts have their true size on a plant as large as the shape, unless they would blur its outline, or
 * be too many. */
static double
choose_unit (const Work *work, const RomSettings *settings)
{
  double natural =
      work->radius
      * (work->climbs ? 1 / WALL_HEIGHT : work->size / rom_room_extent (&work->bodies->whole.room));
  double radius = MAX (MIN (natural, MIN (LARGEST_TUFT * (work->climbs ? 1.5 : 1),
                                          (work->climbs ? 0.9 : 0.5) * work->shape->deepest)),
                       MIN (SMALLEST_TUFT, work->size));

  return MAX (radius * MIN (rom_settings_real (settings, "scale"), 1000) / 100 / work->radius,
              sqrt (CROWN_LAYERS * work->shape->area / work->area / MAX_TUFTS));
}

gboolean
rom_shaping_apply (RomShaping *shaping, RomBodies *bodies, const RomSettings *settings,
                   const RomStage *stage, double tilt, GError **error)
{
  g_autoptr (RomFootprint) shape = rom_footprint_new (stage);
  g_autoptr (GArray) tufts = g_array_new (FALSE, FALSE, sizeof (Tuft));
  g_autoptr (GArray) feet = g_array_new (FALSE, FALSE, sizeof (RomVector));
  Work work = { bodies,
                stage,
                shape,
                shaping,
                rom_settings_is (settings, "grow", "climb"),
                rom_settings_seed (settings),
                tufts };
  double width, height, ground;
  RomBody *body;

  if (shape == NULL)
    return rom_fail_key (error, "grow",
                         _ ("Select the shape for the plant first, or draw a path."));
  collect_tufts (&work);
  if (!(work.area > 0))
    return rom_fail_key (error, "grow",
                         _ ("This figure has no leaves or flowers to fill a shape with."));
  width = shape->box.x1 - shape->box.x0;
  height = shape->box.y1 - shape->box.y0;
  work.size = MAX (width, height);
  work.feet = feet;
  ground = rom_standing_is_by_hand (settings)
               ? MIN (rom_standing_root (settings).y, shape->box.y1 + 5 * work.size)
               : MIN (shape->box.y1 + 0.35 * height * MIN (1.4 * height / width, 1), 0.97);
  shaping->origin = (RomPoint){ rom_box_center (&shape->box).x,
                                work.climbs ? shape->box.y1 : MAX (ground, shape->box.y1) };
  find_feet (&work);
  shaping->unit = choose_unit (&work, settings);
  shaping->width = MIN (rom_settings_real_or (settings, "thickness", 4) / 100
                            * (work.climbs ? 3 : 1.3) * sqrt (shape->area / feet->len),
                        0.8 * shape->deepest);
  lay_network (&work);
  body = fill (&work, rom_settings_real (settings, "age") / 100);
  rom_network_free (work.network);
  tilt = work.climbs ? 0 : tilt;
  for (guint i = 0; i < body->stems->len; i++)
    {
      ROM_STEM (body, i)->from = settle (ROM_STEM (body, i)->from, shaping->unit, tilt);
      ROM_STEM (body, i)->to = settle (ROM_STEM (body, i)->to, shaping->unit, tilt);
    }
  for (guint i = 0; i < body->placings->len; i++)
    ROM_PLACING (body, i)->position = settle (ROM_PLACING (body, i)->position, shaping->unit, tilt);
  rom_bodies_replace_whole (bodies, body);
  return TRUE;
}
