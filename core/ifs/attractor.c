/* A checked system, with a first game of chaos that tells where its attractor lies. */
#include "core/ifs/attractor.h"

#include <stdlib.h>

#include "core/base/hull.h"
#include "core/base/random.h"
#include "core/base/text.h"
#include "core/scene/scene.h"

#define TRIAL_STEPS 20000
#define SETTLING_STEPS 4000
#define HULL_ROUNDS 24
/* Framing comes from an orbit of its own, so that it does not change with the seed. */
#define SURVEY_SEED 1
#define SURVEY_POINTS 8192
#define STRAY_SHARE 0.002

static const RomBranch *
choose (const RomAttractor *attractor, double chance)
{
  guint low = 0, high = attractor->branches->len - 1;

  while (low < high)
    {
      guint middle = (low + high) / 2;

      if (chance < ROM_BRANCH (attractor, middle)->cumulative)
        high = middle;
      else
        low = middle + 1;
    }
  return ROM_BRANCH (attractor, low);
}

void
rom_orbit_step (RomOrbit *orbit, const RomAttractor *attractor)
{
  const RomBranch *branch = choose (attractor, rom_random_unit (orbit->key, orbit->step++));

  const RomDepth *d = &branch->depth;
  RomPoint flat = rom_point_transform (orbit->at, &branch->matrix);
  double z = d->zx * orbit->at.x + d->zy * orbit->at.y + d->zz * orbit->z + d->z0;

  orbit->at = (RomPoint){ flat.x + d->xz * orbit->z, flat.y + d->yz * orbit->z };
  orbit->z = z;
  orbit->color = rom_color_mix (orbit->color, branch->color, attractor->blend);
}

RomOrbit
rom_orbit_start (const RomAttractor *attractor, guint64 seed)
{
  RomOrbit orbit = { .key = rom_random_mix (seed, 0) };

  if (!rom_matrix_fixed_point (&ROM_BRANCH (attractor, 0)->matrix, &orbit.at))
    orbit.at = (RomPoint){ 0, 0 };
  for (int i = 0; i < SETTLING_STEPS; i++)
    rom_orbit_step (&orbit, attractor);
  return orbit;
}

/* The color of map @index of @n. */
static RomColor
map_color (const RomSettings *settings, const RomStage *stage, guint index, guint n)
{
  g_autoptr (GArray) colors = rom_gradient_parse_stops (rom_settings_text (settings, "map-colors"));

  if (colors != NULL)
    return g_array_index (colors, RomColor, index % colors->len);
  return rom_gradient_at (&stage->gradient,
                          (float) index
                              / (float) MAX (n - !rom_gradient_is_cyclic (&stage->gradient), 1));
}

static void
add_branches (RomAttractor *attractor, const GArray *maps, const double *probabilities,
              const RomSettings *settings, const RomStage *stage)
{
  double cumulative = 0;

  attractor->in_space = rom_maps_in_space (maps);
  attractor->shrinks = !attractor->in_space;
  for (guint i = 0; i < maps->len; i++)
    {
      RomColor color = map_color (settings, stage, i, maps->len);
      RomBranch branch = { ROM_MAP (maps, i)->matrix,
                           probabilities[i],
                           cumulative += probabilities[i],
                           { rom_srgb_from_linear (color.r), rom_srgb_from_linear (color.g),
                             rom_srgb_from_linear (color.b), 1 } };
      double most, least;

      if (probabilities[i] == 0)
        continue;
      rom_matrix_stretches (&branch.matrix, &most, &least);
      attractor->shrinks &= most < 1;
      branch.depth = ROM_MAP (maps, i)->depth;
      if (attractor->in_space)
        rom_depth_turn (&branch.matrix, &branch.depth, rom_settings_real (settings, "view-turn"),
                        rom_settings_real (settings, "view-tilt"));
      g_array_append_val (attractor->branches, branch);
    }
}

/* The Lyapunov exponent: the average logarithm of what a step does to a small distance. */
static double
average_growth (const RomAttractor *attractor)
{
  cairo_matrix_t product = { 1, 0, 0, 1, 0, 0 };
  double sum = 0;

  for (int i = 0; i < TRIAL_STEPS; i++)
    {
      double most, least;

      cairo_matrix_multiply (&product, &product,
                             &choose (attractor, rom_random_unit (SURVEY_SEED, i))->matrix);
      rom_matrix_stretches (&product, &most, &least);
      if (most < 1e-100)
        return -INFINITY;
      sum += log (most);
      product = (cairo_matrix_t){
        product.xx / most, product.yx / most, product.xy / most, product.yy / most, 0, 0
      };
    }
  return sum / TRIAL_STEPS;
}

