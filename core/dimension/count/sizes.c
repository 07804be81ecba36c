/* The sizes that are counted, and the moments, from the settings. */
#include "core/dimension/count/sizes.h"

#include <stdlib.h>

#include "core/base/statistics.h"
#include "core/base/text.h"

#define N_FRACTIONS 5

static const double usual_moments[] = { -5, -4, -3, -2, -1, -0.5, 0, 0.5, 1, 1.5, 2, 3, 4, 5 };

/* Reads numbers that are separated by semicolons, blanks, or commas where those are alone. */
static int
read_list (const RomSettings *settings, const char *key, double *values, int max, GError **error)
{
  const char *text = rom_settings_text (settings, key);
  g_auto (GStrv) words = g_strsplit_set (text, strchr (text, ';') != NULL ? "; " : ", ", -1);
  int n = 0;

  for (int i = 0; words[i] != NULL; i++)
    {
      g_autofree char *excerpt = rom_text_excerpt (words[i]);

      if (*words[i] == '\0')
        continue;
      if (n == max)
        return rom_fail_key (error, key, _ ("There can be at most %d numbers."), max) - 1;
      if (!rom_text_to_double (words[i], &values[n++]))
        return rom_fail_key (error, key, _ ("“%s” is not a usable number."), excerpt) - 1;
    }
  return n;
}

static void
add_size (RomCurve *curve, double size)
{
  if (curve->n < ROM_MAX_SIZES && size >= 1 && (curve->n == 0 || size > curve->sizes[curve->n - 1]))
    curve->sizes[curve->n++] = size;
}

static gboolean
list_sizes (RomCurve *curve, const RomSettings *settings, int height, GError **error)
{
  double sizes[ROM_MAX_SIZES];
  int n = read_list (settings, "box-sizes", sizes, ROM_MAX_SIZES, error);

  for (int i = 0; i < n; i++)
    {
      sizes[i] *= sizes[i] < 1 ? height : 1;
      if (sizes[i] < 1 || sizes[i] > 1e6)
        return rom_fail_key (error, "box-sizes",
                             _ ("Each size must come to between 1 and a million pixels."));
    }
  qsort (sizes, MAX (n, 0), sizeof *sizes, rom_compare_doubles);
  for (int i = 0; i < n; i++)
    add_size (curve, sizes[i]);
  return n >= 0
         && (curve->n >= 2
             || rom_fail_key (error, "box-sizes",
                              _ ("A slope needs at least two different sizes, such as 1;3;9.")));
}

gboolean
rom_sizes_choose (RomCurve *curve, const RomSettings *settings, int height, GError **error)
{
  double base = rom_settings_real (settings, "base");

  curve->is_manual =
      rom_settings_has (settings, "box-sizes") || !rom_settings_is (settings, "series", "auto");
  if (rom_settings_has (settings, "box-sizes"))
    return list_sizes (curve, settings, height, error);
  for (int i = 0; rom_settings_is (settings, "series", "powers")
                  && pow (base, i) <= MAX (curve->extent / 2.0, base);
       i++)
    add_size (curve, round (pow (base, i)));
  for (int i = N_FRACTIONS - 1; rom_settings_is (settings, "series", "fractions") && i >= 0; i--)
    add_size (curve, height / 4.0 / pow (base, i));
  /* From 8 on, small multiples of a power of two, which can be counted on a coarser bitmap. */
  for (int i = 0; !curve->is_manual; i++)
    {
      int size = i < 7 ? i + 1 : (int[]){ 8, 10, 11, 13 }[(i - 7) % 4] << ((i - 7) / 4);

      if (size > MAX (curve->extent / (curve->method == ROM_METHOD_DIFFERENTIAL ? 4 : 3), 4))
        break;
      add_size (curve, size);
    }
  return curve->n >= 2
         || rom_fail_key (error, "series",
                          _ ("There is too little range: the figure is too small for two sizes of "
                             "this series."));
}

gboolean
rom_sizes_read_moments (RomCurve *curve, const RomSettings *settings, GError **error)
{
  curve->n_moments = read_list (settings, "moments", curve->moments, ROM_MAX_MOMENTS, error);
  if (curve->n_moments == 0 && rom_settings_is (settings, "plot", "spectrum"))
    {
      curve->n_moments = G_N_ELEMENTS (usual_moments);
      memcpy (curve->moments, usual_moments, sizeof usual_moments);
    }
  for (int i = 0; i < curve->n_moments; i++)
    if (fabs (curve->moments[i]) > 20)
      return rom_fail_key (error, "moments", _ ("Use a number from %s to %s."), "-20", "20");
  return curve->n_moments >= 0;
}
