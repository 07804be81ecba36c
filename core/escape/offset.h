/* One pixel's orbit in a deep view, as an offset from the reference that may be too small for doubles. */
#pragma once

#include "core/escape/reference.h"

/* z = reference[index] + offset, after count iterations. */
typedef struct
{
  RomWide offset, dc;
  int index;
  int count;
  RomWide memory; /* its offset, where the formula has one */
} RomDeepOrbit;

static inline RomWide
rom_deep_orbit_z (const RomDeepOrbit *orbit, const RomReference *reference)
{
  return rom_wide_add (rom_reference_at (reference, orbit->index), orbit->offset);
}

/* One iteration. Returns the new z. */
RomWide rom_deep_orbit_step (RomDeepOrbit *orbit, const RomReference *reference);

/* Makes the orbit, which is at @z, an offset from a reference's start, if it is nearer to that or its
 * reference has ended. */
void rom_deep_orbit_rebase (RomDeepOrbit *orbit, const RomReference *reference, RomWide z);

/* The offset of z0 in the Mandelbrot plane. */
RomWide rom_deep_start_offset (const RomReference *reference, RomWide dc);
