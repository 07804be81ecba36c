/* Where the individuals of a meadow or a wood stand, and how large they are. */
#include "core/lsystem/scatter.h"

#include "core/base/random.h"
#include "core/scene/scene.h"

/* Of a plant at the front, as a share of the target's height. */
#define PLANT_SIZE 0.4
#define CANDIDATES 4

static RomPoint
ground_at (const GArray *ground, double t)
{
  double position = CLAMP (t, 0, 1) * (ground->len - 1);

  return g_array_index (ground, RomPoint, lrint (position));
}

/* Without a selection, the ground is the lower part of the target. */
static RomPoint
random_point (const GArray *ground, guint64 key)
{
  if (ground != NULL)
    return ground_at (ground, rom_random_unit (key, 0));
  return (RomPoint){ rom_lerp (0.04, 0.96, rom_random_unit (key, 0)),
                     rom_lerp (0.62, 0.98, rom_random_unit (key, 1)) };
}

/* The best of a few candidates, so that plants neither clump nor stand in rows. */
static RomPoint
spread_point (const GArray *ground, const RomPoint *taken, int n_taken, guint64 key)
{
  RomPoint best = { 0, 0 };
  double best_room = -1;

  for (int k = 0; k < CANDIDATES; k++)
    {
      RomPoint point = random_point (ground, rom_random_mix (key, k));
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
  double order = ((const RomSpot *) a)->matrix.y0 - ((const RomSpot *) b)->matrix.y0;

  return (order > 0) - (order < 0);
}

static RomSpot
make_spot (const RomSettings *settings, const RomStage *stage, RomPoint root, double nearness,
           guint64 key)
{
  double size = PLANT_SIZE * stage->height * rom_settings_real (settings, "scale") / 100 * nearness
                * (1 + 0.2 * rom_random_signed (key, 10));
  gboolean can_mirror =
      rom_settings_real (settings, "lighting") == 0 && rom_settings_real (settings, "wind") == 0;
  RomSpot spot = { .nearness = nearness };

  cairo_matrix_init_translate (
      &spot.matrix, stage->width * (root.x + rom_settings_real (settings, "offset-x") / 100),
      stage->height * (root.y + rom_settings_real (settings, "offset-y") / 100));
  cairo_matrix_rotate (&spot.matrix, ROM_RADIANS (rom_settings_real (settings, "rotation")
                                                  + 3 * rom_random_signed (key, 11)));
  cairo_matrix_scale (&spot.matrix, can_mirror && rom_random_unit (key, 12) < 0.5 ? -size : size,
                      -size);
  return spot;
}

GArray *
rom_scatter_spots (const RomSettings *settings, const RomStage *stage, GError **error)
{
  gboolean along_path = rom_settings_is (settings, "scatter", "path");
  const GArray *ground = stage->ground != NULL && stage->ground->len > 0 ? stage->ground : NULL;
  int n = rom_settings_int (settings, "count");
  guint64 seed = ~rom_settings_seed (settings);
  g_autofree RomPoint *roots = g_new (RomPoint, n);
  RomBox box = ROM_BOX_EMPTY;
  GArray *spots;

  if (along_path && ground == NULL)
    {
      rom_fail_key (error, "scatter", _ ("The image has no active path to plant along."));
      return NULL;
    }
  for (int i = 0; i < n; i++)
    {
      roots[i] = along_path ? ground_at (ground, (i + 0.5 + 0.25 * rom_random_signed (seed, i)) / n)
                            : spread_point (ground, roots, i, rom_random_mix (seed, i));
      rom_box_add (&box, roots[i].x, roots[i].y, 0);
    }
  spots = g_array_new (FALSE, FALSE, sizeof (RomSpot));
  for (int i = 0; i < n; i++)
    {
      /* A shallow strip of ground has little depth. */
      double distance = (box.y1 - roots[i].y) / MAX (box.y1 - box.y0, 0.2);
      RomSpot spot = make_spot (settings, stage, roots[i],
                                1 - distance * rom_settings_real (settings, "perspective") / 100,
                                rom_random_mix (seed, i));

      spot.number = i;
      g_array_append_val (spots, spot);
    }
  g_array_sort (spots, compare_depth);
  return spots;
}
