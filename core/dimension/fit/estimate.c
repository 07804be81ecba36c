/* D from the counts of all grids, with the pen, the ends and the rim allowed for. There is one model
 * for all figures, and no step in it. docs/dimension-method.md explains it. */
#include "core/dimension/fit/estimate.h"

#include "core/base/statistics.h"
#include "core/dimension/fit/weighted.h"

#define N_ROUNDS 3

/* The constants were chosen on drawn figures of known dimension. */

/* The pen: what its middle loses, in its widths, and the standard deviation of p, in pixels and as a
 * share of p. */
#define PEN_LOSS 0.58
#define PEN_DOUBT 0.92
#define PEN_DOUBT_SHARE 0.9
/* The boxes that ends add, and their standard deviation. */
#define ENDS 0.084
#define ENDS_DOUBT 0.14
/* A line's two ends add a whole box. A figure is less of a line as its length nears this many times
 * its extent, and is none below this dimension. */
#define LINE_ENDS 0.95
#define WINDING 5.77
#define DUST 0.78
/* A rim matters as the mass's dimension goes from one of these to the other. */
#define SPARSE 1.43
#define DENSE 1.71
/* How far that dimension lies above the correlation's, in its distances to mass-radius: for a middle
 * that is denser, which counts between the next two, and for one that is hollow. */
#define MIDDLE_SHARE 1.18
#define BRANCHED 1.62
#define FILLED 1.74
#define HOLLOW_SHARE 0.76
/* The rim's share: what it is at least, how far it follows the mass, and its standard deviation. */
#define RIM 0.016
#define RIM_TRUST 0.72
#define RIM_DOUBT 0.11

/* The errors of log N. A self-similar figure's count ripples at all sizes. The pixels and the pen
 * disturb sizes near their own, and the figure's outline those near its extent. */
#define NOISE 0.00015
#define RIPPLE 0.0012
#define FINE 0.022
#define FINE_POWER 1.64
#define GRAIN 2.04
#define PEN_GRAIN 1.2
/* A rather smooth line whose parts differ is a natural one, and its drawing lacks more detail.
 * A large one can spare those sizes. */
#define SMOOTHED 1.3
#define COARSE 0.034
#define COARSE_POWER 1.01

static const RomPoints no_points = { .noise = NOISE,
                                     .waves = { { .length = 0.17, .n_levels = 3, .ratio = 7.6 },
                                                { .length = 0.26, .n_levels = 2, .ratio = 55 },
                                                { .length = 3.2, .n_levels = 4, .ratio = 3.6 } },
                                     .sharpness = 0.062 };

enum
{
  SHAPE_PEN,
  SHAPE_ENDS,
  SHAPE_RIM
};

/* The area of Minkowski's disc, and its mean width, as shares of those of the box around it. */
static double
probe_of (const RomCurve *curve)
{
  return curve->method == ROM_METHOD_MINKOWSKI ? G_PI_4 : 1;
}

/* The area that boxes cover grows as (s + p)^(2 - D). From s = 1 to 2 it grows by one part in the
 * thickness, which gives p. The middle of a pen is smoother than the curve that was drawn, and the
 * more so the rougher that is, so a box there covers what a smaller one would on the curve. */
double
rom_estimate_pen (const RomCurve *curve, double dimension)
{
  double growth = 1 + probe_of (curve) / curve->thickness;

  return MAX (1 / (pow (growth, 1 / (2 - CLAMP (dimension, 0, 1.99))) - 1) - 1, -0.8)
         - PEN_LOSS * curve->ink->pen * CLAMP (dimension - 1, 0, 0.5);
}

/* The boxes of @size that reach over the figure's bounds. */
static double
rim_of (const RomCurve *curve, double size)
{
  return (curve->ink->bounds.width + curve->ink->bounds.height) / size / probe_of (curve);
}

RomPoint
rom_estimate_correct (const RomEstimate *estimate, const RomCurve *curve, int index)
{
  double bare = curve->sizes[index], size = MAX (bare + estimate->pen, 0.2 * bare),
         count = curve->counts[index] * bare * bare / (size * size);

  return (RomPoint){ log (size),
                     log (MAX (count - estimate->rim_share * rim_of (curve, size) - estimate->ends,
                               0.2 * count)) };
}

static double
plain_fit (const RomEstimate *estimate, const RomCurve *curve, int first, int last)
{
  double x[ROM_MAX_SIZES], y[ROM_MAX_SIZES];

  for (int i = first; i <= last; i++)
    {
      RomPoint point = rom_estimate_correct (estimate, curve, i);

      x[i - first] = point.x;
      y[i - first] = point.y;
    }
  return -rom_trend_fit (x, y, last - first + 1).slope;
}

/* The figure's edge lowers the correlation dimension. That is most so where it has branches that thin
 * out, or where its mass lies along the edge, and then the view from its middle differs. */
