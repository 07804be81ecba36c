/* What the kernels for deep views share. */
#pragma once

#include "core/escape/wide.h"
#include "core/simd/machine.h"

/* ((Z + d)^n - Z^n) / d = z^(n-1) + z^(n-2) Z + ... + Z^(n-1), where z = Z + d. */
INLINE VecComplex
vec_power_slope (int power, VecComplex big, VecComplex d)
{
  VecComplex z = vec_add (big, d), factor = vec_add (z, big), big_power = big;

  for (int i = 2; i < power; i++)
    {
      big_power = vec_multiply (big_power, big);
      factor = vec_multiply_add (factor, z, big_power);
    }
  return factor;
}

INLINE void
slot_set_wide (Slot *slot, int lane, RomWide value)
{
  /* Values this small would be denormal, and slow. */
  double scale = value.exponent > -960 ? rom_power_of_two (value.exponent) : 0;

  slot_set_lane (slot, lane, value.re * scale, value.im * scale);
}
