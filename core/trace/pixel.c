/* What one pixel's rays find: a packet from the eye, a packet to the sun, and two paths. */
#include "core/trace/pixel.h"

#include "core/base/random.h"
#include "core/trace/gloom.h"
#include "core/trace/noise.h"

/* The brightest that one ray may be, so that a glint smaller than a pixel is no speck. */
#define MAX_GLINT 2.5f
/* How far the rays spread from the pixel's middle, which is as soft as a good lens. */
#define LENS 0.72f

/* Spread evenly over the unit disc, on a sunflower's spiral. */
static const float disc[ROM_PACKET][2] = {
  { 0.25f, 0 },         { -0.319f, 0.292f }, { 0.049f, -0.557f }, { 0.402f, 0.525f },
  { -0.739f, -0.131f }, { 0.7f, -0.445f },   { -0.234f, 0.87f },  { -0.446f, -0.859f },
};

typedef struct
{
  const RomCamera *camera;
  RomSighting *sighting;
  guint64 key;
  float u, v; /* below 1, and unlike those of the pixels around */
  float cosine, sine;
  RomRay rays[ROM_PACKET], to_sun[ROM_PACKET];
  RomHit hits[ROM_PACKET];
  RomSpot spots[ROM_PACKET];
  RomVec sunlit[ROM_PACKET];
  guint on_solid, on_ground; /* a bit for each ray */
} Pixel;

static RomPoint
disc_point (const Pixel *pixel, int i)
{
  return (RomPoint){ disc[i][0] * pixel->cosine - disc[i][1] * pixel->sine,
                     disc[i][0] * pixel->sine + disc[i][1] * pixel->cosine };
}

static gboolean
is_in (const RomBox *box, int x, int y)
{
  return x + 2 > box->x0 && x - 1 < box->x1 && y + 2 > box->y0 && y - 1 < box->y1;
}

static void
look (Pixel *pixel, int x, int y)
{
  const RomCamera *camera = pixel->camera;
  RomVec middle =
      camera->corner + camera->right * ((float) x + 0.5f) + camera->down * ((float) y + 0.5f);

  for (int i = 0; i < ROM_PACKET; i++)
    {
      RomPoint offset = disc_point (pixel, i);
      RomVec origin =
          middle + (camera->right * (float) offset.x + camera->down * (float) offset.y) * LENS;

      pixel->rays[i] =
          (RomRay){ origin, camera->forward,
                    camera->forward[1] < 0 ? origin[1] / -camera->forward[1] : INFINITY };
      pixel->hits[i].stand = -1;
    }
  if (is_in (&camera->solid_box, x, y))
    rom_world_hit_packet (camera->outdoors.world, pixel->rays, pixel->hits);
}

/* Blades of grass give a trunk a ragged foot. */
static gboolean
is_in_turf (const RomCamera *camera, RomVec point)
{
  RomVec across = { point[0] / camera->turf, 0.5f, 0.5f };

  return point[1] < camera->turf
         && point[1]
                < camera->turf
                      * (0.4f + 0.3f * rom_noise (across * 0.7f) + 0.4f * rom_noise (across * 6));
}

static void
meet_solid (Pixel *pixel, int i, RomVec to_sun)
{
  const RomCamera *camera = pixel->camera;
  const RomHit *hit = &pixel->hits[i];
  int twin = 0;

  while (twin < i
         && !(pixel->on_solid >> twin & 1 && pixel->hits[twin].face == hit->face
              && pixel->hits[twin].copy == hit->copy && pixel->hits[twin].stand == hit->stand))
    twin++;
  if (twin < i)
    {
      pixel->spots[i] = pixel->spots[twin];
      pixel->spots[i].position = pixel->rays[i].origin + camera->forward * hit->distance;
      pixel->sunlit[i] = pixel->sunlit[twin];
    }
  else
    {
      rom_path_arrive (&camera->outdoors, &pixel->rays[i], hit, camera->pixel, &pixel->spots[i]);
      pixel->sunlit[i] = rom_path_sunlit (&camera->outdoors, &pixel->spots[i], -camera->forward, 0);
      pixel->sunlit[i] *= MAX_GLINT / MAX (rom_vec_mean (pixel->sunlit[i]), MAX_GLINT);
    }
  pixel->on_solid |= 1U << i;
  if (rom_vec_mean (pixel->sunlit[i]) > 0)
    pixel->to_sun[i] = rom_path_leave (&camera->outdoors, &pixel->spots[i], to_sun);
}

static void
meet (Pixel *pixel, int i, gboolean may_be_shaded)
{
  const RomCamera *camera = pixel->camera;
  const RomRay *ray = &pixel->rays[i];
  RomPoint offset = disc_point (pixel, (3 * i + (int) (pixel->key & 7)) % ROM_PACKET);
  RomVec to_sun = rom_daylight_aim (&camera->outdoors.light, (float) offset.x, (float) offset.y);
  gboolean has_hit = pixel->hits[i].stand >= 0;
  RomVec point = ray->origin
                 + ray->direction * (has_hit ? pixel->hits[i].distance - camera->turf : ray->reach);

  pixel->to_sun[i] = (RomRay){ .direction = to_sun, .reach = -1 };
  if (has_hit && !(camera->turf > 0 && is_in_turf (camera, point + ray->direction * camera->turf)))
    meet_solid (pixel, i, to_sun);
  else if (ray->reach < INFINITY && camera->shadow > 0)
    {
      point[1] = camera->outdoors.world->margin;
      if (pixel->on_ground == 0)
        pixel->sighting->gloom = rom_gloom_at (camera->outdoors.world, point);
      pixel->on_ground |= 1U << i;
      to_sun[1] = fabsf (to_sun[1]);
      if (may_be_shaded)
        pixel->to_sun[i] = (RomRay){ point, to_sun, INFINITY };
    }
}

