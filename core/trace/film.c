/* Turns the rays of a rectangle of pixels into what they saw.
 *
 * Each ray is shared by the four pixels around it, which is as soft as a good lens. Outlines, textures and sunlight are otherwise kept as the rays found them. Only the light from the sky and from other surfaces is smoothed, among the looks of nearby blocks at a like depth and slope. */
#include "core/trace/film.h"

/* How far a block takes light from, in blocks, and a pixel takes shade from, in pixels. */
#define APRON 2
/* In pixels: looks that much deeper count a quarter. */
#define DEPTH_TOLERANCE 4.0f

/* The rays of a pixel, by their weights. */
typedef struct
{
  RomSight sight;
  float cover, shade, gloom;
} Sum;

typedef struct
{
  RomRect blocks; /* with the apron */
  RomSighting *sightings;
  RomLooks *looks;
  int stride; /* of the sums, which start at the pixel before the first block */
  Sum *sums;
  RomPoint places[ROM_BLOCK_RAYS];
} Plate;

static const float nearness[2 * APRON + 1] = { 0.3f, 0.75f, 1, 0.75f, 0.3f };

static void
plate_init (Plate *plate, const RomRect *rect)
{
  RomRect *blocks = &plate->blocks;

  blocks->x = (rect->x >> 1) - APRON;
  blocks->y = (rect->y >> 1) - APRON;
  blocks->width = ((rect->x + rect->width) >> 1) + APRON + 1 - blocks->x;
  blocks->height = ((rect->y + rect->height) >> 1) + APRON + 1 - blocks->y;
  plate->sightings = g_new0 (RomSighting, rom_rect_area (blocks));
  plate->looks = g_new0 (RomLooks, rom_rect_area (blocks));
  plate->stride = 2 * blocks->width + 1;
  plate->sums = g_new0 (Sum, (gsize) plate->stride * (2 * blocks->height + 1));
}

static void
plate_clear (Plate *plate)
{
  g_free (plate->sightings);
  g_free (plate->looks);
  g_free (plate->sums);
}

static inline float
total (RomVec v)
{
  return v[0] + v[1] + v[2] + v[3];
}

static RomVec
light_on (const Plate *plate, int x, int y, RomVec guide)
{
  RomVec red = { 0 }, green = { 0 }, blue = { 0 }, weights = { 0 };

  for (int dy = -APRON; dy <= APRON; dy++)
    for (int dx = -APRON; dx <= APRON; dx++)
      {
        const RomLooks *looks = &plate->looks[(y + dy) * plate->blocks.width + x + dx];
        RomVec turn = 1
                      - (looks->guide[0] * guide[0] + looks->guide[1] * guide[1]
                         + looks->guide[2] * guide[2]);
        RomVec gap = (looks->guide[3] - guide[3]) * (1 / DEPTH_TOLERANCE);
        RomVec likeness = 1 / (1 + gap * gap + 3 * turn);
        RomVec weight =
            (likeness * likeness + 1e-9f) * (nearness[dx + APRON] * nearness[dy + APRON]);

        red += weight * looks->light[0];
        green += weight * looks->light[1];
        blue += weight * looks->light[2];
        weights += weight * looks->paths;
      }
  return (RomVec){ total (red), total (green), total (blue) } / MAX (total (weights), 1e-30f);
}

static void
share_out (Plate *plate, int x, int y, RomPoint place, const Sum *ray)
{
  float u = rom_fraction ((float) place.x), v = rom_fraction ((float) place.y);

  for (int k = 0; k < 4; k++)
    {
      Sum *sum = &plate->sums[(2 * y + (int) place.y + k / 2) * plate->stride + 2 * x
                              + (int) place.x + k % 2];
      float weight = (k & 1 ? u : 1 - u) * (k & 2 ? v : 1 - v);

      if (ray->cover > 0)
        rom_sight_add (&sum->sight, &ray->sight, weight);
      sum->cover += ray->cover * weight;
      sum->shade += ray->shade * weight;
      sum->gloom += ray->gloom * weight;
    }
}

static gboolean
is_apron (const Plate *plate, int x, int y)
{
  return MIN (x, y) < APRON || x >= plate->blocks.width - APRON
         || y >= plate->blocks.height - APRON;
}

