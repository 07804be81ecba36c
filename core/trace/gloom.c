/* How much of the sky a solid hides from the ground around it, on a grid that is finest at its foot. */
#include "core/trace/gloom.h"

#include "core/base/geometry.h"
#include "core/base/random.h"

#define SIDE 48
#define RAYS 40
#define MAP_SIDE 96
/* The grid's coordinate is the inverse hyperbolic sine of the distance over this. */
#define CORE 0.04f

struct RomGloom
{
  float hidden[SIDE][SIDE];
};

struct RomGloomMap
{
  RomVec corner, scale;
  GPtrArray *cells[MAP_SIDE][MAP_SIDE]; /* the stands that reach each; may be NULL */
};

typedef struct
{
  RomWorld *world;
  RomGloom raw;
} Survey;

static float
distance_of (int cell)
{
  return CORE * sinhf ((2 * (float) cell / (SIDE - 1) - 1) * asinhf (ROM_GLOOM_REACH / CORE));
}

static float
cell_of (float distance)
{
  return CLAMP ((asinhf (distance / CORE) / asinhf (ROM_GLOOM_REACH / CORE) + 1) * (SIDE - 1) / 2,
                0, SIDE - 1.001f);
}

static void
survey_row (guint row, gpointer data)
{
  Survey *survey = data;

  for (int column = 0; column < SIDE; column++)
    {
      RomRay ray = { { distance_of (column), 1e-3f, distance_of ((int) row) }, .reach = INFINITY };
      float turn = 0.7548777f * (float) column + 0.5698403f * (float) row,
            rise = (float) rom_random_unit (row, column);

      for (int i = 0; i < RAYS; i++)
        {
          ray.direction = rom_vec_scatter ((RomVec){ 0, 1, 0 }, ((float) i + 0.99f * rise) / RAYS,
                                           rom_fraction (turn + 0.618034f * (float) i));
          survey->raw.hidden[row][column] += (float) rom_world_blocks (survey->world, &ray) / RAYS;
        }
    }
}

RomGloom *
rom_gloom_new (const RomSolid *solid, const RomJob *job)
{
  g_autoptr (RomWorld) world = rom_world_new (g_array_append_vals (
      g_array_new (FALSE, FALSE, sizeof (RomStand)), &(RomStand){ solid, ROM_PLACE_IDENTITY }, 1));
  RomGloom *gloom = g_new0 (RomGloom, 1);
  Survey survey = { world };

  rom_job_for_each (job, SIDE, survey_row, &survey);
  for (int row = 1; row < SIDE - 1; row++)
    for (int column = 1; column < SIDE - 1; column++)
      {
        float fade = rom_rampf (hypotf (distance_of (row), distance_of (column)),
                                0.85f * ROM_GLOOM_REACH, 0.35f * ROM_GLOOM_REACH);

        for (int i = -1; i <= 1; i++)
          for (int j = -1; j <= 1; j++)
            gloom->hidden[row][column] += fade * survey.raw.hidden[row + i][column + j]
                                          * (float) ((2 - ABS (i)) * (2 - ABS (j))) / 16;
      }
  return gloom;
}

static float
look_up (const RomGloom *gloom, float x, float z)
{
  float across = cell_of (x), down = cell_of (z), u = rom_fraction (across),
        v = rom_fraction (down);
  const float *near = &gloom->hidden[(int) down][(int) across],
              *far = &gloom->hidden[(int) down + 1][(int) across];

  return (near[0] * (1 - u) + near[1] * u) * (1 - v) + (far[0] * (1 - u) + far[1] * u) * v;
}

/* The cells of the ground that a stand darkens. */
static RomRect
cells_of (const RomGloomMap *map, const RomStand *stand)
{
  float reach = ROM_GLOOM_REACH * rom_vec_length (stand->place.x);
  RomVec low = (stand->place.origin - reach - map->corner) * map->scale,
         high = (stand->place.origin + reach - map->corner) * map->scale;
  int x = (int) MAX (low[0], 0), z = (int) MAX (low[2], 0);

  return (RomRect){ x, z, (int) MIN (high[0], MAP_SIDE - 1) + 1 - x,
                    (int) MIN (high[2], MAP_SIDE - 1) + 1 - z };
}

RomGloomMap *
rom_gloom_map_new (const RomWorld *world)
{
  RomGloomMap *map = g_new0 (RomGloomMap, 1);
  RomBounds all = ROM_BOUNDS_EMPTY;

  for (guint i = 0; i < 2 * world->stands->len; i++)
    rom_bounds_add (&all, ROM_STAND (world, i / 2)->place.origin
                              + (i % 2 == 0 ? ROM_GLOOM_REACH : -ROM_GLOOM_REACH)
                                    * rom_vec_length (ROM_STAND (world, i / 2)->place.x));
  map->corner = all.low;
  map->scale = MAP_SIDE / (all.high - all.low + 1e-20f);
  for (const RomStand *stand = ROM_STAND (world, 0); stand < ROM_STAND (world, world->stands->len);
       stand++)
    {
      RomRect cells = cells_of (map, stand);

      for (int i = 0; stand->gloom != NULL && i < cells.width * cells.height; i++)
        {
          GPtrArray **list = &map->cells[cells.y + i / cells.width][cells.x + i % cells.width];

          g_ptr_array_add (*list != NULL ? *list : (*list = g_ptr_array_new ()), (gpointer) stand);
        }
    }
  return map;
}

void
rom_gloom_map_free (RomGloomMap *map)
{
  for (int i = 0; i < MAP_SIDE * MAP_SIDE; i++)
    g_clear_pointer (&map->cells[i / MAP_SIDE][i % MAP_SIDE], g_ptr_array_unref);
  g_free (map);
}

float
rom_gloom_at (const RomGloomMap *map, RomVec point)
{
  RomVec cell = (point - map->corner) * map->scale;
  const GPtrArray *stands = MIN (cell[0], cell[2]) >= 0 && MAX (cell[0], cell[2]) < MAP_SIDE
                                ? map->cells[(int) cell[2]][(int) cell[0]]
                                : NULL;
  float open = 1;

  for (guint i = 0; stands != NULL && i < stands->len && open > 0.02f; i++)
    {
      const RomStand *stand = stands->pdata[i];
      RomVec offset = (point - stand->place.origin) * (RomVec){ 1, 0, 1 };

      if (rom_vec_dot (offset, offset)
          < ROM_GLOOM_REACH * ROM_GLOOM_REACH * rom_vec_dot (stand->place.x, stand->place.x))
        {
          offset = rom_place_undo_vector (&stand->place, offset);
          open *= 1 - look_up (stand->gloom, offset[0], offset[2]);
        }
    }
  return 1 - open;
}
