/* Finds a blank surround around a rectangle, such as a scanner's lid around a page.
 *
 * The rectangle may be turned, and any of its sides may lie beyond the picture. */
#include "core/dimension/find/page/surround.h"

#include "core/dimension/pixels/pieces.h"

/* The sine of twice the angle by which a corner may be off. */
#define SKEW 0.2
/* An edge is straight along this share of the length where it shows. */
#define STRAIGHT 0.6
/* This share of the rectangle's rim has another color than the surround. Less will do where the
 * contrast is faint, since uneven light then makes some of the edge vanish. */
#define CLOSED 0.88
#define FAINTLY_CLOSED 0.6
#define FAINT 30
#define RIM_DEPTH 0.006
/* The contrast may be that of a thin dark line, with light paper behind it. */
#define RIM_TOLERANCE 20
/* A surround is blank if nothing in it is larger than a few of this many cells across. */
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
} Surround;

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
gather (Surround *surround, const RomEdge *edge)
{
  for (int i = 0; i < surround->n; i++)
    if (surround->edges[i] == edge)
      return;
  if (!is_outermost (surround->found, edge))
    return;
  surround->edges[surround->n++] = edge;
  surround->tone = rom_tone_mix (surround->tone, edge->outside, 1 / (float) surround->n);
  surround->contrast = rom_lerp (surround->contrast, edge->contrast, 1.0 / surround->n);
  for (int i = 0; i < surround->found->n; i++)
    if (go_together (edge, &surround->found->edges[i]))
      gather (surround, &surround->found->edges[i]);
}

static gboolean
has_surround_color (const Surround *surround, RomPoint p, double tolerance)
{
  return rom_tone_distance (rom_tone_at (surround->found->scan, p), surround->tone)
         < MAX (ROM_LEAST_STEP / 2.0, tolerance);
}

/* Sets @from and @to to the stretch of @ray that is in the rectangle. Returns the index of the edge
 * that it enters by, or -1. */
static int
clip (const Surround *surround, const RomRay *ray, int *from, int *to)
{
  double first = 0, last = ray->length;
  int entrance = -1;

  for (int i = 0; i < surround->n; i++)
    {
      const RomEdge *edge = surround->edges[i];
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

/* The share of the rectangle's rim that stands out from the surround; 0 if a side is not straight.
 * The edges count by themselves too, since a figure's own straight side has the rest hanging on it. */
static double
closed_share (const Surround *surround)
{
  const RomEdges *found = surround->found;
  int entered[ROM_MAX_EDGES] = { 0 }, seen[ROM_MAX_EDGES] = { 0 };
  double n[2] = { 0, 0 }, closed[2] = { 0, 0 }; /* along the picture's rim, and along the edges */

  for (const RomRay *ray = found->rays; ray < found->rays + ROM_RAYS; ray++)
    {
      int from, to, i = clip (surround, ray, &from, &to);

      if (from >= to)
        continue;
      if (i >= 0 && rom_edge_depth (surround->edges[i], ray->start) < -0.5
          && rom_tone_distance (rom_tone_at (found->scan, rom_ray_at (ray, from)), surround->tone)
                 > 2 * ROM_LEAST_STEP)
        {
          entered[i]++;
          seen[i] += ray->edge == surround->edges[i] - found->edges;
        }
      for (int k = 0; k < 4; k++, n[i >= 0]++)
        closed[i >= 0] += !has_surround_color (
            surround, rom_ray_at (ray, from + (int) (RIM_DEPTH * (to - from) * k / 3)),
            MIN (surround->contrast / 4, RIM_TOLERANCE));
    }
  for (int i = 0; i < surround->n; i++)
    if (seen[i] < STRAIGHT * entered[i])
      return 0;
  return MIN ((closed[0] + closed[1]) / MAX (n[0] + n[1], 1),
              surround->contrast < FAINT ? 1 : closed[1] / MAX (n[1], 1));
}

static gboolean
is_in_surround (const Surround *surround, RomPoint center, int side)
{
  for (int i = 0; i < surround->n; i++)
    if (rom_edge_depth (surround->edges[i], center) < -side - surround->edges[i]->blur)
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
is_blank (const Surround *surround)
{
  const RomRect *bounds = &surround->found->bounds;
  int side = MAX (bounds->width, bounds->height) / CELLS + 1, half = side / 2;
  int histogram[256] = { 0 }, n = 0, noise = 0;
  g_autofree guint8 *ranges = g_new0 (guint8, (gsize) CELLS * CELLS);
  g_autoptr (RomBitmap) marked = rom_bitmap_new (CELLS, CELLS);

  for (int y = 0; y * side < bounds->height; y++)
    for (int x = 0; x * side < bounds->width; x++)
      {
        RomPoint center = { bounds->x + x * side + half, bounds->y + y * side + half };

        if (is_in_surround (surround, center, side))
          {
            ranges[y * CELLS + x] = range_in (surround->found, center, side);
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
cut_out (const Surround *surround)
{
  const RomScan *scan = surround->found->scan;
  RomBitmap *inside = rom_bitmap_new (scan->width, scan->height);

  for (int y = 0; y < scan->height; y++)
    {
      int from, to;

      clip (surround, &(RomRay){ { 0, y }, { 1, 0 }, scan->width }, &from, &to);
      rom_bitmap_fill (inside, from, to, y, TRUE);
    }
  rom_bitmap_combine (inside, ROM_BITS_AND, surround->found->valid);
  return inside;
}

static RomHoles
find_holes (const Surround *surround, const RomBitmap *inside)
{
  RomRect bounds = rom_scan_bounds (surround->found->scan, inside);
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
        luma += rom_tone_luma (rom_tone_at (surround->found->scan, p));
        n_holes += has_surround_color (surround, p, 0.12 * surround->contrast);
        /* A wider look keeps ink of nearly the surround's color in one piece. */
        if (has_surround_color (surround, p, 0.35 * surround->contrast))
          rom_bitmap_fill (holes, x, x + 1, y, TRUE);
      }
  if (n_holes >= n * (luma > n * rom_tone_luma (surround->tone) ? LIGHT_FRAME : DARK_FRAME))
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
rom_surround_remove (const RomScan *scan, const RomBitmap *valid, RomSurround *removed)
{
  g_autofree RomEdges *found = rom_edges_find (scan, valid);
  Surround best = { .n = 0 };
  RomBitmap *inside;
  double most = 0;

  for (int i = 0; i < found->n; i++)
    {
      Surround surround = { found };
      double share;

      gather (&surround, &found->edges[i]);
      share = surround.n > 0 ? closed_share (&surround) : 0;
      if (share > most && share >= (surround.contrast < FAINT ? FAINTLY_CLOSED : CLOSED)
          && is_blank (&surround))
        {
          best = surround;
          most = share;
        }
    }
  if (best.n == 0)
    return NULL;
  inside = cut_out (&best);
  *removed = (RomSurround){ best.tone, find_holes (&best, inside) };
  return inside;
}
