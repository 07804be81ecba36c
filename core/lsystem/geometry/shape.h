/* What the turtle leaves behind: shapes as the viewer sees them, with y up and z toward them. */
#pragma once

#include "core/lsystem/geometry/blades.h"

typedef enum
{
  ROM_SHAPE_STEM,    /* from 0 to 1, with the relative widths u and v at its ends */
  ROM_SHAPE_RIM,     /* a stem that outlines a mark, and so neither tapers nor carries */
  ROM_SHAPE_LEAF,    /* one half: the midrib runs from 0 to 1, and (u, v) reaches to the edge */
  ROM_SHAPE_PETAL,   /* likewise */
  ROM_SHAPE_FRUIT,   /* a ball at 0 with the radius u */
  ROM_SHAPE_DISC,    /* the same, but flat and in the stems' color */
  ROM_SHAPE_POLYGON, /* within the box from 0 to 1, with u vertices */
  ROM_SHAPE_BLOCK,   /* the same, in the stems' color */
} RomShapeKind;

typedef struct
{
  float x0, y0, x1, y1, u, v, z;
  float tone;   /* for stems, how far along the coloring; for the rest, a random number below 1 */
  float light;  /* 1 in full light */
  float length; /* before projection */
  gint32 link;  /* the first vertex of a polygon; for the rest the stem it grows from, or -1 */
  guint8 kind;
  guint8 pen; /* 0 for none */
} RomShape;

typedef struct
{
  GArray *shapes;   /* RomShape */
  GArray *vertices; /* RomPoint */
} RomShapes;

#define ROM_SHAPE(list, index) (&g_array_index ((list)->shapes, RomShape, (index)))

void rom_shapes_init (RomShapes *list);
void rom_shapes_clear (RomShapes *list);
void rom_shapes_empty (RomShapes *list);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RomShapes, rom_shapes_clear)

static inline gboolean
rom_shape_is_line (const RomShape *shape)
{
  return shape->kind <= ROM_SHAPE_RIM;
}

static inline gboolean
rom_shape_is_blade (const RomShape *shape)
{
  return shape->kind == ROM_SHAPE_LEAF || shape->kind == ROM_SHAPE_PETAL;
}

static inline gboolean
rom_shape_is_round (const RomShape *shape)
{
  return shape->kind == ROM_SHAPE_FRUIT || shape->kind == ROM_SHAPE_DISC;
}

/* Holds the shape, apart from the width of lines. */
static inline RomBox
rom_shape_bounds (const RomShape *shape)
{
  float pad = rom_shape_is_round (shape) ? shape->u : 0;
  RomBox box = { MIN (shape->x0, shape->x1) - pad, MIN (shape->y0, shape->y1) - pad,
                 MAX (shape->x0, shape->x1) + pad, MAX (shape->y0, shape->y1) + pad };

  if (rom_shape_is_blade (shape))
    box = (RomBox){ box.x0 + MIN (shape->u, 0), box.y0 + MIN (shape->v, 0),
                    box.x1 + MAX (shape->u, 0), box.y1 + MAX (shape->v, 0) };
  return box;
}

/* Replaces @points (RomPoint) by the outline of a blade or polygon, through @matrix. Blades get
 * as many points as their size in those units needs. */
void rom_shape_outline (const RomShapes *list, const RomShape *shape, RomBlade blade,
                        const cairo_matrix_t *matrix, GArray *points);
