/* Random numbers as pure functions of a key, so that they do not depend on the order of work. */
#pragma once

#include <glib.h>

/* A new key from a key and a number, through the SplitMix64 finalizer. */
static inline guint64
rom_random_mix (guint64 key, guint64 number)
{
  guint64 z = key + (number + 1) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);

  z = (z ^ (z >> 30)) * G_GUINT64_CONSTANT (0xbf58476d1ce4e5b9);
  z = (z ^ (z >> 27)) * G_GUINT64_CONSTANT (0x94d049bb133111eb);
  return z ^ (z >> 31);
}

/* Uniform in [0, 1). */
static inline double
rom_random_unit (guint64 key, guint64 number)
{
  return (double) (gint64) (rom_random_mix (key, number) >> 11) * 0x1p-53;
}

/* Uniform in [-1, 1). */
static inline double
rom_random_signed (guint64 key, guint64 number)
{
  return 2 * rom_random_unit (key, number) - 1;
}
