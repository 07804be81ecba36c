/* Draws random fractals, whose dimension theory gives in the limit of large sizes. */
#include "tests/support/random-figures.h"

#include <complex.h>

#include "core/dimension/pixels/lines.h"
#include "core/dimension/pixels/pieces.h"

#define SITE_THRESHOLD 0.592746
#define MARGIN 12
#define N_WAVES 600

static const int step_x[] = { 1, 0, -1, 0 }, step_y[] = { 0, 1, 0, -1 };

/* Each fills a blank square, and returns the dimension. */
typedef double (*Grow) (RomBitmap *figure, GRand *rand);

static void
put (RomBitmap *figure, int x, int y)
{
  rom_bitmap_fill (figure, x, x + 1, y, TRUE);
}

static double
normal (GRand *rand)
{
  double radius = sqrt (-2 * log (1 - g_rand_double (rand)));

  return radius * cos (2 * G_PI * g_rand_double (rand));
}

static double complex
any_direction (GRand *rand)
{
  return cexp (2 * G_PI * I * g_rand_double (rand));
}

/* With @whole, among those that the square's edge does not cut. */
static void
keep_largest_by_sides (RomBitmap *figure, gboolean whole)
{
  g_autoptr (RomPieces) found = rom_pieces_find (figure, FALSE);

  for (guint i = 0; whole && i < found->pieces->len; i++)
    {
      RomPiece *piece = ROM_PIECE (found, i);

      if (MIN (piece->box.x0, piece->box.y0) == 0
          || MAX (piece->box.x1, piece->box.y1) == figure->width)
        piece->area = 0;
    }
  rom_pieces_largest (found)->marked = TRUE;
  rom_pieces_paint (found, FALSE, figure, FALSE);
}

/* Keeps the pixels that have a blank one beside them. */
static void
hollow (RomBitmap *figure)
{
  g_autoptr (RomBitmap) blank = rom_bitmap_copy (figure);

  rom_bitmap_invert (blank);
  rom_bitmap_grow_cross (blank);
  rom_bitmap_combine (figure, ROM_BITS_AND, blank);
}

/* Scales @line to fit. With @stretch, each axis by itself. */
static void
fit_line (GArray *line, int side, gboolean stretch)
{
  RomBox box = ROM_BOX_EMPTY;

  for (guint i = 0; i < line->len; i++)
    rom_box_add (&box, ROM_LINE_POINT (line, i).x, ROM_LINE_POINT (line, i).y, 0);
  for (guint i = 0; i < line->len; i++)
    {
      RomPoint *p = &ROM_LINE_POINT (line, i);

      p->x = 2 + (side - 4) * (p->x - box.x0) / (stretch ? box.x1 - box.x0 : rom_box_extent (&box));
      p->y = 2 + (side - 4) * (p->y - box.y0) / (stretch ? box.y1 - box.y0 : rom_box_extent (&box));
    }
}

/* Takes @line over. */
static void
draw_line (RomBitmap *figure, GArray *line, gboolean stretch)
{
  g_autoptr (GPtrArray) lines = rom_lines_new ();

  fit_line (line, figure->width, stretch);
  g_ptr_array_add (lines, line);
  rom_lines_draw (lines, figure);
}

static void
add_point (GArray *line, double complex at)
{
  g_array_append_vals (line, &(RomPoint){ creal (at), cimag (at) }, 1);
}

static void
percolate (RomBitmap *figure, gboolean whole, GRand *rand)
{
  for (int i = 0; i < figure->width * figure->height; i++)
    if (g_rand_double (rand) < SITE_THRESHOLD)
      put (figure, i % figure->width, i / figure->width);
  keep_largest_by_sides (figure, whole);
}

static double
grow_cluster (RomBitmap *figure, GRand *rand)
{
  percolate (figure, FALSE, rand);
  return 91.0 / 48;
}

