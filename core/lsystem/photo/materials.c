/* How a plant's wood, leaves, petals and fruit answer light. */
#include "core/lsystem/photo/materials.h"

#include "core/lsystem/photo/coats.h"
#include "core/trace/noise.h"

/* No living leaf reflects much more green than this beyond its red and blue. */
#define GREENEST 0.11f

void
rom_materials_init (RomMaterials *materials, const RomSettings *settings, const RomStage *stage,
                    float radius)
{
  RomGradient *leaves = &materials->palette.leaves;

  rom_palette_init (&materials->palette, settings, stage);
  materials->bark = rom_settings_choice (settings, "bark");
  materials->bark_marks = rom_vec_from_color (rom_stage_color (stage, settings, "bark-color"));
  materials->radius = radius;
  materials->gloss = (float) rom_settings_real (settings, "leaf-gloss") / 100;
  materials->translucency = (float) rom_settings_real (settings, "leaf-translucency") / 100;
  materials->underside = (float) rom_settings_real (settings, "leaf-underside") / 100;
  /* The greens of a drawing are dimmed to those of foliage. */
  for (int i = 0; i < ROM_GRADIENT_SIZE; i++)
    {
      RomColor *color = &leaves->samples[i];

      *color = rom_color_scale (
          *color, 1 / hypotf (1, MAX (color->g - MAX (color->r, color->b), 0) / GREENEST));
    }
}

/* FALSE where the part has the color of its kind. */
static gboolean
find_pen (const RomPalette *palette, const RomTouch *touch, RomVec *color)
{
  if (palette->tint == ROM_COLOR_BY_PLAIN)
    *color = rom_vec_from_color (palette->plain);
  else if (rom_palette_has_pens (palette) && touch->coat.pen > 0)
    *color = rom_vec_from_color (palette->pens[touch->coat.pen]);
  else
    return FALSE;
  return TRUE;
}

/* Tilts the normal by the slopes of a relief along the face's edges. */
static RomVec
bumped (const RomTouch *touch, float slope_u, float slope_v)
{
  return rom_vec_unit (touch->normal - rom_vec_unit (touch->along_u) * CLAMP (slope_u, -1.5f, 1.5f)
                       - rom_vec_unit (touch->along_v) * CLAMP (slope_v, -1.5f, 1.5f));
}

static RomVec
step_along (RomVec grain, float length)
{
  return rom_vec_unit (grain) * (RomVec){ length, length, length, 0 };
}

static void
dress_wood (const RomMaterials *materials, const RomTouch *touch, float blur, RomSurface *surface)
{
  const RomPalette *palette = &materials->palette;
  RomVec grain = touch->grain / materials->radius;
  float pixel = blur / materials->radius,
        detail = rom_rampf (pixel / MAX (grain[3], 1e-6f), 1.2f, 0.5f),
        step = MAX (0.5f * pixel, 0.004f);
  RomBarkPoint point = rom_bark_mean (materials->bark, grain[3]);

  *surface = (RomSurface){ touch->normal, .gloss = 0.6f, .roughness = 0.35f };
  if (find_pen (palette, touch, &surface->reflects))
    return;
  if (detail > 0)
    {
      RomBarkPoint near = rom_bark_at (materials->bark, grain);

      point.mark += (near.mark - point.mark) * detail;
      point.shade += (near.shade - point.shade) * detail;
      surface->normal =
          bumped (touch,
                  (rom_bark_at (materials->bark, grain + step_along (touch->grain_u, step)).height
                   - near.height)
                      * detail / step,
                  (rom_bark_at (materials->bark, grain + step_along (touch->grain_v, step)).height
                   - near.height)
                      * detail / step);
    }
  surface->reflects = rom_vec_from_color (rom_gradient_at (
      &palette->stems,
      palette->tint == ROM_COLOR_BY_WIDTH ? rom_tone_of_width (grain[3]) : touch->coat.tone));
  surface->reflects =
      rom_vec_mix (surface->reflects, materials->bark_marks, point.mark) * point.shade * 0.85f;
  surface->gloss = 0.25f;
  surface->roughness = 0.55f;
}

/* How far a point of a blade is from the nearest vein, in lengths of the blade. */
static float
from_vein (RomBlade blade, RomVec grain)
{
  const RomBladeKind *kind = &rom_blade_kinds[blade];
  float along = grain[0] - (float) kind->hub, out = fabsf (grain[1]);

  if (kind->veins == ROM_VEINS_PARALLEL)
    return 3 * out;
  if (kind->veins == ROM_VEINS_PALMATE)
    {
      float turn = atan2f (out, along),
            off = fabsf (rom_fraction (turn / 0.88f + 0.5f) - 0.5f) * 0.88f * hypotf (along, out);

      return MIN (
          off,
          0.004f + 0.07f * fabsf (rom_fraction ((hypotf (along, out) - 1.2f * off) * 8) - 0.5f));
    }
  return MIN (0.7f * out,
              0.003f
                  + 0.09f
                        * fabsf (rom_fraction ((along - 0.6f * out - 0.9f * out * out) * 8
                                               + (grain[1] > 0 ? 0.4f : 0))
                                 - 0.5f));
}

/* The blade bulges between its veins. */
static float
quilting (RomBlade blade, RomVec grain)
{
  float distance = from_vein (blade, grain);

  return 0.005f * distance / (distance + 0.015f) + 0.0012f * rom_noise (grain * 22);
}

