/* Measures that weigh each box by its mass: lacunarity, and the sums behind D(q) and f(α). */
#include "core/dimension/count/boxes.h"
#include "core/dimension/count/centers.h"
#include "core/dimension/count/masses.h"
#include "core/dimension/count/methods.h"

#define MAX_GLIDES 2e6
#define DEFAULT_GRIDS 4
#define N_CENTERS 60000
/* Masses are tallied in this many classes to each doubling, from all the mass down. */
#define CLASSES 128
#define DOUBLINGS 64

typedef struct
{
  RomCurve *curve;
  const RomMasses *masses;
  const GArray *centers; /* NULL to use grids */
} Weighing;

typedef struct
{
  double weight, sum; /* of the boxes in it, and of their weighted shares of the mass */
} Class;

/* The mean square over the squared mean of the mass in a box that glides over the figure. */
static double
lacunarity (const RomMasses *masses, int size)
{
  int step = (int) ceil (sqrt ((double) masses->width * masses->height / MAX_GLIDES));
  double n = 0, sum = 0, squares = 0;

  for (int y = 0; y <= MAX (masses->height - size, 0); y += step)
    for (int x = y / step % step; x <= MAX (masses->width - size, 0); x += step)
      {
        double mass = rom_masses_in (masses, (RomBox){ x, y, x + size, y + size });

        n++;
        sum += mass;
        squares += mass * mass;
      }
  return n * squares / (sum * sum);
}

static void
tally (Class *classes, double share, double weight)
{
  Class *class;

  if (share <= 0)
    return;
  class = &classes[(int) CLAMP ((2 - log2 (share)) * CLASSES, 0, CLASSES * DOUBLINGS - 1)];
  class->weight += weight;
  class->sum += weight * share;
}

/* A box that holds the share p of the mass weighs p, on a grid by itself and around centers by how
 * they are drawn. So the sum of p^q over a grid is the mean of p^(q - 1) either way. */
static void
add_moments (RomCurve *curve, guint index, const Class *classes, double part)
{
  for (int k = 0; k < curve->n_moments; k++)
    {
      double q = curve->moments[k], total = 0, sum = 0, logs = 0;
      /* Powers are of p over this, which keeps them within a double. */
      double middle = -DOUBLINGS * G_LN2 / 2;

      for (const Class *class = classes; class < classes + CLASSES * DOUBLINGS; class ++)
        if (class->weight > 0)
          {
            double log_share = log (class->sum / class->weight),
                   term = class->weight * exp ((q - 1) * (log_share - middle));

            total += class->weight;
            sum += term;
            logs += term * log_share;
          }
      curve->surprises[k][index] -= part * logs / sum;
      curve->entropies[k][index] +=
          part * (fabs (q - 1) < 1e-6 ? -logs / sum : log (sum / total) / (1 - q) - middle);
    }
}

static void
weigh_grid (const Weighing *weighing, guint index, RomPoint offset, double part)
{
  const RomMasses *masses = weighing->masses;
  g_autofree Class *classes = g_new0 (Class, CLASSES * DOUBLINGS);
  double size = weighing->curve->sizes[index], total = rom_masses_total (masses);
  double dx = floor (size * offset.x) + 0.5, dy = floor (size * offset.y) + 0.5;

  for (int row = 0; row * size - dy < masses->height; row++)
    for (int column = 0; column * size - dx < masses->width; column++)
      {
        RomBox box = { ceil (column * size - dx), ceil (row * size - dy),
                       ceil ((column + 1) * size - dx), ceil ((row + 1) * size - dy) };
        double share = rom_masses_in (masses, box) / total;

        tally (classes, share, share);
      }
  add_moments (weighing->curve, index, classes, part);
}

static void
weigh_around_centers (const Weighing *weighing, guint index)
{
  g_autofree Class *classes = g_new0 (Class, CLASSES * DOUBLINGS);
  double size = weighing->curve->sizes[index], total = rom_masses_total (weighing->masses);

  for (guint i = 0; i < weighing->centers->len; i++)
    {
      const RomCenter *center = &g_array_index (weighing->centers, RomCenter, i);

      tally (classes, rom_masses_around_tiled (weighing->masses, center->at, size) / total,
             center->weight);
    }
  add_moments (weighing->curve, index, classes, 1);
}

static void
weigh_size (guint index, gpointer data)
{
  const Weighing *weighing = data;
  RomCurve *curve = weighing->curve;
  int n_grids = curve->sizes[index] == 1 ? 1 : curve->n_grids > 0 ? curve->n_grids : DEFAULT_GRIDS;

  if (curve->has_lacunarity)
    curve->lacunarities[index] = lacunarity (weighing->masses, (int) lrint (curve->sizes[index]));
  if (weighing->centers != NULL)
    weigh_around_centers (weighing, index);
  else
    for (int i = 0; curve->n_moments > 0 && i < n_grids; i++)
      weigh_grid (weighing, index, rom_boxes_grid_offset (i), 1.0 / n_grids);
}

void
rom_moments_measure (RomCurve *curve, const RomBitmap *figure, const RomJob *job)
{
  const RomGray *gray = curve->ink->mass;
  g_autoptr (RomMasses) masses =
      gray != NULL ? rom_masses_of_gray (gray) : rom_masses_of_bitmap (figure, INFINITY);
  g_autoptr (GArray) centers = NULL;

  if (curve->n_moments > 0 && !rom_curve_has_own_grid (curve))
    centers = gray != NULL ? rom_centers_of_gray (gray, N_CENTERS)
                           : rom_centers_of_bitmap (figure, N_CENTERS);
  rom_job_for_each (job, curve->n, weigh_size, &(Weighing){ curve, masses, centers });
}
