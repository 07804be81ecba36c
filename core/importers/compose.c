/* The files and the layer parasite of GIMP's IFS Compose. */
#include "core/base/text.h"
#include "core/catalog/tools.h"
#include "core/ifs/prepare.h"
#include "core/ifs/scene.h"
#include "core/importers/formats.h"
#include "core/scene/placement.h"

/* Colors are kept as three fields, such as "target_color0". */
static const char *const color_keys[] = { "red_color",   "green_color",  "blue_color",
                                          "black_color", "target_color", NULL };

static GHashTable *
fields_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
}

/* The first table of the result has the top level's keys, and each other one an element's. */
static GPtrArray *
read_tables (const char *text)
{
  GPtrArray *tables = g_ptr_array_new_with_free_func ((GDestroyNotify) g_hash_table_unref);
  g_autofree char *plain = rom_text_plain (text);
  g_autofree char *lower = g_ascii_strdown (plain, -1);
  g_auto (GStrv) words =
      g_strsplit_set (lower, strchr (lower, '.') != NULL ? " \n{}," : " \n{}", -1);
  const char *key = NULL;
  int n_values = 0;

  g_ptr_array_add (tables, fields_new ());
  for (int i = 0; words[i] != NULL; i++)
    if (g_str_equal (words[i], "element"))
      g_ptr_array_add (tables, fields_new ());
    else if (g_ascii_isalpha (*words[i]))
      {
        key = words[i];
        n_values = 0;
      }
    else if (*words[i] != '\0' && key != NULL)
      g_hash_table_insert (
          tables->pdata[g_str_has_prefix (key, "center_") || g_str_equal (key, "aspect_ratio")
                            ? 0
                            : tables->len - 1],
          g_strv_contains (color_keys, key) ? g_strdup_printf ("%s%d", key, n_values++)
                                            : g_strdup (key),
          g_strdup (words[i]));
  return tables;
}

typedef struct
{
  const char *key;
  double value;
} Field;

static gboolean
read_fields (GHashTable *table, Field *fields, int n, GError **error)
{
  for (int i = 0; i < n; i++)
    if (!rom_fields_number (table, fields[i].key, &fields[i].value, error))
      return FALSE;
  return TRUE;
}

/* There y runs down and (x, y) is where the center lands. */
static gboolean
read_map (GHashTable *table, RomPoint center, RomMap *map, GError **error)
{
  enum
  {
    X,
    Y,
    THETA,
    SCALE,
    ASYM,
    SHEAR,
    FLIP,
    PROB,
    N_FIELDS
  };
  Field f[] = { { "x", 0 },    { "y", 0 },     { "theta", 0 }, { "scale", 0.5 },
                { "asym", 1 }, { "shear", 0 }, { "flip", 0 },  { "prob", 1 } };
  double c, s, first, second;
  cairo_matrix_t *m = &map->matrix;

  if (!read_fields (table, f, N_FIELDS, error))
    return FALSE;
  c = cos (f[THETA].value);
  s = sin (f[THETA].value);
  first = f[FLIP].value != 0 ? -f[SCALE].value : f[SCALE].value;
  second = f[SCALE].value / f[ASYM].value;
  *m = (cairo_matrix_t){ .xx = first * f[ASYM].value * c,
                         .xy = -(first * f[SHEAR].value * c + second * s),
                         .yx = first * f[ASYM].value * s,
                         .yy = second * c - first * f[SHEAR].value * s };
  m->x0 = f[X].value - m->xx * center.x + m->xy * center.y;
  m->y0 = -f[Y].value - m->yx * center.x + m->yy * center.y;
  map->weight = f[PROB].value * MAX (f[SCALE].value * f[SCALE].value, 0.01);
  return TRUE;
}

/* A full color transform is stood in for by the color toward which it pulls a middle gray. */
static gboolean
read_color (GHashTable *table, GString *colors, double *blend, GError **error)
{
  Field modes[] = { { "simple_color", 1 }, { "hue_scale", 0.5 } };
  double channels[3];
  g_autofree char *text = NULL;

  if (!read_fields (table, modes, 2, error))
    return FALSE;
  for (int k = 0; k < 3; k++)
    {
      double v[5] = { k == 0, k == 1, k == 2, 0, 0 };

      for (int i = 0; i < 5; i++)
        {
          g_autofree char *key = g_strdup_printf ("%s%d", color_keys[i], k);

          if (!rom_fields_number (table, key, &v[i], error))
            return FALSE;
        }
      channels[k] = CLAMP (modes[0].value != 0 ? v[4] : v[0] + v[1] + v[2] - v[3] - 0.5, 0, 1);
    }
  text =
      rom_color_to_string (rom_color_from_srgb (channels[0], channels[1], channels[2], 1), FALSE);
  g_string_append_printf (colors, "%s;", text);
  *blend += modes[0].value != 0 ? modes[1].value : 0.5;
  return TRUE;
}

RomSettings *
rom_read_compose (const RomEntry *entry, RomReading *reading, GError **error)
{
  g_autoptr (GPtrArray) tables = read_tables (entry->body);
  g_autoptr (RomSettings) settings = rom_settings_new (&rom_ifs_tool);
  g_autoptr (GArray) maps =
      g_array_set_size (g_array_new (FALSE, TRUE, sizeof (RomMap)), tables->len - 1);
  g_autoptr (GArray) checked = NULL;
  g_autoptr (GString) colors = g_string_new (NULL);
  Field top[] = { { "aspect_ratio", 0.75 }, { "center_x", 0.5 }, { "center_y", 0.5 } };
  double blend = 0;

  if (!read_fields (tables->pdata[0], top, 3, error))
    return NULL;
  if (maps->len == 0 || maps->len > ROM_MAX_LIST_ITEMS || !(top[0].value > 0))
    {
      rom_fail (error, ROM_ERROR_INVALID,
                _ ("It needs an aspect_ratio above 0, and from 1 to %d elements."),
                ROM_MAX_LIST_ITEMS);
      return NULL;
    }
  for (guint i = 0; i < maps->len; i++)
    if (!read_map (tables->pdata[i + 1], (RomPoint){ top[1].value, top[2].value },
                   ROM_MAP (maps, i), error)
        || !read_color (tables->pdata[i + 1], colors, &blend, error))
      return NULL;
  rom_maps_store (maps, settings);
  rom_ifs_fix_frame (settings, &(RomBox){ 0, -top[0].value, 1, 0 });
  rom_settings_set_number (settings, "scale", 100 / (1 - 2 * ROM_PLACEMENT_PADDING));
  rom_settings_set_number (settings, "blend", 100 * blend / maps->len);
  rom_settings_set (settings, "map-colors", colors->str, NULL);
  rom_settings_set (settings, "style", "solid", NULL);
  checked = rom_maps_from_settings (settings, error);
  return checked != NULL ? g_steal_pointer (&settings) : NULL;
}
