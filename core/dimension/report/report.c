/* A measurement in words and as a table. Numbers have a decimal point in every locale. */
#include "core/dimension/report/report.h"
#include "core/base/text.h"

static char *
fixed (double value, int decimals)
{
  GString *text = g_string_new (NULL);

  rom_text_append_fixed (text, value, decimals);
  return g_string_free (text, FALSE);
}

char *
rom_measurement_headline (const RomMeasurement *measurement)
{
  g_autofree char *dimension = fixed (measurement->fit.dimension, 3);
  g_autofree char *margin = fixed (measurement->fit.margin, 3);

  return g_strdup_printf ("D = %s ± %s", dimension, margin);
}

char *
rom_measurement_length (const RomMeasurement *measurement, double pixels)
{
  double value = pixels * rom_settings_real_or (measurement->settings, "scale", 1);
  g_autofree char *number =
      value >= 100 && value < 1e9 ? fixed (value, 0) : rom_text_from_double (value, 3);

  return g_strconcat (number, " ",
                      rom_settings_has (measurement->settings, "scale")
                          ? rom_settings_text (measurement->settings, "unit")
                          : _ ("px"),
                      NULL);
}

static void
add_line (GString *text, const char *line)
{
  g_string_append_printf (text, "%s%s", text->len > 0 ? "\n" : "", line);
}

static void
take_line (GString *text, char *line)
{
  add_line (text, line);
  g_free (line);
}

static char *
describe_method (const RomCurve *curve)
{
  if (curve->method == ROM_METHOD_DIVIDER && curve->ink->lines != NULL)
    return g_strdup (
        _ ("Method: Richardson’s divider walk along the longest lines, averaged over 12 starts"));
  if (curve->method == ROM_METHOD_DIVIDER)
    return g_strdup (
        _ ("Method: Richardson’s divider walk along the largest piece, averaged over 12 starts"));
  if (curve->method == ROM_METHOD_MINKOWSKI)
    return g_strdup (_ ("Method: Minkowski dilation by discs"));
  if (curve->method == ROM_METHOD_DIFFERENTIAL)
    return g_strdup (_ ("Method: differential box counting of the gray levels"));
  if (curve->n_grids == 0)
    return g_strdup (_ ("Method: box counting, averaged over all positions of the grid"));
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Method: box counting on %d grid",
                                       "Method: box counting, averaged over %d grids",
                                       curve->n_grids),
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
  g_autofree char *pen = fixed (fit->pen, 1);

  take_line (text, g_strdup_printf (fit->is_automatic
                                        ? _ ("Range: %d sizes from %s to %s, found automatically")
                                        : _ ("Range: %d sizes from %s to %s, set by the user"),
                                    fit->last - fit->first + 1, low, high));
  if (measurement->curve->is_corrected)
    take_line (text, g_strdup_printf (_ ("Corrections: pen %s px, open ends %d, rim %d%%"), pen,
                                      (int) fit->ends, (int) lrint (100 * fit->rim_share)));
  if (measurement->nudged->len > 0)
    {
      g_autofree char *drift = fixed (measurement->drift, 3);

      take_line (text,
                 g_strdup_printf (_ ("Doubt about the line: %s, included in the margin"), drift));
    }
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
add_extras (GString *text, const RomCurve *curve, const RomFit *fit)
{
  double mean = 0;

  for (int i = fit->first; i <= fit->last; i++)
    mean += curve->lacunarities[i] / (fit->last - fit->first + 1);
  if (curve->has_lacunarity)
    {
      g_autofree char *number = fixed (mean, 3);

      take_line (text, g_strdup_printf (_ ("Mean lacunarity in the range: %s"), number));
    }
  for (int k = 0; k < curve->n_moments; k++)
    {
      g_autofree char *q = rom_text_from_double (curve->moments[k], 6);
      g_autofree char *dimension = fixed (fit->generalized[k], 4);

      take_line (text, g_strdup_printf ("D(%s) = %s", q, dimension));
    }
}

