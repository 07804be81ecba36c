/* The scaling range, the dimension over it, and how far that can be trusted.
 * docs/dimension-method.md gives the reasons for the numbers here. */
#include "core/dimension/fit/fit.h"

#include "core/base/statistics.h"

#define SHORT_RATIO 4.5
#define BENT 0.06

/* The margin from the plot: the least, and the factors of the estimate's deviation, of the
 * bend, and of what the corrections changed. */
#define FLOOR 0.006
#define BY_DEVIATION 0.4
#define BY_BEND 0.25
#define BY_CORRECTION 0.36
/* From the spread among the parts, which counts in full only up to a limit, and as a standard error. */
#define BY_SPREAD 3.9
#define SPREAD_LIMIT 0.05
#define BY_ALL_SPREAD 0.5
/* From the distances to the other methods. */
#define BY_CORRELATION 0.15
#define BY_MASS_RADIUS 0.85

static int
first_from (const RomCurve *curve, double size)
{
  int index = 0;

  while (index < curve->n - 1 && curve->sizes[index] < size * (1 - 1e-9))
    index++;
  return index;
}

static int
last_up_to (const RomCurve *curve, double size)
{
  int index = curve->n - 1;

  while (index > 0 && curve->sizes[index] > size * (1 + 1e-9))
    index--;
  return index;
}

static gboolean
choose_range (RomFit *fit, const RomCurve *curve, const RomSettings *settings, GError **error)
{
  gboolean has_min = rom_settings_has (settings, "range-min"),
           has_max = rom_settings_has (settings, "range-max");
  /* Seen from its middle, a figure's edge is farther off. */
  double high = curve->high * (curve->method == ROM_METHOD_MASS_RADIUS ? 3 : 1);

  fit->is_automatic = !has_min && !has_max && !curve->is_manual;
  fit->first = first_from (
      curve, rom_settings_real_or (settings, "range-min", curve->is_manual ? 0 : curve->low));
  fit->last = last_up_to (
      curve, rom_settings_real_or (settings, "range-max", curve->is_manual ? INFINITY : high));
  return fit->last > fit->first
         || rom_fail_key (error, has_min ? "range-min" : "range-max",
                          _ ("There is too little range: it must hold at least two of the sizes."));
}

/* A filled shape has the dimension 2, and the boxes along its edge only hide that. */
static void
correct (RomFit *fit, const RomCurve *curve)
{
  double solidity = curve->is_corrected ? curve->solidity : 0,
         area = curve->area / (curve->method == ROM_METHOD_MINKOWSKI ? G_PI_4 : 1);

  if (curve->is_corrected)
    fit->estimate =
        rom_estimate_make (curve, first_from (curve, curve->low), last_up_to (curve, curve->high));
  for (int i = 0; i < curve->n; i++)
    {
      RomPoint point = rom_estimate_correct (&fit->estimate, curve, i);

      fit->x[i] = point.x;
      fit->y[i] = solidity > 0 ? rom_lerp (point.y, log (area) - 2 * point.x, solidity) : point.y;
    }
}

static double
plain_slope (const RomFit *fit, const RomCurve *curve)
{
  double x[ROM_MAX_SIZES], y[ROM_MAX_SIZES];

  for (int i = fit->first; i <= fit->last; i++)
    {
      x[i] = log (curve->sizes[i]);
      y[i] = log (curve->counts[i]);
    }
  return 0.0 - rom_trend_fit (x + fit->first, y + fit->first, fit->last - fit->first + 1).slope;
}

/* Neighboring sizes err together, so the scatter does not average out. */
double
rom_fit_plain_margin (const double *x, const double *y, int n)
{
  RomTrend trend = rom_trend_fit (x, y, n);
  double wobble = n > 2 ? 2 * trend.scatter * sqrt (n / (n - 2.0)) : 0.1;

  return 2 * hypot (0.55 * trend.bend, hypot (wobble, 0.016) / (x[n - 1] - x[0]));
}

/* What would have been corrected counts as error instead. */
static double
bias_of (const RomFit *fit, const RomCurve *curve)
{
  double span = fit->x[fit->last] - fit->x[fit->first], pen;

  if (curve->method == ROM_METHOD_DIFFERENTIAL)
    return 0.25 / span;
  pen = (1 - curve->bulk) * fabs (rom_estimate_pen (curve, fit->dimension));
  return (log1p (pen / curve->sizes[fit->first]) * (2 - fit->dimension)
          + (curve->method <= ROM_METHOD_MINKOWSKI ? log1p (1 / curve->counts[fit->last]) : 0))
         / span;
}

