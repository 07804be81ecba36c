/* The mass within any box, from a table of sums. */
#include "core/dimension/count/masses.h"

static RomMasses *
masses_new (int width, int height, int cell)
{
  RomMasses masses = { width, height, cell, (width - 1) / cell + 1, (height - 1) / cell + 1 };

  masses.sums = g_new0 (double, (gsize) (masses.columns + 1) * (masses.rows + 1));
  return g_memdup2 (&masses, sizeof masses);
}

static inline double *
row_of (const RomMasses *masses, int row)
{
  return masses->sums + (gsize) row * (masses->columns + 1);
}

/* Each cell's own mass stands at its lower right corner until then. */
static RomMasses *
add_up (RomMasses *masses)
{
  for (int row = 1; row <= masses->rows; row++)
    {
      const double *above = row_of (masses, row - 1);
      double *sums = row_of (masses, row), run = 0;

      for (int column = 1; column <= masses->columns; column++)
        {
          run += sums[column];
          sums[column] = above[column] + run;
        }
    }
  return masses;
}

RomMasses *
rom_masses_of_bitmap (const RomBitmap *figure, double most_cells)
{
  int cell = (int) MAX (ceil (sqrt ((double) figure->width * figure->height / most_cells)), 1);
  RomMasses *masses = masses_new (figure->width, figure->height, cell);

  for (int y = 0; y < figure->height; y++)
    {
      double *cells = row_of (masses, y / cell + 1) + 1;

      for (int x = rom_bitmap_find (figure, 0, y, TRUE); x < figure->width;
           x = rom_bitmap_find (figure, x, y, TRUE))
        for (int end = rom_bitmap_find (figure, x, y, FALSE), column = x / cell; x < end; column++)
          {
            int next = MIN ((column + 1) * cell, end);

            cells[column] += next - x;
            x = next;
          }
    }
  return add_up (masses);
}

RomMasses *
rom_masses_of_gray (const RomGray *gray)
{
  RomMasses *masses = masses_new (gray->width, gray->height, 1);

  for (int y = 0; y < gray->height; y++)
    for (int x = 0; x < gray->width; x++)
      row_of (masses, y + 1)[x + 1] = rom_gray_row (gray, y)[x];
  masses->is_cutout = TRUE;
  return add_up (masses);
}

void
rom_masses_free (RomMasses *masses)
{
  g_free (masses->sums);
  g_free (masses);
}

double
rom_masses_total (const RomMasses *masses)
{
  return row_of (masses, masses->rows)[masses->columns];
}

/* A place along one side of the table: a cell, and a share of it. */
typedef struct
{
  int index;
  double share;
} Place;

static inline Place
place_of (double pixels, int cell, int n_cells)
{
  double at = CLAMP (pixels / cell, 0, n_cells);
  int index = MIN ((int) at, n_cells - 1);

  return (Place){ index, at - index };
}

static inline double
sum_at (const RomMasses *masses, Place x, Place y)
{
  const double *top = row_of (masses, y.index) + x.index, *bottom = top + masses->columns + 1;

  return rom_lerp (rom_lerp (top[0], top[1], x.share), rom_lerp (bottom[0], bottom[1], x.share),
                   y.share);
}

double
rom_masses_in (const RomMasses *masses, RomBox box)
{
  Place x0 = place_of (box.x0, masses->cell, masses->columns),
        x1 = place_of (box.x1, masses->cell, masses->columns),
        y0 = place_of (box.y0, masses->cell, masses->rows),
        y1 = place_of (box.y1, masses->cell, masses->rows);
  double whole = sum_at (masses, x1, y1),
         mass = whole - sum_at (masses, x0, y1) - sum_at (masses, x1, y0) + sum_at (masses, x0, y0);

  /* What rounding leaves of an empty box is no mass. */
  return mass > 1e-14 * whole ? mass : 0;
}

double
rom_masses_around (const RomMasses *masses, RomPoint center, double size)
{
  RomBox box = rom_box_grow (&(RomBox){ center.x, center.y, center.x, center.y }, size / 2);
  double mass = rom_masses_in (masses, box);

  if (!masses->is_cutout)
    return mass;
  return mass * size * size / (MIN (box.x1, masses->width) - MAX (box.x0, 0))
         / (MIN (box.y1, masses->height) - MAX (box.y0, 0));
}

double
rom_masses_around_tiled (const RomMasses *masses, RomPoint center, double size)
{
  double half = size / 2, sum = 0;

  if (!masses->is_cutout)
    return rom_masses_around (masses, center, size);
  for (int row = (int) floor ((center.y - half) / masses->height);
       row * masses->height < center.y + half; row++)
    for (int column = (int) floor ((center.x - half) / masses->width);
         column * masses->width < center.x + half; column++)
      {
        double x = center.x - column * masses->width, y = center.y - row * masses->height;

        sum += rom_masses_in (masses, (RomBox){ x - half, y - half, x + half, y + half });
      }
  return sum;
}
