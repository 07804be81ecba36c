/* A measurement in words. Numbers have a decimal point in every locale. */
#include "core/dimension/report/report.h"
#include "core/base/statistics.h"
#include "core/base/text.h"

char *
rom_value_format (double value, double margin)
{
  g_autofree char *middle = rom_text_fixed (value, 3);
  g_autofree char *reach = rom_text_fixed (margin, 3);

  return g_strconcat (middle, " ± ", reach, NULL);
}

char *
rom_measurement_headline (const RomMeasurement *measurement)
{
  g_autofree char *value = rom_value_format (measurement->fit.dimension, measurement->fit.margin);

  return g_strconcat ("D = ", value, NULL);
}

char *
rom_measurement_length (const RomMeasurement *measurement, double pixels)
{
  double value = pixels * rom_settings_real_or (measurement->settings, "scale", 1);
  g_autofree char *number =
      value >= 100 && value < 1e9 ? rom_text_fixed (value, 0) : rom_text_from_double (value, 3);

  return g_strconcat (number, " ",
                      rom_settings_has (measurement->settings, "scale")
                          ? rom_settings_text (measurement->settings, "unit")
                          : _ ("px"),
                      NULL);
}

/* Frees @line, and adds nothing for an empty one. */
static void
take_line (GString *text, char *line)
{
  g_string_append_printf (text, "%s%s", text->len > 0 && *line != '\0' ? "\n" : "", line);
  g_free (line);
}

char *
rom_measurement_method (const RomMeasurement *measurement)
{
  static const char *const methods[ROM_N_METHODS] = {
    N_ ("box counting, averaged over all positions of the grid"),
    N_ ("Richardson’s divider walk along the largest piece, averaged over 12 starts"),
    N_ ("Minkowski dilation by discs"),
    N_ ("differential box counting of the gray levels"),
    N_ ("the correlation sum, in boxes around the figure’s points"),
    N_ ("mass-radius (sandbox) scaling, in boxes around the points in the figure’s middle"),
  };
  const RomCurve *curve = measurement->curve;

  if (curve->method == ROM_METHOD_DIVIDER && curve->ink->lines != NULL)
    return g_strdup (
        _ ("Richardson’s divider walk along the longest lines, averaged over 12 starts"));
  if (curve->n_grids == 0)
    return g_strdup (_ (methods[curve->method]));
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "box counting on %d grid",
                                       "box counting, averaged over %d grids", curve->n_grids),
                          curve->n_grids);
}

static void
add_range (GString *text, const RomMeasurement *measurement)
{
  const RomFit *fit = &measurement->fit;
  g_autofree char *low =
      rom_measurement_length (measurement, measurement->curve->sizes[fit->first]);
  g_autofree char *high =
      rom_measurement_length (measurement, measurement->curve->sizes[fit->last]);
  g_autofree char *pen = rom_text_fixed (fit->estimate.pen, 1);
  g_autofree char *ends = rom_text_fixed (fit->estimate.ends, 1);

  take_line (text, g_strdup_printf (fit->is_automatic
                                        ? _ ("Range: %d sizes from %s to %s, found automatically")
                                        : _ ("Range: %d sizes from %s to %s, set by the user"),
                                    fit->last - fit->first + 1, low, high));
  if (measurement->curve->is_corrected)
    take_line (text, g_strdup_printf (_ ("Corrections: pen %s px, ends %s, rim %d%%"), pen, ends,
                                      (int) lrint (100 * fit->estimate.rim_share)));
  if (measurement->curve->method == ROM_METHOD_DIVIDER)
    for (int i = fit->first; i <= fit->last; i += fit->last - fit->first)
      {
        g_autofree char *length = rom_measurement_length (
            measurement, measurement->curve->sizes[i] * measurement->curve->counts[i]);

        take_line (text, g_strdup_printf (_ ("Length with a ruler of %s: %s"),
                                          i == fit->first ? low : high, length));
      }
}

static void
add_sources (GString *text, const RomFit *fit)
{
  static const char *const names[ROM_N_SOURCES] = { N_ ("the plot"), N_ ("parts of the figure"),
                                                    N_ ("other methods"), N_ ("solid parts"),
                                                    N_ ("finding the figure") };
  g_autoptr (GString) list = g_string_new (NULL);

  for (RomSource source = 0; source < ROM_N_SOURCES; source++)
    if (fit->sources[source] >= 0.0005)
      {
        g_string_append_printf (list, "%s%s ", list->len > 0 ? ", " : "", _ (names[source]));
        rom_text_append_fixed (list, fit->sources[source], 3);
      }
  take_line (text, g_strdup_printf (_ ("Margin, added as squares: %s"), list->str));
}