void
rom_fit_add_source (RomFit *fit, RomSource source, double margin)
{
  fit->sources[source] = margin;
  fit->margin = hypot (fit->margin, margin);
}

/* A random figure of finite size strays from its kind, and the more so the more its parts differ.
 * It has most room for that halfway between two whole dimensions. A coast stands for no kind, but
 * for itself. */
static void
add_evidence (RomFit *fit, const RomCurve *curve, const RomSettings *settings)
{
  const RomOpinion *opinion = &curve->opinion;
  double fraction = fit->dimension - floor (fit->dimension), open = 1 - curve->solidity,
         room = open * !rom_ink_is_coast (curve->ink, settings)
                * rom_lerp (0.05, 1, pow (4 * fraction * (1 - fraction), 2)),
         spread = SPREAD_LIMIT * opinion->spread / hypot (SPREAD_LIMIT, opinion->spread);

  rom_fit_add_source (fit, ROM_SOURCE_PARTS,
                      hypot (room * BY_SPREAD * spread, open * BY_ALL_SPREAD * opinion->spread));
  rom_fit_add_source (fit, ROM_SOURCE_METHODS,
                      room
                          * hypot (BY_CORRELATION * (fit->dimension - opinion->correlation),
                                   BY_MASS_RADIUS * (fit->dimension - opinion->mass_radius)));
}

static void
take_estimate (RomFit *fit, const RomCurve *curve, double bend)
{
  double solidity = curve->solidity, open = fit->estimate.dimension;

  fit->dimension = rom_lerp (open, 2, solidity)
                   * rom_ramp (curve->extent, ROM_POINT_EXTENT, 2 * ROM_POINT_EXTENT);
  rom_fit_add_source (
      fit, ROM_SOURCE_FIT,
      hypot (FLOOR,
             (1 - solidity)
                 * hypot (BY_DEVIATION * fit->estimate.deviation,
                          hypot (BY_BEND * bend, BY_CORRECTION * (open - fit->plain_slope)))));
  rom_fit_add_source (fit, ROM_SOURCE_SOLID, 2 * sqrt (solidity * (1 - solidity)) * (2 - open));
}

gboolean
rom_fit_init (RomFit *fit, const RomCurve *curve, const RomSettings *settings, GError **error)
{
  const double *x, *y;
  RomTrend trend;
  int n;

  *fit = (RomFit){ 0 };
  if (!choose_range (fit, curve, settings, error))
    return FALSE;
  correct (fit, curve);
  fit->plain_slope = plain_slope (fit, curve);
  x = fit->x + fit->first;
  y = fit->y + fit->first;
  n = fit->last - fit->first + 1;
  trend = rom_trend_fit (x, y, n);
  if (fit->is_automatic && curve->is_corrected)
    take_estimate (fit, curve, trend.bend);
  else
    {
      fit->dimension = curve->is_corrected ? CLAMP (-trend.slope, 0, 2) + 0.0 : 0.0 - trend.slope;
      rom_fit_add_source (
          fit, ROM_SOURCE_FIT,
          hypot (rom_fit_plain_margin (x, y, n), curve->is_corrected ? 0 : bias_of (fit, curve)));
    }
  if (curve->method != ROM_METHOD_DIFFERENTIAL)
    add_evidence (fit, curve, settings);
  fit->intercept = trend.intercept + (trend.slope + fit->dimension) * (x[0] + x[n - 1]) / 2;
  fit->is_short =
      curve->sizes[fit->last] < SHORT_RATIO * curve->sizes[fit->first]
      || (fit->is_automatic && curve->sizes[fit->first] < (1 - curve->bulk) * curve->thickness / 2);
  fit->is_bent = trend.bend > BENT;
  return TRUE;
}

double
rom_fit_local_slope (const RomFit *fit, const RomCurve *curve, int index)
{
  int before = MAX (index - 1, 0), after = MIN (index + 1, curve->n - 1);

  return (fit->y[before] - fit->y[after]) / (fit->x[after] - fit->x[before]);
}
