/* What can be told of a picture's light and its camera from its pixels. */
#include "core/lsystem/site/survey.h"

#include "core/base/statistics.h"

#define N_CELLS (ROM_SURVEY_ROWS * ROM_SURVEY_COLUMNS)
#define N_SAMPLES 20000
/* The half width of the wide step with which an edge's height is taken. */
#define REACH 6

typedef struct
{
  const guint8 *bytes;
  int width, height, stride;
  float linear[256];
  RomSurvey *survey;
} Reader;

static guint32
word_at (const Reader *reader, int x, int y)
{
  return (
      (const guint32 *) (gconstpointer) (reader->bytes
                                         + (gsize) CLAMP (y, 0, reader->height - 1)
                                               * reader->stride))[CLAMP (x, 0, reader->width - 1)];
}

/* What is transparent lies on white. */
static RomColor
color_at (const Reader *reader, int x, int y)
{
  guint32 word = word_at (reader, x, y), clear = 255 - (word >> 24);

  return (RomColor){ reader->linear[MIN ((word >> 16 & 255) + clear, 255)],
                     reader->linear[MIN ((word >> 8 & 255) + clear, 255)],
                     reader->linear[MIN ((word & 255) + clear, 255)], 1 };
}

static double
lightness_at (const Reader *reader, int x, int y)
{
  return sqrtf (rom_color_luminance (color_at (reader, x, y)));
}

/* Sample @index of many that are spread evenly. */
static RomPoint
sample_at (int index)
{
  return (RomPoint){ fmod (0.7548776662 * index + 0.5, 1), fmod (0.5698402910 * index + 0.5, 1) };
}

static RomColor
color_of_sample (const Reader *reader, int index)
{
  return color_at (reader, (int) (sample_at (index).x * reader->width),
                   (int) (sample_at (index).y * reader->height));
}

static RomColor *
cell_at (RomSurvey *survey, RomPoint at)
{
  return &survey->cells[(int) (at.y * ROM_SURVEY_ROWS)][(int) (at.x * ROM_SURVEY_COLUMNS)];
}

/* Sky is smooth, hangs together from the top, and is neither green nor much darker than the rest. */
static void
read_cells (const Reader *reader)
{
  RomSurvey *survey = reader->survey;
  g_autoptr (GArray) all = rom_samples_new ();
  double roughness[N_CELLS] = { 0 }, usual;

  for (int i = 0; i < N_CELLS; i++)
    {
      int row = i / ROM_SURVEY_COLUMNS, column = i % ROM_SURVEY_COLUMNS;
      RomColor sum = { 0 };

      for (int k = 0; k < 32; k++)
        {
          int x = (int) ((column + sample_at (k).x) * reader->width / ROM_SURVEY_COLUMNS),
              y = (int) ((row + sample_at (k).y) * reader->height / ROM_SURVEY_ROWS),
              step = reader->width / 400 + 1;

          rom_color_accumulate (&sum, color_at (reader, x, y));
          roughness[i] +=
              fabs (lightness_at (reader, x, y) - lightness_at (reader, x + step, y + step)) / 32;
        }
      survey->cells[row][column] = rom_color_average (sum, 32);
      rom_samples_add (all, rom_color_luminance (survey->cells[row][column]), 1);
    }
  usual = rom_samples_quantile (all, 0.5);
  for (int i = 0; i < N_CELLS; i++)
    {
      RomColor *cell = &survey->cells[i / ROM_SURVEY_COLUMNS][i % ROM_SURVEY_COLUMNS];
      double light = rom_color_luminance (*cell) + 1e-4, above = i < ROM_SURVEY_COLUMNS;
      double fall = i >= ROM_SURVEY_COLUMNS
                        ? light / (rom_color_luminance (cell[-ROM_SURVEY_COLUMNS]) + 1e-4)
                        : 1;

      /* It goes on behind a wire or a branch. */
      for (int k = 0; k < 3 && i >= ROM_SURVEY_COLUMNS; k++)
        above = MAX (above, survey
                                ->cells[i / ROM_SURVEY_COLUMNS - 1][CLAMP (
                                    i % ROM_SURVEY_COLUMNS + k - 1, 0, ROM_SURVEY_COLUMNS - 1)]
                                .a);
      cell->a = (float) MIN (
          above, rom_ramp (roughness[i] / sqrt (light), 0.07, 0.035)
                     * rom_ramp (light / (usual + 1e-4), 0.4, 0.8) * rom_ramp (fall, 0.4, 0.65)
                     * rom_ramp ((cell->g - MAX (cell->r, cell->b)) / light, 0.25, 0.1));
    }
}

