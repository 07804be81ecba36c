/* Finds a blank margin around a rectangle, such as a scanner's lid around a page.
 *
 * The rectangle may be turned, and any of its sides may lie beyond the picture. */
#include "core/dimension/margin.h"

#include "core/dimension/pieces.h"

/* The sine of twice the angle by which a corner may be off. */
#define SKEW 0.2
/* An edge is straight along this share of the length where it shows. */
#define STRAIGHT 0.6
/* This share of the rectangle's rim has another color than the margin. Less will do where the
 * contrast is faint, since uneven light then makes some of the edge vanish. */
#define CLOSED 0.88
#define FAINTLY_CLOSED 0.6
#define FAINT 30
#define RIM_DEPTH 0.006
/* The contrast may be that of a thin dark line, with light paper behind it. */
#define RIM_TOLERANCE 20
/* A margin is blank if nothing in it is larger than a few of this many cells across. */
#define CELLS 128
#define DIRT_CELLS 7
#define LEAST_MARK 20
#define HOLE_SAMPLES 400
/* More than this share of a frame is hole. Paper around a large figure is seldom dark. */
#define DARK_FRAME 0.55
#define LIGHT_FRAME 0.8

typedef struct
{
  const RomEdges *found;
  const RomEdge *edges[ROM_MAX_EDGES];
  int n;
  RomTone tone;
  double contrast;
} Margin;

static gboolean
is_outermost (const RomEdges *found, const RomEdge *edge)
{
  int beyond = 0;

  for (const RomRay *ray = found->rays; ray < found->rays + ROM_RAYS; ray++)
    beyond += ray->has_hit && rom_edge_depth (edge, ray->hit) < -2 * edge->blur;
  return 3 * beyond < edge->n_hits;
}

/* Whether they are square or parallel, and have the same color outside. */
static gboolean
go_together (const RomEdge *a, const RomEdge *b)
{
  double along = a->normal.x * b->normal.x + a->normal.y * b->normal.y,
         across = a->normal.x * b->normal.y - a->normal.y * b->normal.x;

  return fabs (2 * along * across) < SKEW
         && rom_tone_distance (a->outside, b->outside)
                < MAX (2 * ROM_LEAST_STEP, 0.4 * MIN (a->contrast, b->contrast))
                      + 3 * (a->spread + b->spread);
}

/* In uneven light, opposite sides go together only by way of a third. */
static void
gather (Margin *margin, const RomEdge *edge)
{
  for (int i = 0; i < margin->n; i++)
    if (margin->edges[i] == edge)
      return;
  if (!is_outermost (margin->found, edge))
    return;
  margin->edges[margin->n++] = edge;
  margin->tone = rom_tone_mix (margin->tone, edge->outside, 1 / (float) margin->n);
  margin->contrast = rom_lerp (margin->contrast, edge->contrast, 1.0 / margin->n);
  for (int i = 0; i < margin->found->n; i++)
    if (go_together (edge, &margin->found->edges[i]))
      gather (margin, &margin->found->edges[i]);
}

static gboolean
has_margin_color (const Margin *margin, RomPoint p, double tolerance)
{
  return rom_tone_distance (rom_tone_at (margin->found->scan, p), margin->tone)
         < MAX (ROM_LEAST_STEP / 2.0, tolerance);
}

/* Sets @from and @to to the stretch of @ray that is in the rectangle. Returns the index of the edge
 * that it enters by, or -1. */
static int
clip (const Margin *margin, const RomRay *ray, int *from, int *to)
{
  double first = 0, last = ray->length;
  int entrance = -1;

  for (int i = 0; i < margin->n; i++)
    {
      const RomEdge *edge = margin->edges[i];
      double lack = edge->blur - rom_edge_depth (edge, ray->start),
             rate = ray->way.x * edge->normal.x + ray->way.y * edge->normal.y;

      if (fabs (rate) < 1e-9)
        last = lack > 0 ? 0 : last;
      else if (rate < 0)
        last = MIN (last, lack / rate);
      else if (lack / rate > first)
        {
          first = lack / rate;
          entrance = i;
        }
    }
  *from = (int) ceil (MIN (first, ray->length));
  *to = (int) ceil (MAX (last, 0));
  return entrance;
}

/* The share of the rectangle's rim that stands out from the margin; 0 if a side is not straight.
 * The edges count by themselves too, since a figure's own straight side has the rest hanging on it. */
static double
closed_share (const Margin *margin)
{
  const RomEdges *found = margin->found;
  int entered[ROM_MAX_EDGES] = { 0 }, seen[ROM_MAX_EDGES] = { 0 };
  double n[2] = { 0, 0 }, closed[2] = { 0, 0 }; /* along the picture's rim, and along the edges */

  for (const RomRay *ray = found->rays; ray < found->rays + ROM_RAYS; ray++)
    {
      int from, to, i = clip (margin, ray, &from, &to);

      if (from >= to)
        continue;
      if (i >= 0 && rom_edge_depth (margin->edges[i], ray->start) < -0.5
          && rom_tone_distance (rom_tone_at (found->scan, rom_ray_at (ray, from)), margin->tone)
                 > 2 * ROM_LEAST_STEP)
        {
          entered[i]++;
          seen[i] += ray->edge == margin->edges[i] - found->edges;
        }
      for (int k = 0; k < 4; k++, n[i >= 0]++)
        closed[i >= 0] += !has_margin_color (
            margin, rom_ray_at (ray, from + (int) (RIM_DEPTH * (to - from) * k / 3)),
            MIN (margin->contrast / 4, RIM_TOLERANCE));
    }
  for (int i = 0; i < margin->n; i++)
    if (seen[i] < STRAIGHT * entered[i])
      return 0;
  return MIN ((closed[0] + closed[1]) / MAX (n[0] + n[1], 1),
              margin->contrast < FAINT ? 1 : closed[1] / MAX (n[1], 1));
}

