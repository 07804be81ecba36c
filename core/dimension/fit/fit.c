/* The scaling range, the line through it, and how far its slope can be trusted.
 * docs/dimension-method.md gives the reasons for the numbers here. */
#include "core/dimension/fit/fit.h"

#define SMALLEST_SIZE 11
#define PEN_WIDTHS 2
#define EXTENT_PARTS 10
/* An end of the range is cut off while its slope over this ratio of sizes is this far out... */
#define END_RATIO 3
#define END_TOLERANCE 0.02
/* ...and the range keeps this ratio. */
#define KEPT_RATIO 10
#define SHORT_RATIO 4.5
#define BENT 0.06
#define POINT_EXTENT 12
#define CURVE_DIMENSION 0.85
#define RIM_DIMENSION 1.7
#define PEN_LOSS 0.9
#define RIM_STEPS 20

typedef struct
{
  double slope, intercept, scatter;
} Line;

/* By least squares. The slope is negated, and the scatter is the root mean square residual. */
static Line
regress (const double *x, const double *y, int first, int last)
{
  double n = last - first + 1, mean_x = 0, mean_y = 0, xx = 0, xy = 0, yy = 0;

  for (int i = first; i <= last; i++)
    {
      mean_x += x[i] / n;
      mean_y += y[i] / n;
    }
  for (int i = first; i <= last; i++)
    {
      xx += (x[i] - mean_x) * (x[i] - mean_x);
      xy += (x[i] - mean_x) * (y[i] - mean_y);
      yy += (y[i] - mean_y) * (y[i] - mean_y);
    }
  return (Line){ -xy / xx, mean_y - xy / xx * mean_x, sqrt (MAX (yy - xy * xy / xx, 0) / n) };
}

static double
slope_of (const RomFit *fit, int first, int last)
{
  return regress (fit->x, fit->y, first, last).slope;
}

/* A pen of width p makes a box of size s cover what one of size s + p would around the bare figure. */
static Line
correct (RomFit *fit, const RomCurve *curve, double pen)
{
  fit->pen = pen;
  for (int i = 0; i < curve->n; i++)
    {
      double size = MAX (curve->sizes[i] + pen, 0.2 * curve->sizes[i]),
             shrink = curve->sizes[i] / size;
      double count = (curve->counts[i] - fit->rim_share * curve->rims[i]) * shrink * shrink;

      fit->x[i] = log (size);
      fit->y[i] = log (MAX (count - fit->ends, 0.2 * count));
    }
  return regress (fit->x, fit->y, fit->first, fit->last);
}

/* The area that boxes cover grows as (s + p)^(2 - D). From s = 1 to 2 it grows by one part in the
 * thickness, which gives p once D is known. */
static double
pen_for (double thickness, double dimension)
{
  return MAX (1 / (pow (1 + 1 / thickness, 1 / (2 - CLAMP (dimension, 0, 1.99))) - 1) - 1, -0.8);
}

/* The middle of a pen is smoother than the curve that was drawn, and the more so the rougher that
 * is. A box there covers what a smaller one would on the curve itself. */
static double
lost_for (const RomCurve *curve, double thickness, double dimension)
{
  return PEN_LOSS * curve->ink->pen * thickness / curve->thickness * CLAMP (dimension - 1, 0, 0.5);
}

static Line
solve (RomFit *fit, const RomCurve *curve, double thickness)
{
  Line line = correct (fit, curve, 0);

  for (int i = 0; i < 20 && curve->is_corrected && !curve->is_solid; i++)
    line = correct (fit, curve,
                    pen_for (thickness, fit->is_points ? 0 : line.slope)
                        - lost_for (curve, thickness, line.slope));
  return line;
}

/* How much of a filled figure's rim is too much depends on its holes: all of a disc's, four fifths
 * of the carpet's, and none of the gasket's. The right share makes the line straight. */
static void
choose_rim_share (RomFit *fit, const RomCurve *curve)
{
  double least = INFINITY, best = 0;

  if (!curve->has_rim
      || (!curve->is_solid && solve (fit, curve, curve->thickness).slope < RIM_DIMENSION))
    return;
  fit->ends = 0;
  for (int step = 0; step <= RIM_STEPS; step++)
    {
      double scatter;

      fit->rim_share = (double) step / RIM_STEPS;
      scatter = solve (fit, curve, curve->thickness).scatter;
      if (scatter < least)
        {
          least = scatter;
          best = fit->rim_share;
        }
    }
  fit->rim_share = best;
}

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

/* Above the pixel and the pen, and well below the figure's size. */
static void
start_range (RomFit *fit, const RomCurve *curve)
{
  double pens = curve->is_solid ? 0
                                : MAX (curve->thickness, 0.6 * curve->ink->pen) * PEN_WIDTHS
                                      * (curve->is_corrected ? 1 : 2.5);
  double high = MAX ((double) curve->extent / EXTENT_PARTS, 4);
  double low = MAX (MIN (SMALLEST_SIZE * curve->ink->resolution, high / 8), MIN (pens, high / 5));

  fit->first = curve->is_manual ? 0 : first_from (curve, MAX (low, 2));
  fit->last = curve->is_manual ? curve->n - 1 : last_up_to (curve, high);
}

/* The two ends of an open curve add one box, whatever its size. What is well below the dimension 1
 * is no curve but a dust, whose count has no such term. */
static gboolean
has_ends (const RomFit *fit, const RomCurve *curve)
{
  RomFit bare = *fit;

  return curve->is_corrected && curve->is_open && curve->counts[fit->last] > 8
         && curve->counts[fit->first] > 2 * curve->counts[fit->last]
         && solve (&bare, curve, curve->thickness).slope > CURVE_DIMENSION;
}

