/* Four floats, for points, directions and colors in the path tracer. The fourth is spare. */
#pragma once

#include <glib.h>
#include <math.h>

typedef float RomVec __attribute__ ((vector_size (16)));

/* A turn, an even scaling and a shift. */
typedef struct
{
  RomVec x, y, z, origin;
} RomPlace;

#define ROM_PLACE_IDENTITY ((RomPlace){ { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } })
#define ROM_TAU ((float) (2 * G_PI))

static inline RomVec
rom_vec_gray (float value)
{
  return (RomVec){ value, value, value };
}

static inline float
rom_vec_dot (RomVec a, RomVec b)
{
  RomVec product = a * b;

  return product[0] + product[1] + product[2];
}

static inline RomVec
rom_vec_cross (RomVec a, RomVec b)
{
  return (RomVec){ a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                   a[0] * b[1] - a[1] * b[0] };
}

static inline float
rom_vec_length (RomVec a)
{
  return sqrtf (rom_vec_dot (a, a));
}

/* The zero vector stays as it is. */
static inline RomVec
rom_vec_unit (RomVec a)
{
  return a * (1 / (rom_vec_length (a) + 1e-30f));
}

static inline RomVec
rom_vec_mix (RomVec from, RomVec to, float t)
{
  return from + (to - from) * t;
}

static inline float
rom_vec_mean (RomVec a)
{
  return (a[0] + a[1] + a[2]) / 3;
}

/* Two unit vectors at right angles to the unit vector @n and to each other, with a × b = n. */
static inline void
rom_vec_basis (RomVec n, RomVec *a, RomVec *b)
{
  *a = rom_vec_unit (fabsf (n[1]) < 0.9f ? (RomVec){ n[2], 0, -n[0] } : (RomVec){ 0, -n[2], n[1] });
  *b = rom_vec_cross (n, *a);
}

/* A direction around @n that is as likely as its cosine, from two numbers below 1. */
static inline RomVec
rom_vec_scatter (RomVec n, float u, float v)
{
  RomVec a, b;

  rom_vec_basis (n, &a, &b);
  return (a * cosf (ROM_TAU * v) + b * sinf (ROM_TAU * v)) * sqrtf (u) + n * sqrtf (1 - u);
}

static inline float
rom_fraction (float value)
{
  float rest = value - (float) (int) value;

  return rest < 0 ? rest + 1 : rest;
}

/* As rom_ramp(). */
static inline float
rom_rampf (float value, float from, float to)
{
  float t = CLAMP ((value - from) / (to - from), 0, 1);

  return t * t * (3 - 2 * t);
}

static inline RomVec
rom_place_vector (const RomPlace *place, RomVec v)
{
  return place->x * v[0] + place->y * v[1] + place->z * v[2];
}

static inline RomVec
rom_place_point (const RomPlace *place, RomVec p)
{
  return rom_place_vector (place, p) + place->origin;
}

/* First @inner, then @outer. */
static inline RomPlace
rom_place_within (const RomPlace *outer, const RomPlace *inner)
{
  return (RomPlace){ rom_place_vector (outer, inner->x), rom_place_vector (outer, inner->y),
                     rom_place_vector (outer, inner->z), rom_place_point (outer, inner->origin) };
}

static inline RomVec
rom_place_undo_vector (const RomPlace *place, RomVec v)
{
  return (RomVec){ rom_vec_dot (place->x, v), rom_vec_dot (place->y, v), rom_vec_dot (place->z, v) }
         / rom_vec_dot (place->x, place->x);
}

static inline RomVec
rom_place_undo_point (const RomPlace *place, RomVec p)
{
  return rom_place_undo_vector (place, p - place->origin);
}

typedef struct
{
  RomVec low, high;
} RomBounds;

#define ROM_BOUNDS_EMPTY                                                                           \
  ((RomBounds){ { INFINITY, INFINITY, INFINITY }, { -INFINITY, -INFINITY, -INFINITY } })

static inline void
rom_bounds_add (RomBounds *bounds, RomVec p)
{
  for (int k = 0; k < 3; k++)
    {
      bounds->low[k] = MIN (bounds->low[k], p[k]);
      bounds->high[k] = MAX (bounds->high[k], p[k]);
    }
}

/* Corner @index of eight. */
static inline RomVec
rom_bounds_corner (const RomBounds *bounds, int index)
{
  return (RomVec){ (index & 1 ? bounds->high : bounds->low)[0],
                   (index & 2 ? bounds->high : bounds->low)[1],
                   (index & 4 ? bounds->high : bounds->low)[2] };
}

static inline void
rom_bounds_add_placed (RomBounds *bounds, const RomBounds *inner, const RomPlace *place)
{
  for (int i = 0; i < 8 && inner->low[0] <= inner->high[0]; i++)
    rom_bounds_add (bounds, rom_place_point (place, rom_bounds_corner (inner, i)));
}
