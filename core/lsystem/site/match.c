/* Sets a plant's light and camera to those of the artwork that it stands in.
 *
 * Each estimate goes from the default toward what the survey says, as far as that can be trusted. */
#include "core/lsystem/site/match.h"

#include "core/lsystem/site/standing.h"
#include "core/lsystem/site/survey.h"
#include "core/scene/stage.h"

/* The luminance of grass in a picture that suits the default exposure. */
#define USUAL_GRASS 0.1
/* The most by which a lens and the air lift the shadows. */
#define MOST_FLARE 0.02
/* In pixels: the blur of the tracer's own edges, and that of a sharp photograph's as measured. */
#define SHARP 0.9

typedef struct
{
  RomSettings *settings;
  const RomSurvey *survey;
  RomPoint root; /* in the artwork */
} Match;

static void
set_number (const Match *match, const char *key, double value, double step)
{
  rom_settings_reset (match->settings, key);
  rom_settings_set_number (match->settings, key,
                           step
                                   * round (rom_lerp (rom_settings_real (match->settings, key),
                                                      value, match->survey->trust)
                                            / step)
                               + 0.0);
}

static void
set_color (const Match *match, const char *key, RomColor color)
{
  g_autofree char *text = NULL;

  rom_settings_reset (match->settings, key);
  color = rom_color_mix (rom_paints_color (NULL, rom_settings_text (match->settings, key)), color,
                         (float) match->survey->trust);
  text = rom_color_to_string (
      (RomColor){ rom_clamp_unit (color.r), rom_clamp_unit (color.g), rom_clamp_unit (color.b), 1 },
      FALSE);
  rom_settings_set (match->settings, key, text, NULL);
}

static RomColor
with_luminance (RomColor color, double luminance)
{
  return rom_color_scale (color, (float) (luminance / (rom_color_luminance (color) + 1e-6)));
}

/* The mean color of the land, with most weight near the root. With @wants_green, plants count for more. */
static RomColor
land_near (const Match *match, double reach, gboolean wants_green)
{
  RomColor sum = { 0 };
  double logs = 0;

  for (int row = 0; row < ROM_SURVEY_ROWS; row++)
    for (int column = 0; column < ROM_SURVEY_COLUMNS; column++)
      {
        RomColor cell = match->survey->cells[row][column];
        double far = hypot ((column + 0.5) / ROM_SURVEY_COLUMNS - match->root.x,
                            1.5 * ((row + 0.5) / ROM_SURVEY_ROWS - match->root.y))
                     / reach;
        double light = rom_color_luminance (cell) + 1e-3,
               green = rom_ramp ((cell.g - cell.b) / light, 0.1, 0.5)
                       * rom_ramp (cell.g / (cell.r + 1e-3), 0.6, 0.9);

        cell.a =
            (float) ((1.001 - cell.a) / pow (1 + far * far, 2) * (wants_green ? 0.03 + green : 1));
        rom_color_accumulate (&sum, cell);
        /* Snow, sand and walls are paler than grass in the same light. */
        logs += cell.a * log (light * (wants_green ? rom_lerp (0.6, 1, green) : 1));
      }
  return with_luminance (rom_color_average (sum, 1), exp (logs / sum.a));
}

/* A glare in a sky that is far brighter than the land is the sun itself. Otherwise a clear sky is
 * brighter on its side, and a warm one has it low. */
static void
match_sun (const Match *match, double aspect)
{
  const RomSurvey *survey = match->survey;
  RomColor sky = survey->sky;
  double seen = rom_ramp (sky.a, 0.02, 0.12), blue = log2 ((sky.b + 1e-3) / (sky.r + 1e-3)),
         contrast = log2 ((rom_color_luminance (sky) + 1e-3) / (survey->land + 1e-3));
  double backlight = seen * rom_ramp (contrast, 2, 3.5) * rom_ramp (survey->glare, 0.4, 0.9);
  double dull = rom_ramp (survey->shade, 3.8, 2.2), white = rom_ramp (fabs (blue), 0.8, 0.3);
  double overcast = rom_lerp (dull, 0.45 * white + 0.15 * dull + 0.4 * white * dull, seen)
                    * (1 - backlight),
         side = survey->sky_slope * (1 - white);

  /* A painter models form by light in any weather, and paint has no deep shadows to tell it by. */
  set_number (match, "overcast",
              overcast * (rom_settings_is (match->settings, "style", "photo") ? 95 : 25), 1);
  rom_settings_reset (match->settings, "sun-azimuth");
  if (backlight * survey->trust > 0.5)
    {
      double across = (survey->brightest.x - match->root.x) * MIN (aspect, 1),
             up = (survey->horizon - survey->brightest.y) / MAX (aspect, 1);

      rom_settings_set_number (match->settings, "sun-azimuth",
                               round (copysign (180, across) - ROM_DEGREES (atan (across))));
      rom_settings_set_number (match->settings, "sun-elevation",
                               round (8 + MAX (ROM_DEGREES (atan (up)), 0)));
    }
  else
    {
      if (side * survey->trust > 0.4)
        rom_settings_set_number (match->settings, "sun-azimuth",
                                 -rom_settings_real (match->settings, "sun-azimuth"));
      set_number (match, "sun-elevation", rom_lerp (48, 12, seen * rom_ramp (blue, 0, -0.8)), 1);
    }
  /* The sky lends its hue, but a camera takes much of it out again. */
  set_color (match, "sky-color",
             rom_color_mix ((RomColor){ 1, 1, 1, 1 },
                            rom_color_scale (sky, 1 / (MAX (MAX (sky.r, sky.g), sky.b) + 1e-6f)),
                            (float) (seen * rom_lerp (0.7, 0.3, rom_ramp (blue, 0, 0.6)))));
}

