/* Tells ink from paper by brightness or by opacity.
 *
 * Otsu's method splits the paper's own noise when a line covers a hundredth of the page. Here the
 * paper and its noise are measured first, and ink is what stands out from them. */
#include "core/dimension/find/threshold.h"

#include <string.h>

#define SAMPLED_PIXELS 1.5e6
#define ENOUGH_INK 300
#define N_LEVELS 384 /* flattening can go beyond 255 */
/* The light is taken as even along this many pixels of a row. */
#define STRETCH 32
#define NOISE_WIDTHS 4.5
#define LEAST_CONTRAST 8
/* Edges are paler than the ink's core, and specks may be darker. */
#define INK_QUANTILE 0.7
#define BAND 64
#define SOLID 16

static void
add_row (const RomScan *scan, const guint8 *values, int y, const RomLighting *lighting,
         const RomBitmap *valid, double *histogram)
{
  for (int start = 0; start < scan->width; start += STRETCH)
    {
      float scale = lighting != NULL ? 1 / rom_lighting_at (lighting, start + STRETCH / 2, y) : 1,
            offset = ROM_LIGHTING_FLOOR * (scale - 1) + 0.5f;

      for (int x = start; x < MIN (start + STRETCH, scan->width); x++)
        if (valid == NULL || rom_bitmap_get (valid, x, y))
          histogram[CLAMP ((int) ((float) values[x] * scale + offset), 0, N_LEVELS - 1)]++;
    }
}

static double
sum_between (const double *histogram, int from, int to)
{
  double sum = 0;

  for (int level = MAX (from, 0); level <= MIN (to, N_LEVELS - 1); level++)
    sum += histogram[level];
  return sum;
}

/* The standard deviation of the peak at @mode, from its width at half height. */
static double
noise_of (const double *histogram, int mode)
{
  int reach = 0;

  while (reach < 40
         && sum_between (histogram, mode - reach - 2, mode - reach - 1)
                    + sum_between (histogram, mode + reach + 1, mode + reach + 2)
                > 0.4 * sum_between (histogram, mode - 1, mode + 1))
    reach++;
  /* That test stops at 0.3 of the height, which is 1.55 deviations out. */
  return (reach + 1.0) / 1.55;
}

static double
parting_of (const double *histogram, double threshold)
{
  double n[2] = { 0 }, sums[2] = { 0 }, squares[2] = { 0 }, spreads = 0;

  for (int level = 0; level < N_LEVELS; level++)
    {
      n[level > threshold] += histogram[level];
      sums[level > threshold] += histogram[level] * level;
      squares[level > threshold] += histogram[level] * level * level;
    }
  if (n[0] == 0 || n[1] == 0)
    return INFINITY;
  for (int side = 0; side < 2; side++)
    spreads += sqrt (MAX (squares[side] / n[side] - pow (sums[side] / n[side], 2), 0.01));
  return (sums[1] / n[1] - sums[0] / n[0]) / spreads;
}

/* Returns how many pixels stand out. */
static double
analyze (const double *histogram, RomLevels *levels)
{
  double weights[2] = { 0, 0 }, outliers, passed = 0;
  int mode = 0, gap, side, level;

  for (level = 0; level < N_LEVELS; level++)
    if (sum_between (histogram, level - 2, level + 2) + histogram[level]
        >= sum_between (histogram, mode - 2, mode + 2) + histogram[mode])
      mode = level;
  gap = (int) MAX (NOISE_WIDTHS * noise_of (histogram, mode), LEAST_CONTRAST);
  for (level = 0; level < N_LEVELS; level++)
    weights[level > mode] += histogram[level] * MAX (ABS (level - mode) - gap + 1, 0);
  side = weights[1] > weights[0] ? 1 : -1;
  outliers = side > 0 ? sum_between (histogram, mode + gap, N_LEVELS)
                      : sum_between (histogram, 0, mode - gap);
  level = mode + side * (gap - 1);
  while (passed < INK_QUANTILE * outliers)
    {
      level += side;
      passed += histogram[level];
    }
  levels->weight = weights[side > 0] / MAX (sum_between (histogram, 0, N_LEVELS), 1);
  levels->usual = mode;
  levels->other = outliers > 0 ? level : mode;
  levels->share = sum_between (histogram, mode - gap + 1, mode + gap - 1)
                  / MAX (sum_between (histogram, 0, N_LEVELS), 1);
  levels->threshold = mode + side * MAX (ABS (level - mode) / 2.0, gap - 0.5);
  levels->parting = parting_of (histogram, levels->threshold);
  return outliers;
}

