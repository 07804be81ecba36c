/* The affine maps of a system as the text of the settings. */
#include <string.h>

#include "core/base/text.h"
#include "core/formulas/expr.h"
#include "core/ifs/maps.h"

#define MAX_COEFFICIENT 1e12
#define MAX_CELLS 13
#define BRACKETS "[]{}|"

static gboolean
read_number (const char *word, double *value)
{
  g_autoptr (RomExpr) expr = NULL;

  if (rom_text_to_double (word, value))
    return TRUE;
  expr = rom_expr_parse (word, &(RomDialect){ FALSE }, NULL);
  *value = expr != NULL ? rom_expr_eval_real (expr, NULL, 0) : NAN;
  return isfinite (*value);
}

static int
read_words (const char *line, const char *separators, double *numbers, int max, GError **error)
{
  int n = 0;

  for (const char *at = line + strspn (line, separators); *at != '\0';
       at += strspn (at, separators), n++)
    {
      g_autofree char *word = g_strndup (at, strcspn (at, separators));
      g_autofree char *excerpt = rom_text_excerpt (word);
      double value;

      if (!read_number (word, &value) || fabs (value) > MAX_COEFFICIENT)
        {
          rom_fail_at (error, line, at, _ ("“%s” is not a usable number."), excerpt);
          return -1;
        }
      if (n < max)
        numbers[n] = value;
      at += strlen (word);
    }
  return n;
}

int
rom_maps_read_numbers (const char *text, double *numbers, int max, GError **error)
{
  g_autofree char *line = rom_text_plain (text);
  /* Commas are decimal commas if the numbers stand apart without them. */
  int n = read_words (line, " ;\"" BRACKETS, numbers, max, NULL);

  return n >= MIN (max, 6) ? n : read_words (line, " ;,\"" BRACKETS, numbers, max, error);
}

/* Points @cells at the map's numbers in the order in which they are written, the weight last.
 * Returns how many come before the weight. */
static int
list_cells (RomMap *map, double *cells[MAX_CELLS])
{
  cairo_matrix_t *m = &map->matrix;
  RomDepth *d = &map->depth;
  double *flat[MAX_CELLS] = { &m->xx, &m->xy, &m->yx, &m->yy, &m->x0, &m->y0, &map->weight };
  double *in_space[MAX_CELLS] = { &m->xx, &m->xy, &d->xz, &m->yx, &m->yy, &d->yz,      &d->zx,
                                  &d->zy, &d->zz, &m->x0, &m->y0, &d->z0, &map->weight };

  memcpy (cells, map->in_space ? in_space : flat, sizeof flat);
  return map->in_space ? 12 : 6;
}

static gboolean
read_map (const char *text, RomMap *map, GError **error)
{
  double values[MAX_CELLS], *cells[MAX_CELLS];
  int n = rom_maps_read_numbers (text, values, MAX_CELLS, error), needed;

  if (n < 0)
    return FALSE;
  map->in_space = n > 7;
  map->weight = NAN;
  needed = list_cells (map, cells);
  if (n != needed && n != needed + 1)
    return rom_fail (
        error, ROM_ERROR_INVALID,
        _ ("A map is six numbers, a b c d e f, and perhaps a weight. Here there are %d."), n);
  for (int i = 0; i < n; i++)
    *cells[i] = values[i];
  return !(map->weight < 0)
         || rom_fail (error, ROM_ERROR_INVALID, _ ("A weight cannot be negative."));
}

GArray *
rom_maps_from_settings (const RomSettings *settings, GError **error)
{
  const GPtrArray *lines = rom_settings_list (settings, "map");
  g_autoptr (GArray) maps = g_array_new (FALSE, FALSE, sizeof (RomMap));

  for (guint i = 0; i < lines->len; i++)
    {
      RomMap map = { .item = i + 1 };

      if (*(const char *) lines->pdata[i] == '\0')
        continue;
      if (!read_map (lines->pdata[i], &map, error))
        {
          rom_error_blame (error, "map", map.item);
          return NULL;
        }
      g_array_append_val (maps, map);
    }
  return g_steal_pointer (&maps);
}

void
rom_maps_store (const GArray *maps, RomSettings *settings)
{
  g_autoptr (GString) lines = g_string_new (NULL);

  for (guint i = 0; i < maps->len; i++)
    {
      double *cells[MAX_CELLS];
      int n = list_cells (ROM_MAP (maps, i), cells) + !isnan (ROM_MAP (maps, i)->weight);

      for (int k = 0; k < n; k++)
        {
          /* The cosine of a right angle is not quite 0. */
          g_autofree char *number =
              rom_text_from_double (fabs (*cells[k]) < 1e-14 ? 0 : *cells[k], 10);

          g_string_append_printf (lines, "%s ", number);
        }
      g_string_append_c (lines, '\n');
    }
  rom_settings_set_lines (settings, "map", lines->str, NULL);
}

void
rom_maps_dress (RomSettings *settings, const GArray *maps)
{
  rom_settings_set (settings, "gradient", "ocean", NULL);
  rom_settings_set (settings, "brightness", "2.5", NULL);
  if (rom_maps_in_space (maps))
    {
      rom_settings_set (settings, "view-turn", "30", NULL);
      rom_settings_set (settings, "view-tilt", "15", NULL);
    }
}
