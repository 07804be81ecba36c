/* Draws figures whose dimension mathematics gives, as clean pictures and as simulated scans. */
#include "tests/support/figures.h"

#include <complex.h>

static const FigureRule rules[N_FIGURES] = {
  [FIGURE_LINE] = { 2, .n = 2 },
  [FIGURE_CIRCLE] = { 2, .n = 2 },
  [FIGURE_KOCH] = { 3, { 0, 60, -60, 0 }, 4 },
  [FIGURE_SNOWFLAKE] = { 3, { 0, 60, -60, 0 }, 4 },
  [FIGURE_CESARO] = { 3.4142135623730951, { 0, 45, -45, 0 }, 4 },
  [FIGURE_SAUSAGE] = { 4, { 0, 90, 0, -90, -90, 0, 90, 0 }, 8 },
  [FIGURE_GASKET] = { 2, .n = 3 },
  [FIGURE_ARROWHEAD] = { 2, { 60, 0, -60 }, 3 },
  [FIGURE_CARPET] = { 3, { 0, 1, 2, 3, 5, 6, 7, 8 }, 8, 3 },
  [FIGURE_VICSEK] = { 3, { 1, 3, 4, 5, 7 }, 5, 3 },
  [FIGURE_DUST] = { 3, { 0, 1, 2, 3 }, 4, 2 },
  [FIGURE_DISC] = { 2, .n = 4 },
  [FIGURE_ISLAND] = { 3, { 0, 60, -60, 0 }, 4 },
};

static const FigureRule *
rule_of (const Figure *figure)
{
  return figure->rule.n > 0 ? &figure->rule : &rules[figure->kind];
}

double
figure_dimension (const Figure *figure)
{
  return log (rule_of (figure)->n) / log (rule_of (figure)->shrink);
}

gboolean
figure_is_curve (FigureKind kind)
{
  return kind <= FIGURE_SAUSAGE || kind == FIGURE_ARROWHEAD;
}

Figure
figure_random (FigureKind kind, gboolean rough, GRand *rand)
{
  Figure figure = { kind, g_rand_double_range (rand, 1200, 2100),
                    g_rand_double_range (rand, 0, 360), .margin = g_rand_int_range (rand, 10, 90),
                    .smooth = rough };

  figure.pen = rough ? g_rand_double_range (rand, 2, 9) : g_rand_double_range (rand, 1, 2);
  figure.detail = g_rand_double_range (rand, 1, 2) * rules[kind].shrink;
  return figure;
}

static FigureRule
carpet_rule (int across, int hole)
{
  FigureRule rule = { .shrink = across, .across = across };

  for (int cell = 0; cell < across * across; cell++)
    if (ABS (2 * (cell % across) - across + 1) > hole
        || ABS (2 * (cell / across) - across + 1) > hole)
      rule.steps[rule.n++] = cell;
  return rule;
}

Figure
figure_sweep (Sweep sweep, double share, GRand *rand)
{
  static const int carpets[][2] = { { 3, 1 }, { 4, 2 }, { 5, 1 }, { 5, 3 },
                                    { 6, 2 }, { 6, 4 }, { 7, 3 }, { 7, 5 } };
  const int *carpet = carpets[(int) MIN (share * 8, 7)];
  Figure figure = { FIGURE_CESARO, g_rand_double_range (rand, 1000, 2100), .pen = 1, .margin = 12 };
  double shrink = pow (4, 1 / (sweep == SWEEP_CESARO ? 1.1 + 0.8 * share : 0.5 + share)),
         degrees = acos (MIN (shrink / 2 - 1, 1)) * 180 / G_PI;

  if (sweep == SWEEP_CESARO)
    figure.rule = (FigureRule){ shrink, { 0, degrees, -degrees, 0 }, 4 };
  else
    {
      figure.kind = sweep == SWEEP_DUST ? FIGURE_DUST : FIGURE_CARPET;
      figure.rule = sweep == SWEEP_DUST ? (FigureRule){ shrink, { 0, 1, 2, 3 }, 4, 2 }
                                        : carpet_rule (carpet[0], carpet[1]);
    }
  figure.detail = sweep == SWEEP_CARPETS ? figure.rule.shrink : 3;
  return figure;
}

