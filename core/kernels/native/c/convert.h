// From stored values to samples. These give the very bits of their namesakes in WebAssembly.
#pragma once
#include "call.h"
#include "vector.h"

/** value = (code − zero)·high + (code − zero)·low, which rounds like a division by 1/(high + low). */
#define DECODER(name, Code)                                                        \
  static double name(Call *call) {                                                 \
    size_t count = take_count(call);                                               \
    const char *from = bytes_at(call, take_number(call), count * sizeof(Code));    \
    float *restrict to = take_words(call, count);                                  \
    float zero = take_number(call), high = take_number(call), low = take_number(call); \
    for (size_t i = 0; i < count; i++) {                                           \
      Code code;                                                                   \
      memcpy(&code, from + i * sizeof code, sizeof code);                          \
      to[i] = (code - zero) * high + (code - zero) * low;                          \
    }                                                                              \
    return 0;                                                                      \
  }

DECODER(decode_u8, uint8_t)
DECODER(decode_s8, int8_t)
DECODER(decode_s16, int16_t)

/** Rows taken together, so that both sides of a transposition stay in the cache. */
enum { BAND = 32 };

/** A square of complex samples. Those past the last row or column are read as others, and not written. */
INLINE void transpose_square(const float *from, size_t from_stride, Rows to, size_t rows, size_t columns) {
  vec v[PAIRS];
  UNROLLED for (size_t i = 0; i < PAIRS; i++) v[i] = load(from + min(i, rows - 1) * from_stride);
  transpose_pairs(v);
  UNROLLED for (size_t j = 0; j < PAIRS; j++) {
    if (j < columns) store_before(to.first + j * to.stride, to.first + j * to.stride + 2 * rows, v[j]);
  }
}

/** Complex sample j of row i becomes sample i of row j. */
static double transpose(Call *call) {
  size_t rows = take_count(call), columns = take_count(call);
  Rows x = take_rows(call, rows, 2 * columns);
  Rows y = take_rows(call, columns, 2 * rows);
  for (size_t band = 0; band < rows; band += BAND) {
    for (size_t j = 0; j < columns; j += PAIRS) {
      for (size_t i = band; i < min(band + BAND, rows); i += PAIRS) {
        const float *from = x.first + i * x.stride + 2 * j;
        Rows to = {y.first + j * y.stride + 2 * i, y.stride};
        if (i + PAIRS <= rows && j + PAIRS <= columns) transpose_square(from, x.stride, to, PAIRS, PAIRS);
        else transpose_square(from, x.stride, to, min(PAIRS, rows - i), columns - j);
      }
    }
  }
  return 0;
}

/** The index of the first value that is NaN or infinite, or −1. */
static double first_non_finite(Call *call) {
  enum { GROUP = 1024 };
  size_t count = take_count(call), i = 0;
  const float *x = take_words(call, count);
  for (; i + GROUP <= count; i += GROUP) {
    // x − x is +0 for a finite x, and NaN otherwise.
    ints residues = {0};
    UNROLLED for (size_t j = i; j < i + GROUP; j += LANES) residues |= (ints)(load(x + j) - load(x + j));
    int any = 0;
    for (size_t lane = 0; lane < LANES; lane++) any |= residues[lane];
    if (any) break;
  }
  for (; i < count; i++) if (!isfinite(x[i])) return i;
  return -1;
}
