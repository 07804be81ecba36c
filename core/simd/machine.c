/* The vector machine's transcendental functions. Compiled once per processor level. */
#include "core/simd/machine.h"

static VecComplex
apply_by_lane (RomOp op, VecComplex z, VecComplex operand)
{
  for (int lane = 0; lane < LANES; lane++)
    {
      double complex result = rom_op_apply_complex (op, CMPLX (z.re[lane], z.im[lane]),
                                                    CMPLX (operand.re[lane], operand.im[lane]));

      z.re[lane] = creal (result);
      z.im[lane] = cimag (result);
    }
  return z;
}

/* Lanes whose squared size is no normal number take the slow way. */
static VecComplex
log_or_0 (VecComplex z)
{
  Vec norm = vec_norm (z);
  Mask is_normal = vec_lt (vec_splat (1e-300), norm) & vec_lt (norm, vec_splat (1e300));
  VecComplex slow = mask_bits (is_normal) == ALL_LANES ? z : apply_by_lane (ROM_OP_LOG_OR_0, z, z);

  return (VecComplex){ vec_select (is_normal, 0.5 * vec_log (norm), slow.re),
                       vec_select (is_normal, vec_angle (z), slow.im) };
}

static VecComplex
apply (RomOp op, VecComplex z, VecComplex operand)
{
  gboolean circular = op == ROM_OP_SIN || op == ROM_OP_COS;
  VecComplex turn, growth;

  if (op == ROM_OP_EXP)
    return vec_multiply (vec_cis (z.im), (VecComplex){ vec_exp (z.re), vec_splat (0) });
  if (op == ROM_OP_LOG_OR_0)
    return log_or_0 (z);
  if (!circular && op != ROM_OP_SINH && op != ROM_OP_COSH)
    return apply_by_lane (op, z, operand);
  turn = vec_cis (circular ? z.re : z.im);
  growth = vec_cosh_sinh (circular ? z.im : z.re);
  if (op == ROM_OP_SIN)
    return (VecComplex){ turn.im * growth.re, turn.re * growth.im };
  if (op == ROM_OP_SINH)
    return (VecComplex){ turn.re * growth.im, turn.im * growth.re };
  return (VecComplex){ turn.re * growth.re, turn.im * (circular ? -growth.im : growth.im) };
}

void
KERNEL (rom_machine_call) (RomOp op, Slot *value, const Slot *operand)
{
  for (int v = 0; v < VECTORS; v++)
    slot_set (value, v, apply (op, slot_get (value, v), slot_get (operand, v)));
}
