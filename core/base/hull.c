/* Convex hulls, by Andrew's monotone chain. */
#include "core/base/hull.h"

static int
compare_points (gconstpointer a, gconstpointer b)
{
  const RomPoint *p = a, *q = b;

  return p->x != q->x ? (p->x > q->x) - (p->x < q->x) : (p->y > q->y) - (p->y < q->y);
}

/* Twice the area of the triangle, positive for a left turn. */
static double
turn (RomPoint a, RomPoint b, RomPoint c)
{
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static gboolean
stands_out (RomPoint a, RomPoint b, RomPoint c, double tolerance)
{
  gboolean is_end = (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y) < 0;

  return is_end || turn (a, b, c) > tolerance * hypot (c.x - a.x, c.y - a.y);
}

void
rom_hull (GArray *points, double tolerance)
{
  int n = (int) points->len, size = 0;
  g_autofree RomPoint *chain = g_new0 (RomPoint, 2 * n + 1);

  if (n < 3)
    return;
  g_array_sort (points, compare_points);
  /* Along the bottom to the right, and back along the top. */
  for (int i = 0, floor = 2; i < 2 * n - 1; i++)
    {
      RomPoint point = g_array_index (points, RomPoint, i < n ? i : 2 * n - 2 - i);

      floor = i == n ? size + 1 : floor;
      while (size >= floor && turn (chain[size - 2], chain[size - 1], point) <= 0)
        size--;
      chain[size++] = point;
    }
  g_array_set_size (points, 0);
  for (int i = 0; i < size - 1; i++)
    if (i == 0
        || stands_out (g_array_index (points, RomPoint, points->len - 1), chain[i], chain[i + 1],
                       tolerance))
      g_array_append_val (points, chain[i]);
}

RomBox
rom_points_bounds (const GArray *points)
{
  RomBox box = ROM_BOX_EMPTY;

  for (guint i = 0; i < points->len; i++)
    rom_box_add (&box, g_array_index (points, RomPoint, i).x, g_array_index (points, RomPoint, i).y,
                 0);
  return box;
}
