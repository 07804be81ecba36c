/* How the light falls on a scanned page.
 *
 * Light changes slowly, and ink changes in steps. So the steps are taken out of the brightness
 * differences between neighboring cells, and what is left is summed up again. */
#include "core/dimension/pixels/lighting.h"

#include <stdlib.h>

#define MIN_CELL 16
#define SAMPLES_A_SIDE 12
#define NEAR_MEDIAN 10
/* Light changes by less than this share from one cell to the next. */
#define STEEPEST 0.12f
#define SWEEPS 150
#define OVERRELAXATION 1.88f

typedef float Grid[ROM_LIGHTING_CELLS][ROM_LIGHTING_CELLS];

RomLighting *
rom_lighting_new (const RomScan *scan, const RomBitmap *valid)
{
  RomLighting *lighting = g_new (RomLighting, 1);
  RomRect bounds = rom_scan_bounds (scan, valid);

  lighting->left = bounds.x;
  lighting->top = bounds.y;
  lighting->cell = MAX ((MAX (bounds.width, bounds.height) - 1) / ROM_LIGHTING_CELLS + 1, MIN_CELL);
  lighting->columns = (bounds.width - 1) / lighting->cell + 1;
  lighting->rows = (bounds.height - 1) / lighting->cell + 1;
  for (int i = 0; i < ROM_LIGHTING_CELLS * ROM_LIGHTING_CELLS; i++)
    lighting->gain[i / ROM_LIGHTING_CELLS][i % ROM_LIGHTING_CELLS] = 1;
  return lighting;
}

/* The logarithm of the brightness of what fills most of a cell; NaN where nothing does. */
static float
level_of (const RomScan *scan, const RomBitmap *valid, int left, int top, int cell)
{
  int histogram[256] = { 0 }, n = 0, median = 0, near = 0, sum = 0;

  for (int i = 0; i < SAMPLES_A_SIDE * SAMPLES_A_SIDE; i++)
    {
      int x = left + i % SAMPLES_A_SIDE * cell / SAMPLES_A_SIDE,
          y = top + i / SAMPLES_A_SIDE * cell / SAMPLES_A_SIDE;
      guint8 rgba[4];

      if (!rom_scan_is_valid (scan, valid, x, y))
        continue;
      rom_scan_get (scan, x, y, rgba);
      histogram[(77 * rgba[0] + 150 * rgba[1] + 29 * rgba[2]) >> 8]++;
      n++;
    }
  for (int below = histogram[0]; 2 * below < n; below += histogram[median])
    median++;
  for (int value = MAX (median - NEAR_MEDIAN, 0); value <= MIN (median + NEAR_MEDIAN, 255); value++)
    {
      near += histogram[value];
      sum += histogram[value] * value;
    }
  return 3 * near > n ? logf ((float) sum / (float) near + ROM_LIGHTING_FLOOR) : NAN;
}

static int
compare_floats (const void *a, const void *b)
{
  return (*(const float *) a > *(const float *) b) - (*(const float *) a < *(const float *) b);
}

/* The median of the gentle differences along (dx, dy) around a cell. */
static float
slope_at (const RomLighting *lighting, Grid levels, int column, int row, int dx, int dy)
{
  float slopes[5];
  int n = 0;

  for (int k = -2; k <= 2; k++)
    {
      int x = column + k * dx, y = row + k * dy;

      if (x >= 0 && y >= 0 && x + dx < lighting->columns && y + dy < lighting->rows
          && fabsf (levels[y + dy][x + dx] - levels[y][x]) < STEEPEST)
        slopes[n++] = levels[y + dy][x + dx] - levels[y][x];
    }
  qsort (slopes, n, sizeof *slopes, compare_floats);
  if (n < 3)
    return 0;
  return n % 2 == 1 || fabsf (slopes[n / 2]) < fabsf (slopes[n / 2 - 1]) ? slopes[n / 2]
                                                                         : slopes[n / 2 - 1];
}

/* One sweep toward the field whose differences are nearest to the slopes. */
static void
relax (const RomLighting *lighting, Grid field, Grid right, Grid down)
{
  for (int y = 0; y < lighting->rows; y++)
    for (int x = 0; x < lighting->columns; x++)
      {
        gboolean has_right = x + 1 < lighting->columns, has_below = y + 1 < lighting->rows;
        float sum = (x > 0 ? field[y][x - 1] + right[y][x - 1] : 0)
                    + (y > 0 ? field[y - 1][x] + down[y - 1][x] : 0)
                    + (has_right ? field[y][x + 1] - right[y][x] : 0)
                    + (has_below ? field[y + 1][x] - down[y][x] : 0);
        int n = (x > 0) + (y > 0) + has_right + has_below;

        field[y][x] += n > 0 ? OVERRELAXATION * (sum / (float) n - field[y][x]) : 0;
      }
}

void
rom_lighting_estimate (RomLighting *lighting, const RomScan *scan, const RomBitmap *valid)
{
  Grid levels = { 0 }, right = { 0 }, down = { 0 }, field = { 0 };
  int n = lighting->columns * lighting->rows;
  g_autofree float *sorted = g_new0 (float, n);

  for (int y = 0; y < lighting->rows; y++)
    for (int x = 0; x < lighting->columns; x++)
      levels[y][x] = level_of (scan, valid, lighting->left + x * lighting->cell,
                               lighting->top + y * lighting->cell, lighting->cell);
  for (int y = 0; y < lighting->rows; y++)
    for (int x = 0; x < lighting->columns; x++)
      {
        right[y][x] = slope_at (lighting, levels, x, y, 1, 0);
        down[y][x] = slope_at (lighting, levels, x, y, 0, 1);
        /* Summing along the way gives the sweeps a good start. */
        field[y][x] =
            x > 0 && y > 0
                ? (field[y][x - 1] + right[y][x - 1] + field[y - 1][x] + down[y - 1][x]) / 2
            : x > 0 ? field[y][x - 1] + right[y][x - 1]
            : y > 0 ? field[y - 1][x] + down[y - 1][x]
                    : 0;
      }
  for (int sweep = 0; sweep < SWEEPS; sweep++)
    relax (lighting, field, right, down);
  for (int i = 0; i < n; i++)
    sorted[i] = field[i / lighting->columns][i % lighting->columns];
  qsort (sorted, n, sizeof *sorted, compare_floats);
  for (int y = 0; y < lighting->rows; y++)
    for (int x = 0; x < lighting->columns; x++)
      lighting->gain[y][x] = expf (CLAMP (field[y][x] - sorted[n * 9 / 10], -2, 1));
}

float
rom_lighting_at (const RomLighting *lighting, int x, int y)
{
  double u = (x - lighting->left + 0.5) / lighting->cell - 0.5,
         v = (y - lighting->top + 0.5) / lighting->cell - 0.5;
  int column = CLAMP ((int) u, 0, MAX (lighting->columns - 2, 0)),
      row = CLAMP ((int) v, 0, MAX (lighting->rows - 2, 0));
  const float *upper = lighting->gain[row],
              *lower = lighting->gain[MIN (row + 1, lighting->rows - 1)];
  int next = MIN (column + 1, lighting->columns - 1);

  /* The outer half cells go on along the same slope. */
  return (float) MAX (rom_lerp (rom_lerp (upper[column], upper[next], u - column),
                                rom_lerp (lower[column], lower[next], u - column), v - row),
                      0.1);
}
