/* Where the individuals of a meadow or a wood stand, and how large they are. */
#include "core/lsystem/site/scatter.h"

#include "core/base/random.h"
#include "core/lsystem/site/footprint.h"
#include "core/lsystem/site/standing.h"
#include "core/scene/scene.h"

/* Of a plant at the front, as a share of the target's height. */
#define PLANT_SIZE 0.4
#define CANDIDATES 4
#define GRID 128

static RomPoint
spot_at (const GArray *spots, double t)
{
  double position = CLAMP (t, 0, 1) * (spots->len - 1);

  return g_array_index (spots, RomPoint, lrint (position));
}

/* The ground, and the roots on it so far, in a grid that finds the nearest. */
typedef struct
{
  const RomSettings *settings;
  const GArray *spots; /* NULL without a selection */
  RomBox box;
  double cell;
  gboolean is_traced;
  RomPoint *roots;
  int n_roots;
  int *next;            /* the same for the root before each in its cell */
  int last[GRID][GRID]; /* 1 + the last root in each cell, or 0 */
} Ground;

/* Without a selection, the ground is the lower part of the target. */
static RomBox
box_of (const RomSettings *settings, const GArray *spots)
{
  RomBox box = ROM_BOX_EMPTY;

  for (guint i = 0; spots != NULL && i < spots->len; i++)
    rom_box_add (&box, g_array_index (spots, RomPoint, i).x, g_array_index (spots, RomPoint, i).y,
                 0);
  return spots != NULL ? box
                       : (RomBox){ 0.04,
                                   rom_settings_is_default (settings, "ground-depth")
                                       ? 0.62
                                       : 0.98 - rom_settings_real (settings, "ground-depth") / 100,
                                   0.96, 0.98 };
}

/* A shallow strip of ground has little depth. */
static double
nearness_of (const RomSettings *settings, const RomBox *box, double y)
{
  return rom_settings_has (settings, "horizon")
             ? rom_standing_nearness (settings, y)
             : 1
                   - (box->y1 - y) / MAX (box->y1 - box->y0, 0.2)
                         * rom_settings_real (settings, "perspective") / 100;
}

static RomPoint
random_point (const Ground *ground, guint64 key)
{
  if (ground->spots != NULL)
    return spot_at (ground->spots, rom_random_unit (key, 0));
  /* A landscape goes on past the edges of the picture. */
  return (RomPoint){ ground->is_traced
                         ? rom_lerp (-0.03, 1.03, rom_random_unit (key, 0))
                         : rom_lerp (ground->box.x0, ground->box.x1, rom_random_unit (key, 0)),
                     rom_lerp (ground->box.y0, ground->box.y1, rom_random_unit (key, 1)) };
}

static int
cell_of (const Ground *ground, double offset)
{
  return (int) CLAMP (offset / ground->cell, 0, GRID - 1);
}

static void
add_root (Ground *ground, RomPoint root)
{
  int *last = &ground->last[cell_of (ground, root.y - ground->box.y0)]
                           [cell_of (ground, root.x - ground->box.x0)];

  ground->roots[ground->n_roots] = root;
  ground->next[ground->n_roots++] = *last;
  *last = ground->n_roots;
}

static double
room_at (const Ground *ground, RomPoint point)
{
  int x = cell_of (ground, point.x - ground->box.x0),
      y = cell_of (ground, point.y - ground->box.y0);
  double room = INFINITY;

  for (int ring = 0; ring < GRID && room > (ring - 1) * ground->cell; ring++)
    for (int row = MAX (y - ring, 0); row <= MIN (y + ring, GRID - 1); row++)
      for (int column = x - ring; column <= x + ring;
           column += ABS (row - y) == ring ? 1 : 2 * ring)
        for (int i = column >= 0 && column < GRID ? ground->last[row][column] : 0; i > 0;
             i = ground->next[i - 1])
          room = MIN (room, fabs (point.x - ground->roots[i - 1].x)
                                + fabs (point.y - ground->roots[i - 1].y));
  return room;
}

/* The best of a few candidates, so that plants neither clump nor stand in rows. In a photograph the
 * far ones crowd together. */
static RomPoint
spread_point (const Ground *ground, guint64 key)
{
  RomPoint best = { 0, 0 };
  double best_room = -1;

  for (int k = 0; k < CANDIDATES; k++)
    {
      RomPoint point = random_point (ground, rom_random_mix (key, k));
      double room =
          room_at (ground, point)
          / (ground->is_traced ? nearness_of (ground->settings, &ground->box, point.y) : 1);

      if (room > best_room)
        {
          best_room = room;
          best = point;
        }
    }
  return best;
}

/* Rows run away from the viewer, and are evenly planted along their true length. What the
 * perspective puts outside a selection is left out. */
