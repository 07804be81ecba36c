/* What a generator knows of the world: the size of its target, and the host's colors. */
#include "core/scene/stage.h"

#include "core/base/text.h"

RomColor
rom_paints_color (const RomPaints *paints, const char *value)
{
  RomColor color = { 0, 0, 0, 0 };

  if (g_str_equal (value, "foreground"))
    return paints != NULL ? paints->foreground : (RomColor){ 0, 0, 0, 1 };
  if (g_str_equal (value, "background"))
    return paints != NULL ? paints->background : (RomColor){ 1, 1, 1, 1 };
  rom_color_parse (value, &color);
  return color;
}

gboolean
rom_paints_gradient (const RomPaints *paints, const char *value, RomGradient *gradient,
                     GError **error)
{
  g_autoptr (GArray) stops = rom_gradient_parse_stops (
      paints == NULL && g_str_equal (value, ROM_ACTIVE_GRADIENT) ? "gray" : value);
  g_autofree char *excerpt = rom_text_excerpt (value);

  if (stops != NULL)
    rom_gradient_init (gradient, stops);
  else if (paints == NULL || paints->load_gradient == NULL
           || !paints->load_gradient (value, gradient, paints->data))
    return rom_fail_key (error, "gradient", _ ("There is no gradient called “%s”."), excerpt);
  return TRUE;
}

RomStage *
rom_stage_new (const RomSettings *settings, int width, int height, const RomPaints *paints,
               GError **error)
{
  g_autofree RomStage *stage = g_new0 (RomStage, 1);

  stage->width = width;
  stage->height = height;
  stage->pixel_scale = 1;
  stage->foreground = rom_paints_color (paints, "foreground");
  stage->background = rom_paints_color (paints, "background");
  if (!rom_paints_gradient (paints, rom_settings_text (settings, "gradient"), &stage->gradient,
                            error))
    return NULL;
  return g_steal_pointer (&stage);
}

void
rom_stage_resize (RomStage *stage, int width, int height)
{
  stage->pixel_scale *= (double) (width + height) / (stage->width + stage->height);
  stage->width = width;
  stage->height = height;
}

RomColor
rom_stage_color (const RomStage *stage, const RomSettings *settings, const char *key)
{
  RomPaints paints = { .foreground = stage->foreground, .background = stage->background };

  return rom_paints_color (&paints, rom_settings_text (settings, key));
}

void
rom_stage_freeze_colors (const RomStage *stage, RomSettings *settings)
{
  g_autoptr (GArray) stops = rom_gradient_parse_stops (rom_settings_text (settings, "gradient"));
  g_autoptr (GString) samples = g_string_new (NULL);

  ROM_FOR_EACH_PARAM (param, rom_settings_get_tool (settings))
    if (param->type == ROM_PARAM_COLOR
        && g_str_has_suffix (rom_settings_text (settings, param->key), "ground"))
      {
        g_autofree char *color =
            rom_color_to_string (rom_stage_color (stage, settings, param->key), TRUE);

        rom_settings_set (settings, param->key, color, NULL);
      }
  for (int i = 0; stops == NULL && i < ROM_GRADIENT_SIZE; i++)
    {
      g_autofree char *color = rom_color_to_string (stage->gradient.samples[i], TRUE);

      g_string_append_printf (samples, "%s;", color);
    }
  if (stops == NULL)
    rom_settings_set (settings, "gradient", samples->str, NULL);
}