static void
match_paints (const Match *match)
{
  g_autoptr (GString) palette = g_string_new (NULL);
  const RomSurvey *survey = match->survey;

  for (int i = 0; i < ROM_SURVEY_COLORS && survey->trust > 0.5; i++)
    {
      g_autofree char *color = rom_color_to_string (survey->palette[i], FALSE);

      g_string_append_printf (palette, "%s%s", i > 0 ? ";" : "", color);
    }
  rom_settings_set (match->settings, "palette", palette->str, NULL);
  set_color (match, "paper-color", survey->white);
  set_color (match, "ink-color",
             with_luminance (survey->black, MIN (rom_color_luminance (survey->black), 0.03)));
}

void
rom_lsystem_match (RomSettings *settings, const RomBackdrop *backdrop, int width)
{
  const cairo_matrix_t *place =
      backdrop->place != NULL ? backdrop->place : &(cairo_matrix_t){ 1, 0, 0, 1, 0, 0 };
  double across = cairo_image_surface_get_width (backdrop->artwork),
         down = cairo_image_surface_get_height (backdrop->artwork);
  /* The target's pixels to one of the artwork's. */
  double zoom = width / hypot (place->xx * across, place->yx * down);
  gboolean is_single =
      rom_settings_is (settings, "scatter", "none") && rom_settings_is (settings, "grow", "free");
  Match match = { settings, rom_survey_of (backdrop->artwork),
                  rom_point_transform (
                      is_single ? rom_standing_root (settings) : (RomPoint){ 0.5, 0.8 }, place) };
  const RomSurvey *survey = match.survey;
  double grass = rom_color_luminance (land_near (&match, 0.25, TRUE));
  RomColor ground = land_near (&match, 0.1, FALSE);

  match_sun (&match, across / down);
  set_number (&match, "exposure", CLAMP (0.62 * log2 (grass / USUAL_GRASS), -2.5, 1), 0.1);
  set_color (
      &match, "ground-color",
      with_luminance (ground, CLAMP (0.13 * rom_color_luminance (ground) / grass, 0.05, 0.6)));
  /* A picture may have nothing dark in it, so its darkest is only believed as far as haze goes. */
  set_color (&match, "black",
             with_luminance (
                 rom_color_mix (with_luminance (survey->black, 1), (RomColor){ 1, 1, 1, 1 }, 0.5f),
                 MOST_FLARE * tanh (0.75 * rom_color_luminance (survey->black) / MOST_FLARE)));
  set_color (&match, "haze-color",
             rom_color_mix (rom_color_scale (survey->white, 0.6f),
                            rom_color_scale (survey->skyline, 0.75f),
                            (float) rom_ramp (survey->sky.a, 0.02, 0.12)));
  set_number (&match, "saturation",
              100 * MIN (survey->chroma / 0.3, 1) + 15 * rom_ramp (survey->chroma, 0.45, 0.7), 1);
  set_number (&match, "blur", zoom * sqrt (MAX (survey->blur * survey->blur - SHARP * SHARP, 0)),
              0.1);
  set_number (&match, "grain", 100 * survey->grain, 0.1);
  match_paints (&match);
}

const char *
rom_lsystem_match_medium (RomSettings *settings, const RomBackdrop *backdrop)
{
  const RomSurvey *survey = rom_survey_of (backdrop->artwork);

  if (survey->paper < 0.5 || !rom_settings_is (settings, "style", "photo"))
    return NULL;
  rom_settings_set (settings, "style", survey->chroma > 0.15 ? "watercolor" : "ink", NULL);
  return _ ("The picture looks like work on paper, so the plant is too. Style changes that.");
}