static RomLevels
measure (const RomScan *scan, RomChannel channel, const RomLighting *lighting,
         const RomBitmap *valid, double n_pixels, gboolean thorough)
{
  g_autofree guint8 *values = g_new (guint8, scan->width);
  RomLevels levels = { channel };

  /* A few points can hide between the sampled rows, and then all rows are read. */
  for (int step = (int) ((double) scan->width * scan->height / n_pixels) | 1;; step = 1)
    {
      double histogram[N_LEVELS] = { 0 };

      for (int y = MIN (step, scan->height) / 2; y < scan->height; y += step)
        {
          rom_scan_read_row (scan, channel, y, values);
          add_row (scan, values, y, lighting, valid, histogram);
        }
      if (analyze (histogram, &levels) >= ENOUGH_INK || step == 1 || !thorough)
        return levels;
    }
}

RomLevels
rom_levels_measure (const RomScan *scan, RomChannel channel, const RomLighting *lighting,
                    const RomBitmap *valid)
{
  return measure (scan, channel, lighting, valid, SAMPLED_PIXELS, TRUE);
}

RomLevels
rom_levels_measure_best (const RomScan *scan, const RomLighting *lighting, const RomBitmap *valid)
{
  RomLevels best = rom_levels_measure (scan, ROM_CHANNEL_LUMA, lighting, valid);
  /* JPEG keeps luma sharper than color. */
  double to_beat = 3 * best.weight;

  for (RomChannel channel = 0; scan->n_channels >= 3 && channel <= ROM_CHANNEL_BLUE; channel++)
    {
      RomLevels levels = measure (scan, channel, lighting, valid, SAMPLED_PIXELS / 4, FALSE);

      if (levels.weight > to_beat)
        {
          best = levels;
          to_beat = levels.weight;
        }
    }
  return best;
}

gboolean
rom_threshold_is_opaque (const RomScan *scan)
{
  /* Eight bytes hold whole pixels of both layouts that have alpha. */
  gsize size = (gsize) scan->width * scan->height * scan->n_channels, i = 0;
  guint8 seen[8];
  guint64 all = G_MAXUINT64;

  for (; i + 8 <= size; i += 8)
    {
      guint64 word;

      memcpy (&word, scan->pixels + i, 8);
      all &= word;
    }
  memcpy (seen, &all, 8);
  for (; i < size; i++)
    seen[i % 8] &= scan->pixels[i];
  for (int k = scan->n_channels - 1; rom_scan_has_alpha (scan) && k < 8; k += scan->n_channels)
    if (seen[k] != 255)
      return FALSE;
  return TRUE;
}

typedef struct
{
  const RomScan *scan;
  RomChannel channel;
  const RomLighting *lighting;
  double threshold;
  RomBitmap *dark;
} Cut;

