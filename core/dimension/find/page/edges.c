/* The straight steps of color that are met first on the way in from a picture's rim.
 *
 * Only a few hundred rays are read, so a picture without such edges costs next to nothing. */
#include "core/dimension/find/page/edges.h"

/* A probe averages this many pixels on each side of its ray, against noise. */
#define PROBE_RADIUS 2
/* A change of color that ends within this many pixels is a line or a speck. */
#define LASTING 12
#define STRIDES_ACROSS 300
#define LEAST_HITS 8

static gboolean
is_valid (const RomEdges *found, RomPoint p)
{
  return p.x >= 0 && p.y >= 0
         && rom_scan_is_valid (found->scan, found->valid, (int) p.x, (int) p.y);
}

static int
extent_of (const RomEdges *found)
{
  return MAX (found->bounds.width, found->bounds.height);
}

/* The mean color across @way. */
static RomTone
probe (const RomEdges *found, RomPoint at, RomPoint way)
{
  RomTone mean = rom_tone_at (found->scan, at);
  float n = 1;

  for (int k = -PROBE_RADIUS; k <= PROBE_RADIUS; k++)
    {
      RomPoint p = { at.x - k * way.y, at.y + k * way.x };

      if (k != 0 && is_valid (found, p))
        mean = rom_tone_mix (mean, rom_tone_at (found->scan, p), 1 / ++n);
    }
  return mean;
}

static RomTone
tone_along (const RomEdges *found, const RomRay *ray, int distance)
{
  return probe (found, rom_ray_at (ray, MIN (distance, ray->length - 1)), ray->way);
}

static RomRay
aim (const RomEdges *found, int index)
{
  const RomRect *bounds = &found->bounds;
  int side = index / ROM_RAYS_A_SIDE, back = side % 2, first = 0;
  double along = (index % ROM_RAYS_A_SIDE + 0.5) / ROM_RAYS_A_SIDE;
  RomRay ray = {
    .start = { bounds->x + (side < 2 ? back * (bounds->width - 1) : floor (along * bounds->width)),
               bounds->y
                   + (side < 2 ? floor (along * bounds->height) : back * (bounds->height - 1)) },
    .way = { side < 2 ? 1 - 2 * back : 0, side < 2 ? 0 : 1 - 2 * back },
    .length = side < 2 ? bounds->width : bounds->height,
    .edge = -1,
  };

  while (ray.length > 0 && !is_valid (found, rom_ray_at (&ray, ray.length - 1)))
    ray.length--;
  while (first < ray.length && !is_valid (found, rom_ray_at (&ray, first)))
    first++;
  ray.start = rom_ray_at (&ray, first);
  ray.length -= first;
  return ray;
}

static gboolean
has_changed (const RomEdges *found, const RomRay *ray, int distance)
{
  for (int further = 0; further <= LASTING; further += LASTING / 4)
    if (rom_tone_distance (tone_along (found, ray, distance + further), ray->before)
        < ROM_LEAST_STEP)
      return FALSE;
  return TRUE;
}

/* The hit is where the color has come halfway. */
static void
place_hit (const RomEdges *found, RomRay *ray, int distance)
{
  while (!has_changed (found, ray, distance))
    distance++;
  ray->after = tone_along (found, ray, distance + LASTING);
  while (2 * rom_tone_distance (tone_along (found, ray, distance), ray->before)
         < rom_tone_distance (ray->after, ray->before))
    distance++;
  ray->hit = rom_ray_at (ray, distance);
  ray->has_hit = TRUE;
}

static void
cast (const RomEdges *found, RomRay *ray)
{
  int stride = extent_of (found) / STRIDES_ACROSS + 1;

  ray->before = tone_along (found, ray, 0);
  for (int last = 0, at = 1; at + LASTING < ray->length; last = at, at += MIN (at, stride))
    {
      RomTone tone = tone_along (found, ray, at);

      /* The color that the ray started on follows the light. */
      if (rom_tone_distance (tone, ray->before) < ROM_LEAST_STEP)
        ray->before = rom_tone_mix (ray->before, tone, 0.25f);
      else if (has_changed (found, ray, at))
        {
          place_hit (found, ray, last + 1);
          return;
        }
    }
}

/* How far a straight edge may stray from its line. */
static double
slack_of (const RomEdges *found)
{
  return 1.5 + extent_of (found) / 1000.0;
}

static gboolean
is_free (const RomRay *ray)
{
  return ray->has_hit && ray->edge < 0;
}

static gboolean
enters_at (const RomRay *ray, const RomEdge *edge, double slack)
{
  return is_free (ray) && fabs (rom_edge_depth (edge, ray->hit)) <= slack
         && ray->way.x * edge->normal.x + ray->way.y * edge->normal.y > 0;
}

