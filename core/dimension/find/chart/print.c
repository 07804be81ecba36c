/* Parts a sheet into what is printed on it and the tints beneath. */
#include "core/dimension/find/chart/print.h"

#include "core/dimension/find/chart/tint.h"

/* A pixel with this much ink shows a quarter of its tint. */
#define SOILED 0.13f
/* Under print, the tint is that of the clean pixels farther off. */
#define NEAR_BLUR 0.6
#define FAR_BLUR 1.4
#define FAR_SHARE 0.15f
/* A ruled line is straight for this many pixels, which is tried at this many points. */
#define RULE_LENGTH 72
#define RULE_PROBES 36
#define RULE_DIRECTIONS 180
#define RULE_INK 0.1f
#define FOLD_LIGHT 0.035f
#define FOLD_RADIUS 4

static RomGray *
luma_of (RomGray *const colors[3])
{
  RomGray *luma = rom_gray_new (colors[0]->width, colors[0]->height);

  for (int i = 0, n = rom_gray_size (luma); i < n; i++)
    luma->values[i] =
        rom_tint_luma (colors[0]->values[i], colors[1]->values[i], colors[2]->values[i]);
  return luma;
}

/* Turns @lighter into the share by which @darker is below it. */
static void
take_contrast (RomGray *lighter, const RomGray *darker)
{
  float *restrict to = lighter->values;

  for (int i = 0, n = rom_gray_size (lighter); i < n; i++)
    to[i] = MAX (to[i] - darker->values[i], 0) / (to[i] + 20);
}

/* A closing takes thin dark things off the ground. Of those, a cape is only as dark as the land
 * that it belongs to, and print is darker than any tint near it. */
static RomGray *
find_ink (const RomGray *luma, double pen)
{
  RomGray *ink = rom_gray_copy (luma);
  int radius = MAX ((int) lrint (1.3 * pen), 3);

  /* Otherwise the ground would be that of the paper's lightest grains. */
  rom_gray_blur (ink, 0.6);
  rom_gray_grow (ink, radius);
  rom_gray_shrink (ink, 3 * radius);
  take_contrast (ink, luma);
  return ink;
}

/* The 64 bits of row @y from column @x on, which may lie outside. */
static inline guint64
bits_at (const RomBitmap *bitmap, int x, int y)
{
  int word = x >> 6, shift = x & 63, n = (int) bitmap->stride;
  const guint64 *row = y >= 0 && y < bitmap->height ? rom_bitmap_row (bitmap, y) : NULL;
  guint64 low = row != NULL && word >= 0 && word < n ? row[word] : 0,
          high = row != NULL && word >= -1 && word + 1 < n ? row[word + 1] : 0;

  return shift > 0 ? low >> shift | high << (64 - shift) : low;
}

/* Sets in @ruled the segments in one direction that lie wholly on @marks, 64 starts at a time. */
static void
find_segments (const RomBitmap *marks, double angle, RomBitmap *ruled)
{
  int dx[RULE_LENGTH], dy[RULE_LENGTH];

  for (int k = 0; k < RULE_LENGTH; k++)
    {
      dx[k] = (int) lrint (k * cos (angle));
      dy[k] = (int) lrint (k * sin (angle));
    }
  for (int y = 0; y < marks->height; y++)
    for (int x = 0; x < marks->width; x += 64)
      {
        guint64 starts = rom_bitmap_row (marks, y)[x / 64];

        /* Far probes come early, as they rule out the most. */
        for (int probe = 1; starts != 0 && probe <= RULE_PROBES; probe++)
          {
            int k = probe * 23 % RULE_PROBES * (RULE_LENGTH / RULE_PROBES) + 1;

            starts &= bits_at (marks, x + dx[k], y + dy[k]);
          }
        for (int k = 0; starts != 0 && k < RULE_LENGTH; k++)
          {
            guint64 *row = rom_bitmap_row (ruled, y + dy[k]);
            int word = (x + dx[k]) >> 6, shift = (x + dx[k]) & 63;

            if (starts << shift != 0)
              row[word] |= starts << shift;
            if (shift > 0 && starts >> (64 - shift) != 0)
              row[word + 1] |= starts >> (64 - shift);
          }
      }
}

static RomBitmap *
find_ruled (const RomBitmap *marks)
{
  RomBitmap *ruled = rom_bitmap_new (marks->width, marks->height);

  for (int i = 0; i < RULE_DIRECTIONS; i++)
    find_segments (marks, G_PI * i / RULE_DIRECTIONS, ruled);
  return ruled;
}

/* A fold or a scratch is a straight line that is lighter than its ground. */
static RomBitmap *
find_folds (const RomGray *luma)
{
  g_autoptr (RomGray) light = rom_gray_copy (luma);
  g_autoptr (RomGray) ground = NULL;
  g_autoptr (RomBitmap) marks = NULL;

  /* Without the print first, or the paper between two lines would stand out as well. */
  rom_gray_blur (light, 0.8);
  rom_gray_grow (light, 2);
  rom_gray_shrink (light, 2);
  ground = rom_gray_copy (light);
  rom_gray_shrink (ground, FOLD_RADIUS);
  rom_gray_grow (ground, FOLD_RADIUS);
  take_contrast (light, ground);
  marks = rom_gray_above (light, FOLD_LIGHT);
  return find_ruled (marks);
}