static double
mass_dimension (const RomOpinion *opinion)
{
  double lead = opinion->mass_radius - opinion->correlation;

  return opinion->correlation + HOLLOW_SHARE * MAX (-lead, 0)
         + MIDDLE_SHARE * rom_ramp (opinion->correlation, FILLED, BRANCHED) * MAX (lead, 0);
}

/* The ends, the rim and their standard deviations, before the counts are looked at closely. */
typedef struct
{
  double ends, ends_doubt, rim_share, rim_doubt;
} Prior;

/* Boxes that reach over a dense figure's edge are too many, and make it read low. The growth of its
 * mass knows no such boxes, and so tells how many there are. */
static Prior
prior_of (const RomEstimate *estimate, const RomCurve *curve, int first, int last)
{
  double by_mass = mass_dimension (&curve->opinion), dense = rom_ramp (by_mass, SPARSE, DENSE),
         joined = CLAMP (2 * estimate->dimension - 1, 0, 1),
         line = rom_ramp (curve->counts[last] * curve->sizes[last] / curve->extent, WINDING, 1.2)
                * rom_ramp (estimate->dimension, DUST, DUST + 0.15);
  RomEstimate trial = { .pen = estimate->pen, .ends = ENDS * joined + LINE_ENDS * line };
  double without = plain_fit (&trial, curve, first, last), gain;

  trial.rim_share = 0.5;
  gain = MAX (2 * (plain_fit (&trial, curve, first, last) - without), 1e-3);
  return (Prior){ trial.ends, ENDS_DOUBT * joined,
                  dense * CLAMP (RIM_TRUST * (by_mass - without) / gain + RIM, 0, 1),
                  RIM_DOUBT * dense };
}

/* The ends and the rim are linear around those of @estimate. */
static void
add_point (RomPoints *points, const RomCurve *curve, int index, const RomEstimate *estimate,
           const Prior *prior)
{
  RomPoint point = rom_estimate_correct (estimate, curve, index);
  double size = exp (point.x), count = exp (point.y), rim = rim_of (curve, size) / count,
         smoothed = 1
                    + SMOOTHED * rom_ramp (curve->opinion.spread, 0.03, 0.09)
                          * rom_ramp (estimate->dimension, 1.35, 1.25)
                          * rom_ramp (curve->extent, 400, 1200),
         grain = hypot (smoothed * GRAIN * curve->ink->resolution,
                        MAX (PEN_GRAIN * curve->thickness, 0.6 * curve->ink->pen));
  int i = points->n++;

  points->x[i] = point.x;
  points->y[i] = point.y + rim * (estimate->rim_share - prior->rim_share)
                 + (estimate->ends - prior->ends) / count;
  points->waves[0].heights[i] = RIPPLE;
  points->waves[1].heights[i] = FINE * pow (grain / size, FINE_POWER);
  points->waves[2].heights[i] = COARSE * pow (size / curve->extent, COARSE_POWER);
  points->shapes[SHAPE_PEN][i] = (PEN_DOUBT + PEN_DOUBT_SHARE * fabs (estimate->pen))
                                 * (2 - MIN (estimate->dimension, 2)) / size;
  points->shapes[SHAPE_ENDS][i] = prior->ends_doubt / count;
  points->shapes[SHAPE_RIM][i] = prior->rim_doubt * rim;
}

static void
improve (RomEstimate *estimate, const RomCurve *curve, int first, int last)
{
  RomPoints points = no_points;
  Prior prior;
  RomWeighted line;

  estimate->pen = (1 - curve->bulk) * rom_estimate_pen (curve, estimate->dimension);
  prior = prior_of (estimate, curve, first, last);
  for (int i = MIN (first, 2); i < curve->n && points.n < ROM_MOST_POINTS; i++)
    if (i >= first || curve->sizes[i] > 1.5 * curve->ink->pen)
      add_point (&points, curve, i, estimate, &prior);
  line = rom_weighted_fit (&points);
  estimate->dimension = CLAMP (-line.slope, 0, 2);
  estimate->deviation = line.deviation;
  estimate->ends = CLAMP (prior.ends + prior.ends_doubt * line.factors[SHAPE_ENDS], -2, 2);
  estimate->rim_share = CLAMP (prior.rim_share + prior.rim_doubt * line.factors[SHAPE_RIM], -1, 1);
}

RomEstimate
rom_estimate_make (const RomCurve *curve, int first, int last)
{
  RomEstimate estimate = { 0 };

  /* The pen and D depend on each other. */
  for (int round = 0; round < 2 * N_ROUNDS; round++)
    {
      estimate.dimension = plain_fit (&estimate, curve, first, last);
      estimate.pen = (1 - curve->bulk) * rom_estimate_pen (curve, estimate.dimension);
    }
  for (int round = 0; round < N_ROUNDS; round++)
    improve (&estimate, curve, first, last);
  return estimate;
}
