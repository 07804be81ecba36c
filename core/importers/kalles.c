/* Kalles Fraktaler's locations (.kfr) and palettes (.kfp). */
#include <string.h>

#include "core/base/text.h"
#include "core/catalog/tools.h"
#include "core/formulas/polynomial.h"
#include "core/importers/formats.h"
#include "core/paste/number.h"
#include "core/plane/view.h"

#define PALETTE_SIZE 1024
#define MAX_FORMULA 2000
#define USUAL_RATIO 360

/* One term of a hybrid formula: abs_x, abs_y, neg_x, neg_y, power, and a complex factor. */
static char *
hybrid_term (const char *text, const char *z)
{
  const char *const folds[] = { "", "foldre(", "i*conj(foldre(i*conj(", "fold(" },
                    *const unfolds[] = { "", ")", ")))", ")" };
  const char *const signs[] = { "", "(-conj(", "conj(", "(-(" }, *const unsigns[] = { "", "))", ")",
                                                                                      "))" };
  g_auto (GStrv) words = g_strsplit (text, ",", -1);
  g_autofree char *factor = NULL;
  double v[7];
  int fold, sign;

  for (guint i = 0; i < 7; i++)
    if (g_strv_length (words) != 7 || !rom_text_to_double (words[i], &v[i])
        || (i == 4 && fabs (v[i]) > ROM_MAX_DEGREE))
      return NULL;
  fold = (v[0] != 0) + 2 * (v[1] != 0);
  sign = (v[2] != 0) + 2 * (v[3] != 0);
  factor =
      v[5] == 1 && v[6] == 0 ? g_strdup ("") : g_strdup_printf ("(%s+%si)*", words[5], words[6]);
  if (v[5] == 0 && v[6] == 0)
    return g_strdup ("0");
  return g_strdup_printf ("%s%s%s%s%s%s%s%s^%d", factor, signs[sign], fold == 2 ? "(" : "",
                          folds[fold], z, unfolds[fold], fold == 2 ? ")" : "", unsigns[sign],
                          (int) v[4]);
}

/* "one;two;operator", applied to @z. */
static char *
hybrid_line (const char *line, const char *z)
{
  g_auto (GStrv) parts = g_strsplit (line, ";", -1);
  g_autofree char *one = g_strv_length (parts) == 3 ? hybrid_term (parts[0], z) : NULL;
  g_autofree char *two = one != NULL ? hybrid_term (parts[1], z) : NULL;

  if (two == NULL || strlen (parts[2]) != 1 || strchr ("0123", *parts[2]) == NULL
      || strlen (one) + strlen (two) > MAX_FORMULA)
    return NULL;
  return g_str_equal (two, "0") && *parts[2] <= '1'
             ? g_steal_pointer (&one)
             : g_strdup_printf ("(%s)%c(%s)", one, "+-*/"[*parts[2] - '0'], two);
}

/* "start/repeats|line|line...". Formulas that take turns have more parts, and are not read. */
static char *
hybrid_formula (const char *text)
{
  g_auto (GStrv) stanzas = g_strsplit (text != NULL ? text : "", "/", -1);
  g_auto (GStrv) lines = g_strv_length (stanzas) == 2 ? g_strsplit (stanzas[1], "|", -1) : NULL;
  g_autofree char *formula = NULL;

  for (int i = 1; lines != NULL && lines[0] != NULL && lines[i] != NULL; i++)
    {
      g_autofree char *z = formula != NULL ? g_strdup_printf ("(%s)", formula) : g_strdup ("z");

      g_free (formula);
      formula = hybrid_line (lines[i], z);
      if (formula == NULL)
        break;
    }
  return formula != NULL ? g_strconcat (formula, "+c", NULL) : NULL;
}

static gboolean
read_formula (RomSettings *settings, GHashTable *fields, GError **error)
{
  const char *const heads[] = { "z^", "fold(z)^", "fold(z^", "foldre(z^", "conj(z)^" };
  double type = 0, power = 2, hybrid = 0;
  g_autofree char *formula = NULL, *type_text = NULL, *power_text = NULL;

  if (!rom_fields_number (fields, "fractaltype", &type, error)
      || !rom_fields_number (fields, "power", &power, error)
      || !rom_fields_number (fields, "usehybridformula", &hybrid, error))
    return FALSE;
  if (hybrid != 0)
    formula = hybrid_formula (g_hash_table_lookup (fields, "hybridformula"));
  else if (type >= 0 && type <= 4 && type == floor (type) && power >= 2 && power <= ROM_MAX_DEGREE
           && power == floor (power))
    formula = g_strdup_printf ("%s%d%s+c", heads[(int) type], (int) power,
                               type == 2 || type == 3 ? ")" : "");
  if (formula != NULL)
    return rom_settings_set (settings, "formula", formula, error);
  if (hybrid != 0)
    return rom_fail (error, ROM_ERROR_INVALID, _ ("This hybrid formula is not supported."));
  type_text = rom_text_from_double (type, 6);
  power_text = rom_text_from_double (power, 6);
  return rom_fail (error, ROM_ERROR_INVALID, _ ("FractalType %s with Power %s is not supported."),
                   type_text, power_text);
}

