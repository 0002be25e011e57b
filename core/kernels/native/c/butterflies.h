// Small forward transforms, in place, of the vectors z[0] to z[radix − 1].
#pragma once
#include "vector.h"

/** The plan takes Rader's or Bluestein's method long before a factor is this large. */
enum { MOST_RADIX = 512 };

INLINE void butterfly_2(vec *z) {
  vec a = z[0], b = z[1];
  z[0] = a + b;
  z[1] = a - b;
}

INLINE void butterfly_4(vec *z) {
  vec a = z[0] + z[2], b = z[0] - z[2], c = z[1] + z[3], d = z[1] - z[3];
  z[0] = a + c;
  z[1] = minus_j(b, d);
  z[2] = a - c;
  z[3] = plus_j(b, d);
}

INLINE void butterfly_8(vec *z) {
  vec even[] = {z[0], z[2], z[4], z[6]}, odd[] = {z[1], z[3], z[5], z[7]};
  butterfly_4(even);
  butterfly_4(odd);
  // Bins 1 and 3 of the odd samples turn by (1 − j)/√2 and −(1 + j)/√2.
  vec root = splat(0.70710678118654752f), first = minus_j(odd[1], odd[1]), third = plus_j(odd[3], odd[3]);
  z[0] = even[0] + odd[0];
  z[1] = multiply_add(first, root, even[1]);
  z[2] = minus_j(even[2], odd[2]);
  z[3] = multiply_add(third, -root, even[3]);
  z[4] = even[0] - odd[0];
  z[5] = multiply_add(first, -root, even[1]);
  z[6] = plus_j(even[2], odd[2]);
  z[7] = multiply_add(third, root, even[3]);
}

/**
 * Z[±k] = z[0] + Σ_n cos(θ)·(z[n] + z[−n]) ∓ j·sin(θ)·(z[n] − z[−n]), with θ = 2πkn/radix.
 * `roots` has exp(jθ) for k and n from 1 to half the radix.
 */
INLINE void butterfly_odd(vec *z, size_t radix, const float *roots) {
  vec sums[MOST_RADIX / 2], differences[MOST_RADIX / 2], first = z[0];
  size_t half = radix / 2;
  UNROLLED for (size_t n = 0; n < half; n++) {
    sums[n] = z[1 + n] + z[radix - 1 - n];
    differences[n] = z[1 + n] - z[radix - 1 - n];
    z[0] += sums[n];
  }
  UNROLLED for (size_t k = 1; k <= half; k++) {
    vec cosines = first, sines = ZERO;
    UNROLLED for (size_t n = 0; n < half; n++, roots += 2) {
      cosines = multiply_add(sums[n], splat(roots[0]), cosines);
      sines = multiply_add(differences[n], splat(roots[1]), sines);
    }
    z[k] = minus_j(cosines, sines);
    z[radix - k] = plus_j(cosines, sines);
  }
}
