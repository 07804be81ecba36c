/* One pixel's orbit in a deep view, as an offset from the reference that may be too small for doubles. */
#include "core/escape/offset.h"

/* abs (a + d) - abs (a) for real numbers, without cancellation. */
static RomWide
fold_offset (RomWide a, RomWide d)
{
  RomWide moved = rom_wide_add (a, d);
  RomWide change = (a.re < 0) == (moved.re < 0) ? d : rom_wide_add (a, moved);

  change.re = moved.re < 0 ? -change.re : change.re;
  return change;
}

/* (Z + d)^n - Z^n = d (z^(n-1) + z^(n-2) Z + ... + Z^(n-1)), where z = Z + d. */
static RomWide
next_offset (const RomReference *reference, const RomDeepOrbit *orbit)
{
  RomWide big = rom_reference_at (reference, orbit->index), d = orbit->offset;
  RomWide z = rom_wide_add (big, d), factor = rom_wide_add (z, big), big_power = big, change;

  for (int i = 2; i < reference->power; i++)
    {
      big_power = rom_wide_multiply (big_power, big);
      factor = rom_wide_add (rom_wide_multiply (factor, z), big_power);
    }
  change = rom_wide_multiply (factor, d);
  if (reference->ship)
    {
      RomWide folded = fold_offset (rom_wide (2 * big.re * big.im, 0, 2 * big.exponent),
                                    rom_wide (change.im, 0, change.exponent));

      change = rom_wide_add (rom_wide (change.re, 0, change.exponent),
                             (RomWide){ 0, folded.re, folded.exponent });
    }
  return rom_wide_add (change, orbit->dc);
}

RomWide
rom_deep_orbit_step (RomDeepOrbit *orbit, const RomReference *reference)
{
  orbit->offset = next_offset (reference, orbit);
  orbit->index++;
  orbit->count++;
  return rom_deep_orbit_z (orbit, reference);
}
