/* Vectors in space. */
#pragma once

#include <glib.h>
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

/* A box in space. */
typedef struct
{
  RomVector low, high;
} RomRoom;

#define ROM_ROOM_EMPTY                                                                             \
  ((RomRoom){ { INFINITY, INFINITY, INFINITY }, { -INFINITY, -INFINITY, -INFINITY } })

/* Grows @room to hold the ball around @p. */
static inline void
rom_room_add (RomRoom *room, RomVector p, double radius)
{
  room->low = (RomVector){ MIN (room->low.x, p.x - radius), MIN (room->low.y, p.y - radius),
                           MIN (room->low.z, p.z - radius) };
  room->high = (RomVector){ MAX (room->high.x, p.x + radius), MAX (room->high.y, p.y + radius),
                            MAX (room->high.z, p.z + radius) };
}

static inline double
rom_room_extent (const RomRoom *room)
{
  return MAX (MAX (room->high.x - room->low.x, room->high.y - room->low.y),
              room->high.z - room->low.z);
}

static inline RomVector
rom_room_center (const RomRoom *room)
{
  return rom_vector_mix (room->low, 0.5, room->high, 0.5);
}
