/* Measurements as CSV. Numbers have a decimal point in every locale. */
#include "core/dimension/report/table.h"

#include "core/base/text.h"
#include "core/dimension/report/report.h"

static void
add_number (GString *row, double value)
{
  g_autofree char *number = rom_text_from_double (value, 10);

  g_string_append_printf (row, "%s,", isfinite (value) ? number : "");
}

/* A spreadsheet would take a name that starts like a formula for one. */
static void
add_quoted (GString *row, const char *text)
{
  g_autoptr (GString) cell = g_string_new (text);

  g_string_replace (cell, "\"", "\"\"", 0);
  g_string_append_printf (
      row, "\"%s%s\"", *text != '\0' && strchr ("=+-@\t\r", *text) != NULL ? "'" : "", cell->str);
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

static char *
tabulate_sizes (const RomMeasurement *measurement)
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

GString *
rom_table_new (gboolean has_pictures)
{
  GString *csv = g_string_new (has_pictures ? "size,count,picture," : "size,count,");

  return g_string_append (csv, "object,dimension,margin,plain-slope,x,y,width,height,warnings\n");
}

static void
add_verdict (GString *csv, const char *picture, const RomVerdict *verdict, RomDoubt doubts,
             RomConcerns concerns)
{
  const RomRect *bounds = &verdict->bounds;
  double known = verdict->error == NULL ? 0 : NAN, placed = verdict->area > 0 ? 0 : NAN;
  const double cells[] = { known + verdict->dimension,   known + verdict->margin,
                           known + verdict->plain_slope, placed + bounds->x,
                           placed + bounds->y,           placed + bounds->width,
                           placed + bounds->height };
  g_autofree char *warnings = verdict->error != NULL
                                  ? g_strdup_printf (_ ("Warning: %s"), verdict->error->message)
                                  : rom_warnings_format (doubts, concerns | verdict->concerns);

  add_number (csv, placed + MAX (bounds->width, bounds->height));
  add_number (csv, placed + (double) verdict->area);
  if (picture != NULL)
    {
      add_quoted (csv, picture);
      g_string_append_c (csv, ',');
    }
  g_string_append_printf (csv, "%s,", verdict->name != NULL ? verdict->name : "");
  for (guint k = 0; k < G_N_ELEMENTS (cells); k++)
    add_number (csv, cells[k]);
  if (*warnings != '\0')
    add_quoted (csv, g_strdelimit (warnings, "\n", ' '));
  g_string_append_c (csv, '\n');
}

void
rom_table_add (GString *csv, const char *picture, const RomMeasurement *measurement,
               RomConcerns concerns)
{
  const GArray *objects = measurement->objects;
  RomVerdict whole = rom_verdict_of (measurement->ink, &measurement->fit, measurement->concerns);

  if (objects == NULL)
    add_verdict (csv, picture, &whole, measurement->ink->doubts, concerns);
  for (guint i = 0; objects != NULL && i < objects->len; i++)
    add_verdict (csv, picture, ROM_VERDICT (objects, i), measurement->ink->doubts,
                 concerns | (measurement->concerns & ROM_CONCERNS_OF_FINDING));
}

void
rom_table_add_error (GString *csv, const char *picture, const GError *error)
{
  add_verdict (csv, picture, &(RomVerdict){ .error = (GError *) error }, 0, 0);
}

char *
rom_measurement_csv (const RomMeasurement *measurement)
{
  GString *csv;

  if (measurement->objects == NULL)
    return tabulate_sizes (measurement);
  csv = rom_table_new (FALSE);
  rom_table_add (csv, NULL, measurement, 0);
  return g_string_free (csv, FALSE);
}