typedef struct
{
  RomPrint *print;
  RomGray *const *colors;
  const RomGray *luma;
  double pen;
  RomBitmap *folds;
  RomGray *sums[4]; /* of the colors as far as they are clean, and of that cleanness */
} Parter;

static void
find_lines (guint task, gpointer data)
{
  Parter *parter = data;
  g_autoptr (RomBitmap) marks = NULL;

  if (task == 1)
    {
      parter->folds = find_folds (parter->luma);
      return;
    }
  parter->print->ink = find_ink (parter->luma, parter->pen);
  marks = rom_gray_above (parter->print->ink, RULE_INK);
  parter->print->ruled = find_ruled (marks);
}

static RomGray *
find_clean (const RomGray *ink, const RomBitmap *folds)
{
  RomGray *clean = rom_gray_copy (ink);

  for (int i = 0, n = rom_gray_size (clean); i < n; i++)
    {
      float share = 1 / (1 + clean->values[i] * clean->values[i] / (SOILED * SOILED));

      clean->values[i] = share * share;
    }
  for (int y = 0; y < folds->height; y++)
    for (int x = rom_bitmap_find (folds, 0, y, TRUE); x < folds->width;
         x = rom_bitmap_find (folds, x + 1, y, TRUE))
      rom_gray_row (clean, y)[x] *= 0.01f;
  return clean;
}

static void
sum_clean (guint channel, gpointer data)
{
  Parter *parter = data;
  RomGray *sum = parter->sums[channel] = rom_gray_copy (parter->print->clean);
  g_autoptr (RomGray) far = NULL;

  for (int i = 0, n = channel < 3 ? rom_gray_size (sum) : 0; i < n; i++)
    sum->values[i] *= parter->colors[channel]->values[i];
  rom_gray_blur (sum, NEAR_BLUR);
  far = rom_gray_copy (sum);
  rom_gray_blur (far, FAR_BLUR);
  for (int i = 0, n = rom_gray_size (sum); i < n; i++)
    sum->values[i] += FAR_SHARE * far->values[i];
}

/* Turns the first three of @sums into the parts of the tint. */
static RomGray *
find_edges (RomGray *const sums[4])
{
  int width = sums[0]->width, height = sums[0]->height;
  RomGray *edge = rom_gray_new (width, height);
  float *restrict r = sums[0]->values, *restrict g = sums[1]->values, *restrict b = sums[2]->values;

  for (int i = 0; i < width * height; i++)
    {
      float share = 1 / sums[3]->values[i];
      RomTint tint = rom_tint_from_rgb (r[i] * share, g[i] * share, b[i] * share);

      r[i] = tint.light, g[i] = tint.red, b[i] = tint.yellow;
    }
  for (int y = 0; y < height; y++)
    {
      float *restrict to = rom_gray_row (edge, y);

      for (int k = 0; k < 3; k++)
        {
          const float *row = rom_gray_row (sums[k], y),
                      *up = rom_gray_row (sums[k], MAX (y - 1, 0)),
                      *down = rom_gray_row (sums[k], MIN (y + 1, height - 1));

          for (int x = 1; x < width - 1; x++)
            to[x] += (row[x + 1] - row[x - 1]) * (row[x + 1] - row[x - 1])
                     + (down[x] - up[x]) * (down[x] - up[x]);
        }
      for (int x = 0; x < width; x++)
        to[x] = sqrtf (to[x]) / 2;
      to[0] = to[MIN (1, width - 1)];
      to[width - 1] = to[MAX (width - 2, 0)];
    }
  return edge;
}

void
rom_print_init (RomPrint *print, RomGray *const colors[3], double pen, const RomJob *job)
{
  g_autoptr (RomGray) luma = luma_of (colors);
  Parter parter = { print, colors, luma, pen };

  rom_job_for_each (job, 2, find_lines, &parter);
  rom_bitmap_grow_cross (parter.folds);
  print->clean = find_clean (print->ink, parter.folds);
  rom_bitmap_grow (print->ruled, 1);
  rom_bitmap_combine (print->ruled, ROM_BITS_OR, parter.folds);
  rom_job_for_each (job, 4, sum_clean, &parter);
  print->edge = find_edges (parter.sums);
  rom_bitmap_free (parter.folds);
  for (int k = 0; k < 4; k++)
    rom_gray_free (parter.sums[k]);
}

void
rom_print_clear (RomPrint *print)
{
  g_clear_pointer (&print->ink, rom_gray_free);
  g_clear_pointer (&print->clean, rom_gray_free);
  g_clear_pointer (&print->edge, rom_gray_free);
  g_clear_pointer (&print->ruled, rom_bitmap_free);
}
