/* What the user should know before trusting a number: the cause, and what to do about it. */
#include "core/dimension/report/report.h"

typedef struct
{
  guint flag;
  const char *text;
} Warning;

static const Warning of_doubts[] = {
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
  { 0 },
};

static const Warning of_concerns[] = {
  { ROM_CONCERN_FORCED, N_ ("By itself, this picture would have figure and ground the other way "
                            "around. It was measured like the others.") },
  { ROM_CONCERN_FAINT,
    N_ ("The lines hardly stand out from the grain. Check them, and try another sensitivity.") },
  { ROM_CONCERN_TONE,
    N_ ("Either the dark or the light could be the figure. Check it, and say which under Ink.") },
  { ROM_CONCERN_GRADUAL, N_ ("This picture has no clear ink and paper. Find lines in a photograph, "
                             "set a threshold, or measure it as a gray texture.") },
  { ROM_CONCERN_POINTS, N_ ("The ink is separate points, and points have the dimension 0.") },
  { ROM_CONCERN_SOLID,
    N_ ("This is a solid shape, which has the dimension 2 at small sizes. You probably mean its "
        "outline, its skeleton, or the lines in a photograph.") },
  { ROM_CONCERN_NO_COAST,
    N_ ("Hardly any coast has this dimension. Check the line, and mark the land and the sea.") },
  { ROM_CONCERN_FILLED, N_ ("The ink nearly fills the area, as a tint or dense print does. For a "
                            "map, use the preset Coastline.") },
  { ROM_CONCERN_COAST_MOVES, N_ ("The result moves when the line is nudged. Add strokes in narrow "
                                 "straits and creeks, and where the line strays.") },
  { ROM_CONCERN_INK_MOVES,
    N_ ("The result moves with the threshold. Check what is counted, and report the setting.") },
  { ROM_CONCERN_SHORT, N_ ("There is too little range for a number that can be trusted. Widen the "
                           "range, or use a larger scan or a finer line.") },
  { ROM_CONCERN_BENT, N_ ("The plot has no straight part here, so no single dimension describes "
                          "this figure. Report a range with its slope.") },
  { ROM_CONCERN_PARTS, N_ ("Parts of the figure have very different dimensions. Add the map of the "
                           "local dimension, or select one part.") },
  { ROM_CONCERN_METHODS, N_ ("Methods disagree, as they do on aggregates and on figures that touch "
                             "themselves. Compare them, and name yours.") },
  { 0 },
};

static void
warn (GString *text, const Warning *warnings, guint flags)
{
  for (const Warning *warning = warnings; warning->flag != 0; warning++)
    if (flags & warning->flag)
      {
        g_string_append (text, text->len > 0 ? "\n" : "");
        g_string_append_printf (text, _ ("Warning: %s"), _ (warning->text));
      }
}

char *
rom_warnings_format (RomDoubt doubts, RomConcerns concerns)
{
  GString *text = g_string_new (NULL);

  warn (text, of_doubts, doubts);
  warn (text, of_concerns, concerns);
  return g_string_free (text, FALSE);
}

char *
rom_measurement_warnings (const RomMeasurement *measurement)
{
  return rom_warnings_format (
      measurement->curve->method != ROM_METHOD_DIFFERENTIAL ? measurement->ink->doubts : 0,
      measurement->concerns);
}
