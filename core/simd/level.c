/* The table of one processor level's kernels. Compiled once per level. */
#include "core/simd/functions.h"

#include "core/simd/kernels.h"

static void
take_logs (double *values, int n)
{
  for (int i = 0; i < n; i += LANES)
    vec_store (values + i, vec_log (vec_load (values + i)));
}

const RomKernels KERNEL (rom_kernels) = {
  .name = LANES == 8   ? "AVX-512"
          : LANES == 4 ? "AVX2"
                       : "portable",
  .fused = LANES > 2,
  .quadratic = KERNEL (rom_kernel_quadratic),
  .formula = KERNEL (rom_kernel_formula),
  .loop = KERNEL (rom_kernel_loop),
  .perturb = KERNEL (rom_kernel_perturb),
  .series = KERNEL (rom_kernel_series),
  .newton = KERNEL (rom_kernel_newton),
  .flame = KERNEL (rom_kernel_flame),
  .log = take_logs,
};
