/* A scene that shows the local dimension in colors, with a legend. */
#include "core/dimension/output/map.h"

#include "core/base/statistics.h"
#include "core/base/text.h"
#include "core/color/gradient.h"
#include "core/dimension/count/local.h"
#include "core/dimension/output/panel.h"
#include "core/dimension/report/report.h"
#include "core/scene/picture.h"

/* They get steadily lighter, so they keep their order in gray print and to color-blind eyes. */
#define COLORS "#2d1160;#33589c;#1d9490;#6fc84f;#f2d81e"
#define LEAST_SPAN 0.4
/* The legend's size in its own units, and the picture's width in those. */
#define LEGEND_WIDTH 220
#define LEGEND_HEIGHT 72
#define LEGEND_INSET 12
#define PICTURE_WIDTH 800

typedef struct
{
  RomScene scene;
  RomLocal local;
  RomGradient gradient;
  double low, high; /* the dimensions at the gradient's ends */
  cairo_surface_t *legend;
  RomRect legend_area;
} Map;

static float
dimension_at (const Map *map, int x, int y)
{
  const RomLocal *local = &map->local;
  int column = (int) floor ((x - local->origin.x) / local->step),
      row = (int) floor ((y - local->origin.y) / local->step);

  return column >= 0 && row >= 0 && column < local->dimensions->width
                 && row < local->dimensions->height
             ? rom_gray_row (local->dimensions, row)[column]
             : NAN;
}

static RomColor
color_at (const Map *map, int x, int y)
{
  const RomRect *area = &map->legend_area;
  float dimension = dimension_at (map, x, y);
  guint32 pixel;

  if (x < area->x || y < area->y || x >= area->x + area->width || y >= area->y + area->height)
    return isnan (dimension)
               ? (RomColor){ 0 }
               : rom_gradient_at (&map->gradient,
                                  (float) ((dimension - map->low) / (map->high - map->low)));
  memcpy (&pixel,
          cairo_image_surface_get_data (map->legend)
              + (gsize) (y - area->y) * cairo_image_surface_get_stride (map->legend)
              + 4 * (gsize) (x - area->x),
          sizeof pixel);
  return rom_color_from_srgb ((pixel >> 16 & 255) / 255.0, (pixel >> 8 & 255) / 255.0,
                              (pixel & 255) / 255.0, 1);
}

static void
render (const RomScene *scene, const RomRect *rect, RomColor *pixels, const RomJob *job)
{
  for (int y = rect->y; y < rect->y + rect->height; y++)
    for (int x = rect->x; x < rect->x + rect->width; x++)
      *pixels++ = color_at ((const Map *) scene, x, y);
}

static void
clear (RomScene *scene)
{
  rom_gray_free (((Map *) scene)->local.dimensions);
  cairo_surface_destroy (((Map *) scene)->legend);
}

/* In tenths, and wide enough that an even figure has nearly one color. */
static void
choose_span (Map *map)
{
  const RomGray *dimensions = map->local.dimensions;
  g_autoptr (GArray) samples = rom_samples_new ();
  double low, high, lack;

  for (int i = 0; i < rom_gray_size (dimensions); i++)
    if (!isnan (dimensions->values[i]))
      rom_samples_add (samples, dimensions->values[i], 1);
  low = rom_samples_quantile (samples, 0.02);
  high = rom_samples_quantile (samples, 0.98);
  lack = MAX (LEAST_SPAN - (high - low), 0);
  map->low = MAX (floor (10 * (low - lack / 2)), 0) / 10;
  map->high = MAX (ceil (10 * (high + lack / 2)) / 10, map->low + LEAST_SPAN);
}