/* The sites of a cluster that touch the blank ones that lead outside, also by their corners. */
static double
grow_hull (RomBitmap *figure, GRand *rand)
{
  g_autoptr (RomBitmap) outside = NULL;
  g_autoptr (RomBitmap) near = NULL;
  g_autoptr (RomPieces) gaps = NULL;

  percolate (figure, g_rand_boolean (rand), rand);
  outside = rom_bitmap_pad (figure, 1);
  rom_bitmap_invert (outside);
  gaps = rom_pieces_find (outside, TRUE);
  ROM_PIECE (gaps, 0)->marked = TRUE;
  rom_pieces_paint (gaps, FALSE, outside, FALSE);
  rom_bitmap_grow (outside, 1);
  near = rom_bitmap_pad (outside, -1);
  rom_bitmap_combine (figure, ROM_BITS_AND, near);
  return 1.75;
}

/* The same without the fjords that are closed but for a corner. */
static double
grow_perimeter (RomBitmap *figure, GRand *rand)
{
  percolate (figure, TRUE, rand);
  rom_pieces_fill_holes (figure, NULL);
  hollow (figure);
  return 4.0 / 3;
}

static void
add_koch (GArray *line, double complex step, double angle, double least, GRand *rand)
{
  const int turns[] = { 0, 1, -1, 0 };
  RomPoint from = ROM_LINE_POINT (line, line->len - 1);
  double flip = g_rand_boolean (rand) ? 1 : -1;

  if (cabs (step) < least)
    add_point (line, from.x + I * from.y + step);
  else
    for (int i = 0; i < 4; i++)
      add_koch (line, step / (2 + 2 * cos (angle)) * cexp (I * flip * turns[i] * angle), angle,
                least, rand);
}

/* Each peak points to a side of its own. */
static double
grow_koch (RomBitmap *figure, GRand *rand)
{
  GArray *line = rom_line_new ();
  double angle = ROM_RADIANS (g_rand_double_range (rand, 40, 70));

  add_point (line, 0);
  add_koch (line, any_direction (rand), angle, 2.0 / figure->width, rand);
  draw_line (figure, line, FALSE);
  return log (4) / log (2 + 2 * cos (angle));
}

/* Walkers stick where they first touch, and jump where they are far from everything. */
static double
grow_aggregate (RomBitmap *figure, GRand *rand)
{
  const int sight = 12, side = figure->width, middle = side / 2;
  g_autofree guint8 *nearness = g_new0 (guint8, (gsize) side * side);
  double complex at = 0;

  for (double radius = 0; radius < middle - sight - 2;)
    {
      int x = middle + (int) lrint (creal (at)), y = middle + (int) lrint (cimag (at));

      put (figure, x, y);
      radius = MAX (radius, cabs (at));
      for (int v = -sight; v <= sight; v++)
        for (int u = -sight; u <= sight; u++)
          nearness[(y + v) * side + x + u] = (guint8) MAX (
              nearness[(y + v) * side + x + u], ceil (10 * (sight - sqrt (u * u + v * v))));
      for (at = INFINITY;;)
        {
          double room;

          if (cabs (at) > 50 * (radius + 5))
            at = (radius + 5) * any_direction (rand);
          room = cabs (at) - radius;
          if (room < sight)
            room = sight
                   - nearness[(middle + lrint (cimag (at))) * side + middle + lrint (creal (at))]
                         / 10.0;
          if (room < 1.2)
            break;
          at += MAX (room - 2, 0.7) * any_direction (rand);
        }
    }
  return 1.71;
}

static double
grow_frontier (RomBitmap *figure, GRand *rand)
{
  GArray *line = rom_line_new ();
  double complex at = 0;

  for (int i = 0; i < figure->width * figure->width / 2; i++)
    add_point (line, at += any_direction (rand));
  draw_line (figure, line, FALSE);
  rom_pieces_fill_holes (figure, NULL);
  hollow (figure);
  return 4.0 / 3;
}

static double
grow_graph (RomBitmap *figure, GRand *rand)
{
  GArray *line = rom_line_new ();
  double height = 0;

  for (int i = 0, n = figure->width << g_rand_int_range (rand, 3, 9); i < n; i++)
    add_point (line, i + I * (height += normal (rand)));
  draw_line (figure, line, TRUE);
  return 1.5;
}

