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

/** Anchors are worked out afresh once in so many blocks. Those between are products, in float64. */
enum { ANCHOR_BLOCKS = 32 };

typedef struct {
  double re, im;
} Phasor;

static Phasor anchor_of(const Oscillator *oscillator, double rest, int64_t block) {
  double angle = (int64_t)(block * oscillator->step + (int64_t)(block * rest)) * (0x1p-63 * M_PI);
  return (Phasor){cos(angle), sin(angle)};
}

INLINE Phasor product(Phasor a, Phasor b) { return (Phasor){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re}; }

INLINE void rotate(const float *x, size_t width, float *y, size_t count, const float *table, Phasor anchor, float gain) {
  vec re_anchor = splat(anchor.re), im_anchor = splat(anchor.im);
  for (const float *end = y + 2 * count; y < end; x += width * LANES, y += 2 * LANES, table += LANES) {
    vec c = multiply_add(re_anchor, load(table), -im_anchor * load(table + TABLE));
    vec s = multiply_add(re_anchor, load(table + TABLE), im_anchor * load(table));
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
    int64_t fresh = block & -ANCHOR_BLOCKS;
    Phasor step = anchor_of(oscillator, rest, 1), anchor = anchor_of(oscillator, rest, fresh);
    for (; fresh < block; fresh++) anchor = product(anchor, step);
    for (size_t done = 0, count; done < length; done += count, first = 0) {
      count = min(length - done, size - first);
      const float *from = x.first + c * x.stride + done * width;
      rotate(from, width, y.first + c * y.stride + 2 * done, count, oscillator->tables + first, anchor, gain);
      anchor = ++block % ANCHOR_BLOCKS ? product(anchor, step) : anchor_of(oscillator, rest, block);
    }
  }
  return 0;
}
