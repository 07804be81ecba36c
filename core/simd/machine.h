/* Runs a compiled formula on a group of vectors at once. */
#pragma once

#include "core/formulas/program.h"
#include "core/simd/functions.h"

typedef struct
{
  Vec re[VECTORS], im[VECTORS];
} Slot;

INLINE VecComplex
slot_get (const Slot *slot, int v)
{
  return (VecComplex){ slot->re[v], slot->im[v] };
}

INLINE void
slot_set (Slot *slot, int v, VecComplex z)
{
  slot->re[v] = z.re;
  slot->im[v] = z.im;
}

INLINE void
slot_set_lane (Slot *slot, int lane, double re, double im)
{
  LANE (slot->re, lane) = re;
  LANE (slot->im, lane) = im;
}

/* The program's slots, with a spare one behind them. Free with g_aligned_free(). */
static inline Slot *
machine_new (const RomProgram *program)
{
  Slot *slots = g_aligned_alloc0 (program->slots->len + 1, sizeof (Slot), 64);

  for (guint i = 0; i < program->slots->len; i++)
    {
      double complex value = g_array_index (program->slots, double complex, i);

      EACH_VECTOR (v)
      slot_set (&slots[i], v, (VecComplex){ vec_splat (creal (value)), vec_splat (cimag (value)) });
    }
  return slots;
}

/* Applies, in place, a function that is too long to stand in the machine's loop. */
void KERNEL (rom_machine_call) (RomOp op, Slot *value, const Slot *operand);

INLINE VecComplex
truth (Mask mask)
{
  return (VecComplex){ vec_select (mask, vec_splat (1), vec_splat (0)), vec_splat (0) };
}

#define FOR_ALL(value) EACH_VECTOR (v) z[v] = (value)

/* @z is the accumulator. Inlined, so that it stays in registers. */
INLINE void
machine_run (const RomProgram *program, const GArray *code, Slot *slots, VecComplex z[VECTORS])
{
  const Vec zero = { 0 };
  Slot *spare = &slots[program->slots->len];

  for (const RomInstruction *at = (const RomInstruction *) code->data; at->code != ROM_CODE_END;
       at++)
    {
      Slot *a = &slots[at->a];

      switch (at->code)
        {
        case ROM_CODE_LOAD:
          FOR_ALL (slot_get (a, v));
          break;
        case ROM_CODE_STORE:
          EACH_VECTOR (v) slot_set (a, v, z[v]);
          break;
        case ROM_CODE_MULTIPLY_ADD:
          FOR_ALL (vec_multiply_add (z[v], slot_get (a, v), slot_get (&slots[at->b], v)));
          break;
        case ROM_CODE_SQUARE_ADD:
          FOR_ALL (vec_square_add (z[v], slot_get (a, v)));
          break;
        case ROM_CODE_SUBTRACT_FROM:
          FOR_ALL (vec_subtract (slot_get (a, v), z[v]));
          break;
        case ROM_OP_ADD:
          FOR_ALL (vec_add (z[v], slot_get (a, v)));
          break;
        case ROM_OP_SUBTRACT:
          FOR_ALL (vec_subtract (z[v], slot_get (a, v)));
          break;
        case ROM_OP_MULTIPLY:
          FOR_ALL (vec_multiply (z[v], slot_get (a, v)));
          break;
        case ROM_OP_DIVIDE:
          FOR_ALL (vec_divide (z[v], slot_get (a, v)));
          break;
        case ROM_OP_SQUARE:
          FOR_ALL (vec_square_add (z[v], (VecComplex){ zero, zero }));
          break;
        case ROM_OP_NEGATE:
          FOR_ALL (vec_subtract ((VecComplex){ zero, zero }, z[v]));
          break;
        case ROM_OP_OPPOSITE:
          FOR_ALL (((VecComplex){ -z[v].re, -z[v].im }));
          break;
        case ROM_OP_CONJ:
          FOR_ALL (((VecComplex){ z[v].re, -z[v].im }));
          break;
        case ROM_OP_RE:
          FOR_ALL (((VecComplex){ z[v].re, zero }));
          break;
        case ROM_OP_IM:
          FOR_ALL (((VecComplex){ z[v].im, zero }));
          break;
        case ROM_OP_FOLD:
          FOR_ALL (((VecComplex){ vec_abs (z[v].re), vec_abs (z[v].im) }));
          break;
        case ROM_OP_FOLD_RE:
          FOR_ALL (((VecComplex){ vec_abs (z[v].re), z[v].im }));
          break;
        case ROM_OP_STEP:
          FOR_ALL (truth (vec_le (zero, z[v].re)));
          break;
        case ROM_OP_NORM:
          FOR_ALL (((VecComplex){ vec_norm (z[v]), zero }));
          break;
        case ROM_OP_FLIP:
          FOR_ALL (((VecComplex){ z[v].im, z[v].re }));
          break;
        case ROM_OP_NOT:
          FOR_ALL (truth (vec_eq (z[v].re, zero)));
          break;
        case ROM_OP_LESS:
          FOR_ALL (truth (vec_lt (z[v].re, a->re[v])));
          break;
        case ROM_OP_LESS_EQUAL:
          FOR_ALL (truth (vec_le (z[v].re, a->re[v])));
          break;
        case ROM_OP_EQUAL:
          FOR_ALL (truth (vec_eq (z[v].re, a->re[v])));
          break;
        case ROM_OP_KEEP_IF:
          FOR_ALL (((VecComplex){ vec_select (vec_eq (a->re[v], zero), zero, z[v].re),
                                  vec_select (vec_eq (a->re[v], zero), zero, z[v].im) }));
          break;
        default:
          EACH_VECTOR (v) slot_set (spare, v, z[v]);
          KERNEL (rom_machine_call) (at->code, spare, a);
          FOR_ALL (slot_get (spare, v));
        }
    }
}
