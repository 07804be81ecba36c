/* What needs the whole plant: the weight on each branch, shadows, and the order of depth. */
#include "core/lsystem/geometry/whole-plant.h"

#define CELLS 36

void
rom_shapes_join_stems (RomShapes *list)
{
  g_autofree float *widest = g_new0 (float, list->shapes->len);

  for (int i = (int) list->shapes->len - 1; i >= 0; i--)
    {
      RomShape *shape = ROM_SHAPE (list, i);

      if (shape->kind != ROM_SHAPE_STEM)
        continue;
      if (widest[i] > 0)
        shape->v = MIN (shape->v, widest[i]);
      if (shape->link >= 0)
        widest[shape->link] = MAX (widest[shape->link], shape->u);
    }
}

void
rom_shapes_taper (RomShapes *list, double taper)
{
  g_autofree float *carried = g_new0 (float, list->shapes->len);
  float most = 1e-30f;

  /* A shape always comes after the stem that it grows from. */
  for (int i = (int) list->shapes->len - 1; i >= 0; i--)
    {
      const RomShape *shape = ROM_SHAPE (list, i);

      if (shape->kind < ROM_SHAPE_POLYGON && shape->link >= 0)
        carried[shape->link] +=
            carried[i] + shape->length * (rom_shape_is_blade (shape) ? 0.25f : 1);
      most = MAX (most, carried[i] + shape->length);
    }
  for (guint i = 0; i < list->shapes->len; i++)
    {
      RomShape *shape = ROM_SHAPE (list, i);

      if (shape->kind == ROM_SHAPE_STEM)
        {
          shape->u *= powf ((carried[i] + shape->length) / most, (float) taper);
          shape->v *= powf ((carried[i] + 0.05f * shape->length) / most, (float) taper);
        }
    }
}

/* A box of cells around the plant, whose third axis runs away from the light. */
typedef struct
{
  RomVector axes[3], center;
  double scale;
  float depth[CELLS + 1][CELLS + 1][CELLS + 1];
} Shade;

static RomVector
middle_of (const RomShape *shape)
{
  return (RomVector){ (shape->x0 + shape->x1) / 2, (shape->y0 + shape->y1) / 2, shape->z };
}

/* Adds @amount around @shape and returns what is there, both with trilinear weights. */
static float
touch (Shade *shade, const RomShape *shape, float amount)
{
  RomVector offset = rom_vector_mix (middle_of (shape), shade->scale, shade->center, -shade->scale);
  float weights[3][2], sum = 0;
  int cell[3];

  for (int axis = 0; axis < 3; axis++)
    {
      double position =
          CLAMP (rom_vector_dot (offset, shade->axes[axis]) + CELLS / 2.0, 0, CELLS - 0.001);

      cell[axis] = (int) position;
      weights[axis][1] = (float) position - (float) cell[axis];
      weights[axis][0] = 1 - weights[axis][1];
    }
  for (int corner = 0; corner < 8; corner++)
    {
      int i = corner >> 2, j = (corner >> 1) & 1, k = corner & 1;
      float *depth = &shade->depth[cell[0] + i][cell[1] + j][cell[2] + k],
            weight = weights[0][i] * weights[1][j] * weights[2][k];

      *depth += amount * weight;
      sum += *depth * weight;
    }
  return sum;
}

static float
area_of (const RomShape *shape)
{
  if (rom_shape_is_line (shape))
    return 0;
  return rom_shape_is_blade (shape)
             ? 0.45f * shape->length * sqrtf (shape->u * shape->u + shape->v * shape->v)
             : shape->length * shape->length;
}

/* Light falls off with the area of foliage that it has passed. A share of it, 1 - @strength,
 * arrives in any case. */
static void
cast (RomShapes *list, RomVector center, double radius, RomVector light, float strength)
{
  g_autofree Shade *shade = g_new0 (Shade, 1);

  shade->center = center;
  shade->scale = CELLS / 2.0 / radius;
  shade->axes[2] = rom_vector_mix (light, -1, light, 0);
  shade->axes[0] = rom_vector_unit (rom_vector_cross (light, (RomVector){ 0.01, 0.02, 1 }));
  shade->axes[1] = rom_vector_cross (shade->axes[2], shade->axes[0]);
  for (guint i = 0; i < list->shapes->len; i++)
    if (!rom_shape_is_line (ROM_SHAPE (list, i)))
      touch (shade, ROM_SHAPE (list, i),
             (float) (area_of (ROM_SHAPE (list, i)) * shade->scale * shade->scale));
  for (int column = 0; column < (CELLS + 1) * (CELLS + 1); column++)
    {
      float *depth = shade->depth[column / (CELLS + 1)][column % (CELLS + 1)], passed = 0, held = 0;

      /* A cell's foliage starts to count two cells on, so that a leaf does not shade itself. */
      for (int k = 0; k <= CELLS; k++)
        {
          float own = MIN (depth[k], 1.5f);

          depth[k] = passed;
          passed += held;
          held = own;
        }
    }
  for (guint i = 0; i < list->shapes->len; i++)
    ROM_SHAPE (list, i)->light *=
        1 - strength + strength / (1 + 2.5f * touch (shade, ROM_SHAPE (list, i), 0));
}

void
rom_shapes_cast_shadows (RomShapes *list, const RomHabit *habit)
{
  RomVector center = { 0 };
  double radius = 0;

  for (guint i = 0; i < list->shapes->len; i++)
    center = rom_vector_mix (center, 1, middle_of (ROM_SHAPE (list, i)), 1.0 / list->shapes->len);
  for (guint i = 0; i < list->shapes->len; i++)
    radius =
        MAX (radius,
             rom_vector_length (rom_vector_mix (middle_of (ROM_SHAPE (list, i)), 1, center, -1)));
  if (!(radius > 1e-15 && radius < 1e15))
    return;
  cast (list, center, radius, habit->sun, 0.7f);
  cast (list, center, radius, rom_vector_unit ((RomVector){ 0, 0.6, 1 }), 0.55f);
}

typedef struct
{
  float z;
  guint32 index;
} Rank;

static int
compare_ranks (gconstpointer a, gconstpointer b, gpointer unused)
{
  return (((const Rank *) a)->z > ((const Rank *) b)->z)
         - (((const Rank *) a)->z < ((const Rank *) b)->z);
}

void
rom_shapes_sort_by_depth (RomShapes *list)
{
  guint n = list->shapes->len;
  g_autofree Rank *ranks = g_new (Rank, n);
  g_autoptr (GArray) unsorted = NULL;
  gboolean is_sorted = TRUE;

  for (guint i = 0; i < n; i++)
    {
      ranks[i] = (Rank){ ROM_SHAPE (list, i)->z, i };
      is_sorted &= i == 0 || ranks[i].z >= ranks[i - 1].z;
    }
  if (is_sorted)
    return;
  /* Stable, so that what lies in one plane is drawn in the order of the word. */
  g_qsort_with_data (ranks, (int) n, sizeof *ranks, compare_ranks, NULL);
  unsorted = g_array_copy (list->shapes);
  for (guint i = 0; i < n; i++)
    *ROM_SHAPE (list, i) = g_array_index (unsorted, RomShape, ranks[i].index);
}
