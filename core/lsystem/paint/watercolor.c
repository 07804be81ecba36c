/* Paints a sketch in washes: a light one for all the foliage, and two darker ones for its shade.
 *
 * A wash ends where a wavering threshold says, and its pigment gathers at that edge and in the
 * grain of the paper. */
#include "core/lsystem/paint/watercolor.h"

#include "core/trace/noise.h"

/* How far a color goes toward those of the artwork's palette that are most like it. */
#define BORROWED 0.62f

typedef struct
{
  const RomSketch *sketch;
  float blur;               /* half a pixel of the stage, in the sketch's */
  float grain, flow, waver; /* noises, from fine to broad */
} Brush;

static RomVec
borrow (const RomSketch *sketch, RomVec paint)
{
  float lightness = rom_vec_mean (paint), total = 1e-20f;
  RomVec sum = { 0 };

  for (int i = 0; i < sketch->n_colors; i++)
    {
      float own = rom_vec_mean (sketch->palette[i]);
      RomVec hue = (sketch->palette[i] - rom_vec_gray (own)) / (own + 0.25f)
                   - (paint - rom_vec_gray (lightness)) / (lightness + 0.25f);
      float weight =
          expf (-110 * rom_vec_dot (hue, hue) - 22 * (own - lightness) * (own - lightness));

      sum += sketch->palette[i] * (weight * sqrtf ((lightness + 0.02f) / (own + 0.02f)));
      total += weight;
    }
  /* A color that the artwork lacks stays more its own. Mixing dulls, which is partly undone. */
  sum = rom_vec_mix (paint, sum / total, BORROWED * total / (total + 0.004f));
  sum += (sum - rom_vec_gray (rom_vec_mean (sum))) * (sketch->n_colors > 0 ? 0.22f : 0);
  return (RomVec){ MAX (sum[0], 0), MAX (sum[1], 0), MAX (sum[2], 0) };
}

/* The hue of what was seen, as a paint of that @lightness. */
static RomVec
mix_paint (const Brush *brush, RomVec light, float lightness, RomVec tint)
{
  const RomGrade *grade = &brush->sketch->grade;
  RomVec paint =
      rom_paint_from ((RomColor){ light[0] + 1e-9f, light[1] + 1e-9f, light[2] + 1e-9f }) * tint;

  paint = rom_vec_mix (rom_vec_gray (1), paint / rom_vec_mean (paint),
                       grade->saturation * (1.15f - 0.55f * lightness))
          * lightness;
  for (int k = 0; k < 3; k++)
    paint[k] = CLAMP (paint[k], 0, 1) * brush->sketch->paper[k];
  return borrow (brush->sketch, paint);
}

/* More pigment darkens the middle tones most. */
static RomVec
thicken (RomVec paint, float more)
{
  return paint - (paint - paint * paint) * CLAMP (more, -0.9f, 0.95f);
}

/* From 0 to 1 across the edge of a wash that lies where @value is above 0. */
static float
wash (const Brush *brush, float value, float softness)
{
  return rom_rampf (value, -softness - 0.12f * brush->blur, softness + 0.12f * brush->blur);
}

static float
rim (float value, float width)
{
  return expf (-MAX (value, 0) / width);
}

static float
lightness_of (const RomSketch *sketch, int part)
{
  return MIN (powf (sketch->means[part] * powf (sketch->grade.exposure, 0.3f), 0.25f) * 1.02f,
              0.84f);
}

static RomVec
paint_foliage (const Brush *brush, const RomSight *sight)
{
  const RomSketch *sketch = brush->sketch;
  float tone = rom_sketch_tone (sketch, sight, 1) + 0.2f * brush->waver,
        usual = lightness_of (sketch, 1);
  RomVec light = sight->parts[1], drift = { 1 + 0.13f * brush->flow, 1, 1 - 0.16f * brush->flow };
  RomVec paint =
      mix_paint (brush, light, MIN (usual * 1.27f, 0.93f), drift * (RomVec){ 1.03f, 1.06f, 0.88f });
  /* Where the paper was still wet, the second wash has run into the first. */
  float wet = 0.02f + 0.3f * rom_rampf (brush->flow, -0.1f, 0.5f), middle = 1.2f - tone,
        deep = 0.66f - tone;

  paint = rom_vec_mix (
      paint,
      thicken (mix_paint (brush, light, usual * 0.93f, drift * (RomVec){ 0.92f, 1.04f, 1.08f }),
               0.3f * rim (middle, 0.14f)),
      wash (brush, middle, wet));
  return rom_vec_mix (paint,
                      thicken (mix_paint (brush, light, usual * 0.6f,
                                          (RomVec){ 0.92f, 0.9f, 1.75f + 0.7f * brush->flow }),
                               0.3f * rim (deep, 0.1f)),
                      wash (brush, deep, 0.02f + 0.3f * (0.32f - wet)));
}