static gboolean
fail_stretching (const GArray *maps, const double *probabilities, GError **error)
{
  g_autofree char *factor = NULL;
  double worst = -INFINITY, stretch = 1;
  guint culprit = 0;

  for (guint i = 0; i < maps->len; i++)
    {
      double most, least;

      rom_matrix_stretches (&ROM_MAP (maps, i)->matrix, &most, &least);
      if (probabilities[i] > 0 && probabilities[i] * log (most) > worst)
        {
          worst = probabilities[i] * log (most);
          stretch = most;
          culprit = i;
        }
    }
  factor = rom_text_from_double (stretch, 3);
  rom_fail (error, ROM_ERROR_INVALID,
            _ ("The system does not contract on average, mostly because this map stretches by %s. "
               "Shrink it, or give it less weight."),
            factor);
  return rom_error_blame (error, "map", ROM_MAP (maps, culprit)->item);
}

void
rom_attractor_map_hull (const RomAttractor *attractor, GArray *hull)
{
  g_autoptr (GArray) old = g_array_copy (hull);
  RomBox box = rom_points_bounds (hull);

  g_array_set_size (hull, 0);
  for (guint i = 0; i < attractor->branches->len; i++)
    for (guint k = 0; k < old->len; k++)
      {
        RomPoint point = rom_point_transform (g_array_index (old, RomPoint, k),
                                              &ROM_BRANCH (attractor, i)->matrix);

        g_array_append_val (hull, point);
      }
  rom_hull (hull, 2e-4 * rom_box_extent (&box));
}

static int
compare_y (gconstpointer a, gconstpointer b)
{
  return (((const RomPoint *) a)->y > ((const RomPoint *) b)->y)
         - (((const RomPoint *) a)->y < ((const RomPoint *) b)->y);
}

/* The box that holds all but the outermost points on each side. Swaps their x and y twice. */
static RomBox
trimmed_bounds (GArray *points)
{
  guint skip = (guint) (STRAY_SHARE * points->len);
  double ends[2][2];

  for (int axis = 1; axis >= 0; axis--)
    {
      g_array_sort (points, compare_y);
      ends[axis][0] = g_array_index (points, RomPoint, skip).y;
      ends[axis][1] = g_array_index (points, RomPoint, points->len - 1 - skip).y;
      for (guint i = 0; i < points->len; i++)
        g_array_index (points, RomPoint, i) = (RomPoint){ g_array_index (points, RomPoint, i).y,
                                                          g_array_index (points, RomPoint, i).x };
    }
  return (RomBox){ ends[0][0], ends[1][0], ends[0][1], ends[1][1] };
}

/* FALSE if the orbit runs away. */
static gboolean
survey (RomAttractor *attractor)
{
  RomOrbit orbit = rom_orbit_start (attractor, SURVEY_SEED);
  RomPoint fixed;
  RomBox trimmed;

  for (int i = 0; i < SURVEY_POINTS; i++)
    {
      rom_orbit_step (&orbit, attractor);
      if (!(fabs (orbit.at.x) + fabs (orbit.at.y) + fabs (orbit.z) < 1e30))
        return FALSE;
      attractor->deepest = MAX (attractor->deepest, 1.3 * fabs (orbit.z));
      g_array_append_val (attractor->hull, orbit.at);
    }
  trimmed = trimmed_bounds (attractor->hull);
  /* The orbit seldom reaches the very tips, but fixed points and their images are there. */
  for (guint i = 0; attractor->shrinks && i < attractor->branches->len; i++)
    if (rom_matrix_fixed_point (&ROM_BRANCH (attractor, i)->matrix, &fixed))
      g_array_append_val (attractor->hull, fixed);
  rom_hull (attractor->hull, 0);
  for (int round = 0; attractor->shrinks && round < HULL_ROUNDS; round++)
    rom_attractor_map_hull (attractor, attractor->hull);
  attractor->reach = attractor->bounds = rom_points_bounds (attractor->hull);
  if (rom_box_extent (&trimmed)
          < (attractor->shrinks ? 0.5 : 0.8) * rom_box_extent (&attractor->reach)
      && rom_box_extent (&trimmed) > 1e-6 * rom_box_extent (&attractor->reach))
    attractor->bounds = trimmed;
  attractor->reach = rom_box_grow (&attractor->reach, (attractor->shrinks ? 0.01 : 0.3)
                                                          * rom_box_extent (&attractor->bounds));
  return TRUE;
}

