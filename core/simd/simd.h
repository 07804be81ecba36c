/* Vectors of doubles for the processor level that the file is compiled for.
 *
 * Kernel sources are compiled once per level, and hold no other processor-specific code. */
#pragma once

#include <glib.h>
#include <string.h>

#if defined(ROM_SIMD_AVX512)
#include <immintrin.h>
#define LANES 8
#define KERNEL(name) name##_avx512
#elif defined(ROM_SIMD_AVX2)
#include <immintrin.h>
#define LANES 4
#define KERNEL(name) name##_avx2
#else
#define LANES 2
#define KERNEL(name) name##_portable
#endif

/* Kernels work on this many vectors side by side, which hides each one's latency. */
#define VECTORS 4
#define GROUP (VECTORS * LANES)
#define EACH_VECTOR(v) _Pragma ("GCC unroll 4") for (int v = 0; v < VECTORS; v++)
#define INLINE static inline __attribute__ ((always_inline))

typedef double Vec __attribute__ ((vector_size (8 * LANES)));
typedef gint64 VecInt __attribute__ ((vector_size (8 * LANES)));
typedef guint64 VecBits __attribute__ ((vector_size (8 * LANES)));

INLINE Vec
vec_splat (double value)
{
  return value - (Vec){ 0 };
}

INLINE Vec
vec_load (const double *from)
{
  Vec v;

  memcpy (&v, from, sizeof v);
  return v;
}

INLINE void
vec_store (double *to, Vec v)
{
  memcpy (to, &v, sizeof v);
}

INLINE Vec
vec_abs (Vec v)
{
  return (Vec) ((VecInt) v & G_MAXINT64);
}

/* Each level has these. Masks combine with & and |, and comparisons with NaN are false.
 *
 *   vec_fma (a, b, c), vec_fnma (a, b, c)   c + a b and c - a b, fused except on the portable level
 *   vec_lt, vec_le, vec_eq                  comparisons
 *   vec_select (mask, a, b)                 a where the mask is set, else b
 *   mask_bits (mask)                        a bit for each lane
 *   vec_gather_pairs (pairs, index, x, y)   both halves of pairs[index[lane]] */
#if defined(ROM_SIMD_AVX512)
typedef __mmask8 Mask;
#define vec_fma _mm512_fmadd_pd
#define vec_fnma _mm512_fnmadd_pd
#define vec_lt(a, b) _mm512_cmp_pd_mask (a, b, _CMP_LT_OQ)
#define vec_le(a, b) _mm512_cmp_pd_mask (a, b, _CMP_LE_OQ)
#define vec_eq(a, b) _mm512_cmp_pd_mask (a, b, _CMP_EQ_OQ)
#define vec_select(mask, a, b) _mm512_mask_blend_pd (mask, b, a)
#define mask_bits(mask) ((guint) (mask))
#elif defined(ROM_SIMD_AVX2)
typedef VecInt Mask;
#define vec_fma _mm256_fmadd_pd
#define vec_fnma _mm256_fnmadd_pd
#define vec_select(mask, a, b) _mm256_blendv_pd (b, a, (Vec) (mask))
#define mask_bits(mask) ((guint) _mm256_movemask_pd ((Vec) (mask)))
#else
typedef VecInt Mask;
#define vec_fma(a, b, c) ((c) + (a) * (b))
#define vec_fnma(a, b, c) ((c) - (a) * (b))

INLINE Vec
vec_select (Mask mask, Vec a, Vec b)
{
  return (Vec) ((mask & (VecInt) a) | (~mask & (VecInt) b));
}

INLINE guint
mask_bits (Mask mask)
{
  return (mask[0] & 1) | (mask[1] & 2);
}
#endif

#if !defined(ROM_SIMD_AVX512)
#define vec_lt(a, b) ((Mask) ((a) < (b)))
#define vec_le(a, b) ((Mask) ((a) <= (b)))
#define vec_eq(a, b) ((Mask) ((a) == (b)))
#endif