static void
add_veins (RomBlade blade, const RomTouch *touch, float pixel, RomSurface *surface)
{
  float detail = rom_rampf (pixel, 0.09f, 0.02f), step = MAX (0.5f * pixel, 0.002f),
        width = MAX (0.007f, 0.5f * pixel), height, vein;

  if (detail == 0)
    return;
  height = quilting (blade, touch->grain);
  vein = rom_rampf (from_vein (blade, touch->grain), width, 0) * 0.007f / width;
  surface->reflects *= 1
                       + detail
                             * (rom_noise_rough (touch->grain * 4) * (RomVec){ 0.25f, 0.16f, 0.08f }
                                + vein * (RomVec){ 1.1f, 0.8f, 0.9f });
  surface->normal = bumped (
      touch,
      (quilting (blade, touch->grain + step_along (touch->grain_u, step)) - height) * detail / step,
      (quilting (blade, touch->grain + step_along (touch->grain_v, step)) - height) * detail
          / step);
}

/* A surface gives no more light than it gets. */
static void
hold_energy (RomSurface *surface)
{
  RomVec sum = surface->reflects + surface->transmits;
  float most = MAX (MAX (MAX (sum[0], sum[1]), sum[2]) / 0.96f, 1);

  surface->reflects /= most;
  surface->transmits /= most;
}

/* Leaves differ one from another, twig from twig, and bough from bough. What passes through them is
 * yellower than what they reflect. */
static void
dress_leaf (const RomMaterials *materials, const RomTouch *touch, gboolean from_behind, float blur,
            RomSurface *surface)
{
  float tone = 0.5f + 0.5f * (touch->coat.tone - 0.5f) + 0.4f * (touch->copy_tone - 0.5f)
               + (blur < INFINITY ? 0.4f * rom_noise (touch->where * 5) : 0);

  *surface = (RomSurface){ touch->normal, .gloss = 1.6f * materials->gloss,
                           .roughness = 0.5f - 0.3f * materials->gloss };
  if (find_pen (&materials->palette, touch, &surface->reflects))
    surface->reflects *= 0.7f + 0.6f * tone;
  else
    surface->reflects = rom_vec_from_color (rom_gradient_at (&materials->palette.leaves, tone));
  if (touch->coat.material == ROM_COAT_LEAF)
    add_veins (materials->palette.blade, touch, blur / touch->grain[3], surface);
  /* A bright leaf's color is that of the light from both of its sides. */
  surface->reflects *=
      1.15f
      / (1 + 2.4f * MAX (surface->reflects[0], surface->reflects[1]) * materials->translucency);
  surface->transmits = surface->reflects * (RomVec){ 1.3f, 1.3f, 0.45f } * materials->translucency;
  if (from_behind)
    {
      surface->reflects += (rom_vec_gray (0.14f) - surface->reflects * 0.15f)
                           * (RomVec){ 0.9f, 1, 0.85f } * materials->underside;
      surface->gloss *= 0.4f;
      surface->roughness = 0.5f;
    }
}

static void
dress_flower (const RomMaterials *materials, const RomTouch *touch, float blur, RomSurface *surface)
{
  gboolean is_petal = touch->coat.material == ROM_COAT_PETAL;
  RomVec color =
      rom_vec_from_color (is_petal ? materials->palette.petal : materials->palette.fruit);
  float tone = touch->coat.tone + 0.6f * touch->copy_tone - 0.8f, streak = 0, most;

  find_pen (&materials->palette, touch, &color);
  if (is_petal && blur < 0.1f * touch->grain[3])
    streak = rom_noise_rough ((RomVec){
        1.5f * touch->grain[0], 14 * touch->grain[1] / (touch->grain[0] + 0.3f), touch->grain[2] });
  else if (!is_petal && blur < INFINITY)
    tone += rom_noise_rough (touch->grain * 1.3f);
  /* More pigment darkens the weaker channels most. */
  most = MAX (MAX (MAX (color[0], color[1]), color[2]), 1e-6f);
  color *= 1 - (0.45f * tone + 0.25f * streak) * (1.25f - color / most) * 0.7f;
  *surface = is_petal
                 ? (RomSurface){ bumped (touch, 0.4f * streak * rom_vec_unit (touch->grain_u)[1],
                                         0.4f * streak * rom_vec_unit (touch->grain_v)[1]),
                                 color * 0.58f, color * color * (0.28f / most), 0.2f, 0.5f }
                 : (RomSurface){ touch->normal, color * 0.85f, .gloss = 0.5f, 0.35f };
}

void
rom_materials_dress (const RomTouch *touch, gboolean from_behind, float blur, gconstpointer data,
                     RomSurface *surface)
{
  if (touch->coat.material == ROM_COAT_WOOD)
    dress_wood (data, touch, blur / touch->scale, surface);
  else if (touch->coat.material == ROM_COAT_PETAL || touch->coat.material == ROM_COAT_FRUIT)
    dress_flower (data, touch, blur / touch->scale, surface);
  else
    dress_leaf (data, touch, from_behind, blur / touch->scale, surface);
  surface->part = touch->coat.material == ROM_COAT_WOOD ? 0
                  : touch->coat.material == ROM_COAT_LEAF || touch->coat.material == ROM_COAT_NEEDLE
                      ? 1
                      : 2;
  hold_energy (surface);
}
