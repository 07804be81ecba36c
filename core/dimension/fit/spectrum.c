/* The generalized dimensions D(q), and the spectrum f(α) by Chhabra and Jensen's direct method. */
#include "core/dimension/fit/spectrum.h"

#include "core/base/statistics.h"

static RomValue
slope_of (const RomCurve *curve, const RomFit *fit, const double *y, double doubt)
{
  int n = fit->last - fit->first + 1;
  double x[ROM_MAX_SIZES];

  for (int i = 0; i < n; i++)
    x[i] = log (curve->sizes[fit->first + i]);
  return (RomValue){ 0.0 - rom_trend_fit (x, y + fit->first, n).slope,
                     hypot (rom_fit_plain_margin (x, y + fit->first, n), doubt) };
}

static void
hold (RomValue *value, RomValue inner, gboolean at_most)
{
  double held = at_most ? MIN (value->value, inner.value) : MAX (value->value, inner.value);

  *value = (RomValue){ held, value->margin + fabs (held - value->value) };
}

/* At each size the entropies fall with q, but their slopes need not. Far from q = 1 they rest on a
 * few boxes, so each is held by the ones nearer to the middle, and its margin takes the change. */
static void
keep_falling (const RomCurve *curve, const RomMoment *fitted, RomMoment *moments)
{
  const double *q = curve->moments;
  int middle = 0;

  for (int k = 1; k < curve->n_moments; k++)
    middle = fabs (q[k] - 1) < fabs (q[middle] - 1) ? k : middle;
  for (int k = 0; k < curve->n_moments; k++)
    {
      moments[k] = fitted[k];
      for (int j = 0; j < curve->n_moments; j++)
        if (q[j] >= MIN (q[k], q[middle]) && q[j] <= MAX (q[k], q[middle]))
          {
            hold (&moments[k].dimension, fitted[j].dimension, q[k] > q[middle]);
            hold (&moments[k].alpha, fitted[j].alpha, q[k] > q[middle]);
          }
      moments[k].f.value = q[k] * moments[k].alpha.value - (q[k] - 1) * moments[k].dimension.value;
    }
}

void
rom_spectrum_fit (const RomCurve *curve, const RomFit *fit, RomMoment *moments)
{
  RomMoment fitted[ROM_MAX_MOMENTS];
  /* The moments are not corrected, so what that does to D counts as error. */
  double doubt =
      curve->ink->mass != NULL
          ? 0
          : hypot (fit->dimension - fit->plain_slope,
                   hypot (fit->sources[ROM_SOURCE_PARTS], fit->sources[ROM_SOURCE_FINDING]));

  for (int k = 0; k < curve->n_moments; k++)
    {
      double q = curve->moments[k], f[ROM_MAX_SIZES];

      for (int i = 0; i < curve->n; i++)
        f[i] = q * curve->surprises[k][i] - (q - 1) * curve->entropies[k][i];
      fitted[k] = (RomMoment){ slope_of (curve, fit, curve->entropies[k], doubt),
                               slope_of (curve, fit, curve->surprises[k], doubt),
                               slope_of (curve, fit, f, doubt) };
    }
  keep_falling (curve, fitted, moments);
}
