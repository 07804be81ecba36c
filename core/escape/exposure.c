/* How the counts in a view are spread. */
#include "core/escape/exposure.h"

#include <stdlib.h>

#include "core/base/statistics.h"

void
rom_exposure_measure (RomExposure *exposure, const RomSample *samples, int n)
{
  g_autofree double *counts = g_new (double, n);
  int n_escaped = 0;

  for (int i = 0; i < n; i++)
    if (samples[i].count > 0)
      counts[n_escaped++] = samples[i].count - (double) samples[i].fraction;
  exposure->is_empty = n_escaped == 0;
  qsort (counts, n_escaped, sizeof *counts, rom_compare_doubles);
  for (int i = 0; i < ROM_N_QUANTILES; i++)
    {
      exposure->quantiles[i] = n_escaped > 0 ? counts[i * (n_escaped - 1) / (ROM_N_QUANTILES - 1)]
                                             : exposure->limit * (0.5 + 0.5 * i / ROM_N_QUANTILES);
      if (i > 0)
        exposure->quantiles[i] = MAX (exposure->quantiles[i], exposure->quantiles[i - 1] + 1e-3);
    }
}

double
rom_exposure_rank (const RomExposure *exposure, double count)
{
  const double *q = exposure->quantiles;
  int i = 0;

  for (int half = (ROM_N_QUANTILES - 1) / 2; half > 0; half /= 2)
    i += count >= q[i + half] ? half : 0;
  return (i + CLAMP ((count - q[i]) / (q[i + 1] - q[i]), 0, 1)) / (ROM_N_QUANTILES - 1);
}
