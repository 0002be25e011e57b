// A bank of oscillators, on the records of ../../wasm/mixer.ts. The rotor for sample i of block b is
// exp(jω·b·block)·exp(jωi): an anchor, whose phase comes from b in fixed point, times an entry of a table.
#pragma once
#include "call.h"
#include "vector.h"

enum { LONGEST_BLOCK = 128, TABLE = LONGEST_BLOCK + 8 };

typedef struct __attribute__((packed, aligned(4))) {
  /** The cycles in a block, in units of 2^−64, and what is left of them. */
  uint64_t step;
  double step_rest;
  uint32_t block, padding[3];
  /** The cosines of ωi, and then the sines. */
  float tables[2 * TABLE];
} Oscillator;

INLINE void rotate(const float *x, size_t width, float *y, size_t count, const float *table, double angle, float gain) {
  vec anchor_re = splat(angle ? cos(angle) : 1), anchor_im = splat(angle ? sin(angle) : 0);
  for (const float *end = y + 2 * count; y < end; x += width * LANES, y += 2 * LANES, table += LANES) {
    vec table_re = load(table), table_im = load(table + TABLE);
    vec c = multiply_add(anchor_re, table_re, -anchor_im * table_im);
    vec s = multiply_add(anchor_re, table_im, anchor_im * table_re);
    vec re = load(x) * c, im = load(x) * s;
    if (width == 2) {
      vec a = real_parts(load(x), load(x + LANES)), b = imaginary_parts(load(x), load(x + LANES));
      re = multiply_add(a, c, -b * s);
      im = multiply_add(a, s, b * c);
    }
    store_before(y, end, zip_low(re, im) * gain);
    store_before(y + LANES, end, zip_high(re, im) * gain);
  }
}

/** Mixes `length` samples of each channel, the first being sample `position`. */
static double mix(Call *call) {
  size_t channels = take_count(call), width = take_width(call), length = take_count(call);
  const Oscillator *oscillators = take_words(call, channels * sizeof(Oscillator) / 4);
  Rows x = take_rows(call, channels, length * width);
  Rows y = take_rows(call, channels, 2 * length);
  double position = take_number(call);
  require(call, fabs(position) <= 0x1p53);
  float gain = take_number(call);
  for (size_t c = 0; c < channels; c++) {
    const Oscillator *oscillator = oscillators + c;
    int64_t size = oscillator->block;
    double rest = oscillator->step_rest;
    require(call, size > 0 && size <= LONGEST_BLOCK && fabs(rest) <= 1);
    int64_t first = ((int64_t)position % size + size) % size, block = ((int64_t)position - first) / size;
    for (size_t done = 0, count; done < length; done += count, block++, first = 0) {
      count = min(length - done, size - first);
      int64_t phase = block * oscillator->step + (int64_t)(block * rest);
      const float *from = x.first + c * x.stride + done * width, *table = oscillator->tables + first;
      rotate(from, width, y.first + c * y.stride + 2 * done, count, table, phase * (0x1p-63 * M_PI), gain);
    }
  }
  return 0;
}
