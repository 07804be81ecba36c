/* A measurement in whole sentences: what it means, and how it was made. */
#include "core/base/text.h"
#include "core/dimension/report/report.h"

typedef struct
{
  double below;
  const char *text;
} Meaning;

static const Meaning figures[] = {
  { 0.1, N_ ("The figure is like separate points: smaller boxes are hardly more in number.") },
  { 0.95, N_ ("The figure is a dust, sparser than a line: half the box size takes %s times the "
              "boxes, and a line takes 2.") },
  { 1.05, N_ ("The figure is about as smooth as a line: half the box size takes %s times the "
              "boxes, and a line takes 2.") },
  { 1.5, N_ ("The figure is rougher than a line: half the box size takes %s times the boxes, where "
             "a line takes 2 and an area 4.") },
  { 1.95, N_ ("The figure is nearer to an area than to a line: half the box size takes %s times "
              "the boxes, where a line takes 2 and an area 4.") },
  { INFINITY, N_ ("The figure fills an area: half the box size takes %s times the boxes, and an "
                  "area takes 4.") },
};

static const Meaning surfaces[] = {
  { 2.15,
    N_ ("As a landscape, the gray is nearly smooth: 2 is a smooth surface, and 3 is pure noise.") },
  { 2.7, N_ ("As a landscape, the gray is rough: 2 is a smooth surface, and 3 is pure noise.") },
  { INFINITY,
    N_ ("As a landscape, the gray is nearly noise: 2 is a smooth surface, and 3 is pure noise.") },
};

char *
rom_measurement_meaning (const RomMeasurement *measurement)
{
  const Meaning *meaning =
      measurement->curve->method == ROM_METHOD_DIFFERENTIAL ? surfaces : figures;
  g_autofree char *factor = rom_text_fixed (exp2 (measurement->fit.dimension), 2);
  GString *text;

  if (measurement->ink->mass != NULL)
    return g_strdup (_ ("D is that of the area that has any mass. How unevenly the mass lies in it "
                        "shows in how far D(q) falls with q."));
  while (measurement->fit.dimension >= meaning->below)
    meaning++;
  text = g_string_new (_ (meaning->text));
  g_string_replace (text, "%s", factor, 1);
  return g_string_free (text, FALSE);
}

static void
add_estimator (GString *text, const RomMeasurement *measurement)
{
  const RomCurve *curve = measurement->curve;
  const RomFit *fit = &measurement->fit;
  g_autofree char *low = rom_measurement_length (measurement, curve->sizes[fit->first]);
  g_autofree char *high = rom_measurement_length (measurement, curve->sizes[fit->last]);

  g_string_append_c (text, ' ');
  g_string_append_printf (
      text,
      fit->is_automatic
          ? _ ("The scaling range, of %d sizes from %s to %s, was chosen automatically.")
          : _ ("The scaling range was set to %d sizes from %s to %s."),
      fit->last - fit->first + 1, low, high);
  g_string_append_printf (
      text, " %s",
      !curve->is_corrected
          ? _ ("The slope on logarithmic axes was fitted by least squares, without corrections.")
      : fit->is_automatic ? _ ("The counts were corrected for the line width, the figure’s ends "
                               "and its rim, and the slope on "
                               "logarithmic axes was fitted by generalized least squares, in which "
                               "sizes beyond that range have less weight.")
                          : _ ("The counts were corrected for the line width, the figure’s ends "
                               "and its rim, and the slope on "
                               "logarithmic axes was fitted by least squares."));
}

char *
rom_measurement_paragraph (const RomMeasurement *measurement)
{
  g_autofree char *method = rom_measurement_method (measurement);
  g_autofree char *headline = rom_measurement_headline (measurement);
  g_autofree char *plain = rom_text_fixed (measurement->fit.plain_slope, 3);
  g_autofree char *extras = rom_measurement_extras (measurement);
  g_autofree char *warnings = rom_measurement_warnings (measurement);
  GString *text = g_string_new (NULL);

  g_string_printf (
      text, _ ("The fractal dimension was measured with Romanesco %s, a plug-in for GIMP, by %s."),
      ROM_VERSION, method);
  if (measurement->curve->method != ROM_METHOD_DIFFERENTIAL)
    {
      g_string_append_c (text, ' ');
      g_string_append_printf (text, _ ("The figure was taken as follows: %s."),
                              measurement->ink->description->str);
    }
  add_estimator (text, measurement);
  g_string_append_c (text, ' ');
  g_string_append_printf (
      text,
      _ ("The result was %s (95%% interval), and the uncorrected slope over the range was %s."),
      headline, plain);
  if (*extras != '\0')
    g_string_append_printf (text, "\n%s", extras);
  if (*warnings != '\0')
    g_string_append_printf (text, "\n%s", warnings);
  g_string_append_c (text, '\n');
  return g_string_free (text, FALSE);
}