static gboolean
read_seed (RomSettings *settings, GHashTable *fields, GError **error)
{
  double re = 0, im = 0, stretch = 0;
  g_autofree char *start = NULL;

  if (!rom_fields_number (fields, "seedr", &re, error)
      || !rom_fields_number (fields, "seedi", &im, error)
      || !rom_fields_number (fields, "stretchamount", &stretch, error))
    return FALSE;
  if (stretch != 0)
    return rom_fail_key (error, "StretchAmount", _ ("Stretched views are not supported."));
  start = rom_text_from_complex (re, im, 17);
  return (re == 0 && im == 0) || rom_settings_set (settings, "start", start, error);
}

/* The view is 4 / Zoom high. */
static gboolean
read_size (RomSettings *settings, const char *zoom, GError **error)
{
  g_autofree char *decimal = NULL;
  g_autofree char *grouped = NULL;
  RomView view;

  rom_number_read (zoom != NULL ? zoom : "1", &decimal, &grouped);
  if (decimal != NULL && grouped != NULL && zoom != NULL && strchr (zoom, ',') != NULL)
    return rom_number_fail_ambiguous (zoom, decimal, grouped, error);
  if (!rom_view_set_height (settings,
                            decimal != NULL   ? decimal
                            : grouped != NULL ? grouped
                                              : "0",
                            4, -1, NULL))
    return rom_fail_key (error, "Zoom", _ ("Use a number above 0, such as 1 or 2e50."));
  return rom_view_init (&view, settings, 1, 1, error);
}

static void
tell_of_old_keys (GHashTable *fields, RomReading *reading)
{
  double radians = 0, ratio = USUAL_RATIO;

  if (!rom_fields_number (fields, "rotate", &radians, NULL)
      || !rom_fields_number (fields, "ratio", &ratio, NULL) || radians != 0 || ratio != USUAL_RATIO)
    rom_reading_warn (
        reading,
        _ ("The old keys Rotate and Ratio are dropped, as Kalles Fraktaler 2.15 drops them."));
}

static gboolean
read_view (RomSettings *settings, GHashTable *fields, GError **error)
{
  const char *re = g_hash_table_lookup (fields, "re"), *im = g_hash_table_lookup (fields, "im");
  double limit = NAN, up = 0, degrees = 0;

  if (!rom_fields_number (fields, "iterations", &limit, error)
      || !rom_fields_number (fields, "imagpointsup", &up, error)
      || !rom_fields_number (fields, "rotateangle", &degrees, error))
    return FALSE;
  rom_settings_set (settings, "flip", up != 0 ? "false" : "true", NULL);
  /* It turns the offsets of the pixels, and so the picture the other way. */
  rom_settings_set_number (settings, "rotation", -fmod (degrees, 360));
  return rom_settings_set (settings, "center-re", re != NULL ? re : "0", error)
         && rom_settings_set (settings, "center-im", im != NULL ? im : "0", error)
         && (isnan (limit) || rom_import_set (settings, "iterations", limit, error))
         && read_size (settings, g_hash_table_lookup (fields, "zoom"), error);
}

/* Triples of blue, green and red, which go round once in 1024 IterDiv iterations. */
static gboolean
read_colors (RomSettings *settings, GHashTable *fields, GError **error)
{
  const char *text = g_hash_table_lookup (fields, "colors");
  g_auto (GStrv) words = g_strsplit_set (text != NULL ? text : "", ",", -1);
  g_autoptr (GString) stops = g_string_new (NULL);
  guint n = MIN (g_strv_length (words) / 3, PALETTE_SIZE);
  double divisor = 1, offset = 0;

  if (n < 2)
    return TRUE;
  for (guint i = 0; i < 3 * (n + 1); i++)
    g_string_append_printf (
        stops, "%s%02x",
        i == 0       ? "#"
        : i % 3 == 0 ? ";#"
                     : "",
        (guint) MIN (g_ascii_strtoull (words[i / 3 % n * 3 + 2 - i % 3], NULL, 10), 255));
  if (!rom_fields_number (fields, "iterdiv", &divisor, error)
      || !rom_fields_number (fields, "coloroffset", &offset, error))
    return FALSE;
  rom_settings_set_number (settings, "period", PALETTE_SIZE * (divisor > 0 ? divisor : 1));
  rom_settings_set_number (settings, "offset", 100 * fmod (offset / PALETTE_SIZE, 1));
  return rom_settings_set (settings, "gradient", stops->str, error);
}

RomSettings *
rom_read_kalles (const RomEntry *entry, RomReading *reading, GError **error)
{
  g_autoptr (GHashTable) fields = rom_fields_parse (entry->body);
  g_autoptr (RomSettings) settings = rom_settings_new (&rom_escape_tool);

  tell_of_old_keys (fields, reading);
  return read_formula (settings, fields, error) && read_seed (settings, fields, error)
                 && read_view (settings, fields, error) && read_colors (settings, fields, error)
             ? g_steal_pointer (&settings)
             : NULL;
}
