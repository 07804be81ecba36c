/* The dimension around each point of a figure. */
#include "core/dimension/count/local.h"

#include "core/base/statistics.h"
#include "core/dimension/count/masses.h"

#define MOST_CELLS 8e6
#define MOST_ACROSS 700
#define N_SIZES 6
/* The values are averaged over this share of the largest box, as one point alone is noisy. */
#define SMOOTHING 0.1

typedef struct
{
  const RomLocal *local;
  const RomMasses *masses;
  RomGray *sums, *weights;
} Work;

/* The center of the mass within @box, nearly. */
static RomPoint
center_in (const RomMasses *masses, RomBox box, double mass)
{
  RomPoint middle = rom_box_center (&box);

  return (RomPoint){
    rom_lerp (
        box.x0, box.x1,
        0.25 + rom_masses_in (masses, (RomBox){ middle.x, box.y0, box.x1, box.y1 }) / mass / 2),
    rom_lerp (box.y0, box.y1,
              0.25
                  + rom_masses_in (masses, (RomBox){ box.x0, middle.y, box.x1, box.y1 }) / mass / 2)
  };
}

static void
measure_row (guint row, gpointer data)
{
  const Work *work = data;
  double step = work->local->step, x[N_SIZES], y[N_SIZES];

  for (int i = 0; i < N_SIZES; i++)
    x[i] = rom_lerp (log (work->local->low), log (work->local->high), i / (N_SIZES - 1.0));
  for (int column = 0; column < work->sums->width; column++)
    {
      RomBox cell = { (column - 1) * step, (row - 1.0) * step, column * step, row * step };
      double mass = rom_masses_in (work->masses, cell);
      RomPoint center;

      if (mass <= 0)
        continue;
      center = center_in (work->masses, cell, mass);
      for (int i = 0; i < N_SIZES; i++)
        y[i] = log (MAX (rom_masses_around (work->masses, center, exp (x[i])), mass));
      rom_gray_row (work->sums, (int) row)[column] = (float) rom_trend_fit (x, y, N_SIZES).slope;
      rom_gray_row (work->weights, (int) row)[column] = 1;
    }
}

RomLocal
rom_local_measure (const RomCurve *curve, const RomJob *job)
{
  const RomInk *ink = curve->ink;
  RomRect area = ink->mass != NULL ? ink->mass_area : ink->bounds;
  g_autoptr (RomBitmap) figure = rom_bitmap_crop (ink->counted, &area);
  g_autoptr (RomMasses) masses = ink->mass != NULL ? rom_masses_of_gray (ink->mass)
                                                   : rom_masses_of_bitmap (figure, MOST_CELLS);
  int step = (MAX (area.width, area.height) - 1) / MOST_ACROSS + 1;
  double low = MAX (MAX (curve->low / 2, 3), 2 * step);
  /* A cell of room all around lets a thin line be drawn bolder. */
  RomLocal local = { rom_gray_new ((area.width - 1) / step + 3, (area.height - 1) / step + 3),
                     { area.x - step, area.y - step },
                     step,
                     low,
                     MAX (curve->high, 4 * low) };
  g_autoptr (RomGray) weights = rom_gray_copy (local.dimensions);
  g_autoptr (RomGray) near = NULL;
  float *values = local.dimensions->values;

  rom_job_for_each (job, weights->height, measure_row,
                    &(Work){ &local, masses, local.dimensions, weights });
  near = rom_gray_copy (weights);
  rom_gray_grow (near, 1);
  rom_gray_blur (local.dimensions, MAX (SMOOTHING * local.high / step / 2, 1));
  rom_gray_blur (weights, MAX (SMOOTHING * local.high / step / 2, 1));
  for (int i = 0; i < rom_gray_size (weights); i++)
    values[i] =
        near->values[i] > 0 && weights->values[i] > 0 ? values[i] / weights->values[i] : NAN;
  return local;
}
