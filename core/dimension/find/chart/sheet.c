/* The working copy of a map. */
#include "core/dimension/find/chart/sheet.h"

#include <string.h>

#include "core/base/statistics.h"
#include "core/dimension/pixels/lighting.h"

/* A scan is reduced until its pen is this wide, but not to fewer pixels across than this... */
#define FINE_PEN 2.2
#define LEAST_EXTENT 1100
/* ...and in any case to this many pixels. */
#define MOST_PIXELS 3.4e6
#define SAMPLE_ROWS 300
#define LEAST_CONTRAST 40
#define DARK_GROUND 90
#define BAND 32
#define STRETCH 16

typedef struct
{
  const RomScan *scan;
  const RomSheet *sheet;
  const RomLighting *lighting;
  RomGray **colors;
  gboolean inverts;
} Source;

/* What is transparent becomes paper. */
static void
read_row (const Source *source, RomChannel channel, int y, const guint8 *alpha, guint8 *values)
{
  rom_scan_read_row (source->scan, channel, y, values);
  for (int x = 0, n = source->inverts ? source->scan->width : 0; x < n; x++)
    values[x] = 255 - values[x];
  for (int x = 0, n = alpha != NULL ? source->scan->width : 0; x < n; x++)
    values[x] = 255 - (255 - values[x]) * alpha[x] / 255;
}

/* Print is dark on light if there is more light ground than dark. On transparency it is the other
 * way round, since all that shows is the figure. */
static gboolean
is_negative (const RomScan *scan, const RomBitmap *valid, const RomRect *area)
{
  int dark = 0, white = 0, clear = 0, n = 0;
  guint8 rgba[4];

  for (int y = area->y; y < area->y + area->height; y += area->height / 100 + 1)
    for (int x = area->x; x < area->x + area->width; x += area->width / 100 + 1)
      if (rom_scan_is_valid (scan, valid, x, y))
        {
          rom_scan_get (scan, x, y, rgba);
          clear += rgba[3] < 128;
          dark += rgba[3] >= 128 && MAX (MAX (rgba[0], rgba[1]), rgba[2]) < DARK_GROUND;
          white += rgba[3] >= 128 && MIN (MIN (rgba[0], rgba[1]), rgba[2]) > 255 - DARK_GROUND / 3;
          n++;
        }
  return clear > 0 ? white > 0.9 * (n - clear) : dark > 0.6 * n;
}

/* How far from @x, in the direction of @step, the row rises through @level. */
static double
rise (const guint8 *row, int x, int step, double level)
{
  int k = 1;

  while (row[x + k * step] < level)
    k++;
  return k - (row[x + k * step] - level) / (row[x + k * step] - row[x + (k - 1) * step]);
}

/* Adds the width at half depth of each dark line that the row crosses. */
static void
add_widths (const guint8 *row, int n, int reach, GArray *widths)
{
  for (int x = reach; x < n - reach; x++)
    {
      int left = 0, right = 0, depth;

      if (row[x] >= row[x - 1] || row[x] > row[x + 1])
        continue;
      for (int k = 1; k <= reach && row[x - k] > row[x]; k++)
        left = MAX (left, row[x - k]);
      for (int k = 1; k <= reach && row[x + k] >= row[x]; k++)
        right = MAX (right, row[x + k]);
      depth = MIN (left, right) - row[x];
      if (depth >= LEAST_CONTRAST)
        rom_samples_add (widths,
                         rise (row, x, -1, row[x] + depth / 2.0)
                             + rise (row, x, 1, row[x] + depth / 2.0),
                         depth * depth);
    }
}

/* A row crosses most lines at a slant, so a low quantile is their true width. */
static double
measure_pen (const Source *source, const RomRect *area)
{
  g_autoptr (GArray) widths = rom_samples_new ();
  g_autofree guint8 *row = g_malloc (source->scan->width);
  g_autofree guint8 *alpha =
      rom_scan_has_alpha (source->scan) ? g_malloc (source->scan->width) : NULL;
  int reach = MAX (MAX (area->width, area->height) / 50, 8);

  for (int y = area->y; y < area->y + area->height; y += area->height / SAMPLE_ROWS + 1)
    {
      if (alpha != NULL)
        rom_scan_read_row (source->scan, ROM_CHANNEL_ALPHA, y, alpha);
      read_row (source, ROM_CHANNEL_LUMA, y, alpha, row);
      add_widths (row + area->x, area->width, reach, widths);
    }
  return rom_samples_quantile (widths, 0.35);
}

/* How much of pixel @index lies between @from and @to. */
static inline float
overlap (int index, double from, double to)
{
  return (float) (MIN (index + 1, to) - MAX (index, from));
}