#define ALL_LANES ((1u << LANES) - 1)

INLINE Vec
vec_min (Vec a, Vec b)
{
  return vec_select (vec_lt (a, b), a, b);
}

INLINE Vec
vec_max (Vec a, Vec b)
{
  return vec_select (vec_lt (b, a), a, b);
}

INLINE Vec
vec_sqrt (Vec v)
{
#if defined(ROM_SIMD_AVX512)
  return _mm512_sqrt_pd (v);
#elif defined(ROM_SIMD_AVX2)
  return _mm256_sqrt_pd (v);
#else
  return (Vec){ __builtin_sqrt (v[0]), __builtin_sqrt (v[1]) };
#endif
}

/* A bit for each of 64 @bytes that is @value. */
INLINE guint64
bytes_equal (const guint8 *bytes, guint8 value)
{
  guint64 bits = 0;

#if defined(ROM_SIMD_AVX512) || defined(ROM_SIMD_AVX2)
  for (int i = 0; i < 64; i += 32)
    bits |= (guint64) (guint32) _mm256_movemask_epi8 (_mm256_cmpeq_epi8 (
                _mm256_loadu_si256 ((const void *) (bytes + i)), _mm256_set1_epi8 ((char) value)))
            << i;
#else
  for (int i = 0; i < 64; i += 8)
    {
      const guint64 low = 0x7f7f7f7f7f7f7f7f;
      guint64 word;

      memcpy (&word, bytes + i, sizeof word);
      word = GUINT64_FROM_LE (word) ^ 0x0101010101010101 * (guint64) value;
      /* The top bit of each byte that is now 0, and those moved side by side. */
      bits |= (~(((word & low) + low) | word | low) >> 7) * 0x0102040810204080 >> 56 << i;
    }
#endif
  return bits;
}

/* Writes the lanes named in @bits next to each other. It may touch a whole vector at @to. */
INLINE void
vec_store_packed (double *to, guint bits, Vec v)
{
#if defined(ROM_SIMD_AVX512)
  vec_store (to, _mm512_maskz_compress_pd (bits, v));
#else
  if (bits == ALL_LANES)
    vec_store (to, v);
  else
    for (int lane = 0; lane < LANES; lane++)
      {
        *to = v[lane];
        to += (bits >> lane) & 1;
      }
#endif
}

/* Plain loads and shuffles, which beat the gather instructions. */
INLINE void
vec_gather_pairs (const double *pairs, const gint64 *index, Vec *x, Vec *y)
{
#if defined(ROM_SIMD_AVX512) || defined(ROM_SIMD_AVX2)
#define TWO_PAIRS(i) _mm256_loadu2_m128d (pairs + 2 * index[(i) + 2], pairs + 2 * index[i])
#if defined(ROM_SIMD_AVX512)
  Vec even = _mm512_insertf64x4 (_mm512_castpd256_pd512 (TWO_PAIRS (0)), TWO_PAIRS (4), 1);
  Vec odd = _mm512_insertf64x4 (_mm512_castpd256_pd512 (TWO_PAIRS (1)), TWO_PAIRS (5), 1);

  *x = _mm512_unpacklo_pd (even, odd);
  *y = _mm512_unpackhi_pd (even, odd);
#else
  *x = _mm256_unpacklo_pd (TWO_PAIRS (0), TWO_PAIRS (1));
  *y = _mm256_unpackhi_pd (TWO_PAIRS (0), TWO_PAIRS (1));
#endif
#else
  *x = (Vec){ pairs[2 * index[0]], pairs[2 * index[1]] };
  *y = (Vec){ pairs[2 * index[0] + 1], pairs[2 * index[1] + 1] };
#endif
}

/* One lane of an array of VECTORS vectors. */
#define LANE(vectors, lane) ((vectors)[(lane) / LANES][(lane) % LANES])
