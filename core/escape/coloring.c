/* Turns escape-time samples into colors. */
#include "core/escape/coloring.h"

#include "core/escape/ladder.h"

gboolean
rom_coloring_init (RomColoring *coloring, const RomSettings *settings, const RomStage *stage,
                   GError **error)
{
  double light = ROM_RADIANS (rom_settings_real (settings, "light-angle"));

  coloring->mode = rom_settings_choice (settings, "coloring");
  coloring->gradient = stage->gradient;
  coloring->cyclic = rom_gradient_is_cyclic (&stage->gradient);
  coloring->inside = rom_settings_has (settings, "inside")
                         ? rom_stage_color (stage, settings, "inside")
                         : rom_gradient_at (&stage->gradient, 1);
  coloring->period = rom_settings_real (settings, "period");
  coloring->has_outside = rom_settings_has (settings, "outside");
  coloring->outside = coloring->has_outside ? rom_stage_color (stage, settings, "outside")
                                            : (RomColor){ 1, 1, 1, 1 };
  coloring->density = rom_settings_real (settings, "density");
  coloring->offset = rom_settings_real (settings, "offset") / 100;
  coloring->light = (RomPoint){ cos (light), -sin (light) };
  coloring->feature_size = sqrt ((double) stage->width * stage->height) / 1000;
  return !rom_settings_has (settings, "pinned-colors")
         || (coloring->ladder =
                 rom_ladder_parse (rom_settings_text (settings, "pinned-colors"), error))
                != NULL;
}

void
rom_coloring_clear (RomColoring *coloring)
{
  g_clear_pointer (&coloring->ladder, g_array_unref);
}

gboolean
rom_coloring_follows_view (const RomColoring *coloring)
{
  return coloring->ladder == NULL && coloring->mode <= ROM_COLORING_BANDED
         && coloring->mode != ROM_COLORING_TRAP
         && (coloring->period <= 0 || coloring->mode == ROM_COLORING_HISTOGRAM
             || coloring->mode == ROM_COLORING_STRIPE);
}

/* For each sample asinh of its count, as seen from the view's least and in units of its typical
 * one: even among the usual counts, and ever slower toward the set, where they race. */
static void
measure_heights (const RomColoring *coloring, const RomKernels *kernels, const RomSample *samples,
                 int n, double *heights)
{
  const double *q = coloring->exposure.quantiles;
  double scale = 1 / rom_exposure_pace (&coloring->exposure);
  float smoothness = coloring->mode != ROM_COLORING_BANDED;

  if (coloring->ladder != NULL)
    {
      for (int i = 0; i < n; i++)
        heights[i] = rom_ladder_height (
            coloring->ladder, samples[i].count - (double) (samples[i].fraction * smoothness));
      return;
    }
  for (int i = 0; i < n; i++)
    {
      double x = (samples[i].count - (double) (samples[i].fraction * smoothness) - q[0]) * scale;

      heights[i] = MAX (x + sqrt (x * x + 1), 1e-9);
    }
  for (int i = n; i < n + ROM_BATCH_PADDING; i++)
    heights[i] = 1;
  kernels->log (heights, n);
}

static inline RomColor
pick (const RomColoring *coloring, double position)
{
  double turns =
      (position * coloring->density + coloring->offset) * (coloring->cyclic ? 1 : 0.5) + 4096;
  float t = (float) (turns - (double) (gint64) turns + (turns < 0));

  return rom_gradient_at (&coloring->gradient, coloring->cyclic ? t : 1 - fabsf (2 * t - 1));
}

/* The distance to the set is about 1 / (ln 2 times the slope of the smooth count). */
static RomColor
with_filaments (const RomColoring *coloring, RomColor color, const RomSample *sample)
{
  float distance =
      1 / (0.693f * hypotf (sample->a, sample->b) * (float) coloring->feature_size + 1e-6f);
  float t = MIN (distance / 0.9f, 1), ink = 1 - t * t;
  RomColor sum = { 0 };

  color.a *= 1 - ink;
  rom_color_accumulate (&sum, color);
  color = coloring->inside;
  color.a *= ink;
  rom_color_accumulate (&sum, color);
  return rom_color_average (sum, 1);
}

