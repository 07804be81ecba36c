/* How much each pixel of a photograph looks like a part of a line.
 *
 * A short stroke is laid on the pixel in each direction and width, and compared with one on either
 * side. It must differ from both, which an edge does not, and along both its halves, which a blot
 * does not. */
#include "core/dimension/find/lines/ridges.h"

#include "core/base/statistics.h"

#define N_DIRECTIONS 16
#define N_STEPS 4
#define BAND 32
#define GRAIN_SAMPLES 20011
/* Eight bits hide a grain that is finer than this many levels. */
#define LEAST_GRAIN 0.25
/* A round blot is a line in every direction, and loses this many times its weakest. */
#define BLOT_COST 2
#define N_WIDTHS G_N_ELEMENTS (widths)
/* A line is as wide as it has this share of the best contrast nearby. That also keeps a thin line
 * from being found again as a broad one, and the gap between two dark lines as a light one. */
#define EDGE_SHARE 0.5f
#define OTHER_TONE_SHARE 0.7f

/* The blur, the distance of the banks, the length of a step along the stroke, and the factor
 * by which it must be more certain. Broad, faint strokes are mostly shading. */
static const struct
{
  double blur, bank, step, caution;
} widths[] = { { 0.8, 2.5, 1.3, 1 },
               { 0.9, 2.8, 2.2, 1 },
               { 1.4, 4.2, 1.8, 1 },
               { 2.4, 7, 2.6, 1.15 },
               { 4, 12, 4, 1.7 } };

typedef struct
{
  RomGray *padded;
  int pad;
  int across[N_DIRECTIONS], along[N_DIRECTIONS][N_STEPS]; /* offsets in it */
  const RomBitmap *valid;
  RomGray **contrasts; /* of dark and of light lines */
} Probe;

static int
offset_of (const Probe *probe, double length, double angle)
{
  return (int) lrint (length * sin (angle)) * probe->padded->width
         + (int) lrint (length * cos (angle));
}

/* The mean along the half of a stroke that @sign says, for @n pixels from @at on. */
static void
sum_half (const float *restrict at, const int *along, int sign, float *restrict means, int n)
{
  for (int x = 0; x < n; x++)
    {
      float sum = at[x];

      for (int k = 0; k < N_STEPS; k++)
        sum += at[x + sign * along[k]];
      means[x] = sum / (N_STEPS + 1);
    }
}

static const float *
pixel_of (const Probe *probe, int x, int y)
{
  return rom_gray_row (probe->padded, y + probe->pad) + probe->pad + x;
}

/* The typical difference between a stroke and its banks, where there is no line. */
static float
measure_grain (const Probe *probe)
{
  const RomBitmap *valid = probe->valid;
  g_autoptr (GArray) samples = rom_samples_new ();

  for (int i = 0; i < GRAIN_SAMPLES; i++)
    {
      int x = (int) (fmod (i * 0.6180339887, 1) * valid->width),
          y = (int) ((gint64) i * valid->height / GRAIN_SAMPLES), k = i % N_DIRECTIONS;
      float means[3];

      for (int side = -1; side <= 1; side++)
        sum_half (pixel_of (probe, x, y) + side * probe->across[k], probe->along[k], 1,
                  &means[side + 1], 1);
      if (rom_bitmap_get (valid, x, y))
        rom_samples_add (samples, fabsf (means[1] - (means[0] + means[2]) / 2), 1);
    }
  return (float) hypot (1.48 * rom_samples_quantile (samples, 0.5), LEAST_GRAIN);
}

/* @means has three rows for each half of the stroke: one bank, the middle, and the other bank. */
static void
keep_best (const float *restrict means, int n, float sign, float *restrict best,
           float *restrict worst)
{
  for (int x = 0; x < n; x++)
    {
      float halves[2], found;

      for (int half = 0; half < 2; half++)
        {
          const float *m = means + 3 * half * n + x;

          halves[half] = MIN (sign * (m[0] - m[n]), sign * (m[2 * n] - m[n]));
        }
      found = (halves[0] + halves[1] + 2 * MIN (halves[0], halves[1])) / 4;
      best[x] = MAX (best[x], found);
      worst[x] = MIN (worst[x], found);
    }
}

