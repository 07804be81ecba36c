/* The orbit of one point in full precision, from which a deep view's other orbits are told. */
#pragma once

#include "core/escape/big.h"
#include "core/escape/perturbation.h"
#include "core/scene/stage.h"

#define ROM_MAX_DEEP_ITERATIONS 20000000
/* So many NaNs follow the last point, so that kernels need not watch for the end. */
#define ROM_REFERENCE_PADDING 16

/* A row of a derived reference. It has several orbits: that of the point itself, and those of the critical
 * points that it comes near. The start of one of them is each row's home, where a pixel is rebased to. */
enum
{
  ROM_ROW_Z,
  ROM_ROW_FROM_HOME,
  ROM_ROW_LINKS,     /* the home's index, and the rows left in this orbit */
  ROM_ROW_CURVATURE, /* bend and reach */
  ROM_ROW_COLUMNS,   /* the perturbation's changing ones, and then these: */
};
enum
{
  ROM_ROW_MEMORY_FROM_HOME = 0, /* if the formula has a memory */
  ROM_ROW_SLOPES = 0,           /* else the two by z and the two by c, for leaps */
};

/* Made with g_atomic_rc_box_new0(). For z^n + c and the ship, a row is only z. The orbit of 0 comes first,
 * since that is where a pixel's orbit is rebased to. For a Julia set, the orbit of the reference point
 * follows it. */
typedef struct
{
  int power; /* or degree */
  gboolean ship;
  GArray *points;   /* RomPoint: each value of each row, rounded */
  GHashTable *tiny; /* a place in those to RomWide, for those that were rounded to 0 */
  int row_length;
  int start;        /* the index at which a pixel's orbit starts */
  int ends[2];      /* the last index of each orbit, or twice the last of all */
  int limit;        /* the number of iterations that it serves */
  double calm_norm; /* no pixel escapes beside an iterate of a smaller squared size */
  mpfr_t re, im;    /* the reference point */

  /* The largest component of the set in the view or around it: its size, and how far its nucleus is. */
  double log2_atom, log2_to_atom;
  int period; /* of that component, if it is large enough to see; else 0 */
  gboolean
      is_periodic; /* it ends at a multiple of that, and each pixel starts it again and again */

  RomPerturbation *derived; /* NULL for z^n + c and the ship */
  RomWide *fixed_columns;
  int log2_max_dc; /* for which it holds */
} RomReference;

RomReference *rom_reference_new (mpfr_prec_t precision, int limit);
void rom_reference_unref (RomReference *reference);
/* For g_atomic_rc_box_release_full(). */
void rom_reference_clear (gpointer reference);

/* Adds @value to the points, and returns its squared size. */
double rom_reference_append (RomReference *reference, RomWide value);

static inline RomPoint
rom_reference_point (const RomReference *reference, int index, int column)
{
  return g_array_index (reference->points, RomPoint, index * reference->row_length + column);
}

static inline RomWide
rom_reference_value (const RomReference *reference, int index, int column)
{
  RomPoint z = rom_reference_point (reference, index, column);
  const RomWide *tiny =
      z.x == 0 && z.y == 0 ? g_hash_table_lookup (
          reference->tiny, GINT_TO_POINTER (index * reference->row_length + column))
                           : NULL;

  return tiny != NULL ? *tiny : rom_wide (z.x, z.y, 0);
}

static inline RomWide
rom_reference_at (const RomReference *reference, int index)
{
  return rom_reference_value (reference, index, ROM_ROW_Z);
}

/* Where the values after a derived reference's columns begin. */
static inline int
rom_reference_extras (const RomReference *reference)
{
  return ROM_ROW_COLUMNS + reference->derived->n_changing;
}

static inline int
rom_reference_rows_left (const RomReference *reference, int index)
{
  return reference->derived != NULL ? (int) rom_reference_point (reference, index, ROM_ROW_LINKS).y
                                    : reference->ends[index > reference->ends[0]] - index;
}
