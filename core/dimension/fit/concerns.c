/* What speaks against a result. The limits here change no number. */
#include "core/dimension/fit/concerns.h"

#define MOST_COAST_DRIFT 0.035
#define MOST_INK_DRIFT 0.05
#define MOST_DISAGREEMENT 0.07
#define MOST_SPREAD 0.15
#define NEARLY_POINTS 0.1
#define MOST_BULK 0.2
#define NEARLY_FILLED 1.93
/* The smoothest coast is a line, and the fjords of Norway read 1.45. */
#define LOWEST_COAST 0.93
#define HIGHEST_COAST 1.55

static RomConcerns
of_figure (const RomCurve *curve, double dimension, gboolean is_coast)
{
  if (curve->bulk > MOST_BULK)
    return ROM_CONCERN_SOLID;
  if (dimension < NEARLY_POINTS)
    return ROM_CONCERN_POINTS;
  if (is_coast && (dimension < LOWEST_COAST || dimension > HIGHEST_COAST))
    return ROM_CONCERN_NO_COAST;
  return dimension > NEARLY_FILLED ? ROM_CONCERN_FILLED : 0;
}

/* A nearly smooth curve has no middle to look out from, so there it counts for less. */
static double
disagreement_of (const RomOpinion *opinion, double dimension)
{
  return (MAX (dimension, MAX (opinion->correlation, opinion->mass_radius))
          - MIN (dimension, MIN (opinion->correlation, opinion->mass_radius)))
         * rom_ramp (dimension, 1.1, 1.4);
}

RomConcerns
rom_concerns_of (const RomCurve *curve, const RomFit *fit, const RomSettings *settings)
{
  const RomInk *ink = curve->ink;
  gboolean is_coast = rom_ink_is_coast (ink, settings);
  double drift = fit->sources[ROM_SOURCE_FINDING];
  RomConcerns concerns = fit->is_short * ROM_CONCERN_SHORT | fit->is_bent * ROM_CONCERN_BENT;

  if (curve->method == ROM_METHOD_DIFFERENTIAL || ink->mass != NULL)
    return concerns;
  concerns |= of_figure (curve, fit->dimension, is_coast);
  if (concerns & ROM_CONCERN_POINTS)
    concerns = ROM_CONCERN_POINTS;
  if (concerns == 0 && !is_coast
      && disagreement_of (&curve->opinion, fit->dimension) > MOST_DISAGREEMENT)
    concerns = ROM_CONCERN_METHODS;
  if (concerns == 0 && !is_coast && curve->opinion.spread > MOST_SPREAD)
    concerns = ROM_CONCERN_PARTS;
  if (ink->lines != NULL && drift > MOST_COAST_DRIFT && !(ink->doubts & ROM_DOUBT_GUESS))
    concerns |= ROM_CONCERN_COAST_MOVES;
  if (ink->lines == NULL && drift > MOST_INK_DRIFT)
    concerns |= ROM_CONCERN_INK_MOVES;
  return concerns | ink->is_faint * ROM_CONCERN_FAINT | ink->is_tone_unsure * ROM_CONCERN_TONE
         | (ink->is_gradual && !is_coast) * ROM_CONCERN_GRADUAL;
}