static void
probe_row (const Probe *probe, int y, float *means, float *best)
{
  int n = probe->valid->width;
  float *worst = best + 2 * n;

  for (int x = 0; x < 2 * n; x++)
    {
      best[x] = 0;
      worst[x] = INFINITY;
    }
  for (int k = 0; k < N_DIRECTIONS; k++)
    {
      for (int i = 0; i < 6; i++)
        sum_half (pixel_of (probe, 0, y) + (i % 3 - 1) * probe->across[k], probe->along[k],
                  i < 3 ? 1 : -1, means + i * n, n);
      keep_best (means, n, 1, best, worst);
      keep_best (means, n, -1, best + n, worst + n);
    }
  for (int light = 0; light < 2; light++)
    for (int x = 0; x < n; x++)
      rom_gray_row (probe->contrasts[light], y)[x] =
          rom_bitmap_get (probe->valid, x, y)
              ? MAX (best[light * n + x] - BLOT_COST * MAX (worst[light * n + x], 0), 0)
              : 0;
}

static void
probe_band (guint band, gpointer data)
{
  const Probe *probe = data;
  int n = probe->valid->width;
  g_autofree float *rows = g_new0 (float, 10 * (gsize) n);

  for (int y = (int) band * BAND; y < MIN ((int) (band + 1) * BAND, probe->valid->height); y++)
    probe_row (probe, y, rows, rows + 6 * n);
}

static RomGray *
pad_gray (const RomGray *gray, int pad)
{
  RomGray *padded = rom_gray_new (gray->width + 2 * pad, gray->height + 2 * pad);

  for (int y = 0; y < padded->height; y++)
    for (int x = 0; x < padded->width; x++)
      rom_gray_row (padded, y)[x] = rom_gray_get (gray, x - pad, y - pad);
  return padded;
}

/* Fills in the contrasts of dark and light lines of width number @index, and returns the grain. */
static float
probe_width (const RomGray *photo, const RomBitmap *valid, guint index, RomGray *contrasts[2],
             const RomJob *job)
{
  int pad = (int) (widths[index].bank + N_STEPS * widths[index].step) + 2;
  g_autoptr (RomGray) padded = pad_gray (photo, pad);
  Probe probe = { padded, pad, .valid = valid, .contrasts = contrasts };

  rom_gray_blur (padded, widths[index].blur);
  for (int k = 0; k < N_DIRECTIONS; k++)
    {
      double angle = G_PI * k / N_DIRECTIONS;

      probe.across[k] = offset_of (&probe, widths[index].bank, angle + G_PI_2);
      for (int step = 0; step < N_STEPS; step++)
        probe.along[k][step] = offset_of (&probe, (step + 1) * widths[index].step, angle);
    }
  for (int light = 0; light < 2; light++)
    contrasts[light] = rom_gray_new (photo->width, photo->height);
  rom_job_for_each (job, (photo->height - 1) / BAND + 1, probe_band, &probe);
  return (float) widths[index].caution * measure_grain (&probe);
}

static void
add_width (RomRidges *ridges, const RomGray *contrast, const RomGray *other_tone, guint index,
           float grain)
{
  g_autoptr (RomGray) rival = rom_gray_copy (ridges->contrast);
  int n = rom_gray_size (rival);

  for (int i = 0; i < n; i++)
    rival->values[i] = MAX (rival->values[i], OTHER_TONE_SHARE * other_tone->values[i]);
  rom_gray_grow (rival, (int) widths[index].bank);
  for (int i = 0; i < n; i++)
    if (contrast->values[i] >= EDGE_SHARE * rival->values[i])
      ridges->certainty->values[i] =
          MAX (ridges->certainty->values[i], contrast->values[i] / grain);
}

void
rom_ridges_find (const RomGray *photo, const RomBitmap *valid, RomRidges ridges[2],
                 const RomJob *job)
{
  RomGray *contrasts[N_WIDTHS][2];
  float grains[N_WIDTHS];

  for (guint k = 0; k < N_WIDTHS; k++)
    grains[k] = probe_width (photo, valid, k, contrasts[k], job);
  for (int light = 0; light < 2; light++)
    {
      RomGray *best = rom_gray_new (photo->width, photo->height);

      for (guint k = 0; k < N_WIDTHS; k++)
        for (int i = 0; i < rom_gray_size (best); i++)
          best->values[i] = MAX (best->values[i], contrasts[k][light]->values[i]);
      ridges[light] = (RomRidges){ best, rom_gray_new (photo->width, photo->height) };
    }
  for (int light = 0; light < 2; light++)
    for (guint k = 0; k < N_WIDTHS; k++)
      {
        add_width (&ridges[light], contrasts[k][light], ridges[!light].contrast, k, grains[k]);
        rom_gray_free (contrasts[k][light]);
      }
}

void
rom_ridges_clear (RomRidges *ridges)
{
  g_clear_pointer (&ridges->contrast, rom_gray_free);
  g_clear_pointer (&ridges->certainty, rom_gray_free);
}
