// The forward FFT of eight frames at once, in place and of any size, by a plan from ../../wasm/fft/fft-plan.ts.
// A point of the batch is a cache line with one complex value of each frame, so a butterfly treats all lanes alike.
#pragma once
#include "butterflies.h"
#include "call.h"

enum { FRAMES = LINE / 2, MOST_PASSES = 32 };
/** So many floats of a batch stay in the first-level cache. */
enum { CACHED = 4096 };
enum { DIRECT, RADER, BLUESTEIN };

/** Decimation in frequency: splits each block of `radix` × `columns` columns into `radix` blocks. */
typedef struct {
  size_t radix, columns, column_floats;
  const float *twiddles, *roots;
} Pass;

typedef struct {
  uint32_t place;
  float weight[2];
} Weighted;

typedef struct {
  size_t method, size, length, points, pass_count;
  Pass passes[MOST_PASSES];
  const Weighted *response, *before, *after;
  float *batch;
} Fft;

static Pass read_pass(Call *call, const uint32_t *words, size_t length) {
  size_t radix = words[0], columns = words[1], width = words[2];
  require(call, radix > 1 && radix < MOST_RADIX && (radix % 2 || radix == 2 || radix == 4 || radix == 8));
  require(call, columns > 0 && width > 0 && (double)radix * columns * width <= length);
  const float *twiddles = words_at(call, words[3], 2 * (columns - 1) * (radix - 1));
  const float *roots = radix % 2 ? words_at(call, words[4], 2 * (radix / 2) * (radix / 2)) : NULL;
  return (Pass){radix, columns, width * LINE, twiddles, roots};
}

/** Takes the address of a plan and that of its batch. */
static void take_fft(Call *call, Fft *fft) {
  const uint32_t *plan = take_words(call, 4);
  fft->method = plan[0];
  fft->size = plan[1];
  fft->length = plan[2];
  require(call, fft->size > 0 && fft->size <= fft->length + (fft->method == RADER) && fft->length < MOST_COUNT);
  fft->pass_count = 0;
  for (double address = plan[3];; address += 20) {
    const uint32_t *words = words_at(call, address, 1);
    if (words[0] == 0) break;
    require(call, fft->pass_count < MOST_PASSES);
    fft->passes[fft->pass_count++] = read_pass(call, words, fft->length);
  }
  if (fft->method != DIRECT) fft->response = words_at(call, plan[4], 3 * fft->length);
  if (fft->method >= BLUESTEIN) {
    fft->before = words_at(call, plan[5], 3 * fft->size);
    fft->after = words_at(call, plan[6], 3 * fft->size);
  }
  fft->points = fft->method == DIRECT ? fft->length : 2 * fft->length + 1;
  fft->batch = take_words(call, (fft->points + 1) * LINE);
}

/** Any index past the last point gives a spare one, so a table cannot lead out of the batch. */
INLINE float *point_at(float *batch, size_t points, size_t index) { return batch + min(index, points) * LINE; }

INLINE void butterfly(float *at, size_t step, size_t radix, const float *roots, const float *twiddles, int turned) {
  vec z[MOST_RADIX];
  UNROLLED for (size_t i = 0; i < radix; i++) z[i] = load(at + i * step);
  if (radix == 2) butterfly_2(z);
  else if (radix == 4) butterfly_4(z);
  else if (radix == 8) butterfly_8(z);
  else butterfly_odd(z, radix, roots);
  store(at, z[0]);
  UNROLLED for (size_t i = 1; i < radix; i++) store(at + i * step, turned ? times(z[i], twiddles + 2 * i - 2) : z[i]);
}

INLINE void sweep(Pass pass, size_t radix, float *block, const float *end) {
  size_t column = pass.column_floats, step = pass.columns * column;
  for (; block + radix * step <= end; block += radix * step) {
    float *at = block;
    // The twiddles of the first column are all 1.
    for (; at < block + column; at += LANES) butterfly(at, step, radix, pass.roots, NULL, 0);
    for (const float *twiddles = pass.twiddles; at < block + step; twiddles += 2 * (radix - 1)) {
      for (float *next = at + column; at < next; at += LANES) butterfly(at, step, radix, pass.roots, twiddles, 1);
    }
  }
}

/** With the radix a constant, a butterfly stays in registers. */
static void run_pass(const Pass *pass, float *from, const float *end) {
  switch (pass->radix) {
    case 2: sweep(*pass, 2, from, end); break;
    case 3: sweep(*pass, 3, from, end); break;
    case 4: sweep(*pass, 4, from, end); break;
    case 5: sweep(*pass, 5, from, end); break;
    case 7: sweep(*pass, 7, from, end); break;
    case 8: sweep(*pass, 8, from, end); break;
    case 11: sweep(*pass, 11, from, end); break;
    case 13: sweep(*pass, 13, from, end); break;
    default: sweep(*pass, pass->radix | 1, from, end);
  }
}

/** The passes from `first` on. Blocks are independent, so each is finished while it is in the nearest cache. */
static void run_passes(const Fft *fft, size_t first, float *from, size_t floats) {
  for (size_t i = first; i < fft->pass_count; i++) {
    const Pass *pass = &fft->passes[i];
    size_t block = pass->radix * pass->columns * pass->column_floats;
    if (floats > CACHED && floats > block) {
      size_t piece = block > CACHED ? block : CACHED - CACHED % block;
      for (size_t at = 0; at < floats; at += piece) run_passes(fft, i, from + at, min(piece, floats - at));
      return;
    }
    run_pass(pass, from, from + floats);
  }
}

/** to[n] = from[place]·weight, for each entry of a table. */
static void gather(float *to, float *from, size_t points, const Weighted *table, size_t count) {
  for (size_t n = 0; n < count; n++, to += LINE) {
    const float *point = point_at(from, points, table[n].place);
    for (size_t i = 0; i < LINE; i += LANES) store(to + i, times(load(point + i), table[n].weight));
  }
}

static void transform(const Fft *fft) {
  size_t size = fft->size, length = fft->length, floats = length * LINE;
  float *batch = fft->batch;
  if (fft->method == DIRECT) {
    run_passes(fft, 0, batch, floats);
  } else if (fft->method == RADER) {
    // In the order of a generator's powers, samples 1 and up make a circular convolution.
    float *rest = batch + LINE, *other = rest + floats;
    run_passes(fft, 0, rest, floats);
    gather(other, rest, length, fft->response, length);
    // Sample 0 adds to every bin, and bin 0 is the sum of all samples.
    for (size_t i = 0; i < LINE; i++) other[i] += batch[i], batch[i] += rest[i];
    run_passes(fft, 0, other, floats);
  } else {
    // Between two multiplications by a chirp, the transform is a convolution with its conjugate.
    float *other = batch + floats;
    gather(batch, batch, length, fft->before, size);
    memset(batch + size * LINE, 0, 4 * (length - size) * LINE);
    run_passes(fft, 0, batch, floats);
    gather(other, batch, length, fft->response, length);
    run_passes(fft, 0, other, floats);
    gather(batch, other, length, fft->after, size);
  }
}
