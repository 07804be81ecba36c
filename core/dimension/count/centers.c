/* An even sample of a figure's points, around which its mass is weighed. */
#include "core/dimension/count/centers.h"

#include <stdlib.h>

/* Where in its stretch of the figure sample @index lies. Equal steps would beat with a pattern. */
static double
place_of (guint index)
{
  return index + fmod (0.5 + index * 0.6180339887498949, 1);
}

GArray *
rom_centers_of_bitmap (const RomBitmap *figure, int n)
{
  GArray *centers = g_array_new (FALSE, FALSE, sizeof (RomCenter));
  double step = MAX ((double) rom_bitmap_count (figure) / n, 1), passed = 0,
         next = floor (step * place_of (0));

  for (int y = 0; y < figure->height; y++)
    for (int x = rom_bitmap_find (figure, 0, y, TRUE); x < figure->width;)
      {
        int end = rom_bitmap_find (figure, x, y, FALSE);

        while (next < passed + end - x)
          {
            RomCenter center = { { x + next - passed + 0.5, y + 0.5 }, step };

            g_array_append_val (centers, center);
            next = floor (step * place_of (centers->len));
          }
        passed += end - x;
        x = rom_bitmap_find (figure, end, y, TRUE);
      }
  return centers;
}

GArray *
rom_centers_of_gray (const RomGray *gray, int n)
{
  GArray *centers = g_array_new (FALSE, FALSE, sizeof (RomCenter));
  double total = 0, n_set = 0, passed = 0, next = place_of (0);

  for (int i = 0; i < rom_gray_size (gray); i++)
    {
      total += gray->values[i];
      n_set += gray->values[i] > 0;
    }
  for (int y = 0; y < gray->height; y++)
    for (int x = 0; x < gray->width; x++)
      {
        double mass = rom_gray_row (gray, y)[x],
               chance = mass > 0 ? MIN (n * (mass / total + 1 / n_set) / 2, 1) : 0;

        passed += chance;
        while (next < passed)
          {
            g_array_append_vals (centers, &(RomCenter){ { x + 0.5, y + 0.5 }, mass / chance }, 1);
            next = place_of (centers->len);
          }
      }
  return centers;
}

static int
compare_ranks (const void *a, const void *b)
{
  const RomCenter *p = a, *q = b;
  double difference = p->rank != q->rank   ? p->rank - q->rank
                      : p->at.x != q->at.x ? p->at.x - q->at.x
                                           : p->at.y - q->at.y;

  return (difference > 0) - (difference < 0);
}

void
rom_centers_sort_outward (RomCenter *centers, guint n)
{
  RomPoint sum = { 0, 0 };
  double total = 0;

  for (guint i = 0; i < n; i++)
    {
      sum.x += centers[i].weight * centers[i].at.x;
      sum.y += centers[i].weight * centers[i].at.y;
      total += centers[i].weight;
    }
  for (guint i = 0; i < n; i++)
    centers[i].rank =
        rom_point_distance (centers[i].at, (RomPoint){ sum.x / total, sum.y / total });
  qsort (centers, n, sizeof *centers, compare_ranks);
}

void
rom_centers_sort_along (RomCenter *centers, guint n)
{
  RomBox bounds = ROM_BOX_EMPTY;

  for (guint i = 0; i < n; i++)
    rom_box_add (&bounds, centers[i].at.x, centers[i].at.y, 0);
  for (guint i = 0; i < n; i++)
    centers[i].rank =
        bounds.x1 - bounds.x0 >= bounds.y1 - bounds.y0 ? centers[i].at.x : centers[i].at.y;
  qsort (centers, n, sizeof *centers, compare_ranks);
}
