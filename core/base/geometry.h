/* Points, pixel rectangles and bounding boxes. Affine maps are cairo's. */
#pragma once

#include <cairo.h>
#include <glib.h>
#include <math.h>

#define ROM_RADIANS(degrees) ((degrees) * (G_PI / 180.0))
#define ROM_DEGREES(radians) ((radians) * (180.0 / G_PI))

typedef struct
{
  double x, y;
} RomPoint;
typedef struct
{
  int x, y, width, height;
} RomRect;
typedef struct
{
  double x0, y0, x1, y1;
} RomBox;

#define ROM_BOX_EMPTY ((RomBox){ INFINITY, INFINITY, -INFINITY, -INFINITY })

static inline double
rom_lerp (double from, double to, double t)
{
  return from + (to - from) * t;
}

/* 0 up to @from and 1 from @to on, with a smooth rise between. @to may be the smaller. */
static inline double
rom_ramp (double value, double from, double to)
{
  double t = CLAMP ((value - from) / (to - from), 0, 1);

  return t * t * (3 - 2 * t);
}

static inline double
rom_point_distance (RomPoint a, RomPoint b)
{
  return sqrt ((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static inline double
rom_point_distance_from_segment (RomPoint p, RomPoint a, RomPoint b)
{
  double dx = b.x - a.x, dy = b.y - a.y;
  double t = CLAMP (((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy + 1e-300), 0, 1);

  return rom_point_distance (p, (RomPoint){ a.x + t * dx, a.y + t * dy });
}

/* The factor by which @m scales areas. */
static inline double
rom_matrix_area (const cairo_matrix_t *m)
{
  return fabs (m->xx * m->yy - m->xy * m->yx);
}

static inline RomPoint
rom_point_transform (RomPoint p, const cairo_matrix_t *m)
{
  return (RomPoint){ m->xx * p.x + m->xy * p.y + m->x0, m->yx * p.x + m->yy * p.y + m->y0 };
}

static inline gsize
rom_rect_area (const RomRect *rect)
{
  return (gsize) rect->width * rect->height;
}

/* Whether anything is left. */
static inline gboolean
rom_rect_intersect (const RomRect *a, const RomRect *b, RomRect *out)
{
  int x = MAX (a->x, b->x), y = MAX (a->y, b->y);
  int right = MIN (a->x + a->width, b->x + b->width),
      bottom = MIN (a->y + a->height, b->y + b->height);

  *out = (RomRect){ x, y, MAX (right - x, 0), MAX (bottom - y, 0) };
  return out->width > 0 && out->height > 0;
}

/* Grows @box to hold the disc around (x, y). */
static inline void
rom_box_add (RomBox *box, double x, double y, double radius)
{
  box->x0 = MIN (box->x0, x - radius);
  box->y0 = MIN (box->y0, y - radius);
  box->x1 = MAX (box->x1, x + radius);
  box->y1 = MAX (box->y1, y + radius);
}

static inline double
rom_box_extent (const RomBox *box)
{
  return MAX (box->x1 - box->x0, box->y1 - box->y0);
}

static inline double
rom_box_area (const RomBox *box)
{
  return MAX (box->x1 - box->x0, 0) * MAX (box->y1 - box->y0, 0);
}

static inline RomPoint
rom_box_center (const RomBox *box)
{
  return (RomPoint){ (box->x0 + box->x1) / 2, (box->y0 + box->y1) / 2 };
}

static inline RomBox
rom_box_transform (const RomBox *box, const cairo_matrix_t *m)
{
  RomPoint center = rom_point_transform (rom_box_center (box), m);
  double w = (box->x1 - box->x0) / 2, h = (box->y1 - box->y0) / 2;
  double dx = fabs (m->xx) * w + fabs (m->xy) * h, dy = fabs (m->yx) * w + fabs (m->yy) * h;

  return (RomBox){ center.x - dx, center.y - dy, center.x + dx, center.y + dy };
}

static inline RomBox
rom_box_grow (const RomBox *box, double by)
{
  return (RomBox){ box->x0 - by, box->y0 - by, box->x1 + by, box->y1 + by };
}

static inline RomBox
rom_box_union (const RomBox *a, const RomBox *b)
{
  return (RomBox){ MIN (a->x0, b->x0), MIN (a->y0, b->y0), MAX (a->x1, b->x1), MAX (a->y1, b->y1) };
}

static inline RomBox
rom_box_intersect (const RomBox *a, const RomBox *b)
{
  return (RomBox){ MAX (a->x0, b->x0), MAX (a->y0, b->y0), MIN (a->x1, b->x1), MIN (a->y1, b->y1) };
}

static inline gboolean
rom_box_holds (const RomBox *outer, const RomBox *inner)
{
  return inner->x0 >= outer->x0 && inner->y0 >= outer->y0 && inner->x1 <= outer->x1
         && inner->y1 <= outer->y1;
}

static inline gboolean
rom_box_overlaps (const RomBox *a, const RomBox *b)
{
  return (a->x1 >= b->x0) & (a->x0 <= b->x1) & (a->y1 >= b->y0) & (a->y0 <= b->y1);
}

static inline RomBox
rom_rect_transform (const RomRect *rect, const cairo_matrix_t *m)
{
  return rom_box_transform (
      &(RomBox){ rect->x, rect->y, rect->x + rect->width, rect->y + rect->height }, m);
}

/* The pixels that @box touches. */
static inline RomRect
rom_box_to_rect (const RomBox *box)
{
  int x = (int) floor (box->x0), y = (int) floor (box->y0);

  return (RomRect){ x, y, (int) ceil (box->x1) - x, (int) ceil (box->y1) - y };
}
