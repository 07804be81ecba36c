/* The color of each shape. */
#include "core/lsystem/render/palette.h"

#include "core/lsystem/growth/season.h"

void
rom_palette_init (RomPalette *palette, const RomSettings *settings, const RomStage *stage)
{
  const RomNotation *notation = rom_notation_get (rom_settings_choice (settings, "notation"));
  g_autoptr (GArray) pens = rom_gradient_parse_stops (
      rom_settings_has (settings, "pens") ? rom_settings_text (settings, "pens") : notation->pens);
  double light = ROM_RADIANS (rom_settings_real (settings, "light-angle"));

  palette->tint = rom_settings_choice (settings, "coloring");
  palette->stems = stage->gradient;
  rom_paints_gradient (NULL, rom_season_leaf_colors (settings), &palette->leaves, NULL);
  for (guint i = 1; i < G_N_ELEMENTS (palette->pens); i++)
    palette->pens[i] = g_array_index (pens, RomColor, (i - 1) % pens->len);
  palette->plain = rom_stage_color (stage, settings, "color");
  palette->petal = rom_stage_color (stage, settings, "petal-color");
  palette->fruit = rom_stage_color (stage, settings, "fruit-color");
  palette->background = rom_stage_color (stage, settings, "background");
  palette->blade = rom_settings_choice (settings, "leaf-shape");
  palette->lighting = (float) rom_settings_real (settings, "lighting") / 100;
  palette->opacity = (float) rom_settings_real (settings, "opacity") / 100;
  palette->sun = (RomPoint){ cos (light), -sin (light) };
}

static RomColor
own_color (const RomPalette *palette, const RomFigure *figure, const RomShape *shape)
{
  if (rom_palette_has_pens (palette) && shape->pen > 0)
    return palette->pens[shape->pen];
  if (shape->kind == ROM_SHAPE_PETAL || shape->kind == ROM_SHAPE_FRUIT)
    return shape->kind == ROM_SHAPE_PETAL ? palette->petal : palette->fruit;
  /* A painter takes the light end of the palette for what the sun reaches. */
  if (shape->kind == ROM_SHAPE_LEAF || shape->kind == ROM_SHAPE_POLYGON)
    return rom_gradient_at (&palette->leaves,
                            shape->tone
                                + 0.72f * palette->lighting * (1.2f * shape->light - shape->tone));
  if (palette->tint == ROM_COLOR_BY_WIDTH)
    return rom_gradient_at (&palette->stems, rom_tone_of_width (shape->u / figure->widest));
  return rom_gradient_at (&palette->stems,
                          figure->last_tone > 0 ? shape->tone / figure->last_tone : 0);
}

RomColor
rom_palette_color (const RomPalette *palette, const RomFigure *figure, const RomShape *shape)
{
  RomColor color =
      palette->tint == ROM_COLOR_BY_PLAIN ? palette->plain : own_color (palette, figure, shape);
  float dark = palette->lighting * (1 - shape->light);

  if (palette->tint == ROM_COLOR_BY_PLAIN || palette->lighting == 0)
    return color;
  if (shape->kind == ROM_SHAPE_PETAL)
    color = rom_color_scale (color, 1 - 0.3f * palette->lighting * shape->tone * shape->tone);
  if (shape->kind == ROM_SHAPE_PETAL || shape->kind == ROM_SHAPE_FRUIT)
    return (RomColor){ color.r * (1 - 0.5f * dark), color.g * (1 - 0.68f * dark),
                       color.b * (1 - 0.6f * dark), color.a };
  /* Shade is lit by the sky, and so keeps more of its blue. */
  return (RomColor){ color.r * (1 - 0.55f * dark), color.g * (1 - 0.45f * dark),
                     color.b * (1 - 0.3f * dark), color.a };
}
