/* Fractint's iterated function systems, with or without a name and braces. */
#include <string.h>

#include "core/base/text.h"
#include "core/catalog/tools.h"
#include "core/ifs/maps.h"
#include "core/importers/formats.h"

#define COLUMNS_3D 13

/* Sets @row_length to the length that all rows have, or to 0. */
static gboolean
read_numbers (const RomEntry *entry, GArray *numbers, guint *row_length, GError **error)
{
  g_autofree char *plain = rom_text_plain (entry->body);
  g_auto (GStrv) lines = g_strsplit_set (plain, "\n", -1);

  for (int i = 0; lines[i] != NULL; i++)
    {
      g_auto (GStrv) words = NULL;
      guint before = numbers->len;

      lines[i][strcspn (lines[i], ";")] = '\0';
      words = g_strsplit_set (lines[i], strchr (lines[i], '.') != NULL ? " ," : " ", -1);
      for (int k = 0; words[k] != NULL; k++)
        {
          g_autofree char *excerpt = rom_text_excerpt (words[k]);
          double value;

          if (*words[k] != '\0' && !rom_text_to_double (words[k], &value))
            return rom_fail (error, ROM_ERROR_INVALID, _ ("Line %d: “%s” is not a number."),
                             entry->first_line + i, excerpt);
          g_array_append_vals (numbers, &value, *words[k] != '\0');
        }
      if (numbers->len > before)
        *row_length =
            before == 0 || numbers->len - before == *row_length ? numbers->len - before : 0;
    }
  return TRUE;
}

/* Line breaks mean nothing to Fractint, but they are all that tells six rows of seven from seven
 * rows of six. Other programs' files without braces have a count or a header line, and so no
 * common length. */
static guint
choose_columns (const RomEntry *entry, guint n, guint row_length)
{
  if (row_length == 6 || row_length == 7 || row_length == 12 || row_length == COLUMNS_3D)
    return entry->is_3d && row_length < 12 ? COLUMNS_3D : row_length;
  if (!entry->has_braces)
    return 0;
  return entry->is_3d ? COLUMNS_3D : n % 7 != 0 && n % 6 == 0 ? 6 : 7;
}

/* Fractint takes the first map whose running total reaches a random number below 1, and failing
 * that the last. Totals far above 1 would leave it a single map, so those are meant as ratios. */
static void
settle_weights (double *numbers, guint n, guint columns)
{
  double total = 0, reached = 0;

  for (guint i = columns - 1; i < n; i += columns)
    total += numbers[i];
  if (total > 1.5)
    return;
  total = 0;
  for (guint i = columns - 1; i < n; i += columns)
    {
      total = i + 1 < n ? total + numbers[i] : 1;
      numbers[i] = MAX (MIN (total, 1) - reached, 0);
      reached += numbers[i];
    }
}

RomSettings *
rom_read_fractint_ifs (const RomEntry *entry, RomReading *reading, GError **error)
{
  g_autoptr (RomSettings) settings = rom_settings_new (&rom_ifs_tool);
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GString) lines = g_string_new (NULL);
  g_autoptr (GArray) maps = NULL;
  guint row_length = 0, columns;

  if (!read_numbers (entry, numbers, &row_length, error))
    return NULL;
  columns = choose_columns (entry, numbers->len, row_length);
  if (columns == 0 || numbers->len == 0 || numbers->len % columns != 0)
    {
      rom_fail (error, ROM_ERROR_INVALID,
                _ ("These %u numbers are not in Fractint’s form: rows of six or seven, or of "
                   "thirteen in 3D."),
                numbers->len);
      return NULL;
    }
  if (columns % 6 == 1)
    settle_weights ((double *) numbers->data, numbers->len, columns);
  for (guint i = 0; i < numbers->len; i++)
    {
      g_autofree char *number = rom_text_from_double (g_array_index (numbers, double, i), 10);

      g_string_append_printf (lines, "%s%c", number, i % columns == columns - 1 ? '\n' : ' ');
    }
  if (rom_settings_set_lines (settings, "map", lines->str, error))
    maps = rom_maps_from_settings (settings, error);
  if (maps != NULL)
    rom_maps_dress (settings, maps);
  return maps != NULL ? g_steal_pointer (&settings) : NULL;
}
