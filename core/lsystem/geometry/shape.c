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
  RomPoint edges[ROM_N_BLADES][STEPS + 1];
} Blades;

static gpointer
make_blades (gpointer unused)
{
  Blades *blades = g_new (Blades, 1);

  for (RomBlade blade = 0; blade < ROM_N_BLADES; blade++)
    for (int i = 0; i <= STEPS; i++)
      {
        RomPoint point = rom_blade_edge (blade, (double) i / STEPS);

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
      stride = size > 60 || rom_blade_kinds[blade].points > 8 ? 1 : size > 20 ? 2 : 4;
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