/* Lights the smooth count as a landscape that rises toward the set. */
static RomColor
with_relief (const RomColoring *coloring, RomColor color, const RomSample *sample)
{
  float slope = hypotf (sample->a, sample->b) + 1e-20f,
        steepness = slope * (float) coloring->feature_size * 60;
  float tilt = 0.85f * steepness / (1 + steepness);
  float toward = -tilt
                 * (sample->a * (float) coloring->light.x + sample->b * (float) coloring->light.y)
                 / slope;
  float up = sqrtf (1 - tilt * tilt), diffuse = MAX (0.707f * (toward + up), 0);
  float gloss = MAX (0.45f * toward + 0.893f * up, 0);

  for (int i = 0; i < 5; i++)
    gloss *= gloss;
  return rom_color_mix (rom_color_scale (color, 0.1f + 0.9f * diffuse * diffuse),
                        (RomColor){ 1, 1, 1, color.a }, 0.3f * gloss * tilt);
}

static inline RomColor
gradient_color (const RomColoring *coloring, const RomSample *sample, double height)
{
  switch (coloring->mode)
    {
    case ROM_COLORING_HISTOGRAM:
      return pick (coloring, coloring->ladder != NULL
                                 ? ROM_TURNS_A_HEIGHT * height
                                 : rom_exposure_rank (&coloring->exposure,
                                                      sample->count - (double) sample->fraction));
    case ROM_COLORING_STRIPE:
      return pick (coloring, 0.4 + 0.9 * sample->a + 0.05 * height);
    case ROM_COLORING_TRAP:
      return pick (coloring, 1 / (1 + 25 * sample->a));
    case ROM_COLORING_LINEAR:
      return rom_gradient_at (&coloring->gradient,
                              (float) floor ((sample->count - 1) * 255.0 / coloring->exposure.limit)
                                  / 255);
    default:
      return pick (coloring,
                   coloring->period > 0
                       ? (sample->count
                          - (double) sample->fraction * (coloring->mode != ROM_COLORING_BANDED))
                             / coloring->period
                       : ROM_TURNS_A_HEIGHT * height);
    }
}

static inline RomColor
outside_color (const RomColoring *coloring, const RomSample *sample, double height)
{
  RomColor color = coloring->has_outside || coloring->mode == ROM_COLORING_PLAIN
                       ? coloring->outside
                       : gradient_color (coloring, sample, height);

  if (coloring->mode == ROM_COLORING_DISTANCE)
    return with_filaments (coloring, color, sample);
  return coloring->mode == ROM_COLORING_RELIEF ? with_relief (coloring, color, sample) : color;
}

void
rom_coloring_apply (const RomColoring *coloring, const RomKernels *kernels,
                    const RomSample *samples, int n, RomColor *colors)
{
  double heights[ROM_BATCH_ROOM];

  if (coloring->mode == ROM_COLORING_INDEXED)
    {
      for (int i = 0; i < n; i++)
        colors[i] = coloring->gradient
                        .samples[(gsize) ((rom_indexed_number (&coloring->indexed, &samples[i])
                                           + (int) lrint (256 * (coloring->offset + 2)))
                                          % 256)
                                 * (ROM_GRADIENT_SIZE / 255)];
      return;
    }
  measure_heights (coloring, kernels, samples, n, heights);
  for (int i = 0; i < n; i++)
    {
      float count = (float) samples[i].count;

      if (coloring->mode == ROM_COLORING_COUNT)
        colors[i] = (RomColor){ count, count, count, 1 };
      else
        colors[i] = samples[i].count > 0 ? outside_color (coloring, &samples[i], heights[i])
                                         : coloring->inside;
    }
}
