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

static RomWide
apply (RomOp op, RomWide a, RomWide b)
{
  switch (op)
    {
    case ROM_OP_ADD:
      return rom_wide_add (a, b);
    case ROM_OP_SUBTRACT:
      return rom_wide_add (a, (RomWide){ -b.re, -b.im, b.exponent });
    case ROM_OP_MULTIPLY:
    case ROM_OP_SQUARE:
      return rom_wide_multiply (a, b);
    default:
      {
        /* The others keep to scale. */
        double complex value = rom_op_apply_complex (op, CMPLX (a.re, a.im), 0);

        return rom_wide (creal (value), cimag (value), a.exponent);
      }
    }
}

static void
run_derived (const RomReference *reference, const RomDeepOrbit *orbit,
             RomWide results[ROM_N_RESULTS])
{
  const RomPerturbation *derived = reference->derived;
  const RomWide variables[ROM_N_VARIABLES] = { orbit->offset, orbit->dc, orbit->memory };
  RomWide *values = g_newa (RomWide, derived->offsets->len);

  for (guint i = 0; i < derived->offsets->len; i++)
    {
      const RomNode *node = ROM_NODE (derived->offsets, i);
      int column = node->a - ROM_N_VARIABLES;

      if (node->op == ROM_OP_CONSTANT)
        values[i] = rom_wide (creal (node->value), cimag (node->value), 0);
      else if (node->op != ROM_OP_VARIABLE)
        values[i] = apply (node->op, values[node->a], values[node->b]);
      else if (column < 0)
        values[i] = variables[node->a];
      else
        values[i] = column < derived->n_changing
                        ? rom_reference_value (reference, orbit->index, ROM_ROW_COLUMNS + column)
                        : reference->fixed_columns[column];
    }
  for (int i = 0; i < ROM_N_RESULTS; i++)
    results[i] = values[derived->results[i]];
}

RomWide
rom_deep_orbit_step (RomDeepOrbit *orbit, const RomReference *reference)
{
  if (reference->derived != NULL)
    {
      RomWide results[ROM_N_RESULTS];

      run_derived (reference, orbit, results);
      orbit->offset = results[ROM_NEXT_OFFSET];
      orbit->memory = results[ROM_NEXT_MEMORY];
    }
  else
    orbit->offset = next_offset (reference, orbit);
  orbit->index++;
  orbit->count++;
  return rom_deep_orbit_z (orbit, reference);
}

static RomWide
larger (RomWide a, RomWide b)
{
  return a.exponent > b.exponent ? a : b;
}

void
rom_deep_orbit_rebase (RomDeepOrbit *orbit, const RomReference *reference, RomWide z)
{
  RomWide memory = orbit->memory;

  if (reference->derived != NULL)
    z = rom_wide_add (rom_reference_value (reference, orbit->index, ROM_ROW_FROM_HOME),
                      orbit->offset);
  if (reference->derived != NULL && reference->derived->has_memory)
    memory = rom_wide_add (
        rom_reference_value (reference, orbit->index,
                             rom_reference_extras (reference) + ROM_ROW_MEMORY_FROM_HOME),
        memory);
  if (rom_reference_rows_left (reference, orbit->index) > 0
      && !rom_wide_smaller (larger (z, memory), larger (orbit->offset, orbit->memory)))
    return;
  orbit->offset = z;
  orbit->memory = memory;
  orbit->index = reference->derived != NULL
                     ? (int) rom_reference_point (reference, orbit->index, ROM_ROW_LINKS).x
                     : 0;
}

RomWide
rom_deep_start_offset (const RomReference *reference, RomWide dc)
{
  RomWide results[ROM_N_RESULTS], zero = rom_wide (0, 0, 0);

  if (reference->derived == NULL)
    return zero;
  run_derived (reference, &(RomDeepOrbit){ zero, dc, .memory = zero }, results);
  return results[ROM_START_OFFSET];
}
