/* Disjoint sets of numbers, each of which points at another of its set, or at itself. */
#pragma once

#include <glib.h>

/* Each of @n numbers alone. Free with g_free(). */
static inline int *
rom_sets_new (int n)
{
  int *parents = g_new0 (int, n + 1);

  for (int i = 0; i < n; i++)
    parents[i] = i;
  return parents;
}

/* The number that stands for the set of @index. */
static inline int
rom_sets_root (int *parents, int index)
{
  while (parents[index] != index)
    index = parents[index] = parents[parents[index]];
  return index;
}