char *
rom_measurement_text (const RomMeasurement *measurement)
{
  g_autofree char *headline = rom_measurement_headline (measurement);
  g_autofree char *warnings = rom_measurement_warnings (measurement);
  GString *text = g_string_new (NULL);

  g_string_printf (text, _ ("%s (95%% interval)"), headline);
  if (*warnings != '\0')
    add_line (text, warnings);
  take_line (text, describe_method (measurement->curve));
  add_range (text, measurement);
  if (measurement->curve->method != ROM_METHOD_DIFFERENTIAL)
    take_line (text, g_strdup_printf (_ ("Ink: %s"), measurement->ink->description->str));
  if (measurement->ink->scan->contrast != ROM_CONTRAST_KEPT)
    add_line (text, measurement->ink->scan->contrast == ROM_CONTRAST_LABELS
                        ? _ ("Levels: all labels are taken as one mask")
                        : _ ("Levels: stretched to full contrast"));
  add_extras (text, measurement->curve, &measurement->fit);
  add_line (text, "Romanesco " ROM_VERSION "\n");
  return g_string_free (text, FALSE);
}

static void
add_number (GString *row, double value)
{
  g_autofree char *number = rom_text_from_double (value, 10);

  g_string_append_printf (row, "%s,", isfinite (value) ? number : "");
}

/* No cell starts with the user's text, so a spreadsheet never takes one for a formula. */
static void
add_quoted (GString *row, const char *text)
{
  g_autoptr (GString) cell = g_string_new (text);

  g_string_replace (cell, "\"", "\"\"", 0);
  g_string_append_printf (row, "\"%s\"", cell->str);
}

static void
add_header (GString *csv, const RomMeasurement *measurement)
{
  const RomCurve *curve = measurement->curve;
  g_autofree char *size =
      g_strdup_printf ("size (%s)", rom_settings_text (measurement->settings, "unit"));

  g_string_append (csv, "size,count,fitted,corrected-size,corrected-count,local-slope,");
  if (rom_settings_has (measurement->settings, "scale"))
    {
      add_quoted (csv, size);
      g_string_append_c (csv, ',');
    }
  g_string_append (csv, curve->method == ROM_METHOD_DIVIDER ? "length,"
                        : curve->has_lacunarity             ? "lacunarity,"
                                                            : "");
  for (int k = 0; k < curve->n_moments; k++)
    {
      g_string_append (csv, "entropy-");
      add_number (csv, curve->moments[k]);
    }
  g_string_append (csv, "note\n");
}

static void
add_row (GString *csv, const RomMeasurement *measurement, int i)
{
  const RomCurve *curve = measurement->curve;
  const RomFit *fit = &measurement->fit;
  double scale = rom_settings_real_or (measurement->settings, "scale", 1);
  const double cells[] = {
    curve->sizes[i], curve->counts[i], i >= fit->first && i <= fit->last,
    exp (fit->x[i]), exp (fit->y[i]),  rom_fit_local_slope (fit, curve, i) + 0.0
  };

  for (guint k = 0; k < G_N_ELEMENTS (cells); k++)
    add_number (csv, cells[k]);
  if (rom_settings_has (measurement->settings, "scale"))
    add_number (csv, curve->sizes[i] * scale);
  if (curve->method == ROM_METHOD_DIVIDER || curve->has_lacunarity)
    add_number (csv, curve->has_lacunarity ? curve->lacunarities[i]
                                           : curve->sizes[i] * curve->counts[i] * scale);
  for (int k = 0; k < curve->n_moments; k++)
    add_number (csv, curve->entropies[k][i]);
}

char *
rom_measurement_csv (const RomMeasurement *measurement)
{
  g_autofree char *text = g_strchomp (rom_measurement_text (measurement));
  g_auto (GStrv) notes = g_strsplit (text, "\n", measurement->curve->n);
  GString *csv = g_string_new (NULL);

  add_header (csv, measurement);
  for (int i = 0; i < measurement->curve->n; i++)
    {
      add_row (csv, measurement, i);
      if (i < (int) g_strv_length (notes))
        add_quoted (csv, g_strdelimit (notes[i], "\n", ';'));
      g_string_append_c (csv, '\n');
    }
  return g_string_free (csv, FALSE);
}