static RomEdge
edge_through (RomPoint p, double angle, RomPoint inward)
{
  double sign = cos (angle) * inward.y > sin (angle) * inward.x ? 1 : -1;
  RomEdge edge = { .normal = { -sign * sin (angle), sign * cos (angle) } };

  edge.offset = rom_edge_depth (&edge, p);
  return edge;
}

/* Of the lines through two hits of one side, that which most of the side's hits lie on. */
static RomEdge
guess_edge (const RomEdges *found)
{
  RomEdge best = { .n_hits = 0 };
  double slack = slack_of (found);

  for (int i = 0; i < ROM_RAYS; i += 4)
    for (int gap = LEAST_HITS / 2; i % ROM_RAYS_A_SIDE + gap < ROM_RAYS_A_SIDE; gap *= 4)
      {
        const RomRay *a = &found->rays[i], *b = a + gap, *side = a - i % ROM_RAYS_A_SIDE;
        RomEdge edge;

        if (!is_free (a) || !is_free (b))
          continue;
        edge = edge_through (a->hit, atan2 (b->hit.y - a->hit.y, b->hit.x - a->hit.x), a->way);
        for (int k = 0; k < ROM_RAYS_A_SIDE; k++)
          edge.n_hits += enters_at (&side[k], &edge, slack);
        if (edge.n_hits > best.n_hits)
          best = edge;
      }
  return best;
}

/* By least squares, through the hits near @guess. */
static RomEdge
refit (const RomEdges *found, const RomEdge *guess)
{
  double n = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0;

  for (const RomRay *ray = found->rays; ray < found->rays + ROM_RAYS; ray++)
    if (enters_at (ray, guess, slack_of (found)))
      {
        n++;
        x += ray->hit.x, y += ray->hit.y;
        xx += ray->hit.x * ray->hit.x, xy += ray->hit.x * ray->hit.y, yy += ray->hit.y * ray->hit.y;
      }
  return edge_through ((RomPoint){ x / n, y / n },
                       atan2 (2 * (xy - x * y / n), xx - x * x / n - yy + y * y / n) / 2,
                       guess->normal);
}

static void
claim_hits (RomEdges *found, RomEdge *edge, int index)
{
  for (RomRay *ray = found->rays; ray < found->rays + ROM_RAYS; ray++)
    if (enters_at (ray, edge, slack_of (found)))
      {
        float share = 1 / (float) ++edge->n_hits;

        ray->edge = index;
        edge->outside = rom_tone_mix (edge->outside, ray->before, share);
        edge->contrast =
            rom_lerp (edge->contrast, rom_tone_distance (ray->before, ray->after), share);
      }
  for (const RomRay *ray = found->rays; ray < found->rays + ROM_RAYS; ray++)
    if (ray->edge == index)
      edge->spread += rom_tone_distance (ray->before, edge->outside) / (float) edge->n_hits;
}

static RomTone
tone_inside (const RomEdges *found, const RomEdge *edge, RomPoint p, double depth)
{
  depth -= rom_edge_depth (edge, p);
  return probe (found, (RomPoint){ p.x + depth * edge->normal.x, p.y + depth * edge->normal.y },
                edge->normal);
}

/* Goes in until, along most of the edge, the color is the same as further in. */
static double
blur_of (const RomEdges *found, int index)
{
  const RomEdge *edge = &found->edges[index];
  int depth = 1;

  for (; depth < LASTING + extent_of (found) / 200; depth++)
    {
      int unsettled = 0;

      for (const RomRay *ray = found->rays; ray < found->rays + ROM_RAYS; ray++)
        unsettled += ray->edge == index
                     && rom_tone_distance (tone_inside (found, edge, ray->hit, depth),
                                           tone_inside (found, edge, ray->hit, depth + 8))
                            > MAX (ROM_LEAST_STEP, 0.04 * edge->contrast);
      if (2 * unsettled < edge->n_hits)
        break;
    }
  return depth + slack_of (found);
}

RomEdges *
rom_edges_find (const RomScan *scan, const RomBitmap *valid)
{
  RomEdges *found = g_new0 (RomEdges, 1);

  found->scan = scan;
  found->valid = valid;
  found->bounds = rom_scan_bounds (scan, valid);
  for (int i = 0; i < ROM_RAYS; i++)
    {
      found->rays[i] = aim (found, i);
      cast (found, &found->rays[i]);
    }
  for (; found->n < ROM_MAX_EDGES; found->n++)
    {
      RomEdge guess = guess_edge (found), *edge = &found->edges[found->n];

      if (guess.n_hits < LEAST_HITS)
        break;
      *edge = refit (found, &guess);
      claim_hits (found, edge, found->n);
      edge->blur = blur_of (found, found->n);
    }
  return found;
}
