/* The two pictures from the classroom: exactly N dots, and generation n of the construction. */
#include "core/ifs/classroom.h"

#include "core/base/hull.h"
#include "core/scene/raster.h"

#define MAX_COPIES 5e6
#define CIRCLE_POINTS 96
/* The place in the gradient, where there is no density to choose one. */
#define LEVEL 0.6f

typedef struct
{
  float x, y;
  RomColor color;
} RomDot;

void
rom_dots_prepare (RomIfsScene *scene, int n)
{
  RomOrbit orbit = rom_orbit_start (scene->attractor, scene->attractor->seed);

  scene->dots = g_array_sized_new (FALSE, FALSE, sizeof (RomDot), n);
  for (int i = 0; i < n; i++)
    {
      RomPoint at;
      RomDot dot;

      rom_orbit_step (&orbit, scene->attractor);
      at = rom_point_transform (orbit.at, &scene->to_pixels);
      dot = (RomDot){ (float) CLAMP (at.x, -1e9, 1e9), (float) CLAMP (at.y, -1e9, 1e9),
                      rom_ifs_color (scene, orbit.color, LEVEL) };
      g_array_append_val (scene->dots, dot);
    }
}

static GArray *
make_start (const RomAttractor *attractor, const RomSettings *settings)
{
  const RomBox *b = &attractor->bounds;
  GArray *shape = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  RomPoint center = rom_box_center (b), ends[2] = { { b->x0, b->y0 }, { b->x1, b->y0 } };
  double half = rom_box_extent (b) / 2;

  if (rom_settings_is (settings, "start", "outline"))
    return g_array_append_vals (shape, attractor->hull->data, attractor->hull->len);
  if (rom_settings_is (settings, "start", "square"))
    return g_array_append_vals (shape,
                                (RomPoint[]){ { center.x - half, center.y - half },
                                              { center.x + half, center.y - half },
                                              { center.x + half, center.y + half },
                                              { center.x - half, center.y + half } },
                                4);
  if (rom_settings_is (settings, "start", "triangle"))
    return g_array_append_vals (shape, (RomPoint[]){ ends[0], ends[1], { center.x, b->y1 } }, 3);
  if (rom_settings_is (settings, "start", "circle"))
    {
      for (int i = 0; i < CIRCLE_POINTS; i++)
        g_array_append_vals (shape,
                             &(RomPoint){ center.x + half * cos (2 * G_PI * i / CIRCLE_POINTS),
                                          center.y + half * sin (2 * G_PI * i / CIRCLE_POINTS) },
                             1);
      return shape;
    }
  /* A curve runs from the fixed point of its first map to that of its last. */
  for (guint i = 0; i < 2; i++)
    if (rom_matrix_fixed_point (&ROM_BRANCH (attractor, i * (attractor->branches->len - 1))->matrix,
                                &center))
      ends[i] = center;
  return g_array_append_vals (shape, ends, 2);
}

gboolean
rom_construction_prepare (RomIfsScene *scene, const RomSettings *settings, GError **error)
{
  double n_maps = scene->attractor->branches->len;
  g_autoptr (GArray) hull = NULL;

  if (scene->attractor->in_space)
    return rom_fail_key (error, "style",
                         _ ("The construction needs maps in the plane, not in space."));
  scene->generations = rom_settings_int (settings, "generations");
  if (pow (n_maps, scene->generations) > MAX_COPIES)
    {
      rom_fail (
          error, ROM_ERROR_LIMIT,
          _ ("That makes more than %.0f million copies. The highest generation that fits is %d."),
          MAX_COPIES / 1e6, (int) (log (MAX_COPIES) / log (n_maps)));
      return rom_error_blame (error, "generations", 0);
    }
  scene->start = make_start (scene->attractor, settings);
  hull = g_array_copy (scene->start);
  for (int n = 0; n <= scene->generations; n++)
    {
      RomBox box = rom_points_bounds (hull);

      scene->reaches[n] = rom_box_grow (&box, 0.01 * rom_box_extent (&box));
      scene->frame = rom_box_union (&scene->attractor->bounds, &box);
      rom_attractor_map_hull (scene->attractor, hull);
    }
  return TRUE;
}

