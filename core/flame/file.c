/* Writes a flame as the XML that other flame programs read. */
#include "core/flame/file.h"

#include "core/base/text.h"
#include "core/flame/camera.h"
#include "core/flame/tone.h"

/* clang-format off */
const char *const rom_flame_attributes[] = {
  "brightness", "brightness", "gamma", "gamma", "gamma-threshold", "gamma_threshold", "vibrancy", "vibrancy",
  "highlight-power", "highlight_power", "quality", "quality", "supersample", "oversample", "filter", "filter",
  "estimator-radius", "estimator_radius", "estimator-minimum", "estimator_minimum", "estimator-curve", "estimator_curve",
  NULL
};
/* clang-format on */

static void
add_numbers (GString *xml, const char *attribute, const double *numbers, int n)
{
  g_string_append_printf (xml, " %s=\"", attribute);
  for (int i = 0; i < n; i++)
    {
      g_autofree char *text = rom_text_from_double (numbers[i], 15);

      g_string_append_printf (xml, "%s%c", text, i < n - 1 ? ' ' : '"');
    }
}

static void
add_head (GString *xml, const RomSettings *settings, const RomStage *stage, const char *name)
{
  int width = (int) lrint (stage->width / stage->pixel_scale),
      height = (int) lrint (stage->height / stage->pixel_scale);
  cairo_matrix_t camera = rom_camera_matrix (settings, width, height);
  RomLight background = rom_tone_of (settings, stage).encoded_background;
  g_autofree char *escaped = g_markup_escape_text (name, -1);

  g_string_append_printf (xml, "<flame name=\"%s\" version=\"Romanesco\" palette_mode=\"%s\"",
                          escaped,
                          rom_settings_bool (settings, "blend-colors") ? "linear" : "step");
  add_numbers (xml, "size", (const double[]){ width, height }, 2);
  add_numbers (xml, "center",
               (const double[]){ rom_settings_real (settings, "center-x"),
                                 rom_settings_real (settings, "center-y") },
               2);
  add_numbers (xml, "scale", &(double){ hypot (camera.xx, camera.yx) }, 1);
  add_numbers (xml, "rotate", &(double){ rom_settings_real (settings, "rotation") }, 1);
  add_numbers (xml, "background", (const double[]){ background[0], background[1], background[2] },
               3);
  for (const char *const *pair = rom_flame_attributes; *pair != NULL; pair += 2)
    add_numbers (xml, pair[1], &(double){ rom_settings_real (settings, pair[0]) }, 1);
  g_string_append (xml, ">\n");
}

char *
rom_flame_to_xml (const RomSettings *settings, const RomStage *stage, const char *name,
                  GError **error)
{
  g_autoptr (RomFlame) flame = rom_flame_new (settings, error);
  GString *xml;

  if (flame == NULL)
    return NULL;
  xml = g_string_new ("<flames>\n");
  add_head (xml, settings, stage, name);
  /* The symmetry goes as maps, which every program reads. */
  for (guint i = 0; i < flame->xforms->len + flame->has_final; i++)
    {
      gboolean is_final = i == flame->xforms->len;
      g_autofree char *attributes = rom_xform_format (
          is_final ? &flame->final : ROM_XFORM (flame->xforms, i), is_final, TRUE);

      g_string_append_printf (xml, "  <%sxform %s/>\n", is_final ? "final" : "", attributes);
    }
  g_string_append (xml, "  <palette count=\"256\" format=\"RGB\">");
  for (int i = 0; i < 256; i++)
    {
      RomColor color = rom_gradient_at (&stage->gradient, (float) i / 255);
      RomLight light = 255 * rom_light_of (color);

      g_string_append_printf (xml, "%s%02lX%02lX%02lX", i % 8 == 0 ? "\n    " : "",
                              lrintf (light[0]), lrintf (light[1]), lrintf (light[2]));
    }
  g_string_append (xml, "\n  </palette>\n</flame>\n</flames>\n");
  return g_string_free (xml, FALSE);
}