static void
reduce_across (const Source *source, const float *sums, int y, float *row)
{
  const RomSheet *sheet = source->sheet;
  float gain = 1, area = (float) (sheet->scale * sheet->scale);

  for (int x = 0; x < sheet->width; x++)
    {
      double from = x * sheet->scale, to = from + sheet->scale;
      float sum = 0;

      for (int i = (int) from; i < to; i++)
        sum += overlap (i, from, to) * sums[MIN (i, sheet->area.width - 1)];
      if (x % STRETCH == 0 && !source->inverts)
        gain = rom_lighting_at (source->lighting, sheet->area.x + (int) from,
                                sheet->area.y + (int) (y * sheet->scale));
      row[x] = MAX (rom_lighting_flatten (sum / area, gain), 0);
    }
}

static void
reduce_band (guint band, gpointer data)
{
  const Source *source = data;
  const RomSheet *sheet = source->sheet;
  gsize width = sheet->area.width;
  g_autofree float *sums = g_new (float, 3 * width);
  g_autofree guint8 *values = g_malloc (source->scan->width);
  g_autofree guint8 *alpha =
      rom_scan_has_alpha (source->scan) ? g_malloc (source->scan->width) : NULL;

  for (int y = (int) band * BAND; y < MIN (((int) band + 1) * BAND, sheet->height); y++)
    {
      double from = y * sheet->scale, to = from + sheet->scale;

      memset (sums, 0, 3 * width * sizeof *sums);
      for (int i = (int) from; i < to; i++)
        {
          int row = sheet->area.y + MIN (i, sheet->area.height - 1);
          float share = overlap (i, from, to);

          if (alpha != NULL)
            rom_scan_read_row (source->scan, ROM_CHANNEL_ALPHA, row, alpha);
          for (RomChannel channel = 0; channel <= ROM_CHANNEL_BLUE; channel++)
            {
              const guint8 *restrict part = values + sheet->area.x;
              float *restrict sum = sums + channel * width;

              read_row (source, channel, row, alpha, values);
              for (gsize x = 0; x < width; x++)
                sum[x] += share * (float) part[x];
            }
        }
      for (int channel = 0; channel < 3; channel++)
        reduce_across (source, sums + channel * width, y,
                       rom_gray_row (source->colors[channel], y));
    }
}

/* Each pixel of a new bitmap takes the bit of @bitmap that @matrix moves its center to. */
static RomBitmap *
resample (const RomBitmap *bitmap, const cairo_matrix_t *matrix, int width, int height)
{
  RomBitmap *result = rom_bitmap_new (width, height);

  for (int y = 0; y < height; y++)
    {
      int row = (int) floor ((y + 0.5) * matrix->yy + matrix->y0);

      if (row < 0 || row >= bitmap->height)
        continue;
      for (int x = rom_bitmap_find (bitmap, 0, row, TRUE); x < bitmap->width;)
        {
          int end = rom_bitmap_find (bitmap, x, row, FALSE);

          rom_bitmap_fill (result, MAX ((int) ceil ((x - matrix->x0) / matrix->xx - 0.5), 0),
                           MIN ((int) ceil ((end - matrix->x0) / matrix->xx - 0.5), width), y,
                           TRUE);
          x = rom_bitmap_find (bitmap, end, row, TRUE);
        }
    }
  return result;
}

void
rom_sheet_init (RomSheet *sheet, RomGray *colors[3], const RomScan *scan, const RomBitmap *valid,
                gboolean even_lighting, const RomJob *job)
{
  g_autofree RomLighting *lighting = rom_lighting_new (scan, valid);
  RomRect area = rom_scan_bounds (scan, valid);
  Source source = { scan, sheet, lighting, colors, is_negative (scan, valid, &area) };
  double pen = measure_pen (&source, &area);
  double scale = MIN (pen / FINE_PEN, (double) MAX (area.width, area.height) / LEAST_EXTENT);
  cairo_matrix_t to_scan;

  scale = MAX (MAX (scale, sqrt ((double) rom_rect_area (&area) / MOST_PIXELS)), 1);
  *sheet =
      (RomSheet){ MAX ((int) lrint (area.width / scale), 1),
                  MAX ((int) lrint (area.height / scale), 1), area, scale, MAX (pen / scale, 1) };
  to_scan = rom_sheet_to_scan (sheet);
  sheet->valid = valid != NULL ? resample (valid, &to_scan, sheet->width, sheet->height)
                               : rom_bitmap_new (sheet->width, sheet->height);
  if (valid == NULL)
    rom_bitmap_invert (sheet->valid);
  if (even_lighting)
    rom_lighting_estimate (lighting, scan, valid);
  for (int channel = 0; channel < 3; channel++)
    colors[channel] = rom_gray_new (sheet->width, sheet->height);
  rom_job_for_each (job, (sheet->height - 1) / BAND + 1, reduce_band, &source);
}

void
rom_sheet_clear (RomSheet *sheet)
{
  g_clear_pointer (&sheet->valid, rom_bitmap_free);
}

RomBitmap *
rom_sheet_enlarge (const RomSheet *sheet, const RomBitmap *bitmap, const RomScan *scan)
{
  cairo_matrix_t from_scan = rom_sheet_from_scan (sheet);

  return resample (bitmap, &from_scan, scan->width, scan->height);
}