static void
trim_range (RomFit *fit, const RomCurve *curve)
{
  const double *sizes = curve->sizes;

  while (sizes[fit->last] >= KEPT_RATIO * sizes[fit->first + 1]
         && fabs (slope_of (fit, fit->first, first_from (curve, END_RATIO * sizes[fit->first]))
                  - slope_of (fit, fit->first, fit->last))
                > END_TOLERANCE)
    fit->first++;
  while (sizes[fit->last - 1] >= KEPT_RATIO * sizes[fit->first]
         && fabs (slope_of (fit, last_up_to (curve, sizes[fit->last] / END_RATIO), fit->last)
                  - slope_of (fit, fit->first, fit->last))
                > END_TOLERANCE)
    fit->last--;
}

/* Half the difference between the slopes of the range's two halves. */
static double
bend_of (const RomFit *fit)
{
  int middle = (fit->first + fit->last) / 2;

  return middle > fit->first
             ? fabs (slope_of (fit, fit->first, middle) - slope_of (fit, middle, fit->last)) / 2
             : 0;
}

/* Scattered points keep their count until the boxes start to join them. */
static void
try_points (RomFit *fit, const RomCurve *curve)
{
  RomFit points = { .last = 1, .is_automatic = TRUE, .is_points = TRUE };

  solve (&points, curve, curve->thickness);
  while (points.last + 1 < curve->n && fabs (points.y[points.last + 1] - points.y[0]) < 0.02)
    points.last++;
  if (curve->sizes[points.last] >= MAX (points.pen + 2, 3) || curve->extent <= POINT_EXTENT)
    *fit = points;
}

/* The sources of error are taken as independent, and each is a standard deviation. */
static double
margin_of (const RomFit *fit, const RomCurve *curve, Line line)
{
  RomFit other = *fit;
  int n = fit->last - fit->first + 1;
  double span = fit->x[fit->last] - fit->x[fit->first], low = curve->sizes[fit->first];
  /* Neighboring sizes err together, so the scatter does not average out. */
  double wobble = n > 2 ? 2 * line.scatter / span * sqrt (n / (n - 2.0)) : 0.1 / span;
  double pen = curve->is_corrected
                   ? 0.6 * fabs (solve (&other, curve, 1.2 * curve->thickness).slope - line.slope)
                   : 0;
  double floor = 0.016 / span;

  /* What would have been corrected counts as error instead. */
  if (!curve->is_corrected && curve->method != ROM_METHOD_DIFFERENTIAL)
    pen = 0.5
          * (log1p (fabs ((curve->is_solid ? 0 : pen_for (curve->thickness, line.slope))) / low)
                 * (2 - line.slope)
             + log1p (1 / curve->counts[fit->last]))
          / span;
  if (curve->method == ROM_METHOD_DIFFERENTIAL)
    floor *= 8;
  return 2
         * sqrt (0.3 * bend_of (fit) * bend_of (fit) + wobble * wobble + pen * pen + floor * floor);
}

gboolean
rom_fit_init (RomFit *fit, const RomCurve *curve, const RomSettings *settings, GError **error)
{
  gboolean has_min = rom_settings_has (settings, "range-min"),
           has_max = rom_settings_has (settings, "range-max");
  double plain_x[ROM_MAX_SIZES] = { 0 };
  Line line;

  *fit = (RomFit){ .is_automatic = !has_min && !has_max && !curve->is_manual };
  start_range (fit, curve);
  fit->ends = has_ends (fit, curve);
  if (!curve->is_manual && fit->last > fit->first + 1)
    {
      choose_rim_share (fit, curve);
      solve (fit, curve, curve->thickness);
      trim_range (fit, curve);
    }
  fit->first = has_min ? first_from (curve, rom_settings_real (settings, "range-min")) : fit->first;
  fit->last = has_max ? last_up_to (curve, rom_settings_real (settings, "range-max")) : fit->last;
  if (fit->last <= fit->first)
    return rom_fail_key (error, has_min ? "range-min" : "range-max",
                         _ ("There is too little range: it must hold at least two of the sizes."));
  line = solve (fit, curve, curve->thickness);
  if (fit->is_automatic && curve->is_corrected
      && (bend_of (fit) > BENT || line.slope < 0.3 || curve->extent <= POINT_EXTENT))
    {
      g_autofree RomCurve *dots = g_memdup2 (curve, sizeof *curve);

      dots->is_solid &= curve->extent > POINT_EXTENT;
      try_points (fit, dots);
      line = fit->is_points ? regress (fit->x, fit->y, fit->first, fit->last) : line;
    }
  fit->dimension = curve->is_corrected ? CLAMP (line.slope, 0, 2) + 0.0 : line.slope + 0.0;
  fit->intercept = line.intercept;
  fit->margin = fit->is_points ? MAX (2 * fabs (line.slope), 0.01) : margin_of (fit, curve, line);
  fit->is_short = !fit->is_points
                  && (curve->sizes[fit->last] < SHORT_RATIO * curve->sizes[fit->first]
                      || (fit->is_automatic && !curve->is_solid
                          && curve->sizes[fit->first] < curve->thickness / 2));
  fit->is_bent = !fit->is_points && bend_of (fit) > BENT;
  for (int i = 0; i < curve->n; i++)
    plain_x[i] = log (curve->sizes[i]);
  for (int k = 0; k < curve->n_moments; k++)
    fit->generalized[k] = regress (plain_x, curve->entropies[k], fit->first, fit->last).slope;
  return TRUE;
}

double
rom_fit_local_slope (const RomFit *fit, const RomCurve *curve, int index)
{
  int before = MAX (index - 1, 0), after = MIN (index + 1, curve->n - 1);

  return (fit->y[before] - fit->y[after]) / (fit->x[after] - fit->x[before]);
}
