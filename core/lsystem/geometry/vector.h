/* Vectors in space. */
#pragma once

#include <math.h>

typedef struct
{
  double x, y, z;
} RomVector;

/* a s + b t */
static inline RomVector
rom_vector_mix (RomVector a, double s, RomVector b, double t)
{
  return (RomVector){ a.x * s + b.x * t, a.y * s + b.y * t, a.z * s + b.z * t };
}

static inline double
rom_vector_dot (RomVector a, RomVector b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline RomVector
rom_vector_cross (RomVector a, RomVector b)
{
  return (RomVector){ a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x };
}

static inline double
rom_vector_length (RomVector a)
{
  return sqrt (rom_vector_dot (a, a));
}

/* The zero vector stays as it is. */
static inline RomVector
rom_vector_unit (RomVector a)
{
  return rom_vector_mix (a, 1 / (rom_vector_length (a) + 1e-300), a, 0);
}

/* Turns @v around the unit vector @axis, by Rodrigues' formula. */
static inline RomVector
rom_vector_rotate (RomVector v, RomVector axis, double cosine, double sine)
{
  return rom_vector_mix (rom_vector_mix (v, cosine, rom_vector_cross (axis, v), sine), 1, axis,
                         rom_vector_dot (axis, v) * (1 - cosine));
}