static RomVec
guide_of (const Pixel *pixel, int i)
{
  RomVec guide = pixel->spots[i].smooth_normal;

  guide[3] = pixel->hits[i].distance / pixel->camera->pixel;
  return guide;
}

static float
unlikeness (RomVec a, RomVec b)
{
  return fabsf (a[3] - b[3]) + 12 * (1 - rom_vec_dot (a, b));
}

static void
add_to_patch (Pixel *pixel, int i)
{
  RomSighting *sighting = pixel->sighting;
  RomVec guide = guide_of (pixel, i);
  float least = INFINITY;
  int best = 0;

  for (int k = 0; k < sighting->n_patches; k++)
    if (unlikeness (guide, sighting->patches[k].normal) < least)
      least = unlikeness (guide, sighting->patches[best = k].normal);
  if (least > 3 && sighting->n_patches < ROM_MAX_PATCHES)
    sighting->patches[best = sighting->n_patches++] = (RomPatch){ guide };
  sighting->patches[best].color += rom_surface_albedo (&pixel->spots[i].surface) / ROM_PACKET;
}

/* From the two rays that are least alike. A pixel of one surface shows noise most, and its paths
 * cost least, so it gets twice as many. */
static void
gather (Pixel *pixel)
{
  int from[ROM_N_LOOKS] = { g_bit_nth_lsf (pixel->on_solid, -1) },
      n = pixel->sighting->n_patches == 1 ? 2 : 1;
  float most = -1;

  for (int i = from[0]; i < ROM_PACKET; i++)
    if (pixel->on_solid >> i & 1
        && unlikeness (guide_of (pixel, i), guide_of (pixel, from[0])) > most)
      most = unlikeness (guide_of (pixel, from[1] = i), guide_of (pixel, from[0]));
  for (int k = 0; k < ROM_N_LOOKS; k++)
    {
      const RomSpot *spot = &pixel->spots[from[k]];
      RomVec sum = rom_vec_gray (0);

      for (int j = 0; j < n; j++)
        sum += rom_path_gather (&pixel->camera->outdoors, spot, -pixel->camera->forward,
                                rom_fraction (pixel->u + 0.5f * (float) k + 0.25f * (float) j),
                                rom_fraction (pixel->v + 0.5f * (float) j + 0.25f * (float) k),
                                rom_random_mix (pixel->key, 2 * j + k));
      pixel->sighting->looks[k] =
          (RomPatch){ guide_of (pixel, from[k]),
                      sum / rom_surface_albedo (&spot->surface) / (float) n };
    }
}

/* A lattice that spreads any few neighbors' numbers evenly, in fixed point so that it holds far out. */
static float
dither (int x, int y, int round, guint32 across, guint32 down, guint32 onward, guint64 start)
{
  return (float) (((guint32) x * across + (guint32) y * down + (guint32) round * onward
                   + (guint32) start)
                  >> 8)
         * 0x1p-24f;
}

void
rom_pixel_sight (const RomCamera *camera, int x, int y, int round, RomSighting *sighting)
{
  gboolean may_be_shaded = is_in (&camera->shadow_box, x, y);
  guint blocked;
  Pixel pixel;

  *sighting = (RomSighting){ 0 };
  if (!may_be_shaded && !is_in (&camera->solid_box, x, y))
    {
      RomVec origin =
          camera->corner + camera->right * ((float) x + 0.5f) + camera->down * ((float) y + 0.5f);

      sighting->ground = camera->forward[1] < 0 && camera->shadow > 0 ? 1 : 0;
      if (sighting->ground > 0)
        sighting->gloom = rom_gloom_at (
            camera->outdoors.world, origin - camera->forward * (origin[1] / camera->forward[1]));
      return;
    }
  pixel.camera = camera;
  pixel.sighting = sighting;
  pixel.key = rom_random_mix (rom_random_mix (camera->seed + round, x), y);
  pixel.u =
      dither (x, y, round, 0x6095d4d1, 0x48f0dc3b, 0x4f1bbcdc, rom_random_mix (camera->seed, 0));
  pixel.v =
      dither (x, y, round, 0x6a09e667, 0xbb67ae85, 0x3c6ef372, rom_random_mix (camera->seed, 1));
  pixel.cosine = cosf (ROM_TAU * (float) rom_random_unit (pixel.key, 9));
  pixel.sine = sinf (ROM_TAU * (float) rom_random_unit (pixel.key, 9));
  pixel.on_solid = pixel.on_ground = 0;
  look (&pixel, x, y);
  for (int i = 0; i < ROM_PACKET; i++)
    meet (&pixel, i, may_be_shaded);
  blocked = pixel.on_solid != 0 || may_be_shaded
                ? rom_world_blocks_packet (camera->outdoors.world, pixel.to_sun)
                : 0;
  for (int i = 0; i < ROM_PACKET; i++)
    if (pixel.on_solid >> i & 1)
      {
        add_to_patch (&pixel, i);
        if (!(blocked >> i & 1))
          sighting->sunlit += pixel.sunlit[i] / ROM_PACKET;
      }
  sighting->cover = (float) __builtin_popcount (pixel.on_solid) / ROM_PACKET;
  sighting->ground = (float) __builtin_popcount (pixel.on_ground) / ROM_PACKET;
  if (pixel.on_ground != 0)
    sighting->shade = (float) __builtin_popcount (blocked & pixel.on_ground)
                      / (float) __builtin_popcount (pixel.on_ground);
  if (pixel.on_solid != 0)
    gather (&pixel);
}