/* The apron's colors reach no pixel of the rectangle. */
static void
develop (Plate *plate, int x, int y)
{
  const RomSighting *sighting = &plate->sightings[y * plate->blocks.width + x];

  RomVec lights[ROM_MAX_PATCHES] = { { 0 } };

  if (sighting->on_solid == 0 && sighting->shaded == 0 && sighting->gloom == 0)
    return;
  for (int i = 0; i < sighting->n_patches && !is_apron (plate, x, y); i++)
    lights[i] = light_on (plate, x, y, sighting->guides[i]);
  for (int i = 0; i < ROM_BLOCK_RAYS; i++)
    {
      float shade = sighting->shaded != 0 ? sighting->shade[i] : 0;

      if (sighting->on_solid >> i & 1)
        {
          Sum ray = { { .guide = sighting->guides[sighting->patch[i]] }, 1 };
          RomVec *light = &ray.sight.parts[sighting->part[i]];

          *light =
              sighting->sunlit[i] * (1 - shade) + sighting->albedo[i] * lights[sighting->patch[i]];
          (*light)[3] = 1;
          share_out (plate, x, y, plate->places[i], &ray);
        }
      else if (sighting->on_ground >> i & 1)
        share_out (plate, x, y, plate->places[i],
                   &(Sum){ .shade = shade, .gloom = sighting->gloom });
    }
}

static void
expose_round (const RomCamera *camera, int round, Plate *plate, const RomJob *job)
{
  const RomRect *blocks = &plate->blocks;

  rom_block_places (round, plate->places);
  for (int y = 0; y < blocks->height && !rom_job_is_cancelled (job); y++)
    for (int x = 0; x < blocks->width; x++)
      if (!camera->is_draft || !is_apron (plate, x, y))
        rom_block_sight (camera, blocks->x + x, blocks->y + y, round, plate->places,
                         &plate->sightings[y * blocks->width + x],
                         &plate->looks[y * blocks->width + x]);
  for (int y = 0; y < blocks->height && !rom_job_is_cancelled (job); y++)
    for (int x = 0; x < blocks->width; x++)
      develop (plate, x, y);
}

/* Smooths a penumbra, where neighbors differ little, and keeps a sharp edge. */
static float
shade_at (const Sum *sum, int stride, float rays)
{
  float own = sum->shade / MAX (rays - sum->cover, 1e-3f), shade = 0, ground = 1e-6f;

  for (int dy = -APRON; dy <= APRON; dy++)
    for (int dx = -APRON; dx <= APRON; dx++)
      {
        const Sum *other = &sum[dy * stride + dx];
        float open = MAX (rays - other->cover, 1e-3f), step = other->shade / open - own;
        float likeness = MAX (1 - 5 * step * step, 0),
              weight = likeness * likeness * nearness[dx + APRON] * nearness[dy + APRON];

        shade += weight * other->shade;
        ground += weight * open;
      }
  return shade / ground * MAX (rays - sum->cover, 0);
}

static RomSight
finish (const RomFilm *film, const Sum *sum, int stride)
{
  float rays = (float) (ROM_CELL_RAYS * film->rounds), sun = film->camera.outdoors.light.sun_share;
  float shade = sum->shade > 0 ? shade_at (sum, stride, rays) : 0;
  RomSight sight = { .dark = film->camera.shadow * (sun * shade + (1 - sun) * sum->gloom) / rays };

  rom_sight_add (&sight, &sum->sight, 1 / rays);
  return sight;
}

void
rom_film_expose (const RomFilm *film, const RomRect *rect, RomSight *sights, const RomJob *job)
{
  Plate plate;

  plate_init (&plate, rect);
  for (int round = 0; round < film->rounds; round++)
    expose_round (&film->camera, round, &plate, job);
  for (int y = rect->y; y < rect->y + rect->height; y++)
    for (int x = rect->x; x < rect->x + rect->width; x++)
      *sights++ = finish (
          film,
          &plate.sums[(y + 1 - 2 * plate.blocks.y) * plate.stride + x + 1 - 2 * plate.blocks.x],
          plate.stride);
  plate_clear (&plate);
}

static void
add_to_box (const RomCamera *camera, RomBox *box, RomVec point, float radius)
{
  float area = camera->pixel * camera->pixel;

  rom_box_add (box, rom_vec_dot (point - camera->corner, camera->right) / area,
               rom_vec_dot (point - camera->corner, camera->down) / area, radius / camera->pixel);
}

void
rom_camera_settle (RomCamera *camera)
{
  const RomDaylight *light = &camera->outdoors.light;

  camera->solid_box = camera->shadow_box = ROM_BOX_EMPTY;
  for (int i = 0; i < 8; i++)
    {
      RomVec corner = rom_bounds_corner (&camera->outdoors.world->bounds, i);

      add_to_box (camera, &camera->solid_box, corner, 0);
      /* Along the corners of a square around the sun's disc. */
      for (int k = 0; k < 4 && camera->shadow > 0 && light->sun_share > 0; k++)
        {
          RomVec sun = rom_daylight_aim (light, k & 1 ? 1 : -1, k & 2 ? 1 : -1);

          corner[1] = MAX (corner[1], 0);
          sun[1] = MAX (sun[1], 1e-4f);
          add_to_box (camera, &camera->shadow_box, corner - sun * (corner[1] / sun[1]),
                      camera->turf);
        }
    }
}
