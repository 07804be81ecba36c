/* A flame's maps, as its settings give them, and which of them follows which. */
#include "core/flame/flame.h"

#include "core/base/text.h"

GArray *
rom_xforms_from_settings (const RomSettings *settings, GError **error)
{
  const GPtrArray *items = rom_settings_list (settings, "map");
  g_autoptr (GArray) xforms = g_array_new (FALSE, FALSE, sizeof (RomXform));

  for (guint i = 0; i < items->len; i++)
    {
      RomXform xform;

      if (*(const char *) items->pdata[i] == '\0')
        continue;
      if (xforms->len == ROM_MAX_XFORMS)
        rom_fail (error, ROM_ERROR_LIMIT, _ ("A flame can have at most %d maps."), ROM_MAX_XFORMS);
      if (xforms->len == ROM_MAX_XFORMS || !rom_xform_parse (&xform, items->pdata[i], error))
        {
          rom_error_blame (error, "map", (int) i + 1);
          return NULL;
        }
      g_array_append_val (xforms, xform);
    }
  return g_steal_pointer (&xforms);
}

void
rom_xforms_store (const GArray *xforms, RomSettings *settings)
{
  g_autoptr (GString) lines = g_string_new (NULL);

  for (guint i = 0; i < xforms->len; i++)
    {
      g_autofree char *text = rom_xform_format (ROM_XFORM (xforms, i), FALSE, FALSE);

      g_string_append_printf (lines, "%s%s", i > 0 ? "\n" : "", text);
    }
  rom_settings_set_lines (settings, "map", lines->str, NULL);
}

/* Turns by each multiple of a whole turn over @order, and a mirror if it is negative. They keep a point's color. */
static void
add_symmetry (GArray *xforms, int order)
{
  for (int k = order < 0 ? 0 : 1; k < ABS (order); k++)
    {
      RomXform xform;

      rom_xform_init (&xform);
      xform.color_speed = 0;
      rom_xform_need_term (&xform, ROM_VARIATION_linear)->weight = 1;
      if (k == 0)
        xform.matrix.xx = -1;
      else
        cairo_matrix_init_rotate (&xform.matrix, 2 * G_PI * k / ABS (order));
      g_array_append_val (xforms, xform);
    }
}

/* FALSE if all @n @weights are 0. It changes them. */
static gboolean
fill_aliases (RomAlias *row, double *weights, int n)
{
  double total = 0;

  for (int i = 0; i < n; i++)
    total += weights[i];
  for (int i = 0; i < n; i++)
    {
      row[i] = (RomAlias){ G_MAXUINT32, i };
      weights[i] = total > 0 ? weights[i] / total * n : 1;
    }
  /* The heaviest fills up the lightest, which is then done. */
  for (int left = n; left > 1; left--)
    {
      int light = -1, heavy = -1;

      for (int i = 0; i < n; i++)
        if (!isnan (weights[i]))
          {
            light = light < 0 || weights[i] < weights[light] ? i : light;
            heavy = heavy < 0 || weights[i] >= weights[heavy] ? i : heavy;
          }
      row[light] = (RomAlias){ (guint32) (CLAMP (weights[light], 0, 1) * G_MAXUINT32), heavy };
      weights[heavy] -= 1 - weights[light];
      weights[light] = NAN;
    }
  return total > 0;
}

static gboolean
find_choices (RomFlame *flame, GError **error)
{
  int n = (int) flame->xforms->len;
  g_autofree double *weights = g_new0 (double, n + 1);

  flame->choices = g_new0 (RomAlias, (n + 1) * n + 1);
  for (int from = 0; from <= n; from++)
    {
      for (int to = 0; to < n; to++)
        weights[to] =
            ROM_XFORM (flame->xforms, to)->weight
            * (from < n && to < ROM_MAX_XFORMS ? ROM_XFORM (flame->xforms, from)->chaos[to] : 1);
      if (!fill_aliases (&flame->choices[from * n], weights, n) && from < n
          && ROM_XFORM (flame->xforms, from)->weight > 0)
        {
          rom_fail (error, ROM_ERROR_INVALID, _ ("Its chaos lets no map follow this one."));
          return rom_error_blame (error, "map", from + 1);
        }
    }
  return TRUE;
}

RomFlame *
rom_flame_new (const RomSettings *settings, GError **error)
{
  g_autoptr (RomFlame) flame = g_new0 (RomFlame, 1);
  double weight = 0;

  if ((flame->xforms = rom_xforms_from_settings (settings, error)) == NULL)
    return NULL;
  for (guint i = 0; i < flame->xforms->len; i++)
    weight += ROM_XFORM (flame->xforms, i)->weight;
  flame->has_final = rom_settings_has (settings, "final");
  add_symmetry (flame->xforms, rom_settings_int (settings, "symmetry"));
  if (weight == 0)
    rom_fail_key (error, "map", _ ("No map has any weight, so there is nothing to draw."));
  else if (!rom_xform_parse (&flame->final, rom_settings_text (settings, "final"), error))
    rom_error_blame (error, "final", 0);
  else if (find_choices (flame, error))
    return g_steal_pointer (&flame);
  return NULL;
}

void
rom_flame_free (RomFlame *flame)
{
  g_clear_pointer (&flame->xforms, g_array_unref);
  g_free (flame->choices);
  g_free (flame);
}
