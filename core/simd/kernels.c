/* Chooses among the processor levels. */
#include "core/simd/kernels.h"

extern const RomKernels rom_kernels_avx512, rom_kernels_avx2, rom_kernels_portable;

const RomKernels *
rom_kernels_get (guint rank)
{
  const RomKernels *levels[3];
  guint n_levels = 0;

#ifdef ROM_HAVE_AVX512
  if (__builtin_cpu_supports ("avx512f") && __builtin_cpu_supports ("avx512dq"))
    levels[n_levels++] = &rom_kernels_avx512;
#endif
#ifdef ROM_HAVE_AVX2
  if (__builtin_cpu_supports ("avx2") && __builtin_cpu_supports ("fma"))
    levels[n_levels++] = &rom_kernels_avx2;
#endif
  levels[n_levels++] = &rom_kernels_portable;
  return rank < n_levels ? levels[rank] : NULL;
}
