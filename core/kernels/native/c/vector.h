// Vectors of floats, as wide as the instruction set that this is compiled for. A complex sample is two lanes.
// The compiler fuses no products of its own accord, so a value is rounded alike whichever loop computes it.
#pragma once
#include <stddef.h>
#include <string.h>

#define LANES_4(f, s, i) f(i, s), f(i + 1, s), f(i + 2, s), f(i + 3, s)

#if defined(__AVX512F__)
#include <immintrin.h>
#define LANES 16
#define EACH_LANE(f, s) LANES_4(f, s, 0), LANES_4(f, s, 4), LANES_4(f, s, 8), LANES_4(f, s, 12)
#define EACH_BLOCK_SIZE(f) f(2) f(4) f(8)
#define multiply_add _mm512_fmadd_ps
#define multiply_alternate _mm512_fmaddsub_ps
#elif defined(__AVX2__)
#include <immintrin.h>
#define LANES 8
#define EACH_LANE(f, s) LANES_4(f, s, 0), LANES_4(f, s, 4)
#define EACH_BLOCK_SIZE(f) f(2) f(4)
#define multiply_add _mm256_fmadd_ps
#define multiply_alternate _mm256_fmaddsub_ps
#else
#include <arm_neon.h>
#define LANES 4
#define EACH_LANE(f, s) LANES_4(f, s, 0)
#define EACH_BLOCK_SIZE(f) f(2)
#define multiply_add(a, b, c) vfmaq_f32(c, a, b)
/** a·b − c in the even lanes, and a·b + c in the odd ones. */
#define multiply_alternate(a, b, c) vfmaq_f32((c) * -CONJUGATE, a, b)
#endif

/** Complex samples in a vector. */
#define PAIRS (LANES / 2)
/** Tables are laid out in cache lines of so many floats, whatever the width of a vector. */
#define LINE 16

#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 8")

typedef float vec __attribute__((vector_size(4 * LANES)));
typedef int ints __attribute__((vector_size(4 * LANES)));
typedef float unaligned_vec __attribute__((vector_size(4 * LANES), aligned(4), may_alias));

/** Lane i of the result is lane f(i, s) of a and b laid end to end. */
#ifdef __clang__
#define SHUFFLE(a, b, f, s) __builtin_shufflevector(a, b, EACH_LANE(f, s))
#else
#define SHUFFLE(a, b, f, s) __builtin_shuffle(a, b, (ints){EACH_LANE(f, s)})
#endif

#define SAME(i, value) (value)
#define SIGN(i, s) ((i) % 2 ? -(s) : (s))
#define OTHER(i, s) ((i) ^ (s))
#define ZIP(i, half) ((i) % 2 * LANES + (half) * PAIRS + (i) / 2)
#define UNZIP(i, odd) (2 * (i) + (odd))
#define LOW_BLOCKS(i, s) ((i) & (s) ? LANES + (i) - (s) : (i))
#define HIGH_BLOCKS(i, s) ((i) & (s) ? LANES + (i) : (i) + (s))

#define ZERO ((vec){0})
#define CONJUGATE ((vec){EACH_LANE(SIGN, 1.0f)})

INLINE size_t min(size_t a, size_t b) { return a < b ? a : b; }
INLINE size_t round_up(size_t count, size_t step) { return (count + step - 1) / step * step; }
/** (a + b) mod period, for a under the period and b at most that. */
INLINE size_t add_modulo(size_t a, size_t b, size_t period) { return a + b < period ? a + b : a + b - period; }

INLINE vec splat(float value) { return (vec){EACH_LANE(SAME, value)}; }
INLINE vec load(const float *from) { return *(const unaligned_vec *)from; }
INLINE void store(float *to, vec v) { *(unaligned_vec *)to = v; }

/** Stores only the lanes that fall before `end`. */
INLINE void store_before(float *to, const float *end, vec v) {
  if (__builtin_expect(to + LANES <= end, 1)) {
    store(to, v);
  } else if (to < end) {
    vec copy = v;
    memcpy(to, &copy, 4 * (end - to));
  }
}

// Between complex samples and their parts.
INLINE vec zip_low(vec re, vec im) { return SHUFFLE(re, im, ZIP, 0); }
INLINE vec zip_high(vec re, vec im) { return SHUFFLE(re, im, ZIP, 1); }
INLINE vec real_parts(vec low, vec high) { return SHUFFLE(low, high, UNZIP, 0); }
INLINE vec imaginary_parts(vec low, vec high) { return SHUFFLE(low, high, UNZIP, 1); }
INLINE vec swap_parts(vec z) { return SHUFFLE(z, z, OTHER, 1); }

/** z·(w[0] + j·w[1]) */
INLINE vec times(vec z, const float *w) { return multiply_alternate(z, splat(w[0]), swap_parts(z) * w[1]); }
/** a − jb */
INLINE vec minus_j(vec a, vec b) { return multiply_add(swap_parts(b), CONJUGATE, a); }
/** a + jb */
INLINE vec plus_j(vec a, vec b) { return multiply_add(swap_parts(b), -CONJUGATE, a); }

#define EXCHANGE_BLOCKS(s)                           \
  UNROLLED for (int i = 0; i < PAIRS; i++) {         \
    if (i & (s / 2)) continue;                       \
    vec a = v[i], b = v[i + s / 2];                  \
    v[i] = SHUFFLE(a, b, LOW_BLOCKS, s);             \
    v[i + s / 2] = SHUFFLE(a, b, HIGH_BLOCKS, s);    \
  }

/** Complex sample j of vector i becomes sample i of vector j. */
INLINE void transpose_pairs(vec v[PAIRS]) { EACH_BLOCK_SIZE(EXCHANGE_BLOCKS) }

/** Continues a row periodically for `more` floats, at most a vector, so that a load may start anywhere in it. */
INLINE void wrap_row(float *row, size_t period, size_t more) {
  vec start = load(row);
  for (size_t done = 0; done < more; done += period) store(row + period + done, start);
}
