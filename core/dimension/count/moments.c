/* Measures that weigh each box by its ink: lacunarity, and the entropies behind D(q). */
#include "core/dimension/count/boxes.h"
#include "core/dimension/count/methods.h"

#define MAX_GLIDES 2e6
#define DEFAULT_GRIDS 4
#define LISTED_MASSES 4096

typedef struct
{
  RomCurve *curve;
  int width, height;
  guint32 *sums; /* of the ink above and left of each corner; differences survive wrapping */
} Masses;

static inline guint32
mass_in (const Masses *masses, int x0, int y0, int x1, int y1)
{
  const guint32 *top = masses->sums + (gsize) CLAMP (y0, 0, masses->height) * (masses->width + 1);
  const guint32 *bottom =
      masses->sums + (gsize) CLAMP (y1, 0, masses->height) * (masses->width + 1);

  x0 = CLAMP (x0, 0, masses->width);
  x1 = CLAMP (x1, 0, masses->width);
  return bottom[x1] - bottom[x0] - top[x1] + top[x0];
}

/* The mean square over the squared mean of the ink in a box that glides over the figure. */
static double
lacunarity (const Masses *masses, int size)
{
  int step = (int) ceil (sqrt ((double) masses->width * masses->height / MAX_GLIDES));
  double n = 0, sum = 0, squares = 0;

  for (int y = 0; y <= MAX (masses->height - size, 0); y += step)
    for (int x = y / step % step; x <= MAX (masses->width - size, 0); x += step)
      {
        double mass = mass_in (masses, x, y, x + size, y + size);

        n++;
        sum += mass;
        squares += mass * mass;
      }
  return n * squares / (sum * sum);
}

static void
add_boxes (const RomCurve *curve, double share, double n_boxes, double *sums)
{
  for (int k = 0; k < curve->n_moments && share * n_boxes > 0; k++)
    sums[k] +=
        n_boxes * (curve->moments[k] == 1 ? -share * log (share) : pow (share, curve->moments[k]));
}

static void
add_entropies (const Masses *masses, guint index, RomPoint offset, double weight)
{
  RomCurve *curve = masses->curve;
  double size = curve->sizes[index], total = mass_in (masses, 0, 0, masses->width, masses->height);
  double sums[ROM_MAX_MOMENTS] = { 0 }, listed[LISTED_MASSES] = { 0 };
  double dx = floor (size * offset.x) + 0.5, dy = floor (size * offset.y) + 0.5;

  for (int row = 0; row * size - dy < masses->height; row++)
    for (int column = 0; column * size - dx < masses->width; column++)
      {
        guint32 mass =
            mass_in (masses, (int) ceil (column * size - dx), (int) ceil (row * size - dy),
                     (int) ceil ((column + 1) * size - dx), (int) ceil ((row + 1) * size - dy));

        if (mass < LISTED_MASSES)
          listed[mass]++;
        else
          add_boxes (curve, mass / total, 1, sums);
      }
  for (int mass = 1; mass < LISTED_MASSES; mass++)
    add_boxes (curve, mass / total, listed[mass], sums);
  for (int k = 0; k < curve->n_moments; k++)
    curve->entropies[k][index] +=
        weight * (curve->moments[k] == 1 ? sums[k] : log (sums[k]) / (1 - curve->moments[k]));
}

static void
measure_size (guint index, gpointer data)
{
  const Masses *masses = data;
  RomCurve *curve = masses->curve;
  int n_grids = curve->sizes[index] == 1 ? 1 : curve->n_grids > 0 ? curve->n_grids : DEFAULT_GRIDS;

  if (curve->has_lacunarity)
    curve->lacunarities[index] = lacunarity (masses, (int) lrint (curve->sizes[index]));
  for (int i = 0; curve->n_moments > 0 && i < n_grids; i++)
    add_entropies (masses, index, rom_boxes_grid_offset (i), 1.0 / n_grids);
}

void
rom_masses_measure (RomCurve *curve, const RomBitmap *figure, const RomJob *job)
{
  gsize stride = figure->width + 1;
  g_autofree guint32 *sums = g_new0 (guint32, stride * (figure->height + 1));

  for (int y = 0; y < figure->height; y++)
    {
      guint32 *row = sums + (y + 1) * stride, run = 0;

      for (int x = 0; x < figure->width; x++)
        row[x + 1] = (row - stride)[x + 1] + (run += rom_bitmap_get (figure, x, y));
    }
  rom_job_for_each (job, curve->n, measure_size,
                    &(Masses){ curve, figure->width, figure->height, sums });
}