static void
add_moments (GString *text, const RomMeasurement *measurement)
{
  for (int k = 0; k < measurement->curve->n_moments; k++)
    {
      const RomMoment *moment = &measurement->moments[k];
      g_autofree char *q = rom_text_from_double (measurement->curve->moments[k], 6);
      g_autofree char *dimension = rom_text_fixed (moment->dimension.value, 4);
      g_autofree char *margin = rom_text_fixed (moment->dimension.margin, 3);
      g_autofree char *alpha = rom_value_format (moment->alpha.value, moment->alpha.margin);
      g_autofree char *f = rom_value_format (moment->f.value, moment->f.margin);

      take_line (text, g_strdup_printf ("D(%s) = %s ± %s, α = %s, f(α) = %s", q, dimension, margin,
                                        alpha, f));
    }
}

static void
add_objects (GString *text, const GArray *objects)
{
  g_autoptr (GArray) samples = rom_samples_new ();
  g_autofree char *median = NULL;
  guint n_warned = 0;

  for (guint i = 0; i < objects->len; i++)
    {
      const RomVerdict *object = ROM_VERDICT (objects, i);

      if (object->error == NULL)
        rom_samples_add (samples, object->dimension, 1);
      n_warned += object->error != NULL || object->concerns != 0;
    }
  median = rom_text_fixed (rom_samples_quantile (samples, 0.5), 3);
  take_line (text, g_strdup_printf (_ ("Objects: %u, with the median D %s; with a warning: %u"),
                                    objects->len, median, n_warned));
}

char *
rom_measurement_extras (const RomMeasurement *measurement)
{
  const RomFit *fit = &measurement->fit;
  GString *text = g_string_new (NULL);
  double mean = 0;

  if (measurement->ink->scan->contrast != ROM_CONTRAST_KEPT && measurement->ink->mass == NULL)
    g_string_assign (text, measurement->ink->scan->contrast == ROM_CONTRAST_LABELS
                               ? _ ("Levels: all labels are taken as one mask")
                               : _ ("Levels: stretched to full contrast"));
  for (int i = fit->first; i <= fit->last; i++)
    mean += measurement->curve->lacunarities[i] / (fit->last - fit->first + 1);
  if (measurement->curve->has_lacunarity)
    {
      g_autofree char *number = rom_text_fixed (mean, 3);

      take_line (text, g_strdup_printf (_ ("Mean lacunarity in the range: %s"), number));
    }
  add_moments (text, measurement);
  for (guint i = 0; measurement->methods != NULL && i < measurement->methods->len; i++)
    {
      const RomVerdict *method = ROM_VERDICT (measurement->methods, i);
      g_autofree char *value = rom_value_format (method->dimension, method->margin);

      take_line (text, g_strconcat (method->name, ": ",
                                    method->error == NULL ? value : _ ("No result"), NULL));
    }
  if (measurement->objects != NULL)
    add_objects (text, measurement->objects);
  return g_string_free (text, FALSE);
}

char *
rom_measurement_details (const RomMeasurement *measurement)
{
  g_autofree char *method = rom_measurement_method (measurement);
  g_autofree char *plain = rom_text_fixed (measurement->fit.plain_slope, 4);
  GString *text = g_string_new (NULL);

  g_string_printf (text, _ ("Method: %s"), method);
  add_range (text, measurement);
  take_line (text, g_strdup_printf (_ ("Plain slope, without corrections: %s"), plain));
  add_sources (text, &measurement->fit);
  if (measurement->curve->method != ROM_METHOD_DIFFERENTIAL)
    take_line (text, g_strdup_printf (_ ("Ink: %s"), measurement->ink->description->str));
  take_line (text, rom_measurement_extras (measurement));
  return g_string_free (text, FALSE);
}

char *
rom_measurement_text (const RomMeasurement *measurement)
{
  g_autofree char *headline = rom_measurement_headline (measurement);
  GString *text = g_string_new (NULL);

  g_string_printf (text, _ ("%s (95%% interval)"), headline);
  take_line (text, rom_measurement_warnings (measurement));
  take_line (text, rom_measurement_meaning (measurement));
  take_line (text, rom_measurement_details (measurement));
  g_string_append (text, "\nRomanesco " ROM_VERSION "\n");
  return g_string_free (text, FALSE);
}
