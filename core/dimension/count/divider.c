/* Richardson's walk along an outline. */
#include "core/base/hull.h"
#include "core/dimension/count/methods.h"
#include "core/dimension/pixels/pieces.h"

#define N_STARTS 12
#define LEAST_POINTS 8
/* Of the widest line's extent. */
#define LEAST_SHARE 0.2

typedef struct
{
  GArray *points;
  gboolean closed;
} Coast;

#define POINT(coast, index) g_array_index ((coast)->points, RomPoint, (index))

/* Follows the outer edge of the piece that has the topmost pixel, with the ink on the right. */
static GArray *
trace (const RomBitmap *piece)
{
  const int dx[] = { 1, 1, 0, -1, -1, -1, 0, 1 }, dy[] = { 0, 1, 1, 1, 0, -1, -1, -1 };
  GArray *points = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  int x, y = 0, start_x, start_y, direction = 0, first_direction = -1;

  while ((x = rom_bitmap_find (piece, 0, y, TRUE)) == piece->width)
    y++;
  for (start_x = x, start_y = y;; x += dx[direction], y += dy[direction])
    {
      int tried = 0;

      for (direction = (direction + 6) % 8;
           tried < 8 && !rom_bitmap_get (piece, x + dx[direction], y + dy[direction]); tried++)
        direction = (direction + 1) % 8;
      if (x == start_x && y == start_y && direction == first_direction)
        return points;
      g_array_append_vals (points, &(RomPoint){ x, y }, 1);
      if (tried == 8)
        return points;
      first_direction = first_direction < 0 ? direction : first_direction;
    }
}

/* Keeps @length points from @first on, around the loop. */
static void
cut (Coast *coast, guint first, guint length)
{
  g_autoptr (GArray) loop = g_steal_pointer (&coast->points);

  coast->points = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  coast->closed = FALSE;
  for (guint i = 0; i < length; i++)
    g_array_append_val (coast->points, g_array_index (loop, RomPoint, (first + i) % loop->len));
}

static gboolean
on_page_edge (const RomInk *ink, RomPoint p)
{
  for (int k = 0; k < 4; k++)
    {
      int x = (int) p.x + (k == 0) - (k == 1), y = (int) p.y + (k == 2) - (k == 3);

      if (x < 0 || y < 0 || x >= ink->shape->width || y >= ink->shape->height
          || (ink->valid != NULL && !rom_bitmap_get (ink->valid, x, y)))
        return TRUE;
    }
  return FALSE;
}

/* Where land runs along the page's edge, keeps the longest stretch between. A figure that was only
 * cropped tightly just touches the edge, and stays whole. */
static void
leave_out_page_edge (Coast *coast, const RomInk *ink)
{
  guint n = coast->points->len, run = 0, longest = 0, end = 0, along = 0;

  for (guint i = 0; i < 2 * n; i++)
    {
      gboolean on_edge = on_page_edge (ink, POINT (coast, i % n));

      along += on_edge;
      run = on_edge ? 0 : run + 1;
      if (run > longest)
        {
          longest = run;
          end = i + 1;
        }
    }
  if (along / 2 > n / 25)
    cut (coast, end - longest, longest);
}

static guint
farthest_from (const Coast *coast, RomPoint from)
{
  guint farthest = 0;

  for (guint i = 1; i < coast->points->len; i++)
    if (hypot (POINT (coast, i).x - from.x, POINT (coast, i).y - from.y)
        > hypot (POINT (coast, farthest).x - from.x, POINT (coast, farthest).y - from.y))
      farthest = i;
  return farthest;
}

/* The edge of an open line runs out along one side and back along the other. One is enough. */
static void
keep_one_side (Coast *coast)
{
  RomBox box = rom_points_bounds (coast->points);
  guint n = coast->points->len, tip, other;
  double area = 0;

  for (guint i = 0; i < n; i++)
    area += (POINT (coast, i).x - POINT (coast, (i + 1) % n).x)
            * (POINT (coast, i).y + POINT (coast, (i + 1) % n).y) / 2;
  /* Area over half the perimeter is the mean width. */
  if (n == 0 || fabs (area) / (n / 2.0) > 0.012 * rom_box_extent (&box))
    return;
  tip = farthest_from (coast, POINT (coast, 0));
  other = farthest_from (coast, POINT (coast, tip));
  cut (coast, tip, (other + n - tip) % n + 1);
}

