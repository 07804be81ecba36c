/* Lists of shapes, and the outlines of leaves and petals. */
#include "core/lsystem/geometry/shape.h"

void
rom_shapes_init (RomShapes *list)
{
  list->shapes = g_array_new (FALSE, FALSE, sizeof (RomShape));
  list->vertices = g_array_new (FALSE, FALSE, sizeof (RomPoint));
}

void
rom_shapes_clear (RomShapes *list)
{
  g_clear_pointer (&list->shapes, g_array_unref);
  g_clear_pointer (&list->vertices, g_array_unref);
}

void
rom_shapes_empty (RomShapes *list)
{
  g_array_set_size (list->shapes, 0);
  g_array_set_size (list->vertices, 0);
}

#define STEPS 32

typedef struct
{
  RomPoint edges[ROM_BLADE_ROUND + 1][STEPS + 1];
} Blades;

/* A point of the edge, @t of the way from stalk to tip: x along the midrib, y away from it. */
static RomPoint
edge_at (RomBlade blade, double t)
{
  double eased = (1 - cos (G_PI * t)) / 2, bulge = sin (G_PI * t), radius;

  switch (blade)
    {
    case ROM_BLADE_OVAL:
      return (RomPoint){ t, sin (G_PI * pow (t, 0.8)) };
    case ROM_BLADE_LANCE:
      return (RomPoint){ t, 2.6 * sqrt (t) * (1 - t) };
    case ROM_BLADE_HEART:
      return (RomPoint){ 0.16 - 0.72 * t * (1 - t) * (1 - t) * 2.4 + 0.84 * t * t,
                         pow (sin (G_PI * pow (t, 0.85)), 1.35) };
    case ROM_BLADE_LOBED:
      return (RomPoint){ t, sqrt (fabs (sin (G_PI * pow (t, 1.35))))
                                * (0.55 + 0.45 * fabs (sin (4 * G_PI * t))) };
    case ROM_BLADE_MAPLE:
      radius = 0.72 * (0.35 + 0.65 * sqrt (t)) * (1 - 0.5 * fabs (sin (G_PI * 8 / 3 * (1 - t))));
      return (RomPoint){ MAX (0.28 - radius * cos (G_PI * t), 0), 1.7 * radius * bulge };
    default:
      return (RomPoint){ eased, bulge * (0.55 + 0.75 * eased * (1.3 - 0.5 * eased)) * 0.93 };
    }
}

static gpointer
make_blades (gpointer unused)
{
  Blades *blades = g_new (Blades, 1);

  for (RomBlade blade = 0; blade <= ROM_BLADE_ROUND; blade++)
    for (int i = 0; i <= STEPS; i++)
      {
        RomPoint point = edge_at (blade, (double) i / STEPS);

        blades->edges[blade][i] =
            (RomPoint){ CLAMP (point.x, 0, 1), i < STEPS ? CLAMP (point.y, 0, 1) : 0 };
      }
  return blades;
}

void
rom_shape_outline (const RomShapes *list, const RomShape *shape, RomBlade blade,
                   const cairo_matrix_t *matrix, GArray *points)
{
  static GOnce once = G_ONCE_INIT;
  const RomPoint *from;
  cairo_matrix_t m = *matrix;
  int n, stride = 1;

  if (rom_shape_is_blade (shape))
    {
      double size = shape->length * (fabs (m.xx) + fabs (m.xy));

      cairo_matrix_multiply (&m,
                             &(cairo_matrix_t){ shape->x1 - shape->x0, shape->y1 - shape->y0,
                                                shape->u, shape->v, shape->x0, shape->y0 },
                             matrix);
      blade = shape->kind == ROM_SHAPE_PETAL ? ROM_BLADE_ROUND : blade;
      from = ((const Blades *) g_once (&once, make_blades, NULL))->edges[blade];
      /* Lobes would be lost between fewer points. */
      stride = size > 60 || blade == ROM_BLADE_LOBED || blade == ROM_BLADE_MAPLE ? 1
               : size > 20                                                       ? 2
                                                                                 : 4;
      n = STEPS / stride + 1;
    }
  else
    {
      from = &g_array_index (list->vertices, RomPoint, shape->link);
      n = (int) shape->u;
    }
  g_array_set_size (points, n);
  for (int i = 0; i < n; i++)
    g_array_index (points, RomPoint, i) = rom_point_transform (from[i * stride], &m);
}
