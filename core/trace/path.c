/* Follows light backward from a surface, through its bounces, to the sky and the sun. */
#include "core/trace/path.h"

#include "core/base/random.h"

#define MAX_BOUNCES 40
/* A glint that is found by chance would be a speck. */
#define BOUNCE_ROUGHNESS 0.5f
/* A path goes on with this many times the chance that its light does. */
#define PERSISTENCE 1.5f

void
rom_path_arrive (const RomOutdoors *outdoors, const RomRay *ray, const RomHit *hit, float blur,
                 RomSpot *spot)
{
  RomTouch touch;
  float side;

  rom_world_touch (outdoors->world, hit, &touch);
  side = rom_vec_dot (touch.flat_normal, ray->direction) > 0 ? -1 : 1;
  outdoors->dress (&touch, side < 0, blur, ROM_STAND (outdoors->world, hit->stand)->data,
                   &spot->surface);
  spot->surface.normal *= side;
  spot->position = ray->origin + ray->direction * hit->distance;
  spot->flat_normal = touch.flat_normal * side;
  spot->smooth_normal = touch.normal * side;
}

RomVec
rom_path_sunlit (const RomOutdoors *outdoors, const RomSpot *spot, RomVec eye, float blur)
{
  RomVec sun = outdoors->light.toward_sun;

  return rom_surface_answer (&spot->surface, eye, sun, blur) * outdoors->light.sun
         * fabsf (rom_vec_dot (spot->surface.normal, sun));
}

/* Chooses a side by its share of the light, and a direction by its cosine. */
static RomRay
bounce (const RomOutdoors *outdoors, const RomSpot *spot, RomVec eye, float u, float v,
        RomVec *weight)
{
  const RomSurface *surface = &spot->surface;
  float through = rom_vec_mean (surface->transmits) / rom_vec_mean (rom_surface_albedo (surface));
  float side = u < through ? -1 : 1, chance = u < through ? through : 1 - through;
  RomVec direction =
      rom_vec_scatter (surface->normal * side, 0.9999f * (u < through ? u : 1 - u) / chance, v);
  float astray = rom_vec_dot (direction, spot->flat_normal);

  *weight *= rom_surface_answer (surface, eye, direction, BOUNCE_ROUGHNESS) / chance;
  /* A smoothed normal may point a ray into its own face. */
  return rom_path_leave (
      outdoors, spot, astray * side < 0 ? direction - spot->flat_normal * (2 * astray) : direction);
}

/* FALSE if the ray goes to the sky. */
static gboolean
follow (const RomOutdoors *outdoors, RomRay *ray, RomSpot *spot)
{
  const RomVec up = { 0, 1, 0 };
  RomHit hit;

  if (ray->direction[1] < -1e-4f)
    ray->reach = MAX (ray->origin[1], 0) / -ray->direction[1];
  hit = rom_world_hit (outdoors->world, ray);
  if (hit.stand >= 0)
    rom_path_arrive (outdoors, ray, &hit, INFINITY, spot);
  else if (ray->reach < INFINITY)
    *spot = (RomSpot){ { up, outdoors->ground },
                       (ray->origin + ray->direction * ray->reach) * (RomVec){ 1, 0, 1 },
                       up,
                       up };
  return hit.stand >= 0 || ray->reach < INFINITY;
}

RomVec
rom_path_gather (const RomOutdoors *outdoors, const RomSpot *spot, RomVec eye, float u, float v,
                 guint64 key)
{
  RomVec weight = rom_vec_gray (1), color = rom_vec_gray (0);
  RomRay ray = bounce (outdoors, spot, eye, u, v, &weight);
  RomSpot next = { 0 };

  for (guint64 i = 0; i < MAX_BOUNCES; i++)
    {
      RomVec sunlit;
      float chance;

      if (!follow (outdoors, &ray, &next))
        return color + weight * rom_daylight_sky (&outdoors->light, ray.direction);
      eye = -ray.direction;
      sunlit = rom_path_sunlit (outdoors, &next, eye, 1);
      ray = rom_path_leave (outdoors, &next, outdoors->light.toward_sun);
      if (rom_vec_mean (sunlit) > 0 && !rom_world_blocks (outdoors->world, &ray))
        color += weight * sunlit;
      /* Most of the ground is in the open, where a ray costs little. */
      chance = next.position[1] == 0
                   ? 1
                   : MIN (PERSISTENCE * rom_vec_mean (rom_surface_albedo (&next.surface)), 1);
      if (rom_random_unit (key, 3 * i) >= chance)
        break;
      weight /= chance;
      ray = bounce (outdoors, &next, eye, (float) rom_random_unit (key, 3 * i + 1),
                    (float) rom_random_unit (key, 3 * i + 2), &weight);
    }
  return color;
}
