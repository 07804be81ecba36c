/* Quantiles of weighted samples. */
#include "core/base/statistics.h"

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
