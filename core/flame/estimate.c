/* Density estimation. Each stamp is a cell's blur and the pixels' filter in one, at the size of pixels. */
#include "core/flame/estimate.h"

/* From one blur's radius to the next. */
#define LEVEL_RATIO 1.06
#define N_COUNTS 1024
#define BAND_ROWS 64
/* A Gaussian exp (-2 x²) is cut off here. */
#define SUPPORT 1.5

typedef struct
{
  int reach;      /* in pixels, to each side */
  float *weights; /* a square for each place of a cell in its pixel */
} Stamp;

struct RomEstimator
{
  RomSpread spread;
  int n_levels;
  Stamp *stamps; /* from the widest on */
  int levels[N_COUNTS];
};

static double
radius_in_cells (const RomSpread *spread, double pixels)
{
  return pixels * spread->supersample + 1;
}

static int
level_of (const RomEstimator *estimator, float count)
{
  return (int) MIN (estimator->spread.curve / log (LEVEL_RATIO) * logf (count) + 0.5,
                    estimator->n_levels - 1);
}

/* Of the cell that is @offset cells from a pixel's middle. The cells of one pixel sum to about 1. */
static double
filter_weight (const RomSpread *spread, double offset)
{
  int width = (int) (2 * SUPPORT * spread->supersample * spread->filter) + 1;
  double x = offset / (spread->supersample * MAX (spread->filter, 0.05));

  width += (width ^ spread->supersample) & 1;
  return 2 * fabs (offset) < width ? exp (-2 * x * x) : 0;
}

/* For each cell of a blur that reaches @far cells, and each pixel of a row of @side: its weight there. */
static double *
filter_table (const RomSpread *spread, int place, int far, int side)
{
  double *table = g_new0 (double, (2 * far + 1) * side);
  int n = spread->supersample, reach = side / 2;

  for (int cell = -far; cell <= far; cell++)
    for (int pixel = -reach; pixel <= reach; pixel++)
      table[(cell + far) * side + pixel + reach] =
          filter_weight (spread, place + cell - pixel * n - (n - 1) / 2.0);
  return table;
}

static void
fill_square (float *square, int side, double radius, const double *across, const double *down)
{
  int far = (int) ceil (radius) - 1;
  g_autofree double *row = g_new (double, side);

  for (int y = -far; y <= far; y++)
    {
      memset (row, 0, side * sizeof *row);
      for (int x = -far; x <= far; x++)
        {
          double norm = (x * x + y * y) / (radius * radius),
                 weight = norm <= 1 ? exp (-2 * SUPPORT * SUPPORT * norm) : 0;

          for (int i = 0; i < side; i++)
            row[i] += weight * across[(x + far) * side + i];
        }
      for (int j = 0; j < side; j++)
        for (int i = 0; down[(y + far) * side + j] > 0 && i < side; i++)
          square[j * side + i] += (float) (row[i] * down[(y + far) * side + j]);
    }
}

static Stamp
stamp_new (const RomSpread *spread, double radius)
{
  int n = spread->supersample, far = (int) ceil (radius) - 1,
      reach = (int) ((far + SUPPORT * n * spread->filter + 0.5 + (n - 1) / 2.0) / n),
      side = 2 * reach + 1;
  Stamp stamp = { reach, g_new0 (float, n *n *side *side) };
  double total = 0;

  for (int place = 0; place < n * n; place++)
    {
      g_autofree double *across = filter_table (spread, place % n, far, side);
      g_autofree double *down = filter_table (spread, place / n, far, side);

      fill_square (stamp.weights + place * side * side, side, radius, across, down);
    }
  /* An even density stays as it is. */
  for (int i = 0; i < n * n * side * side; i++)
    total += stamp.weights[i];
  for (int i = 0; i < n * n * side * side; i++)
    stamp.weights[i] = (float) (stamp.weights[i] / total);
  return stamp;
}