/* A walk from the middle to the edge, without its loops: each site keeps its last way out. */
static double
grow_erased_walk (RomBitmap *figure, GRand *rand)
{
  int side = 2 * figure->width - 2, x = side / 2, y = side / 2;
  g_autofree guint8 *exits = g_new0 (guint8, (gsize) side * side);
  GArray *line = rom_line_new ();

  for (int pass = 0; pass < 2; pass++, x = y = side / 2)
    while (x >= 0 && y >= 0 && x < side && y < side)
      {
        guint8 *way = &exits[y * side + x];

        if (pass == 0)
          *way = g_rand_int (rand) % 4;
        else
          add_point (line, x + I * y);
        x += step_x[*way];
        y += step_y[*way];
      }
  draw_line (figure, line, FALSE);
  return 1.25;
}

/* From the middle, always into the weakest site beside it, until it reaches the edge. */
static double
grow_invasion (RomBitmap *figure, GRand *rand)
{
  enum
  {
    N_STRENGTHS = 4096
  };
  int side = figure->width, x = side / 2, y = side / 2, weakest = 0;
  g_autofree int *tops = g_new0 (int, N_STRENGTHS);
  g_autofree int *below = g_new0 (int, (gsize) side *side);
  g_autoptr (RomBitmap) seen = rom_bitmap_new (side, side);

  for (put (seen, x, y); x > 1 && y > 1 && x < side - 2 && y < side - 2;)
    {
      put (figure, x, y);
      for (int k = 0; k < 4; k++)
        if (!rom_bitmap_get (seen, x + step_x[k], y + step_y[k]))
          {
            int site = (y + step_y[k]) * side + x + step_x[k],
                strength = g_rand_int_range (rand, 0, N_STRENGTHS);

            put (seen, x + step_x[k], y + step_y[k]);
            below[site] = tops[strength];
            tops[strength] = site;
            weakest = MIN (weakest, strength);
          }
      while (tops[weakest] == 0)
        weakest++;
      x = tops[weakest] % side;
      y = tops[weakest] / side;
      tops[weakest] = below[tops[weakest]];
    }
  return 91.0 / 48;
}

static void
curdle (RomBitmap *figure, double x, double y, double side, int n_kept, GRand *rand)
{
  if (side <= 1)
    put (figure, (int) x, (int) y);
  for (int cell = 0, wanted = n_kept; side > 1 && cell < 9; cell++)
    if (g_rand_int_range (rand, 0, 9 - cell) < wanted)
      {
        int row = cell / 3;

        wanted--;
        curdle (figure, x + cell % 3 * side / 3, y + row * side / 3, side / 3, n_kept, rand);
      }
}

/* Of the nine parts of each square, some are kept at random. */
static double
grow_curdling (RomBitmap *figure, GRand *rand)
{
  int n_kept = g_rand_int_range (rand, 3, 8);

  curdle (figure, 0, 0, figure->width, n_kept, rand);
  return log (n_kept) / log (3);
}

/* The stops of a Lévy flight, whose jumps are longer than r with the chance r^-D. */
static double
grow_flight (RomBitmap *figure, GRand *rand)
{
  g_autoptr (GArray) line = rom_line_new ();
  double dimension = g_rand_double_range (rand, 0.9, 1.3);
  double complex at = 0;

  for (int i = 0; i < 200000; i++)
    {
      double length = pow (1 - g_rand_double (rand), -1 / dimension);

      add_point (line, at += length * any_direction (rand));
    }
  fit_line (line, figure->width, FALSE);
  for (guint i = 0; i < line->len; i++)
    put (figure, (int) ROM_LINE_POINT (line, i).x, (int) ROM_LINE_POINT (line, i).y);
  return dimension;
}

/* Fractional Brownian motion at @n times, as a sum of waves with lengths from 2 to 8 @n. */
static double complex *
wander (int n, double hurst, GRand *rand)
{
  double complex *values = g_new0 (double complex, n);

  for (int k = 0; k < N_WAVES; k++)
    {
      double length = 2 * pow (4.0 * n, (k + g_rand_double (rand)) / N_WAVES);
      double complex turn = cexp ((k % 2 == 0 ? 2 : -2) * G_PI * I / length),
                     wave = pow (length, hurst) * any_direction (rand);

      for (int i = 0; i < n; i++, wave *= turn)
        values[i] += wave;
    }
  return values;
}