/* In the corner where it hides least. */
static void
place_legend (Map *map, double scale)
{
  RomRect area = { 0, 0, (int) ceil (LEGEND_WIDTH * scale), (int) ceil (LEGEND_HEIGHT * scale) };
  int inset = (int) (LEGEND_INSET * scale), least = G_MAXINT;

  for (int corner = 3; corner >= 0; corner--)
    {
      int hidden = 0;

      area.x = corner % 2 == 0 ? inset : MAX (map->scene.width - area.width - inset, 0);
      area.y = corner / 2 == 0 ? inset : MAX (map->scene.height - area.height - inset, 0);
      for (int y = area.y; y < area.y + area.height; y += map->local.step)
        for (int x = area.x; x < area.x + area.width; x += map->local.step)
          hidden += !isnan (dimension_at (map, x, y));
      if (hidden < least)
        map->legend_area = area;
      least = MIN (least, hidden);
    }
}

static void
draw_legend (Map *map, const RomMeasurement *measurement, double scale)
{
  const double left = 16, right = LEGEND_WIDTH - 16;
  g_autofree char *low = rom_measurement_length (measurement, round (map->local.low));
  g_autofree char *high = rom_measurement_length (measurement, round (map->local.high));
  g_autofree char *title = g_strdup_printf (_ ("Local D, from %s to %s"), low, high);
  g_autoptr (cairo_t) cr = cairo_create (map->legend);
  int n_tenths = (int) lrint (10 * (map->high - map->low)), step = (n_tenths + 5) / 6;

  cairo_scale (cr, scale, scale);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  for (int i = 0; i < right - left; i++)
    {
      RomColor color = rom_gradient_at (&map->gradient, (float) ((i + 0.5) / (right - left)));

      cairo_set_source_rgb (cr, rom_srgb_from_linear (color.r), rom_srgb_from_linear (color.g),
                            rom_srgb_from_linear (color.b));
      cairo_rectangle (cr, left + i, 28, right - left - i, 16);
      cairo_fill (cr);
    }
  rom_panel_start (cr);
  cairo_set_source_rgb (cr, 0.1, 0.1, 0.1);
  cairo_rectangle (cr, 0.5, 0.5, LEGEND_WIDTH - 1, LEGEND_HEIGHT - 1);
  cairo_stroke (cr);
  rom_panel_write_within (cr, title, (RomPoint){ LEGEND_WIDTH / 2.0, 15 }, 0.5, LEGEND_WIDTH - 12);
  for (int i = 0; i <= n_tenths; i += step)
    {
      g_autofree char *label = rom_text_fixed (map->low + i / 10.0, 1);
      double x = rom_lerp (left, right, (double) i / n_tenths);

      rom_panel_line (cr, x, 44, x, 48);
      rom_panel_write (cr, label, x, 58, 0.5);
    }
}

RomScene *
rom_map_new (const RomMeasurement *measurement, const RomJob *job, GError **error)
{
  const RomScan *scan = measurement->ink->scan;
  g_autoptr (GArray) stops = rom_gradient_parse_stops (COLORS);
  /* Small pictures get a legend that can still be read, if it fits at all. */
  double scale = MIN (MAX (MAX (scan->width, scan->height) / (double) PICTURE_WIDTH, 0.75),
                      scan->width / (LEGEND_WIDTH + 2.0 * LEGEND_INSET));
  Map *map;

  if (measurement->curve->method == ROM_METHOD_DIFFERENTIAL)
    {
      rom_fail_key (error, "method",
                    _ ("A map needs a figure, or gray as mass. Choose box counting."));
      return NULL;
    }
  map = g_new0 (Map, 1);
  map->scene = (RomScene){ render, clear, scan->width, scan->height, .tile_size = 128 };
  map->local = rom_local_measure (measurement->curve, job);
  rom_gradient_init (&map->gradient, stops);
  choose_span (map);
  place_legend (map, scale);
  map->legend = cairo_image_surface_create (CAIRO_FORMAT_RGB24, map->legend_area.width,
                                            map->legend_area.height);
  draw_legend (map, measurement, scale);
  cairo_surface_flush (map->legend);
  return &map->scene;
}