static gboolean
is_in_margin (const Margin *margin, RomPoint center, int side)
{
  for (int i = 0; i < margin->n; i++)
    if (rom_edge_depth (margin->edges[i], center) < -side - margin->edges[i]->blur)
      return TRUE;
  return FALSE;
}

/* How much the color varies on a cross through a cell. */
static int
range_in (const RomEdges *found, RomPoint center, int side)
{
  int low = 255, high = 0;

  for (int k = 0; k < 2 * side; k++)
    {
      int x = (int) center.x + (k < side ? k - side / 2 : 0),
          y = (int) center.y + (k < side ? 0 : k - side - side / 2);
      guint8 rgba[4];

      if (!rom_scan_is_valid (found->scan, found->valid, x, y))
        continue;
      rom_scan_get (found->scan, x, y, rgba);
      low = MIN (low, (rgba[0] + rgba[1] + rgba[2]) / 3);
      high = MAX (high, (rgba[0] + rgba[1] + rgba[2]) / 3);
    }
  return MAX (high - low, 0);
}

static gboolean
is_blank (const Margin *margin)
{
  const RomRect *bounds = &margin->found->bounds;
  int side = MAX (bounds->width, bounds->height) / CELLS + 1, half = side / 2;
  int histogram[256] = { 0 }, n = 0, noise = 0;
  g_autofree guint8 *ranges = g_new0 (guint8, (gsize) CELLS * CELLS);
  g_autoptr (RomBitmap) marked = rom_bitmap_new (CELLS, CELLS);

  for (int y = 0; y * side < bounds->height; y++)
    for (int x = 0; x * side < bounds->width; x++)
      {
        RomPoint center = { bounds->x + x * side + half, bounds->y + y * side + half };

        if (is_in_margin (margin, center, side))
          {
            ranges[y * CELLS + x] = range_in (margin->found, center, side);
            histogram[ranges[y * CELLS + x]]++;
            n++;
          }
      }
  for (int below = histogram[0]; 2 * below < n; below += histogram[noise])
    noise++;
  for (int i = 0; i < CELLS * CELLS; i++)
    if (ranges[i] > LEAST_MARK + 1.5 * noise)
      rom_bitmap_fill (marked, i % CELLS, i % CELLS + 1, i / CELLS, TRUE);
  return rom_pieces_widest (marked) <= DIRT_CELLS;
}

static RomBitmap *
cut_out (const Margin *margin)
{
  const RomScan *scan = margin->found->scan;
  RomBitmap *inside = rom_bitmap_new (scan->width, scan->height);

  for (int y = 0; y < scan->height; y++)
    {
      int from, to;

      clip (margin, &(RomRay){ { 0, y }, { 1, 0 }, scan->width }, &from, &to);
      rom_bitmap_fill (inside, from, to, y, TRUE);
    }
  rom_bitmap_combine (inside, ROM_BITS_AND, margin->found->valid);
  return inside;
}

static RomHoles
find_holes (const Margin *margin, const RomBitmap *inside)
{
  RomRect bounds = rom_scan_bounds (margin->found->scan, inside);
  int step = MAX (bounds.width, bounds.height) / HOLE_SAMPLES + 1;
  g_autoptr (RomBitmap) holes = rom_bitmap_new (bounds.width / step + 1, bounds.height / step + 1);
  double n = 0, n_holes = 0, luma = 0;

  for (int y = 0; y < holes->height; y++)
    for (int x = 0; x < holes->width; x++)
      {
        RomPoint p = { bounds.x + x * step, bounds.y + y * step };

        if (!rom_bitmap_get (inside, (int) p.x, (int) p.y))
          continue;
        n++;
        luma += rom_tone_luma (rom_tone_at (margin->found->scan, p));
        n_holes += has_margin_color (margin, p, 0.12 * margin->contrast);
        /* A wider look keeps ink of nearly the margin's color in one piece. */
        if (has_margin_color (margin, p, 0.35 * margin->contrast))
          rom_bitmap_fill (holes, x, x + 1, y, TRUE);
      }
  if (n_holes >= n * (luma > n * rom_tone_luma (margin->tone) ? LIGHT_FRAME : DARK_FRAME))
    return ROM_HOLES_FRAME;
  if (rom_pieces_widest (holes) >= ROM_CARPET_WIDEST * MAX (holes->width, holes->height))
    return ROM_HOLES_NONE;
  /* In something dark, a single hole will do, if it is no line. */
  rom_bitmap_shrink (holes, 2);
  return n_holes >= ROM_CARPET_HOLES * n
                 || (luma < ROM_PAPER_LUMA * n && n_holes > 0
                     && 2 * (double) rom_bitmap_count (holes) > n_holes)
             ? ROM_HOLES_CARPET
             : ROM_HOLES_NONE;
}

RomBitmap *
rom_margin_remove (const RomScan *scan, const RomBitmap *valid, RomMargin *removed)
{
  g_autofree RomEdges *found = rom_edges_find (scan, valid);
  Margin best = { .n = 0 };
  RomBitmap *inside;
  double most = 0;

  for (int i = 0; i < found->n; i++)
    {
      Margin margin = { found };
      double share;

      gather (&margin, &found->edges[i]);
      share = margin.n > 0 ? closed_share (&margin) : 0;
      if (share > most && share >= (margin.contrast < FAINT ? FAINTLY_CLOSED : CLOSED)
          && is_blank (&margin))
        {
          best = margin;
          most = share;
        }
    }
  if (best.n == 0)
    return NULL;
  inside = cut_out (&best);
  *removed = (RomMargin){ best.tone, find_holes (&best, inside) };
  return inside;
}