static void
cut_band (guint band, gpointer data)
{
  const Cut *cut = data;
  int width = cut->scan->width, top = (int) band * BAND;
  g_autofree guint8 *values = g_new0 (guint8, cut->dark->stride * 64);
  g_autofree guint8 *limits = g_new0 (guint8, cut->dark->stride * 64);

  for (int y = top; y < MIN (top + BAND, cut->scan->height); y++)
    {
      guint8 *restrict flags = values;

      for (int x = 0; y % 8 == 0 && x < width; x += STRETCH)
        {
          double gain =
              cut->lighting != NULL ? rom_lighting_at (cut->lighting, x + STRETCH / 2, y + 4) : 1;

          memset (
              limits + x,
              (int) CLAMP (ceil ((cut->threshold + ROM_LIGHTING_FLOOR) * gain - ROM_LIGHTING_FLOOR),
                           0, 255),
              MIN (STRETCH, width - x));
        }
      rom_scan_read_row (cut->scan, cut->channel, y, values);
      for (int x = 0; x < width; x++)
        flags[x] = flags[x] < limits[x];
      rom_bitmap_pack (cut->dark, y, flags);
    }
}

RomBitmap *
rom_threshold_below (const RomScan *scan, RomChannel channel, const RomLighting *lighting,
                     double threshold, const RomJob *job)
{
  Cut cut = { scan, channel, lighting, threshold, rom_bitmap_new (scan->width, scan->height) };

  rom_job_for_each (job, (scan->height - 1) / BAND + 1, cut_band, &cut);
  return cut.dark;
}

/* The share of dark among the first and last valid pixels of each row and of some columns. */
static double
dark_share_of_rim (const RomBitmap *dark, const RomBitmap *valid)
{
  double n = 0, n_dark = 0;

  for (int side = 0; side < 4; side++)
    {
      int length = side < 2 ? dark->height : dark->width,
          depth = side < 2 ? dark->width : dark->height, step = length / 100 + 1;

      for (int along = 0; along < length; along += step)
        for (int in = 0; in < depth; in++)
          {
            int across = side % 2 == 0 ? in : depth - 1 - in, x = side < 2 ? across : along,
                y = side < 2 ? along : across;

            if (valid == NULL || rom_bitmap_get (valid, x, y))
              {
                n += step;
                n_dark += step * rom_bitmap_get (dark, x, y);
                break;
              }
          }
    }
  return n_dark / MAX (n, 1);
}

/* Counts the squares that are all light in @solid[0], and all dark in @solid[1]. */
static void
count_solid (const RomBitmap *dark, const RomBitmap *valid, double solid[2])
{
  for (int top = 0; top + SOLID <= dark->height; top += SOLID)
    for (int x = 0; x + SOLID <= dark->width; x += SOLID)
      {
        guint64 all = G_MAXUINT64, any = 0;

        for (int y = top; y < top + SOLID; y++)
          {
            all &= rom_bitmap_row (dark, y)[x >> 6];
            any |= rom_bitmap_row (dark, y)[x >> 6];
          }
        if (valid == NULL || rom_bitmap_get (valid, x, top))
          {
            solid[0] += (guint16) (any >> (x & 63)) == 0;
            solid[1] += (guint16) (all >> (x & 63)) == G_MAXUINT16;
          }
      }
}

/* Paper is what lies along the rim. But a dark rim without room behind it is a scanner's frame,
 * or the edge of a figure that was cropped tightly. Where the rim is mixed, the picture is a cut
 * from a texture, and the figure is what there is less of. */
gboolean
rom_threshold_is_paper (const RomBitmap *dark, const RomBitmap *valid, gboolean *is_unsure)
{
  double solid[2] = { 0, 0 }, rim = dark_share_of_rim (dark, valid), share;

  *is_unsure = FALSE;
  if (rim < 0.35)
    return FALSE;
  share =
      (double) rom_bitmap_count (dark)
      / (valid != NULL ? (double) rom_bitmap_count (valid) : (double) dark->width * dark->height);
  *is_unsure = rim < 0.65 && fabs (share - 0.5) < 0.15;
  if (rim < 0.65)
    return share > 0.5;
  count_solid (dark, valid, solid);
  return solid[0] + solid[1] > 0 ? solid[1] > 0.15 * solid[0]
                                 : share > 0.85 || fabs (share - rim) < 0.1;
}