static void
add_curve (cairo_t *cr, const Figure *figure, double complex from, double complex step, double flip)
{
  if (cabs (step) <= figure->detail)
    {
      cairo_line_to (cr, creal (from + step), cimag (from + step));
      return;
    }
  for (int i = 0; i < rule_of (figure)->n; i++)
    {
      double complex part = step / rule_of (figure)->shrink
                            * cexp (I * flip * ROM_RADIANS (rule_of (figure)->steps[i]));

      add_curve (cr, figure, from, part, figure->kind == FIGURE_ARROWHEAD && i != 1 ? -flip : flip);
      from += part;
    }
}

static void
add_tiles (cairo_t *cr, const Figure *figure, double complex at, double complex side)
{
  gboolean triangle = figure->kind == FIGURE_GASKET;
  double complex up = side * (triangle ? cexp (I * G_PI / 3) : I);

  /* A mote of dust is a pixel at least. */
  if (cabs (side) < 1 && figure->kind == FIGURE_DUST)
    {
      add_tiles (cr, figure, round (creal (at)) + I * round (cimag (at)), 1);
      return;
    }
  if (cabs (side) <= figure->detail)
    {
      cairo_move_to (cr, creal (at), cimag (at));
      cairo_line_to (cr, creal (at + side), cimag (at + side));
      if (!triangle)
        cairo_line_to (cr, creal (at + side + up), cimag (at + side + up));
      cairo_line_to (cr, creal (at + up), cimag (at + up));
      return;
    }
  for (int i = 0; i < rule_of (figure)->n; i++)
    {
      const FigureRule *rule = rule_of (figure);
      double cell = rule->steps[i];
      double complex place =
          triangle ? (i == 1) * side + (i == 2) * up
                   : (fmod (cell, rule->across) * side + floor (cell / rule->across) * up)
                         / (rule->across - 1);

      add_tiles (cr, figure, at + place * (1 - 1 / rule->shrink), side / rule->shrink);
    }
}

static void
add_figure (cairo_t *cr, const Figure *figure)
{
  gboolean closed = figure->kind == FIGURE_SNOWFLAKE || figure->kind == FIGURE_ISLAND;
  double complex at = 0, side = figure->size * cexp (I * ROM_RADIANS (figure->degrees));

  if (figure->kind == FIGURE_CIRCLE || figure->kind == FIGURE_DISC)
    cairo_arc (cr, 0, 0, figure->size / 2, 0, 2 * G_PI);
  else if (!closed && !figure_is_curve (figure->kind))
    add_tiles (cr, figure, 0, side);
  else
    {
      cairo_move_to (cr, 0, 0);
      for (int i = 0; i < (closed ? 3 : 1); i++, at += side, side *= cexp (-2 * I * G_PI / 3))
        add_curve (cr, figure, at, side, 1);
    }
}

RomScan *
figure_draw (const Figure *figure)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, 1, 1);
  cairo_t *cr = cairo_create (surface);
  double x0, y0, x1, y1, margin = figure->margin + ceil (figure->pen);
  RomScan *scan;

  add_figure (cr, figure);
  cairo_path_extents (cr, &x0, &y0, &x1, &y1);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  scan = rom_scan_new ((int) (x1 - x0 + 2 * margin), (int) (y1 - y0 + 2 * margin), 1, NULL);
  surface = cairo_image_surface_create (CAIRO_FORMAT_A8, scan->width, scan->height);
  cr = cairo_create (surface);
  cairo_translate (cr, margin - x0, margin - y0);
  add_figure (cr, figure);
  cairo_set_line_width (cr, figure->pen);
  cairo_set_line_join (cr, figure->pen > 2 ? CAIRO_LINE_JOIN_ROUND : CAIRO_LINE_JOIN_BEVEL);
  (figure_is_curve (figure->kind) ? cairo_stroke : cairo_fill) (cr);
  cairo_surface_flush (surface);
  for (int y = 0; y < scan->height; y++)
    for (int x = 0; x < scan->width; x++)
      {
        int cover = cairo_image_surface_get_data (
            surface)[y * cairo_image_surface_get_stride (surface) + x];

        *rom_scan_at (scan, x, y) = figure->smooth ? 255 - cover : cover > 100 ? 0 : 255;
      }
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return scan;
}

