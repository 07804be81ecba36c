/* The orbit of one point in full precision, from which a deep view's other orbits are told. */
#pragma once

#include "core/escape/formula.h"
#include "core/escape/wide.h"
#include "core/plane/view.h"

#define ROM_MAX_DEEP_ITERATIONS 20000000
/* So many NaNs follow the last point, so that kernels need not watch for the end. */
#define ROM_REFERENCE_PADDING 16

/* Made with g_atomic_rc_box_new0(). The orbit of 0 comes first, since that is where a pixel's
 * orbit is rebased to. For a Julia set, the orbit of the reference point follows it. */
typedef struct
{
  int power;
  gboolean ship;
  GArray *points;   /* RomPoint: each iterate, rounded */
  GHashTable *tiny; /* index to RomWide, for those that were rounded to 0 */
  int start;        /* the index at which a pixel's orbit starts */
  int ends[2];      /* the last index of each orbit */
  int limit;        /* the number of iterations that it serves */
  mpfr_t re, im;    /* the reference point */
  /* The largest component of the set in the view or around it: its size, and how far its nucleus is. */
  double log2_atom, log2_to_atom;
  int period; /* of that component, if it is large enough to see; else 0 */
  gboolean
      is_periodic; /* it ends at a multiple of that, and each pixel starts it again and again */
} RomReference;

/* Takes the one in @cache while it serves the view. @offset gets the view's center as seen from
 * the reference point, over 2^exponent of the view. */
RomReference *rom_reference_get (const RomSettings *settings, const RomFormula *formula,
                                 const RomView *view, int limit, RomCache *cache, RomPoint *offset,
                                 RomJob *job, GError **error);
/* How many bits of a pixel's place a periodic reference costs: each period rounds it as if it were as far off as the nucleus. */
int rom_reference_lost_bits (const RomReference *reference, const RomView *view);
void rom_reference_unref (RomReference *reference);

static inline RomWide
rom_reference_at (const RomReference *reference, int index)
{
  RomPoint z = g_array_index (reference->points, RomPoint, index);
  const RomWide *tiny = z.x == 0 && z.y == 0 && index > 0
                            ? g_hash_table_lookup (reference->tiny, GINT_TO_POINTER (index))
                            : NULL;

  return tiny != NULL ? *tiny : rom_wide (z.x, z.y, 0);
}