static double
draw_wandering (RomBitmap *figure, double hurst, gboolean is_graph, GRand *rand)
{
  int n = 64 * figure->width;
  g_autofree double complex *values = wander (n, hurst, rand);
  GArray *line = rom_line_new ();

  for (int i = 0; i < n; i++)
    add_point (line, is_graph ? i + I * creal (values[i]) : values[i]);
  draw_line (figure, line, is_graph);
  return is_graph ? 2 - hurst : 1 / hurst;
}

static double
grow_profile (RomBitmap *figure, GRand *rand)
{
  return draw_wandering (figure, g_rand_double_range (rand, 0.35, 0.8), TRUE, rand);
}

static double
grow_trail (RomBitmap *figure, GRand *rand)
{
  return draw_wandering (figure, g_rand_double_range (rand, 0.68, 0.9), FALSE, rand);
}

/* All the shores of a fractional Brownian land, with the sea at the height of its middle. */
static double
grow_contours (RomBitmap *figure, GRand *rand)
{
  int side = figure->width;
  double hurst = g_rand_double_range (rand, 0.4, 0.8);
  g_autofree float *heights = g_new0 (float, (gsize) side *side);
  g_autofree float *row = g_new0 (float, 2 * (gsize) side);

  for (int k = 0; k < N_WAVES; k++)
    {
      double length = pow (4.0 * side, (k + g_rand_double (rand)) / N_WAVES);
      double complex way = 2 * G_PI / length * any_direction (rand),
                     wave = pow (length, hurst) * any_direction (rand);

      for (int x = 0; x < side; x++)
        {
          row[x] = (float) cos (creal (way) * x);
          row[side + x] = (float) sin (creal (way) * x);
        }
      for (int y = 0; y < side; y++, wave *= cexp (I * cimag (way)))
        for (int x = 0; x < side; x++)
          heights[y * side + x] +=
              (float) creal (wave) * row[x] - (float) cimag (wave) * row[side + x];
    }
  for (int i = 0; i < side * side; i++)
    if (heights[i] > heights[side / 2 * (side + 1)])
      put (figure, i % side, i / side);
  hollow (figure);
  return 2 - hurst;
}

static const struct
{
  const char *name;
  Grow grow;
} kinds[N_RANDOM_KINDS] = {
  { "percolation cluster", grow_cluster },
  { "percolation hull", grow_hull },
  { "diffusion-limited aggregate", grow_aggregate },
  { "Brownian frontier", grow_frontier },
  { "Brownian graph", grow_graph },
  { "invasion percolation", grow_invasion },
  { "Lévy dust", grow_flight },
  { "loop-erased walk", grow_erased_walk },
  { "accessible perimeter", grow_perimeter },
  { "random Koch curve", grow_koch },
  { "random curdling", grow_curdling },
  { "fractional Brownian graph", grow_profile },
  { "fractional Brownian trail", grow_trail },
  { "fractional Brownian shores", grow_contours },
};

const char *
random_figure_name (RandomKind kind)
{
  return kinds[kind].name;
}

RomScan *
random_figure_draw (RandomKind kind, int side, GRand *rand, double *dimension)
{
  /* An aggregate's particles are two pixels wide. */
  int zoom = kind == RANDOM_AGGREGATE ? 2 : 1;
  g_autoptr (RomBitmap) figure = rom_bitmap_new (side / zoom, side / zoom);
  RomScan *scan = rom_scan_new (side + 2 * MARGIN, side + 2 * MARGIN, 1, NULL);

  *dimension = kinds[kind].grow (figure, rand);
  for (int y = 0; y < scan->height; y++)
    for (int x = 0; x < scan->width; x++)
      *rom_scan_at (scan, x, y) =
          rom_bitmap_get (figure, x / zoom - MARGIN / zoom, y / zoom - MARGIN / zoom) ? 0 : 255;
  return scan;
}