static void
read_sky (RomSurvey *survey)
{
  RomColor all = { 0 }, low = { 0 }, halves[2] = { { 0 } };
  double peak = 0, lows = 0;

  for (int i = 0; i < N_CELLS; i++)
    {
      int row = i / ROM_SURVEY_COLUMNS, column = i % ROM_SURVEY_COLUMNS;
      RomColor cell = survey->cells[row][column], last = cell;
      double glow = 0;

      last.a = row + 2 < ROM_SURVEY_ROWS ? cell.a - survey->cells[row + 2][column].a : 0;
      rom_color_accumulate (&all, cell);
      rom_color_accumulate (&low, last);
      rom_color_accumulate (&halves[2 * column / ROM_SURVEY_COLUMNS], cell);
      lows += last.a * (row + 1.5) / ROM_SURVEY_ROWS;
      for (int k = 0; k < 25; k++)
        glow += rom_color_luminance (
                    survey->cells[CLAMP (row + k / 5 - 2, 0, ROM_SURVEY_ROWS - 1)]
                                 [CLAMP (column + k % 5 - 2, 0, ROM_SURVEY_COLUMNS - 1)])
                / 25;
      if (glow > peak)
        survey->brightest =
            (RomPoint){ (column + 0.5) / ROM_SURVEY_COLUMNS, (row + 0.5) / ROM_SURVEY_ROWS };
      peak = MAX (peak, glow);
    }
  survey->sky = rom_color_average (all, N_CELLS);
  survey->skyline = low.a > 1 ? rom_color_average (low, 1) : survey->sky;
  survey->horizon = lows / (low.a + 1e-6);
  survey->glare = log2 ((peak + 1e-3) / (rom_color_luminance (survey->sky) + 1e-3));
  survey->sky_slope = log2 ((rom_color_luminance (rom_color_average (halves[1], 1)) + 1e-3)
                            / (rom_color_luminance (rom_color_average (halves[0], 1)) + 1e-3))
                      * rom_ramp (MIN (halves[0].a, halves[1].a) / N_CELLS, 0.02, 0.06);
}

/* The mean color of the samples whose luminance is from @least to @most. */
static RomColor
color_between (const Reader *reader, double least, double most)
{
  RomColor sum = { 0 };

  for (int i = 0; i < N_SAMPLES; i++)
    {
      RomColor color = color_of_sample (reader, i);

      if (rom_color_luminance (color) >= least && rom_color_luminance (color) <= most)
        rom_color_accumulate (&sum, color);
    }
  return rom_color_average (sum, (int) MAX (sum.a, 1));
}

