/* The Minkowski sausage, from exact Euclidean distances. */
#include "core/dimension/count/methods.h"

#define FAR G_MAXUINT16

/* How far above or below each pixel of the padded figure the nearest ink is. */
static void
measure_columns (const RomBitmap *figure, guint16 *distances)
{
  gsize width = figure->width;

  for (int y = 0; y < figure->height; y++)
    {
      guint16 *row = distances + y * width;

      for (gsize x = 0; x < width; x++)
        row[x] = y > 0 ? MIN (row[x - width], FAR - 1) + 1 : FAR;
      for (int x = rom_bitmap_find (figure, 0, y, TRUE); x < figure->width;
           x = rom_bitmap_find (figure, x + 1, y, TRUE))
        row[x] = 0;
    }
  for (gsize i = (figure->height - 1) * width; i-- > 0;)
    distances[i] = MIN (distances[i], distances[i + width] + 1);
}

typedef struct
{
  int column;
  double from;
} Parabola;

/* Tallies a row's distances in quarter pixels, from the lower envelope of its columns' parabolas. */
static void
tally_row (const guint16 *heights, int width, int reach, Parabola *envelope, gint64 *tally)
{
  int n = 0;

  for (int x = 0; x < width; x++)
    {
      double from = -INFINITY;

      if (heights[x] > reach)
        continue;
      for (; n > 0; n--)
        {
          double p = envelope[n - 1].column, q = heights[envelope[n - 1].column];

          from =
              ((double) x * x + (double) heights[x] * heights[x] - p * p - q * q) / (2 * (x - p));
          if (from > envelope[n - 1].from)
            break;
        }
      envelope[n++] = (Parabola){ x, from };
    }
  for (int k = 0; k < n; k++)
    {
      int column = envelope[k].column,
          end = (int) ceil (CLAMP (k + 1 < n ? envelope[k + 1].from : INFINITY, column - reach,
                                   column + reach + 1));

      for (int x = (int) ceil (CLAMP (envelope[k].from, column - reach, column + reach + 1));
           x < end; x++)
        tally[(int) (4
                     * sqrt ((double) (x - column) * (x - column)
                             + (double) heights[column] * heights[column]))]++;
    }
}

void
rom_minkowski_count (const RomBitmap *figure, const double *sizes, int n, double *counts,
                     const RomJob *job)
{
  int widest = MIN (2 * MAX (figure->width, figure->height) + 2, FAR / 2),
      reach = (int) MIN (sizes[n - 1] / 2 + 1, widest), n_bins = 6 * reach + 8;
  g_autoptr (RomBitmap) padded =
      rom_bitmap_crop (figure, &(RomRect){ 0, -reach, figure->width, figure->height + 2 * reach });
  g_autofree guint16 *distances = g_new0 (guint16, (gsize) padded->width * padded->height);
  g_autofree Parabola *envelope = g_new0 (Parabola, padded->width);
  g_autofree gint64 *tally = g_new0 (gint64, n_bins);

  measure_columns (padded, distances);
  for (gsize y = 0; y < (gsize) padded->height && !rom_job_is_cancelled (job); y++)
    tally_row (distances + y * padded->width, padded->width, reach, envelope, tally);
  for (int i = 0; i < n; i++)
    {
      /* Distances are whole along the axes, so each is taken as spread over a pixel's width. */
      double area = 0, radius = (sizes[i] - 1) / 2;

      for (int bin = 0; bin < n_bins; bin++)
        area += (double) tally[bin] * (bin == 0 ? 1 : CLAMP (radius - bin / 4.0 + 0.75, 0, 1));
      counts[i] = radius <= reach ? area / (G_PI_4 * sizes[i] * sizes[i]) : 1;
    }
}