static double
blurred_white (const RomScan *clean, int x, int y)
{
  int sum = 0;

  for (int k = 0; k < 9; k++)
    sum += *rom_scan_at (clean, CLAMP (x + k % 3 - 1, 0, clean->width - 1),
                         CLAMP (y + k / 3 - 1, 0, clean->height - 1))
           * (k == 4 ? 4 : k % 2 + 1);
  return sum / (16.0 * 255);
}

RomScan *
figure_scan (const RomScan *clean, guint32 ink, guint32 paper, int n_specks, GRand *rand)
{
  RomScan *scan = rom_scan_new (clean->width, clean->height, 3, NULL);
  RomPoint lamp = { g_rand_double (rand), g_rand_double (rand) };

  for (int y = 0; y < scan->height; y++)
    for (int x = 0; x < scan->width; x++)
      {
        double u = (double) x / scan->width - lamp.x, v = (double) y / scan->height - lamp.y;
        double light = 1 - 0.3 * (u * u + v * v), white = blurred_white (clean, x, y);
        guint32 bits = g_rand_int (rand);
        double noise = ((bits & 255) + (bits >> 8 & 255) + (bits >> 16 & 255) - 382.5) / 32;

        for (int k = 0; k < 3; k++)
          rom_scan_at (scan, x, y)[k] = (guint8) CLAMP (
              light * rom_lerp (ink >> (16 - 8 * k) & 255, paper >> (16 - 8 * k) & 255, white)
                  + noise,
              0, 255);
      }
  for (int i = 0; i < n_specks; i++)
    {
      int x = g_rand_int_range (rand, 0, scan->width - 4),
          y = g_rand_int_range (rand, 0, scan->height - 4), side = g_rand_int_range (rand, 1, 5);

      for (int k = 0; k < 3 * side * side; k++)
        rom_scan_at (scan, x, y + k / (3 * side))[k % (3 * side)] = 50;
    }
  return scan;
}

/* Interpolated, with @color all around the page. */
static void
read_between (const RomScan *page, RomPoint p, guint32 color, double rgb[3])
{
  for (int corner = 0; corner < 4; corner++)
    {
      int x = (int) floor (p.x) + corner % 2, y = (int) floor (p.y) + corner / 2;
      guint8 rgba[4] = { color >> 16 & 255, color >> 8 & 255, color & 255 };

      if (x >= 0 && y >= 0 && x < page->width && y < page->height)
        rom_scan_get (page, x, y, rgba);
      for (int k = 0; k < 3; k++)
        rgb[k] += rgba[k] * (1 - fabs (p.x - x)) * (1 - fabs (p.y - y));
    }
}

RomScan *
figure_lay (const RomScan *page, const Lid *lid, GRand *rand)
{
  double c = cos (ROM_RADIANS (lid->degrees)), s = sin (ROM_RADIANS (lid->degrees));
  int width = (int) (fabs (c) * page->width + fabs (s) * page->height),
      height = (int) (fabs (s) * page->width + fabs (c) * page->height);
  RomScan *scan =
      rom_scan_new (lid->left + width + lid->right, lid->top + height + lid->bottom, 3, NULL);

  for (int y = 0; y < scan->height; y++)
    for (int x = 0; x < scan->width; x++)
      {
        double u = x - lid->left - (width - 1) / 2.0, v = y - lid->top - (height - 1) / 2.0,
               rgb[3] = { 0 };
        int noise = lid->noise > 0 ? g_rand_int_range (rand, -lid->noise, lid->noise + 1) : 0;

        read_between (page,
                      (RomPoint){ c * u + s * v + (page->width - 1) / 2.0,
                                  c * v - s * u + (page->height - 1) / 2.0 },
                      lid->color, rgb);
        for (int k = 0; k < 3; k++)
          rom_scan_at (scan, x, y)[k] = (guint8) CLAMP (rgb[k] + noise + 0.5, 0, 255);
      }
  return scan;
}