static void
read_tones (const Reader *reader)
{
  RomSurvey *survey = reader->survey;
  g_autoptr (GArray) all = rom_samples_new ();
  g_autoptr (GArray) land = rom_samples_new ();
  g_autoptr (GArray) chromas = rom_samples_new ();
  double middle, flat = 0, bare = 0;
  guint32 corner = word_at (reader, 0, 0);

  for (int i = 0; i < N_SAMPLES; i++)
    {
      RomColor color = color_of_sample (reader, i);

      bare += word_at (reader, (int) (sample_at (i).x * reader->width),
                       (int) (sample_at (i).y * reader->height))
              == corner;
      rom_samples_add (all, rom_color_luminance (color), 1);
      rom_samples_add (chromas,
                       1
                           - sqrt ((MIN (MIN (color.r, color.g), color.b) + 0.01)
                                   / (MAX (MAX (color.r, color.g), color.b) + 0.01)),
                       1);
      if (cell_at (survey, sample_at (i))->a < 0.5)
        rom_samples_add (land, rom_color_luminance (color), 1);
    }
  middle = rom_samples_quantile (all, 0.5);
  for (int i = 0; i < N_SAMPLES; i++)
    flat +=
        fabs (sqrtf (rom_color_luminance (color_of_sample (reader, i))) - sqrt (middle)) < 0.012;
  survey->land = land->len > 0 ? rom_samples_quantile (land, 0.5) : middle;
  survey->shade = log2 ((survey->land + 0.002)
                        / ((land->len > 0 ? rom_samples_quantile (land, 0.02) : middle) + 0.002));
  survey->trust = rom_ramp (flat / N_SAMPLES, 0.65, 0.4)
                  * rom_ramp ((double) land->len / N_SAMPLES, 0.02, 0.15);
  /* A canvas with a few plants on it is still blank. */
  survey->trust *= rom_ramp (bare / N_SAMPLES, 0.42, 0.25);
  survey->black = color_between (reader, 0, rom_samples_quantile (all, 0.004));
  survey->white = color_between (reader, rom_samples_quantile (all, 0.98), INFINITY);
  survey->chroma = rom_samples_quantile (chromas, 0.9);
}

/* Washes and pen lines leave their paper light. It lies bare around them, or else shows in the lights
 * of a picture that has color but no deep shadow. A pale photograph has neither. */
static void
read_paper (const Reader *reader)
{
  RomSurvey *survey = reader->survey;
  double white = rom_color_luminance (survey->white), margin = 0;
  const int n = 400;

  for (int i = 0; i < n; i++)
    {
      double along = (i + 0.5) / n, edge = i % 2 == 0 ? 0.004 : 0.996;

      margin += lightness_at (reader, (int) (reader->width * (i % 4 < 2 ? along : edge)),
                              (int) (reader->height * (i % 4 < 2 ? edge : along)))
                > 0.93 * sqrt (white);
    }
  survey->paper = survey->trust * rom_ramp (survey->land / (white + 1e-3), 0.25, 0.45)
                  * MAX (rom_ramp (margin / n, 0.55, 0.8) * rom_ramp (white, 0.5, 0.7),
                         rom_ramp (white, 0.8, 0.92) * rom_ramp (survey->chroma, 0.2, 0.35)
                             * rom_ramp (rom_color_luminance (survey->black), 0.008, 0.025));
}

/* The middle of an edge that is blurred by σ rises by erf (1 / σ√2) of its height within a pixel each way. */
static double
sigma_of (double share)
{
  double sigma = 0.3;

  while (sigma < REACH && erf (1 / (sigma * G_SQRT2)) / erf (REACH / (sigma * G_SQRT2)) > share)
    sigma += 0.02;
  return sigma;
}