/* The steps from point @first over the next @length points, forward or back. Each step ends where
 * the coast first leaves the circle around its start. */
static double
walk (const Coast *coast, int first, int length, int direction, double ruler)
{
  int n = (int) coast->points->len;
  RomPoint foot = POINT (coast, first), from = foot;
  double steps = 0;

  for (int i = 1; i <= length; i++)
    {
      RomPoint to = POINT (coast, (first + direction * i + n) % n);

      while ((to.x - foot.x) * (to.x - foot.x) + (to.y - foot.y) * (to.y - foot.y)
             >= ruler * ruler * (1 - 1e-12))
        {
          double ux = to.x - from.x, uy = to.y - from.y, px = from.x - foot.x, py = from.y - foot.y;
          double a = ux * ux + uy * uy, b = ux * px + uy * py,
                 t = (sqrt (b * b - a * (px * px + py * py - ruler * ruler)) - b) / a;

          foot = from = (RomPoint){ from.x + t * ux, from.y + t * uy };
          steps++;
        }
      from = to;
    }
  return steps + hypot (from.x - foot.x, from.y - foot.y) / ruler;
}

static void
add_walks (const Coast *coast, const double *sizes, int n, double *counts, const RomJob *job)
{
  int length = (int) coast->points->len;

  for (int i = 0; i < n && length >= LEAST_POINTS && !rom_job_is_cancelled (job); i++)
    for (int k = 0; k < N_STARTS; k++)
      {
        int start = (int) ((gint64) length * k / N_STARTS);

        counts[i] += (coast->closed ? walk (coast, start, length, k % 2 == 0 ? 1 : -1, sizes[i])
                                    : walk (coast, start, start, -1, sizes[i])
                                          + walk (coast, start, length - 1 - start, 1, sizes[i]))
                     / N_STARTS;
      }
}

static void
walk_outline (const RomInk *ink, const double *sizes, int n, double *counts, const RomJob *job)
{
  g_autoptr (RomBitmap) piece = rom_bitmap_copy (ink->shape);
  Coast coast = { NULL, TRUE };

  rom_pieces_keep_largest (piece);
  coast.points = trace (piece);
  keep_one_side (&coast);
  if (coast.closed)
    leave_out_page_edge (&coast, ink);
  add_walks (&coast, sizes, n, counts, job);
  g_array_unref (coast.points);
}

static double
extent_of (const GArray *line)
{
  RomBox box = rom_points_bounds (line);

  return rom_box_extent (&box);
}

/* An islet is left out, as the longer rulers would not fit on it. */
static void
walk_lines (const GPtrArray *lines, const double *sizes, int n, double *counts, const RomJob *job)
{
  double widest = 0;

  for (guint i = 0; i < lines->len; i++)
    widest = MAX (widest, extent_of (lines->pdata[i]));
  for (guint i = 0; i < lines->len; i++)
    if (extent_of (lines->pdata[i]) >= LEAST_SHARE * widest)
      add_walks (&(Coast){ lines->pdata[i], rom_line_is_closed (lines->pdata[i]) }, sizes, n,
                 counts, job);
}

gboolean
rom_divider_count (const RomInk *ink, const double *sizes, int n, double *counts, const RomJob *job,
                   GError **error)
{
  if (ink->lines != NULL)
    walk_lines (ink->lines, sizes, n, counts, job);
  else
    walk_outline (ink, sizes, n, counts, job);
  return rom_job_check (job, error)
         && (counts[0] > 0
             || rom_fail_key (
                 error, "method",
                 _ ("There is nothing to walk along: the largest piece has next to no outline.")));
}