static void
fill_cloud (RomAttractor *attractor)
{
  RomOrbit orbit = rom_orbit_start (attractor, attractor->seed);
  RomPoint center = rom_box_center (&attractor->bounds);
  double extent = rom_box_extent (&attractor->bounds);

  attractor->from_cloud = (cairo_matrix_t){ extent, 0, 0, extent, center.x, center.y };
  for (int i = 0; i < ROM_CLOUD_SIZE; i++)
    {
      rom_orbit_step (&orbit, attractor);
      attractor->x[i] = (float) CLAMP ((orbit.at.x - center.x) / extent, -1e9, 1e9);
      attractor->y[i] = (float) CLAMP ((orbit.at.y - center.y) / extent, -1e9, 1e9);
      attractor->z[i] = (float) CLAMP (orbit.z / extent, -1e9, 1e9);
      attractor->colors[i] = orbit.color;
    }
}

static gboolean
check (RomAttractor *attractor, const GArray *maps, const double *probabilities, GError **error)
{
  const RomBox *box = &attractor->bounds;
  RomPoint center;

  if (attractor->branches->len == 0)
    return rom_fail_key (error, "map", "%s",
                         maps->len == 0 ? _ ("There are no maps. A system needs at least two.")
                                        : _ ("All weights are 0."));
  if ((!attractor->shrinks && !attractor->in_space && average_growth (attractor) > -1e-3)
      || !survey (attractor))
    return fail_stretching (maps, probabilities, error);
  center = rom_box_center (box);
  if (rom_box_extent (box) > 1e-12 * (fabs (center.x) + fabs (center.y)) + 1e-30)
    return TRUE;
  rom_fail (error, ROM_ERROR_INVALID,
            _ ("The system collapses to a point: the fixed point of this map. Add a map that leads "
               "elsewhere."));
  return rom_error_blame (error, "map", ROM_MAP (maps, 0)->item);
}

/* A silhouette is the same for any weights above 0, and automatic ones fill it most evenly. */
static void
even_out (RomAttractor *attractor, GArray *maps, const RomSettings *settings, const RomStage *stage)
{
  g_autofree double *probabilities = NULL;

  for (guint i = 0; i < maps->len; i++)
    if (ROM_MAP (maps, i)->weight > 0)
      ROM_MAP (maps, i)->weight = NAN;
  probabilities = rom_maps_probabilities (maps);
  g_array_set_size (attractor->branches, 0);
  add_branches (attractor, maps, probabilities, settings, stage);
}

RomAttractor *
rom_attractor_new (const RomSettings *settings, const RomStage *stage, GError **error)
{
  g_autoptr (GArray) maps = rom_maps_from_settings (settings, error);
  g_autoptr (RomAttractor) attractor = g_new0 (RomAttractor, 1);
  g_autofree double *probabilities = maps != NULL ? rom_maps_probabilities (maps) : NULL;

  attractor->branches = g_array_new (FALSE, FALSE, sizeof (RomBranch));
  attractor->hull = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  if (maps == NULL)
    return NULL;
  attractor->blend = 1 - (float) rom_settings_real (settings, "blend") / 100;
  attractor->seed = rom_settings_seed (settings);
  attractor->similarity_dimension = rom_maps_similarity_dimension (maps);
  add_branches (attractor, maps, probabilities, settings, stage);
  if (!check (attractor, maps, probabilities, error))
    return NULL;
  if (attractor->shrinks && rom_settings_is (settings, "style", "solid"))
    even_out (attractor, maps, settings, stage);
  fill_cloud (attractor);
  return g_steal_pointer (&attractor);
}

void
rom_attractor_free (RomAttractor *attractor)
{
  g_array_unref (attractor->branches);
  g_array_unref (attractor->hull);
  g_free (attractor);
}