static void
add_rows (Ground *ground, const RomStage *stage, int n_rows, int n, guint64 seed)
{
  g_autoptr (RomFootprint) footprint = rom_footprint_new (stage);
  const RomBox *box = &ground->box;
  double near = nearness_of (ground->settings, box, box->y1),
         far = nearness_of (ground->settings, box, box->y0) / near;
  int in_row = (n + n_rows - 1) / n_rows;

  for (int i = 0; i < n; i++)
    {
      int rank = i / n_rows;
      double back = CLAMP ((rank + 0.1 * rom_random_signed (seed, i)) / MAX (in_row - 1, 1), 0, 1),
             size = 1 / rom_lerp (1, 1 / far, back);
      double side = ((i % n_rows + 0.5) / n_rows - 0.5) * (n_rows > 2 ? 1 / far : 1.4) * size;
      RomPoint root = { rom_lerp (box->x0, box->x1, 0.5 + side),
                        rom_lerp (box->y1, box->y0, far < 0.999 ? (1 - size) / (1 - far) : back) };

      if (footprint != NULL
              ? rom_footprint_depth (footprint,
                                     (RomPoint){ root.x * stage->width / stage->height, root.y })
                    > 0
              : fabs (side) < 0.9)
        add_root (ground, root);
    }
}

static int
compare_depth (gconstpointer a, gconstpointer b)
{
  double order = ((const RomSeat *) a)->matrix.y0 - ((const RomSeat *) b)->matrix.y0;

  return (order > 0) - (order < 0);
}

static RomSeat
make_seat (const RomSettings *settings, const RomStage *stage, RomPoint root, double nearness,
           guint64 key)
{
  double size = PLANT_SIZE * stage->height * rom_settings_real (settings, "scale") / 100 * nearness
                * (1 + 0.2 * rom_random_signed (key, 10));
  gboolean can_mirror =
      rom_settings_real (settings, "lighting") == 0 && rom_settings_real (settings, "wind") == 0;
  RomSeat seat = { .nearness = nearness };

  cairo_matrix_init_translate (
      &seat.matrix, stage->width * (root.x + rom_settings_real (settings, "offset-x") / 100),
      stage->height * (root.y + rom_settings_real (settings, "offset-y") / 100));
  cairo_matrix_rotate (&seat.matrix, ROM_RADIANS (rom_settings_real (settings, "rotation")
                                                  + 3 * rom_random_signed (key, 11)));
  cairo_matrix_scale (&seat.matrix, can_mirror && rom_random_unit (key, 12) < 0.5 ? -size : size,
                      -size);
  return seat;
}

GArray *
rom_scatter_seats (const RomSettings *settings, const RomStage *stage, GError **error)
{
  gboolean along_path = rom_settings_is (settings, "scatter", "path");
  const GArray *spots = stage->spots != NULL && stage->spots->len > 0 ? stage->spots : NULL;
  int n = rom_settings_int (settings, "count"),
      n_rows = along_path ? 0 : rom_settings_int (settings, "rows");
  guint64 seed = ~rom_settings_seed (settings);
  g_autofree RomPoint *roots = g_new0 (RomPoint, n);
  g_autofree int *next = g_new (int, n);
  g_autofree Ground *ground = g_new (Ground, 1);
  RomBox box = ROM_BOX_EMPTY;
  GArray *seats;

  if (along_path && spots == NULL)
    {
      rom_fail_key (error, "scatter", _ ("The image has no active path to plant along."));
      return NULL;
    }
  *ground = (Ground){ settings,
                      spots,
                      box_of (settings, spots),
                      0,
                      !rom_settings_is (settings, "style", "illustration"),
                      roots,
                      0,
                      next };
  ground->cell = MAX (rom_box_extent (&ground->box), 1e-9) / GRID;
  if (n_rows > 0)
    add_rows (ground, stage, n_rows, n, seed);
  for (int i = 0; i < n && (n_rows == 0 || ground->n_roots == 0); i++)
    add_root (ground, along_path
                          ? spot_at (spots, (i + 0.5 + 0.25 * rom_random_signed (seed, i)) / n)
                          : spread_point (ground, rom_random_mix (seed, i)));
  for (int i = 0; i < ground->n_roots; i++)
    rom_box_add (&box, roots[i].x, roots[i].y, 0);
  seats = g_array_new (FALSE, FALSE, sizeof (RomSeat));
  for (int i = 0; i < ground->n_roots; i++)
    {
      RomSeat seat = make_seat (settings, stage, roots[i], nearness_of (settings, &box, roots[i].y),
                                rom_random_mix (seed, i));

      seat.number = i;
      g_array_append_val (seats, seat);
    }
  g_array_sort (seats, compare_depth);
  return seats;
}
