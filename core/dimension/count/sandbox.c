/* How the mass around a figure's own points grows with the size of the box. */
#include "core/base/statistics.h"
#include "core/dimension/count/centers.h"
#include "core/dimension/count/masses.h"
#include "core/dimension/count/methods.h"

#define FINE_CELLS 8e6
#define MANY_CENTERS 20000
/* Mass-radius looks out from this share of the points, which are nearest to the center of mass. */
#define INNERMOST 0.05

/* The second opinion is of every measurement, and so is made with less. */
#define COARSE_CELLS 1e6
#define FEW_CENTERS 3000
#define N_SIZES 8
#define N_PARTS 4

static double
mean_mass (const RomMasses *masses, const RomCenter *centers, guint n, double size)
{
  double sum = 0;

  for (guint i = 0; i < n; i++)
    sum += rom_masses_around (masses, centers[i].at, size);
  return sum / n;
}

void
rom_sandbox_count (const RomBitmap *figure, gboolean from_middle, const double *sizes, int n,
                   double *counts, const RomJob *job)
{
  g_autoptr (RomMasses) masses = rom_masses_of_bitmap (figure, FINE_CELLS);
  g_autoptr (GArray) sample = rom_centers_of_bitmap (figure, MANY_CENTERS);
  RomCenter *centers = &g_array_index (sample, RomCenter, 0);
  guint n_used = from_middle ? (guint) ceil (INNERMOST * sample->len) : sample->len;

  if (from_middle)
    rom_centers_sort_outward (centers, sample->len);
  for (int i = 0; i < n && !rom_job_is_cancelled (job); i++)
    counts[i] = rom_masses_total (masses) / mean_mass (masses, centers, n_used, sizes[i]);
}

static double
growth (const RomMasses *masses, const RomCenter *centers, guint n, double low, double high)
{
  double x[N_SIZES], y[N_SIZES];

  for (int i = 0; i < N_SIZES; i++)
    {
      x[i] = rom_lerp (log (low), log (high), i / (N_SIZES - 1.0));
      y[i] = log (mean_mass (masses, centers, n, exp (x[i])));
    }
  return rom_trend_fit (x, y, N_SIZES).slope;
}

RomOpinion
rom_sandbox_opinion (const RomBitmap *figure, double low, double high)
{
  g_autoptr (RomMasses) masses = rom_masses_of_bitmap (figure, COARSE_CELLS);
  g_autoptr (GArray) sample = rom_centers_of_bitmap (figure, FEW_CENTERS);
  RomCenter *centers = &g_array_index (sample, RomCenter, 0);
  guint n = sample->len;
  RomOpinion opinion = { 0 };
  double parts[N_PARTS], mean = 0;

  low = MAX (low, MIN (4 * masses->cell, high / 4));
  opinion.correlation = growth (masses, centers, n, low, high);
  rom_centers_sort_outward (centers, n);
  opinion.mass_radius = growth (masses, centers, (n + 3) / 4, low, 2 * high);
  if (n < N_PARTS)
    return opinion;
  rom_centers_sort_along (centers, n);
  rom_centers_sort_along (centers, n / 2);
  rom_centers_sort_along (centers + n / 2, n - n / 2);
  for (guint k = 0; k < N_PARTS; k++)
    {
      parts[k] = growth (masses, centers + k * n / N_PARTS, n / N_PARTS, low, high);
      mean += parts[k] / N_PARTS;
    }
  for (int k = 0; k < N_PARTS; k++)
    opinion.spread = hypot (opinion.spread, (parts[k] - mean) / sqrt (N_PARTS - 1));
  return opinion;
}
