/* Quantiles of weighted samples, and straight lines through points. */
#include "core/base/statistics.h"

#include <math.h>

typedef struct
{
  double value, weight;
} Sample;

GArray *
rom_samples_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (Sample));
}

void
rom_samples_add (GArray *samples, double value, double weight)
{
  g_array_append_vals (samples, &(Sample){ value, weight }, 1);
}

static int
compare_samples (gconstpointer a, gconstpointer b)
{
  const Sample *first = a, *second = b;

  return (first->value > second->value) - (first->value < second->value);
}

double
rom_samples_quantile (GArray *samples, double share)
{
  double left = 0;

  g_array_sort (samples, compare_samples);
  for (guint i = 0; i < samples->len; i++)
    left += share * g_array_index (samples, Sample, i).weight;
  for (guint i = 0; i < samples->len; i++)
    if ((left -= g_array_index (samples, Sample, i).weight) <= 0 || i + 1 == samples->len)
      return g_array_index (samples, Sample, i).value;
  return 0;
}

static RomTrend
regress (const double *x, const double *y, int n)
{
  double mean_x = 0, mean_y = 0, xx = 0, xy = 0, yy = 0;

  for (int i = 0; i < n; i++)
    {
      mean_x += x[i] / n;
      mean_y += y[i] / n;
    }
  for (int i = 0; i < n; i++)
    {
      xx += (x[i] - mean_x) * (x[i] - mean_x);
      xy += (x[i] - mean_x) * (y[i] - mean_y);
      yy += (y[i] - mean_y) * (y[i] - mean_y);
    }
  return (RomTrend){ xy / xx, mean_y - xy / xx * mean_x, sqrt (MAX (yy - xy * xy / xx, 0) / n) };
}

RomTrend
rom_trend_fit (const double *x, const double *y, int n)
{
  RomTrend trend = regress (x, y, n);
  int middle = (n - 1) / 2;

  if (middle > 0)
    trend.bend =
        fabs (regress (x, y, middle + 1).slope - regress (x + middle, y + middle, n - middle).slope)
        / 2;
  return trend;
}

int
rom_compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}
