/* What the rays of a block find: packets from the eye, packets to the sun, and a few paths. */
#include "core/trace/block.h"

#include "core/base/random.h"
#include "core/trace/gloom.h"
#include "core/trace/noise.h"

/* The brightest that one ray may be, so that a glint smaller than a pixel is no speck. */
#define MAX_GLINT 2.5f
/* In pixels of depth: how unlike the rays of one patch may be. */
#define PATCH_DEPTH 5
#define PENUMBRA_PASSES 4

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
  float u, v; /* below 1, and unlike those of the blocks around */
  float cosine, sine;
  gboolean is_lit; /* it has a surface whose light is needed */
  RomRay rays[ROM_BLOCK_RAYS], to_sun[ROM_BLOCK_RAYS];
  RomHit hits[ROM_BLOCK_RAYS];
  RomSpot spots[ROM_BLOCK_RAYS];
} Block;

/* On a grid that is turned, so that no two rays of a cell share a row or a column. */
void
rom_block_places (int round, RomPoint *places)
{
  for (int i = 0; i < ROM_BLOCK_RAYS; i++)
    {
      int cell = i / ROM_CELL_RAYS, row = cell / 2;

      places[i] = (RomPoint){
        cell % 2 + fmod (0.125 + 0.25 * (i % 4) + 0.1887194 * round, 1),
        row + fmod (0.125 + 0.25 * ((0x2031 >> 4 * (i % 4)) & 3) + 0.3924601 * round, 1)
      };
    }
}

/* The second packet's disc is the first one's mirror image. */
static RomVec
aim_at_sun (const Block *block, int i, int pass)
{
  const float *point = disc[(3 * i + 5 * pass + (int) (block->key & 7)) % ROM_PACKET];
  float x = point[0], y = i < ROM_PACKET ? point[1] : -point[1];
  RomVec aim =
      rom_daylight_aim (&block->camera->outdoors.light, x * block->cosine - y * block->sine,
                        x * block->sine + y * block->cosine);

  aim[1] = fabsf (aim[1]);
  return aim;
}

static gboolean
is_in (const RomBox *box, int x, int y)
{
  return 2 * x + 2 > box->x0 && 2 * x - 1 < box->x1 && 2 * y + 2 > box->y0 && 2 * y - 1 < box->y1;
}

static RomVec
origin_of (const RomCamera *camera, int x, int y, RomPoint place)
{
  return camera->corner + camera->right * (float) (2 * x + place.x - 0.5)
         + camera->down * (float) (2 * y + place.y - 0.5);
}

