/* The L-system scene: a garden of figures and their palette. */
#include "core/lsystem/render/scene.h"

#include "core/scene/raster.h"

static void
visit_plant (const RomPlant *plant, const RomRect *rect, RomShapeFunc func, gpointer data,
             const RomJob *job)
{
  const RomFigure *figure = plant->figure;
  double pad = plant->line_width * figure->widest / 2 + 1;
  RomBox window = { rect->x - pad, rect->y - pad, rect->x + rect->width + pad,
                    rect->y + rect->height + pad };
  cairo_matrix_t inverse = plant->matrix;
  g_auto (RomShapes) scratch = { 0 };

  if (cairo_matrix_invert (&inverse) != CAIRO_STATUS_SUCCESS)
    return;
  window = rom_box_transform (&window, &inverse);
  if (!rom_box_overlaps (&figure->bounds, &window))
    return;
  rom_shapes_init (&scratch);
  for (guint r = 0; r < figure->runs->len; r++)
    {
      const RomRun *run = &g_array_index (figure->runs, RomRun, r);
      const RomShapes *list;
      guint first, end;

      if (!rom_box_overlaps (&run->bounds, &window) || rom_job_is_cancelled (job))
        continue;
      list = rom_figure_run (figure, run, &scratch, &first, &end);
      for (guint i = first; i < end; i++)
        {
          RomBox bounds = rom_shape_bounds (ROM_SHAPE (list, i));

          if (rom_box_overlaps (&bounds, &window))
            func (plant, list, ROM_SHAPE (list, i), data);
        }
    }
}

void
rom_lsystem_visit (const RomLsystemScene *scene, const RomRect *rect, RomShapeFunc func,
                   gpointer data, const RomJob *job)
{
  for (guint i = 0; i < scene->plants->len; i++)
    visit_plant (&g_array_index (scene->plants, RomPlant, i), rect, func, data, job);
}

typedef struct
{
  const RomPalette *palette;
  RomRaster *raster;
  GArray *points;
} Painter;

static void
paint (const RomPlant *plant, const RomShapes *list, const RomShape *shape, gpointer data)
{
  const Painter *painter = data;
  const RomPalette *palette = painter->palette;
  const cairo_matrix_t *m = &plant->matrix;
  const double k = ROM_RASTER_SCALE;
  cairo_matrix_t matrix = { k * m->xx, k * m->yx, k * m->xy, k * m->yy, k * m->x0, k * m->y0 };
  RomColor color = rom_palette_color (palette, plant->figure, shape);
  RomPoint from = rom_point_transform ((RomPoint){ shape->x0, shape->y0 }, &matrix);
  double roundness =
      palette->tint != ROM_COLOR_BY_PLAIN && shape->kind != ROM_SHAPE_DISC ? palette->lighting : 0;
  double radius = plant->line_width * k / 2;
  RomPoint sun = { palette->sun.x * roundness, palette->sun.y * roundness };

  if (rom_shape_is_line (shape))
    rom_raster_line (painter->raster,
                     &(RomLine){ from,
                                 rom_point_transform ((RomPoint){ shape->x1, shape->y1 }, &matrix),
                                 shape->u * radius, shape->v * radius,
                                 .stands = roundness > 0
                                           && hypotf (shape->x0, shape->y0) * plant->scale * k
                                                  < shape->u * radius },
                     color, sun);
  else if (rom_shape_is_round (shape))
    rom_raster_ball (painter->raster, from, shape->u * plant->scale * k, color, sun);
  else
    {
      rom_shape_outline (list, shape, palette->blade, &matrix, painter->points);
      rom_raster_polygon (painter->raster, (const RomPoint *) painter->points->data,
                          (int) painter->points->len, color);
    }
}

static void
render (const RomScene *base, const RomRect *rect, RomColor *pixels, const RomJob *job)
{
  const RomLsystemScene *scene = (const RomLsystemScene *) base;
  g_autoptr (RomRaster) raster = rom_raster_new (rect);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (RomPoint));

  rom_lsystem_visit (scene, rect, paint, &(Painter){ &scene->palette, raster, points }, job);
  rom_raster_resolve (raster, scene->palette.opacity, scene->palette.background, pixels);
}

static void
clear (RomScene *base)
{
  g_array_unref (((RomLsystemScene *) base)->plants);
}

RomScene *
rom_lsystem_prepare (const RomSettings *settings, const RomStage *stage, RomJob *job,
                     GError **error)
{
  GArray *plants = rom_garden_new (settings, stage, job, error);
  RomLsystemScene *scene;
  gsize segments = 0;

  if (plants == NULL)
    return NULL;
  scene = rom_scene_alloc (sizeof *scene, stage);
  scene->plants = plants;
  rom_palette_init (&scene->palette, settings, stage);
  scene->scene.render = render;
  scene->scene.clear = clear;
  scene->scene.whole_tiles = scene->scene.is_final = TRUE;
  scene->scene.opaque = scene->palette.background.a >= 1;
  for (guint i = 0; i < plants->len; i++)
    {
      const RomFigure *figure = g_array_index (plants, RomPlant, i).figure;

      segments += figure->segments;
      /* A run is walked again for each tile that it touches. */
      if (figure->is_streamed)
        scene->scene.tile_size = 256;
    }
  scene->scene.note = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%lu segment", "%lu segments", segments), (gulong) segments);
  return &scene->scene;
}