static void
read_detail (const Reader *reader)
{
  g_autoptr (GArray) edges = rom_samples_new ();
  g_autoptr (GArray) noises = rom_samples_new ();

  for (int i = 0; i < 4 * N_SAMPLES; i++)
    {
      int x = (int) (sample_at (i).x * reader->width), y = (int) (sample_at (i).y * reader->height),
          dx = i % 2, dy = 1 - dx;
      double wide = lightness_at (reader, x + REACH * dx, y + REACH * dy)
                    - lightness_at (reader, x - REACH * dx, y - REACH * dy),
             noise = 0;

      if (fabs (wide) > 0.1)
        rom_samples_add (
            edges,
            (lightness_at (reader, x + dx, y + dy) - lightness_at (reader, x - dx, y - dy)) / wide,
            1);
      /* A checkerboard's difference has twice the deviation of one pixel, and ignores slopes. */
      for (int k = 0; k < 32 && i < 2000; k++)
        {
          int u = x + k % 8 * 2, v = y + k / 8 * 2;

          noise += pow (lightness_at (reader, u, v) - lightness_at (reader, u + 1, v)
                            - lightness_at (reader, u, v + 1) + lightness_at (reader, u + 1, v + 1),
                        2)
                   / 32;
        }
      if (i < 2000)
        rom_samples_add (noises, sqrt (noise) / 2, 1);
    }
  reader->survey->blur = edges->len > 100 ? sigma_of (rom_samples_quantile (edges, 0.93)) : 0;
  reader->survey->grain = rom_samples_quantile (noises, 0.3);
}

static RomColor
root_of (RomColor color)
{
  return (RomColor){ sqrtf (color.r), sqrtf (color.g), sqrtf (color.b), 1 };
}

/* Hue counts for more than lightness. */
static float
unlikeness (RomColor a, RomColor b)
{
  float r = a.r - b.r, g = a.g - b.g, blue = a.b - b.b, mean = (r + g + blue) / 3;

  return r * r + g * g + blue * blue - 2.6f * mean * mean;
}

static int
nearest_of (const RomColor *colors, int n, RomColor color)
{
  int best = 0;

  for (int k = 1; k < n; k++)
    best = unlikeness (colors[k], color) < unlikeness (colors[best], color) ? k : best;
  return best;
}

/* By k-means, from the colors that lie farthest apart, so that a small green patch gets its own. */
static void
read_palette (const Reader *reader)
{
  RomColor *palette = reader->survey->palette, samples[3000];

  for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
    samples[i] = root_of (color_of_sample (reader, (int) i));
  for (int n = 0; n < ROM_SURVEY_COLORS; n++)
    {
      float most = 0;

      palette[n] = samples[0];
      for (guint i = 0; i < G_N_ELEMENTS (samples) && n > 0; i++)
        if (unlikeness (palette[nearest_of (palette, n, samples[i])], samples[i]) > most)
          most = unlikeness (palette[nearest_of (palette, n, samples[i])], palette[n] = samples[i]);
    }
  for (int pass = 0; pass < 3; pass++)
    {
      RomColor sums[ROM_SURVEY_COLORS] = { { 0 } };

      for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
        rom_color_accumulate (&sums[nearest_of (palette, ROM_SURVEY_COLORS, samples[i])],
                              samples[i]);
      for (int k = 0; k < ROM_SURVEY_COLORS; k++)
        palette[k] = sums[k].a > 0 ? rom_color_average (sums[k], (int) sums[k].a) : palette[k];
    }
  for (RomColor *c = palette; c < palette + ROM_SURVEY_COLORS; c++)
    *c = (RomColor){ c->r * c->r, c->g * c->g, c->b * c->b, 1 };
}

const RomSurvey *
rom_survey_of (cairo_surface_t *artwork)
{
  static const cairo_user_data_key_t key;
  Reader reader = { cairo_image_surface_get_data (artwork), cairo_image_surface_get_width (artwork),
                    cairo_image_surface_get_height (artwork),
                    cairo_image_surface_get_stride (artwork),
                    .survey = cairo_surface_get_user_data (artwork, &key) };

  if (reader.survey != NULL)
    return reader.survey;
  reader.survey = g_new0 (RomSurvey, 1);
  for (int i = 0; i < 256; i++)
    reader.linear[i] = rom_srgb_to_linear ((float) i / 255);
  read_cells (&reader);
  read_sky (reader.survey);
  read_tones (&reader);
  read_paper (&reader);
  read_detail (&reader);
  read_palette (&reader);
  cairo_surface_set_user_data (artwork, &key, reader.survey, g_free);
  return reader.survey;
}
