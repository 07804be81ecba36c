/* What the user should know before trusting a number: the cause, and what to do about it. */
#include "core/dimension/report/report.h"

#define MOST_DRIFT 0.035
/* The smoothest coast is a line, and the fjords of Norway read 1.45. */
#define LOWEST_COAST 0.93
#define HIGHEST_COAST 1.55
#define NEARLY_SOLID 1.93

static const struct
{
  RomDoubt doubt;
  const char *text;
} doubts[] = {
  { ROM_DOUBT_NO_COAST, N_ ("No land and sea were found, so this is the largest piece of ink. Draw "
                            "a stroke on the land and one on the sea.") },
  { ROM_DOUBT_GUESS, N_ ("Land and sea can be read in more than one way. Check the line, and draw "
                         "a stroke on each.") },
  { ROM_DOUBT_LETTERING, N_ ("What was taken for land is tiny or mostly print, and may be "
                             "lettering. Mark the land that you mean.") },
  { ROM_DOUBT_STRAIGHT, N_ ("Much of the line is straight, like a frame or a graticule. Select the "
                            "map inside its frame, or mark both sides of the coast.") },
  { ROM_DOUBT_BLANK, N_ ("Part of the line follows nothing that is printed. Add strokes on both "
                         "sides where it strays.") },
  { ROM_DOUBT_ONE_INK, N_ ("One ink was named, but other colors lie along it. Check the line, or "
                           "mark the land and the sea.") },
  { ROM_DOUBT_STRAY, N_ ("A mark lies outside the area that is measured, and was not used. Marks "
                         "are in the layer’s pixels.") },
};

static void
warn (GString *text, const char *line)
{
  g_string_append (text, text->len > 0 ? "\n" : "");
  g_string_append_printf (text, _ ("Warning: %s"), line);
}

static void
warn_of_figure (GString *text, const RomMeasurement *measurement)
{
  const RomCurve *curve = measurement->curve;
  double dimension = measurement->fit.dimension;
  gboolean is_coast =
      curve->ink->is_outline
      && (curve->ink->survey != NULL || rom_settings_is (measurement->settings, "find", "coast"));

  if (measurement->fit.is_points)
    warn (text, _ ("The ink is separate points, and points have the dimension 0."));
  else if (curve->is_solid && curve->method != ROM_METHOD_DIVIDER)
    warn (text, _ ("This is a solid shape, and those have the dimension 2. You probably mean its "
                   "outline."));
  else if (is_coast && (dimension < LOWEST_COAST || dimension > HIGHEST_COAST))
    warn (
        text,
        _ ("Hardly any coast has this dimension. Check the line, and mark the land and the sea."));
  else if (dimension > NEARLY_SOLID)
    warn (text, _ ("The ink nearly fills the area, as a tint or dense print does. For a map, use "
                   "the preset Coastline."));
}

char *
rom_measurement_warnings (const RomMeasurement *measurement)
{
  GString *text = g_string_new (NULL);

  if (measurement->curve->method != ROM_METHOD_DIFFERENTIAL)
    {
      for (guint i = 0; i < G_N_ELEMENTS (doubts); i++)
        if (measurement->ink->doubts & doubts[i].doubt)
          warn (text, _ (doubts[i].text));
      warn_of_figure (text, measurement);
    }
  if (measurement->drift > MOST_DRIFT && !(measurement->ink->doubts & ROM_DOUBT_GUESS))
    warn (text, _ ("The result moves when the line is nudged. Add strokes in narrow straits and "
                   "creeks, and where the line strays."));
  if (measurement->fit.is_short)
    warn (text, _ ("There is too little range for a number that can be trusted. Widen the range, "
                   "or use a larger scan or a finer line."));
  if (measurement->fit.is_bent)
    warn (text, _ ("The plot has no straight part here, so no single dimension describes this "
                   "figure. Report a range with its slope."));
  return g_string_free (text, FALSE);
}
