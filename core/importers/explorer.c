/* The presets of GIMP's Fractal Explorer, read so that they give the same pixels. */
#include "core/base/text.h"
#include "core/catalog/tools.h"
#include "core/importers/formats.h"
#include "core/plane/view.h"

#define N_COLORS 256
/* Stands in for a range of no width, which gives stripes. */
#define FLAT 1e-15

static gboolean
read_formula (RomSettings *settings, GHashTable *fields, GError **error)
{
  const char *const formulas[] = { "z^2+c",  "z^2+c",     "barnsley-1", "barnsley-2", "barnsley-3",
                                   "spider", "man-o-war", "lambda",     "sierpinski" };
  double type = 0, limit = 50, re = -0.75, im = -0.2;
  g_autofree char *c = NULL;

  if (!rom_fields_number (fields, "fractaltype", &type, error)
      || !rom_fields_number (fields, "iter", &limit, error)
      || !rom_fields_number (fields, "cx", &re, error)
      || !rom_fields_number (fields, "cy", &im, error))
    return FALSE;
  if (type < 0 || type > 8 || type != floor (type))
    return rom_fail_key (error, "fractaltype", _ ("Use a whole number from %s to %s."), "0", "8");
  c = rom_text_from_complex (re, im, 17);
  rom_settings_set (settings, "formula", formulas[(int) type], NULL);
  rom_settings_set (settings, "plane", type == 0 ? "mandelbrot" : "julia", NULL);
  rom_settings_set (settings, "c", c, NULL);
  /* There an orbit has escaped on reaching 2, and here on passing the bailout. */
  rom_settings_set (settings, "bailout", "1.99999999999999", NULL);
  return rom_import_set (settings, "iterations", trunc (limit), error);
}

/* The area is stretched over the layer, with ymin in the top row. Either range may run backward. */
static gboolean
read_view (RomSettings *settings, GHashTable *fields, GError **error)
{
  double x0 = -2, x1 = 2, y0 = -1.5, y1 = 1.5;
  RomView view;

  if (!rom_fields_number (fields, "xmin", &x0, error)
      || !rom_fields_number (fields, "xmax", &x1, error)
      || !rom_fields_number (fields, "ymin", &y0, error)
      || !rom_fields_number (fields, "ymax", &y1, error))
    return FALSE;
  rom_settings_set (settings, "rotation", x0 > x1 ? "180" : "0", NULL);
  rom_settings_set (settings, "flip", (x0 > x1) == (y0 > y1) ? "true" : "false", NULL);
  rom_settings_set (settings, "sample-corner", "true", NULL);
  rom_settings_set (settings, "antialias", "1", NULL);
  return rom_import_set (settings, "center-re", (x0 + x1) / 2, error)
         && rom_import_set (settings, "center-im", (y0 + y1) / 2, error)
         && rom_import_set (settings, "width", MAX (fabs (x1 - x0), FLAT * fabs (y1 - y0)), error)
         && rom_import_set (settings, "height", MAX (fabs (y1 - y0), FLAT * fabs (x1 - x0)), error)
         && rom_view_init (&view, settings, 1, 1, error);
}

static gboolean
read_channel (GHashTable *fields, const char *name, double mode, guint8 *values, GError **error)
{
  g_autofree char *stretch_key = g_strconcat (name, "stretch", NULL);
  g_autofree char *mode_key = g_strconcat (name, "mode", NULL);
  g_autofree char *invert_key = g_strconcat (name, "invert", NULL);
  double stretch = 128, invert = 0;

  if (!rom_fields_number (fields, stretch_key, &stretch, error)
      || !rom_fields_number (fields, mode_key, &mode, error)
      || !rom_fields_number (fields, invert_key, &invert, error))
    return FALSE;
  stretch *= 127.5 / 128;
  for (int j = 0; j < N_COLORS; j++)
    {
      double u = 2.0 * j / N_COLORS;
      double value = mode == 2 ? stretch * u
                               : trunc (stretch) * (1 + (mode == 0 ? sin : cos) (G_PI * (u - 1)));

      values[j] = (guint8) CLAMP (value, 0, 255);
      values[j] = invert != 0 ? 255 - values[j] : values[j];
    }
  return TRUE;
}

static gboolean
read_colors (RomSettings *settings, GHashTable *fields, GError **error)
{
  g_autoptr (GString) stops = g_string_new (NULL);
  guint8 red[N_COLORS], green[N_COLORS], blue[N_COLORS];
  double mode = 0;

  if (!rom_fields_number (fields, "colormode", &mode, error)
      || !read_channel (fields, "red", 1, red, error)
      || !read_channel (fields, "green", 1, green, error)
      || !read_channel (fields, "blue", 0, blue, error))
    return FALSE;
  for (int j = 0; j < N_COLORS; j++)
    g_string_append_printf (stops, "%s#%02x%02x%02x", j > 0 ? ";" : "", red[j], green[j], blue[j]);
  rom_settings_set (settings, "coloring", "linear", NULL);
  rom_settings_set (settings, "inside", "", NULL);
  /* The file does not name its gradient, and Fractal Explorer takes the active one too. */
  return rom_settings_set (settings, "gradient", mode == 0 ? stops->str : "active", error);
}

RomSettings *
rom_read_explorer (const RomEntry *entry, RomReading *reading, GError **error)
{
  g_autoptr (GHashTable) fields = rom_fields_parse (entry->body);
  g_autoptr (RomSettings) settings = rom_settings_new (&rom_escape_tool);

  return read_formula (settings, fields, error) && read_view (settings, fields, error)
                 && read_colors (settings, fields, error)
             ? g_steal_pointer (&settings)
             : NULL;
}
