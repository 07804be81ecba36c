/* The middle of a line that was drawn with a pen: the cheapest way between its two ends, where a
 * step is the cheaper the deeper it lies in the ink. */
#include "core/dimension/find/center-line.h"

#include "core/base/statistics.h"
#include "core/dimension/pixels/gray.h"
#include "core/dimension/pixels/pieces.h"

/* Gaps of twice this are crossed, at this many times the cost of a step on the thinnest line. */
#define REACH 4
#define GAP_COST 50.0f
/* A simple line has at least this share of its ink near its middle, and is this many pens long. */
#define SIMPLE_SHARE 0.8
#define LEAST_PENS 20

typedef struct
{
  RomBitmap *allowed; /* has a blank rim */
  RomGray *depth, *cost;
} Maze;

static int
compare_costs (gconstpointer a, gconstpointer b, gpointer unused)
{
  const float *first = a, *second = b;

  return *first != *second ? (*first > *second) - (*first < *second)
                           : (first > second) - (first < second);
}

static int
neighbor (const Maze *maze, int index, int k)
{
  return index + (k / 3 - 1) * maze->cost->width + k % 3 - 1;
}

/* Dijkstra's search from pixel @start. Returns the inked pixel that is dearest to reach. */
static int
spread (const Maze *maze, int start, gboolean by_depth)
{
  g_autoptr (GTree) open = g_tree_new_with_data (compare_costs, NULL);
  float *cost = maze->cost->values;
  int width = maze->cost->width, last = start;

  for (int i = 0, n = rom_gray_size (maze->cost); i < n; i++)
    cost[i] = i == start ? 0 : INFINITY;
  for (g_tree_insert (open, cost + start, NULL); g_tree_nnodes (open) > 0;)
    {
      int at = (int) ((float *) g_tree_node_key (g_tree_node_first (open)) - cost);

      g_tree_remove (open, cost + at);
      last = maze->depth->values[at] > 0 ? at : last;
      for (int k = 0; k < 9; k++)
        {
          int to = neighbor (maze, at, k);
          float depth = maze->depth->values[to];
          float step = (k % 2 == 0 ? (float) G_SQRT2 : 1)
                       * (!by_depth   ? 1
                          : depth > 0 ? 1 / (depth * depth)
                                      : GAP_COST);
          float sum = MAX (cost[at] + step, nextafterf (cost[at], INFINITY));

          if (sum < cost[to] && rom_bitmap_get (maze->allowed, to % width, to / width))
            {
              g_tree_remove (open, cost + to);
              cost[to] = sum;
              g_tree_insert (open, cost + to, NULL);
            }
        }
    }
  return last;
}

/* Down the costs, from pixel @at to where the search began. */
static GArray *
descend (const Maze *maze, int at, double *pen)
{
  g_autoptr (GArray) depths = rom_samples_new ();
  GArray *line = rom_line_new ();

  for (int from = -1; from != at;)
    {
      int x = at % maze->cost->width, y = at / maze->cost->width;

      g_array_append_vals (line, &(RomPoint){ x + 0.5, y + 0.5 }, 1);
      rom_samples_add (depths, maze->depth->values[at], 1);
      from = at;
      for (int k = 0; k < 9; k++)
        if (maze->cost->values[neighbor (maze, from, k)] < maze->cost->values[at])
          at = neighbor (maze, from, k);
    }
  *pen = MAX (2 * rom_samples_quantile (depths, 0.5) - 1, 1);
  return line;
}

static gboolean
is_simple (const RomBitmap *ink, GArray *line, double pen)
{
  g_autoptr (GPtrArray) lines = rom_lines_new ();
  g_autoptr (RomBitmap) near = rom_bitmap_new (ink->width, ink->height);

  g_ptr_array_add (lines, g_array_ref (line));
  rom_lines_draw (lines, near);
  rom_bitmap_grow (near, (int) pen + 2);
  rom_bitmap_combine (near, ROM_BITS_AND, ink);
  return line->len >= LEAST_PENS * pen
         && (double) rom_bitmap_count (near) >= SIMPLE_SHARE * (double) rom_bitmap_count (ink);
}

GArray *
rom_center_line (const RomBitmap *ink, double *pen)
{
  int pad = REACH + 1, y = 0, start, end;
  g_autoptr (RomBitmap) all = rom_bitmap_pad (ink, pad);
  g_autoptr (RomBitmap) piece = rom_bitmap_copy (all);
  g_autoptr (RomBitmap) allowed = rom_bitmap_copy (piece);
  g_autoptr (RomGray) depth = NULL;
  g_autoptr (RomGray) cost = NULL;
  g_autoptr (GArray) line = NULL;
  Maze maze;

  rom_bitmap_grow (allowed, REACH);
  rom_pieces_keep_largest (allowed);
  rom_bitmap_combine (piece, ROM_BITS_AND, allowed);
  /* A simple line is most of the ink, and leaves most of the square around it blank. */
  if ((double) rom_bitmap_count (piece) <= SIMPLE_SHARE * (double) rom_bitmap_count (all)
      || (double) rom_bitmap_count (piece) > 0.1 * pow (rom_pieces_widest (allowed), 2))
    return NULL;
  depth = rom_gray_distance (piece, FALSE);
  cost = rom_gray_new (piece->width, piece->height);
  maze = (Maze){ allowed, depth, cost };
  while ((start = rom_bitmap_find (piece, 0, y, TRUE)) == piece->width)
    y++;
  start = spread (&maze, y * piece->width + start, FALSE);
  end = spread (&maze, start, FALSE);
  spread (&maze, start, TRUE);
  line = descend (&maze, end, pen);
  if (!is_simple (all, line, *pen))
    return NULL;
  for (guint i = 0; i < line->len; i++)
    ROM_LINE_POINT (line, i) =
        (RomPoint){ ROM_LINE_POINT (line, i).x - pad, ROM_LINE_POINT (line, i).y - pad };
  return g_steal_pointer (&line);
}
