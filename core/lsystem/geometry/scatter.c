/* Where the individuals of a meadow or a wood stand, and how large they are. */
#include "core/lsystem/geometry/scatter.h"

#include "core/base/random.h"
#include "core/scene/scene.h"

/* Of a plant at the front, as a share of the target's height. */
#define PLANT_SIZE 0.4
#define CANDIDATES 4

static RomPoint
spot_at (const GArray *spots, double t)
{
  double position = CLAMP (t, 0, 1) * (spots->len - 1);

  return g_array_index (spots, RomPoint, lrint (position));
}

/* Without a selection, the ground is the lower part of the target. */
static RomPoint
random_point (const GArray *spots, guint64 key)
{
  if (spots != NULL)
    return spot_at (spots, rom_random_unit (key, 0));
  return (RomPoint){ rom_lerp (0.04, 0.96, rom_random_unit (key, 0)),
                     rom_lerp (0.62, 0.98, rom_random_unit (key, 1)) };
}

/* The best of a few candidates, so that plants neither clump nor stand in rows. */
static RomPoint
spread_point (const GArray *spots, const RomPoint *taken, int n_taken, guint64 key)
{
  RomPoint best = { 0, 0 };
  double best_room = -1;

  for (int k = 0; k < CANDIDATES; k++)
    {
      RomPoint point = random_point (spots, rom_random_mix (key, k));
      double room = INFINITY;

      for (int i = 0; i < n_taken; i++)
        room = MIN (room, fabs (point.x - taken[i].x) + fabs (point.y - taken[i].y));
      if (room > best_room)
        {
          best_room = room;
          best = point;
        }
    }
  return best;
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
  int n = rom_settings_int (settings, "count");
  guint64 seed = ~rom_settings_seed (settings);
  g_autofree RomPoint *roots = g_new (RomPoint, n);
  RomBox box = ROM_BOX_EMPTY;
  GArray *seats;

  if (along_path && spots == NULL)
    {
      rom_fail_key (error, "scatter", _ ("The image has no active path to plant along."));
      return NULL;
    }
  for (int i = 0; i < n; i++)
    {
      roots[i] = along_path ? spot_at (spots, (i + 0.5 + 0.25 * rom_random_signed (seed, i)) / n)
                            : spread_point (spots, roots, i, rom_random_mix (seed, i));
      rom_box_add (&box, roots[i].x, roots[i].y, 0);
    }
  seats = g_array_new (FALSE, FALSE, sizeof (RomSeat));
  for (int i = 0; i < n; i++)
    {
      /* A shallow strip of ground has little depth. */
      double distance = (box.y1 - roots[i].y) / MAX (box.y1 - box.y0, 0.2);
      RomSeat seat = make_seat (settings, stage, roots[i],
                                1 - distance * rom_settings_real (settings, "perspective") / 100,
                                rom_random_mix (seed, i));

      seat.number = i;
      g_array_append_val (seats, seat);
    }
  g_array_sort (seats, compare_depth);
  return seats;
}