static void
look (Block *block, int x, int y, const RomPoint *places)
{
  const RomCamera *camera = block->camera;

  for (int i = 0; i < ROM_BLOCK_RAYS; i++)
    {
      RomVec origin = origin_of (camera, x, y, places[i]);

      block->rays[i] =
          (RomRay){ origin, camera->forward,
                    camera->forward[1] < 0 ? origin[1] / -camera->forward[1] : INFINITY };
      block->hits[i].stand = -1;
    }
  for (int i = 0; i < ROM_BLOCK_RAYS && is_in (&camera->solid_box, x, y); i += ROM_PACKET)
    rom_world_hit_packet (camera->outdoors.world, block->rays + i, block->hits + i);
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
meet_solid (Block *block, int i, RomVec to_sun)
{
  const RomCamera *camera = block->camera;
  const RomHit *hit = &block->hits[i];
  int twin = i - i % ROM_CELL_RAYS;

  while (twin < i
         && !(block->sighting->on_solid >> twin & 1 && block->hits[twin].face == hit->face
              && block->hits[twin].copy == hit->copy && block->hits[twin].stand == hit->stand))
    twin++;
  if (twin < i)
    {
      block->spots[i] = block->spots[twin];
      block->spots[i].position = block->rays[i].origin + camera->forward * hit->distance;
      block->sighting->sunlit[i] = block->sighting->sunlit[twin];
    }
  else
    {
      rom_path_arrive (&camera->outdoors, &block->rays[i], hit, camera->pixel, &block->spots[i]);
      block->sighting->sunlit[i] =
          rom_path_sunlit (&camera->outdoors, &block->spots[i], -camera->forward, 0);
      block->sighting->sunlit[i] *=
          MAX_GLINT / MAX (rom_vec_mean (block->sighting->sunlit[i]), MAX_GLINT);
    }
  block->sighting->on_solid |= 1U << i;
  block->is_lit |= !(camera->unlit >> block->spots[i].surface.part & 1);
  if (!(camera->unlit >> block->spots[i].surface.part & 1)
      && rom_vec_mean (block->sighting->sunlit[i]) > 0)
    block->to_sun[i] = rom_path_leave (&camera->outdoors, &block->spots[i], to_sun);
}

static void
meet (Block *block, int i, gboolean may_be_shaded)
{
  const RomCamera *camera = block->camera;
  const RomRay *ray = &block->rays[i];
  RomVec to_sun = aim_at_sun (block, i, 0);
  gboolean has_hit = block->hits[i].stand >= 0;
  RomVec point = ray->origin
                 + ray->direction * (has_hit ? block->hits[i].distance - camera->turf : ray->reach);

  block->to_sun[i] = (RomRay){ .direction = to_sun, .reach = -1 };
  if (has_hit && !(camera->turf > 0 && is_in_turf (camera, point + ray->direction * camera->turf)))
    meet_solid (block, i, to_sun);
  else if (ray->reach < INFINITY && camera->shadow > 0)
    {
      point[1] = camera->outdoors.world->margin;
      if (block->sighting->on_ground == 0)
        block->sighting->gloom = rom_gloom_at (camera->gloom, point);
      block->sighting->on_ground |= 1U << i;
      if (may_be_shaded)
        block->to_sun[i] = (RomRay){ point, to_sun, INFINITY };
    }
}

static RomVec
guide_of (const Block *block, int i)
{
  RomVec guide = block->spots[i].smooth_normal;

  guide[3] = block->hits[i].distance / block->camera->pixel;
  return guide;
}

static float
unlikeness (RomVec a, RomVec b)
{
  return fabsf (a[3] - b[3]) + 12 * (1 - rom_vec_dot (a, b));
}

static void
add_to_patch (Block *block, int i)
{
  RomSighting *sighting = block->sighting;
  RomVec guide = guide_of (block, i);
  float least = INFINITY;
  int best = 0;

  for (int k = 0; k < sighting->n_patches; k++)
    if (unlikeness (guide, sighting->guides[k]) < least)
      least = unlikeness (guide, sighting->guides[best = k]);
  if (least > PATCH_DEPTH && sighting->n_patches < ROM_MAX_PATCHES)
    sighting->guides[best = sighting->n_patches++] = guide;
  sighting->part[i] = (guint8) block->spots[i].surface.part;
  sighting->patch[i] = (guint8) best;
  sighting->albedo[i] = rom_surface_albedo (&block->spots[i].surface);
}

/* Among many plants a ray costs most, and the foliage is finest. */
static gboolean
is_in_thicket (const Block *block)
{
  return block->camera->outdoors.world->scene != NULL && block->sighting->n_patches > 2;
}

/* Noise shows most on a block of one surface, and where the sky gives all the light. There the paths
 * also cost least. */
static int
count_paths (const Block *block)
{
  float plain = 1 / (float) block->sighting->n_patches;

  if (block->camera->is_draft)
    return 1;
  if (is_in_thicket (block))
    return 1 + (block->camera->outdoors.light.sun_share < (float) rom_random_unit (block->key, 98));
  return (int) (2 + 5 * plain * plain
                + 3.5f * powf (1 - block->camera->outdoors.light.sun_share, 2));
}

/* From rays that are spread evenly among those that found a surface. */
static void
gather (Block *block, RomLooks *looks)
{
  int found[ROM_BLOCK_RAYS] = { 0 }, n_found = 0, n_paths = count_paths (block),
      n_looks = MIN (n_paths, 4);

  for (int i = 0; i < ROM_BLOCK_RAYS; i++)
    if (block->sighting->on_solid >> i & 1)
      found[n_found++] = i;
  for (int j = 0; j < n_paths; j++)
    {
      int lane = j % n_looks,
          i = found[(lane * n_found + (int) (block->key >> 8 & 0xffff) % n_found) / n_looks];
      RomVec guide = guide_of (block, i);
      RomVec light =
          rom_path_gather (&block->camera->outdoors, &block->spots[i], -block->camera->forward,
                           rom_fraction (block->u + (float) j / (float) n_paths),
                           rom_fraction (block->v + 0.618034f * (float) j),
                           rom_random_mix (block->key, j))
          / block->sighting->albedo[i];

      for (int k = 0; k < 4; k++)
        looks->guide[k][lane] = guide[k];
      for (int k = 0; k < 3; k++)
        looks->light[k][lane] += light[k];
      looks->paths[lane]++;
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

static guint
find_blocked (const Block *block)
{
  const RomWorld *world = block->camera->outdoors.world;

  return rom_world_blocks_packet (world, block->to_sun)
         | rom_world_blocks_packet (world, block->to_sun + ROM_PACKET) << ROM_PACKET;
}

/* In the fine foliage of a landscape, every other ray takes its shade from the one before it, if they
 * ended near each other. Returns a bit for each of those. */
static guint
spare_sun_rays (Block *block)
{
  guint borrowers = 0;

  for (int i = 1; i < ROM_BLOCK_RAYS && is_in_thicket (block); i += 2)
    if (block->to_sun[i].reach >= 0 && block->to_sun[i - 1].reach >= 0
        && rom_vec_length (block->to_sun[i].origin - block->to_sun[i - 1].origin)
               < 4 * PATCH_DEPTH * block->camera->pixel)
      {
        block->to_sun[i].reach = -1;
        borrowers |= 1U << i;
      }
  return borrowers;
}

/* Where a shadow's edge crosses one surface, its grain would show, and each ray tries more of the sun. */
static void
test_sun (Block *block)
{
  RomSighting *sighting = block->sighting;
  guint borrowers = spare_sun_rays (block), blocked = find_blocked (block), used = 0;
  int passes;

  blocked = sighting->shaded = blocked | (blocked << 1 & borrowers);
  for (int i = 0; i < ROM_BLOCK_RAYS; i++)
    {
      used |= (guint) (block->to_sun[i].reach >= 0) << i;
      sighting->shade[i] = 0;
    }
  passes = blocked != 0 && blocked != used && sighting->n_patches <= 1 && !block->camera->is_draft
               ? PENUMBRA_PASSES
               : 1;
  for (int pass = 1; pass <= passes; pass++)
    {
      for (int i = 0; i < ROM_BLOCK_RAYS; i++)
        sighting->shade[i] += (float) (blocked >> i & 1) / (float) passes;
      for (int i = 0; i < ROM_BLOCK_RAYS && pass < passes; i++)
        block->to_sun[i].direction = aim_at_sun (block, i, pass);
      if (pass < passes)
        blocked = find_blocked (block);
    }
}

void
rom_block_sight (const RomCamera *camera, int x, int y, int round, const RomPoint *places,
                 RomSighting *sighting, RomLooks *looks)
{
  gboolean may_be_shaded = is_in (&camera->shadow_box, x, y);
  Block block;

  sighting->on_solid = sighting->on_ground = sighting->shaded = 0;
  sighting->n_patches = 0;
  sighting->gloom = 0;
  *looks = (RomLooks){ 0 };
  if (!may_be_shaded && !is_in (&camera->solid_box, x, y))
    {
      RomVec origin = origin_of (camera, x, y, (RomPoint){ 1, 1 });

      if (camera->forward[1] >= 0 || camera->shadow == 0)
        return;
      sighting->on_ground = (1U << ROM_BLOCK_RAYS) - 1;
      sighting->gloom =
          rom_gloom_at (camera->gloom, origin - camera->forward * (origin[1] / camera->forward[1]));
      return;
    }
  block.camera = camera;
  block.is_lit = FALSE;
  block.sighting = sighting;
  block.key = rom_random_mix (rom_random_mix (camera->seed + round, x), y);
  block.u =
      dither (x, y, round, 0x6095d4d1, 0x48f0dc3b, 0x4f1bbcdc, rom_random_mix (camera->seed, 0));
  block.v =
      dither (x, y, round, 0x6a09e667, 0xbb67ae85, 0x3c6ef372, rom_random_mix (camera->seed, 1));
  block.cosine = cosf (ROM_TAU * (float) rom_random_unit (block.key, 99));
  block.sine = sinf (ROM_TAU * (float) rom_random_unit (block.key, 99));
  look (&block, x, y, places);
  for (int i = 0; i < ROM_BLOCK_RAYS; i++)
    meet (&block, i, may_be_shaded);
  for (int i = 0; i < ROM_BLOCK_RAYS; i++)
    if (sighting->on_solid >> i & 1)
      add_to_patch (&block, i);
  test_sun (&block);
  if (block.is_lit)
    gather (&block, looks);
}