typedef struct
{
  const RomIfsScene *scene;
  RomRaster *raster;
  RomBox window;
  GArray *points;
  const RomJob *job;
} Builder;

static void
paint_copy (const Builder *builder, const cairo_matrix_t *matrix, RomColor color)
{
  const RomIfsScene *scene = builder->scene;
  RomPoint *points = (RomPoint *) builder->points->data;
  int n = (int) scene->start->len;
  double most, least, radius = scene->radius * ROM_RASTER_SCALE;

  for (int i = 0; i < n; i++)
    points[i] = rom_point_transform (g_array_index (scene->start, RomPoint, i), matrix);
  rom_matrix_stretches (matrix, &most, &least);
  /* A line, or what a flat map has made of the shape, has no area to fill. */
  if (n > 2 && least > 1e-3 * most)
    rom_raster_polygon (builder->raster, points, n, color);
  else
    for (int i = 0; i < MAX (n - 1, 1); i++)
      rom_raster_line (builder->raster,
                       &(RomLine){ points[i], points[MIN (i + 1, n - 1)], radius, radius }, color,
                       (RomPoint){ 0, 0 });
}

/* The first maps of a copy count most toward its color, and the last one gives what is left. */
static void
build (const Builder *builder, const cairo_matrix_t *matrix, int generations, RomColor color,
       float fade)
{
  const RomAttractor *attractor = builder->scene->attractor;
  RomBox box = rom_box_transform (&builder->scene->reaches[generations], matrix);

  if (!rom_box_overlaps (&box, &builder->window) || rom_job_is_cancelled (builder->job))
    return;
  if (generations == 0)
    paint_copy (builder, matrix, rom_ifs_color (builder->scene, color, LEVEL));
  for (guint i = 0; generations > 0 && i < attractor->branches->len; i++)
    {
      const RomBranch *branch = ROM_BRANCH (attractor, i);
      float rest = fade * (1 - attractor->blend);
      cairo_matrix_t child;

      cairo_matrix_multiply (&child, &branch->matrix, matrix);
      build (builder, &child, generations - 1,
             rom_color_mix (color, branch->color, (fade - rest) / (1 - rest)), rest);
    }
}

void
rom_classroom_render (const RomScene *base, const RomRect *rect, RomColor *pixels,
                      const RomJob *job)
{
  const RomIfsScene *scene = (const RomIfsScene *) base;
  const double k = ROM_RASTER_SCALE;
  g_autoptr (RomRaster) raster = rom_raster_new (rect);
  RomBox window = rom_box_grow (&(RomBox){ k * rect->x, k * rect->y, k * (rect->x + rect->width),
                                           k * (rect->y + rect->height) },
                                k * (scene->radius + 1));

  if (scene->style == ROM_IFS_CONSTRUCTION)
    {
      g_autoptr (GArray) points = g_array_copy (scene->start);
      cairo_matrix_t matrix;

      cairo_matrix_multiply (&matrix, &scene->to_pixels, &(cairo_matrix_t){ k, 0, 0, k, 0, 0 });
      build (&(Builder){ scene, raster, window, points, job }, &matrix, scene->generations,
             ROM_BRANCH (scene->attractor, 0)->color, 1);
    }
  for (guint i = 0; scene->style == ROM_IFS_DOTS && i < scene->dots->len; i++)
    {
      const RomDot *dot = &g_array_index (scene->dots, RomDot, i);
      RomPoint at = { k * dot->x, k * dot->y };

      if (rom_box_overlaps (&(RomBox){ at.x, at.y, at.x, at.y }, &window))
        rom_raster_ball (raster, at, k * scene->radius, dot->color, (RomPoint){ 0, 0 });
    }
  rom_raster_resolve (raster, 1, scene->background, pixels);
}