/* Wood and flowers have a light wash and a dark one. */
static RomVec
paint_part (const Brush *brush, const RomSight *sight, int part, float darkest)
{
  float shade = 0.85f - rom_sketch_tone (brush->sketch, sight, part) + 0.2f * brush->waver,
        usual =
            lightness_of (brush->sketch, part)
            * (part == 0 ? 0.9f * powf (MAX (rom_sketch_tone (brush->sketch, sight, part), 1), 0.3f)
                         : 1.05f);

  return rom_vec_mix (
      mix_paint (brush, sight->parts[part], MIN (usual * 1.15f, 0.95f),
                 (RomVec){ 1.12f, 0.98f, 0.95f }),
      mix_paint (brush, sight->parts[part], usual * darkest, (RomVec){ 1.08f, 0.88f, 1.25f }),
      wash (brush, shade, 0.22f));
}

static RomColor
lay (const Brush *brush, RomColor under, RomVec paint, float value, float width)
{
  RomColor color = rom_paint_to_color (
      thicken (paint, 0.42f * rim (value, width) + 0.26f * brush->grain + 0.3f * brush->flow),
      wash (brush, value, 0.025f));

  return rom_color_over (color, under);
}

static RomColor
paint_plant (const Brush *brush, const RomSight *sharp, const RomSight *soft)
{
  RomSight between = { 0 };
  RomColor color = { 0 };
  float leaves, wood, flowers, edge = 0.1f * brush->waver + 0.05f * brush->grain;

  rom_sight_add (&between, sharp, 0.3f);
  rom_sight_add (&between, soft, 0.7f);
  /* The foliage is painted first, and goes on under thin wood and flowers. */
  leaves = between.parts[1][3] / (1.001f - 0.7f * (soft->parts[0][3] + soft->parts[2][3])) - 0.33f
           + edge;
  wood = sharp->parts[0][3] - 0.33f + 0.5f * edge - 0.55f * (soft->parts[1][3] + soft->parts[2][3]);
  flowers = 0.6f * sharp->parts[2][3] + 0.4f * soft->parts[2][3] - 0.3f + edge;
  /* Twigs too fine for the brush are one thin wash. */
  if (soft->parts[0][3] > 0)
    color = rom_paint_to_color (paint_part (brush, soft, 0, 0.8f),
                                0.4f * wash (brush, soft->parts[0][3] - 0.1f + edge, 0.05f)
                                    * rom_rampf (soft->parts[0][3], 0, 0.05f)
                                    * rom_rampf (sharp->parts[0][3], 0, 0.04f));
  if (leaves > -0.3f && between.parts[1][3] > 0)
    color = lay (brush, color, paint_foliage (brush, &between), leaves, 0.13f);
  if (sharp->parts[0][3] > 0)
    color = lay (brush, color, paint_part (brush, &between, 0, 0.68f), wood, 0.25f);
  if (flowers > -0.25f && between.parts[2][3] > 0)
    color = lay (brush, color, paint_part (brush, &between, 2, 0.8f), flowers, 0.1f);
  return color;
}

static RomColor
paint_pixel (const RomSketch *sketch, RomVec at)
{
  RomSight soft = rom_sketch_at (sketch, sketch->soft, at), sharp;
  Brush brush = { sketch, 0.5f / sketch->unit };
  RomColor color, shadow;
  RomVec warp;
  float dark;

  if (rom_sight_cover (&soft) + soft.dark < 1e-3f)
    return (RomColor){ 0 };
  brush.grain = rom_noise (at * 0.8f) * rom_rampf (sketch->unit, 0.3f, 1.2f)
                + 0.5f * rom_noise (at * 1.9f) * rom_rampf (sketch->unit, 1, 3);
  brush.flow = rom_noise_rough (at * 0.03f);
  brush.waver = rom_noise_rough (at * 0.16f + 40);
  warp = (RomVec){ rom_noise_rough (at * 0.13f + 11), rom_noise_rough (at * 0.13f + 23) };
  soft = rom_sketch_at (sketch, sketch->soft, at + warp * 2.2f);
  sharp = rom_sketch_at (sketch, sketch->sharp, at + warp * 0.9f);
  color = paint_plant (&brush, &sharp, &soft);
  color = rom_color_mix (
      color,
      (RomColor){ sketch->grade.haze.r, sketch->grade.haze.g, sketch->grade.haze.b, color.a },
      rom_grade_veil (&sketch->grade, rom_sight_depth (&soft)));
  dark = soft.dark / MAX (1 - rom_sight_cover (&soft), 0.05f) * (1 + 0.3f * brush.waver) - 0.27f;
  shadow = rom_paint_to_color (borrow (sketch, (RomVec){ 0.27f, 0.27f, 0.42f }),
                               wash (&brush, dark, 0.03f)
                                   * (0.5f + 0.3f * dark + 0.14f * rim (dark, 0.1f)
                                      + 0.08f * brush.grain + 0.12f * brush.flow));
  return rom_grade_select (&sketch->grade, &soft, color, shadow);
}

void
rom_watercolor_render (const RomSketch *sketch, const RomRect *rect, RomColor *pixels)
{
  for (int y = rect->y; y < rect->y + rect->height; y++)
    for (int x = rect->x; x < rect->x + rect->width; x++)
      *pixels++ = paint_pixel (sketch, rom_sketch_place (sketch, x, y));
}
