/* What a camera and the air make of the light that the rays found. */
#include "core/lsystem/paint/grade.h"

#include "core/base/random.h"
#include "core/scene/scene.h"

/* Brighter colors are eased toward white, as by a camera. */
#define SHOULDER 0.55f
/* The optical depth at the greatest distance. */
#define FARTHEST 1.6f

void
rom_grade_init (RomGrade *grade, const RomSettings *settings, const RomStage *stage)
{
  *grade = (RomGrade){
    rom_settings_choice (settings, "part"),
    exp2f ((float) rom_settings_real (settings, "exposure")),
    (float) rom_settings_real (settings, "saturation") / 100,
    rom_stage_color (stage, settings, "black"),
    rom_stage_color (stage, settings, "haze-color"),
    FARTHEST * powf ((float) rom_settings_real (settings, "distance") / 100, 2),
    .blur = (float) (rom_settings_real (settings, "blur") * stage->pixel_scale),
    .grain = (float) (rom_settings_real (settings, "grain") / 100 * MIN (stage->pixel_scale, 1)),
    .seed = rom_settings_seed (settings),
  };
  grade->haze.a *= (float) rom_settings_real (settings, "haze") / 100;
}

float
rom_grade_veil (const RomGrade *grade, float depth)
{
  float far = grade->back > grade->front
                  ? rom_clamp_unit ((depth - grade->front) / (grade->back - grade->front))
                  : 1;

  return 1 - (1 - grade->haze.a) * expf (-grade->distance * far * far);
}

static float
ease (float value)
{
  return value <= SHOULDER ? value
                           : 1 - (1 - SHOULDER) * (1 - SHOULDER) / (value + 1 - 2 * SHOULDER);
}

static RomColor
develop (const RomGrade *grade, RomVec light, float depth, guint64 key)
{
  RomColor color = { ease (light[0] * grade->exposure), ease (light[1] * grade->exposure),
                     ease (light[2] * grade->exposure) },
           black = grade->black;
  float gray = rom_color_luminance (color), speck;

  color = rom_color_mix ((RomColor){ gray, gray, gray }, color, grade->saturation);
  color = (RomColor){ black.r + MAX (color.r, 0) * (1 - black.r),
                      black.g + MAX (color.g, 0) * (1 - black.g),
                      black.b + MAX (color.b, 0) * (1 - black.b) };
  color = rom_color_mix (color, grade->haze, rom_grade_veil (grade, depth));
  if (grade->grain == 0)
    return color;
  /* The sum of three even chances from -1 to 1 has the deviation 1. */
  speck = grade->grain
          * (float) (rom_random_signed (key, 0) + rom_random_signed (key, 1)
                     + rom_random_signed (key, 2));
  return (RomColor){ powf (MAX (sqrtf (color.r) + speck, 0), 2),
                     powf (MAX (sqrtf (color.g) + speck, 0), 2),
                     powf (MAX (sqrtf (color.b) + speck, 0), 2) };
}

static float
share (float part, float whole)
{
  return whole > 1e-6f ? MIN (part / whole * 1.00001f, 1) : 0;
}

RomColor
rom_grade_select (const RomGrade *grade, const RomSight *sight, RomColor color, RomColor shadow)
{
  float cover = rom_sight_cover (sight), above = 0, gray;
  int part = (int) grade->show - ROM_SHOW_WOOD;

  if (grade->show == ROM_SHOW_ALL)
    return rom_color_over (color, shadow);
  if (grade->show == ROM_SHOW_SHADOW)
    return shadow;
  if (grade->show == ROM_SHOW_DEPTH)
    {
      gray = rom_clamp_unit ((grade->far - rom_sight_depth (sight)) / (grade->far - grade->near));
      gray = rom_srgb_to_linear (gray);
      return (RomColor){ gray, gray, gray, color.a };
    }
  for (int k = part + 1; k < ROM_N_PARTS; k++)
    above += sight->parts[k][3];
  /* Paint that ran past the plant belongs to its foliage. */
  color.a = cover > 0 ? share (color.a * sight->parts[part][3] / cover, 1 - color.a * above / cover)
            : grade->show == ROM_SHOW_FOLIAGE ? color.a
                                              : 0;
  return color;
}

/* A shadow is black with some opacity, which multiplies what lies under it. */
static RomColor
finish (const RomGrade *grade, const RomSight *sight, guint64 key)
{
  int part = (int) grade->show - ROM_SHOW_WOOD;
  RomVec light = part >= 0 && part < ROM_N_PARTS
                     ? sight->parts[part]
                     : sight->parts[0] + sight->parts[1] + sight->parts[2];
  float cover = rom_sight_cover (sight);
  RomColor color = light[3] > 0 ? develop (grade, light / light[3], rom_sight_depth (sight), key)
                                : (RomColor){ 0 },
           shadow = grade->black;

  color.a = share (cover, 1);
  shadow.a = share (sight->dark, 1 - cover) * (1 - rom_grade_veil (grade, grade->front));
  return rom_grade_select (grade, sight, color, shadow);
}

void
rom_grade_render (const RomGrade *grade, const RomFilm *film, const RomRect *rect, RomColor *pixels,
                  const RomJob *job)
{
  int reach = rom_sights_reach (grade->blur);
  RomRect wide = { rect->x - reach, rect->y - reach, rect->width + 2 * reach,
                   rect->height + 2 * reach };
  g_autofree RomSight *sights = g_new (RomSight, rom_rect_area (&wide));

  rom_film_expose (film, &wide, sights, job);
  rom_sights_blur (sights, wide.width, wide.height, grade->blur);
  for (int y = 0; y < rect->height; y++)
    for (int x = 0; x < rect->width; x++)
      *pixels++ = finish (grade, &sights[(y + reach) * wide.width + x + reach],
                          rom_random_mix (rom_random_mix (grade->seed, rect->x + x), rect->y + y));
}