RomEstimator *
rom_estimator_new (const RomSpread *spread)
{
  RomEstimator *estimator = g_new0 (RomEstimator, 1);
  double most = radius_in_cells (spread, spread->radius),
         least = MIN (radius_in_cells (spread, spread->minimum), most);

  estimator->spread = *spread;
  estimator->n_levels = (int) ceil (log (most / least) / log (LEVEL_RATIO)) + 1;
  estimator->stamps = g_new0 (Stamp, estimator->n_levels);
  for (int i = 0; i < estimator->n_levels; i++)
    estimator->stamps[i] = stamp_new (spread, MAX (most / pow (LEVEL_RATIO, i), least));
  for (int count = 0; count < N_COUNTS; count++)
    estimator->levels[count] = level_of (estimator, (float) count + 1);
  return estimator;
}

void
rom_estimator_free (RomEstimator *estimator)
{
  for (int i = 0; i < estimator->n_levels; i++)
    g_free (estimator->stamps[i].weights);
  g_free (estimator->stamps);
  g_free (estimator);
}

int
rom_estimator_get_margin (const RomEstimator *estimator)
{
  return estimator->stamps[0].reach + 1;
}

/* By the points in a pixel's worth of cells around @cell. */
static const Stamp *
stamp_for (const RomEstimator *estimator, const RomLight *cell, gssize stride)
{
  int n = estimator->spread.supersample, half = n / 2;
  float count = 0;

  for (int y = -half; y <= half; y++)
    for (int x = -half; x <= half; x++)
      count += cell[y * stride + x][3];
  count *= (float) (n * n) / (float) ((2 * half + 1) * (2 * half + 1));
  return &estimator->stamps[count < N_COUNTS ? estimator->levels[(int) (count * 0.9999f)]
                                             : level_of (estimator, count)];
}

typedef struct
{
  const RomEstimator *estimator;
  const RomHistogram *histogram;
  float gain;
  RomLight *pixels;
  int width, height;
} Spreading;

/* Stamps the cells of row @y onto the pixels of the rows from @top to before @bottom. */
static void
spread_row (const Spreading *s, int y, int top, int bottom)
{
  int n = s->estimator->spread.supersample, margin = rom_estimator_get_margin (s->estimator),
      row = y / n - margin;
  const RomLight *cell = s->histogram->cells + (gsize) y * s->histogram->grid.width + n;

  for (int column = 1 - margin; column < s->width + margin - 1; column++)
    for (int place = y % n * n, last = place + n; place < last; place++, cell++)
      if ((*cell)[3] > 0)
        {
          const Stamp *stamp = stamp_for (s->estimator, cell, s->histogram->grid.width);
          int reach = stamp->reach, side = 2 * reach + 1, left = MAX (column - reach, 0),
              right = MIN (column + reach + 1, s->width), first = MAX (row - reach, top),
              end = MIN (row + reach + 1, bottom);
          RomLight light =
              first < end ? *cell * (log1pf ((*cell)[3] * s->gain) / (*cell)[3]) : *cell;

          for (int j = first; j < end; j++)
            {
              const float *weights = stamp->weights + (place * side + j - row + reach) * side;
              RomLight *pixels = s->pixels + (gsize) j * s->width;

              for (int i = left; i < right; i++)
                pixels[i] += light * weights[i - column + reach];
            }
        }
}

static void
spread_band (guint band, gpointer data)
{
  const Spreading *s = data;
  int n = s->estimator->spread.supersample, margin = rom_estimator_get_margin (s->estimator),
      top = (int) band * BAND_ROWS, bottom = MIN (top + BAND_ROWS, s->height);

  for (int y = (top + 1) * n; y < (bottom + 2 * margin - 1) * n; y++)
    spread_row (s, y, top, bottom);
}

void
rom_estimator_apply (const RomEstimator *estimator, const RomHistogram *histogram, double gain,
                     RomLight *pixels, const RomJob *job)
{
  int n = estimator->spread.supersample, margin = rom_estimator_get_margin (estimator);
  Spreading spreading = { estimator,
                          histogram,
                          (float) MIN (gain, 1e25),
                          pixels,
                          histogram->grid.width / n - 2 * margin,
                          histogram->grid.height / n - 2 * margin };

  rom_job_for_each (job, (spreading.height - 1) / BAND_ROWS + 1, spread_band, &spreading);
}
