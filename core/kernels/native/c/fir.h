// A polyphase FIR, with `up` and `down` coprime. Its table has a row for each phase, with the oldest sample's tap first,
// and each tap once for each float of a sample.
#pragma once
#include "call.h"
#include "vector.h"

/** Sums that a loop keeps at once. */
enum { TILE = 8 };
/** A long row is summed in stretches of so many floats, which keeps its rounding small. */
enum { STRETCH = 64 * LANES };
/** All the phases fill so many of their outputs while those are in the cache. */
enum { ROUND = 256 };

typedef struct {
  size_t row, width;
  float gain;
} Fir;

/** Writes the first `count` samples of a vector as the outputs from `first` on. */
INLINE void write_samples(Rows y, size_t first, size_t count, size_t width, vec v) {
  float *to = y.first + first * y.stride, samples[LANES];
  store(samples, v);
  if (y.stride == width) store_before(to, to + count * width, v);
  else if (width == 2) for (size_t i = 0; i < count; i++) memcpy(to + i * y.stride, samples + 2 * i, 8);
  else for (size_t i = 0; i < count; i++) to[i * y.stride] = samples[i];
}

#define ADD_BLOCKS(s)                                                                                \
  UNROLLED for (int i = 0; i < PAIRS; i += s) {                                                      \
    v[i] = SHUFFLE(v[i], v[i + s / 2], LOW_BLOCKS, s) + SHUFFLE(v[i], v[i + s / 2], HIGH_BLOCKS, s); \
  }

/** Pair i of the result is the sum of all the pairs of v[i]. */
INLINE vec sum_each(vec v[PAIRS]) {
  EACH_BLOCK_SIZE(ADD_BLOCKS)
  return v[0];
}

/** A dot product for each output, with lanes along the taps. The row is a whole number of lines. */
static void along_taps(Fir fir, const float *taps, Rows x, Rows y, size_t count) {
  for (size_t first = 0; first < count; first += TILE) {
    const float *windows[TILE];
    UNROLLED for (size_t m = 0; m < TILE; m++) windows[m] = x.first + min(first + m, count - 1) * x.stride;
    vec totals[TILE / PAIRS] = {0};
    for (size_t at = 0; at < fir.row;) {
      vec sums[TILE] = {0};
      for (size_t end = min(fir.row, at + STRETCH); at < end; at += LANES) {
        vec tap = load(taps + at);
        UNROLLED for (size_t m = 0; m < TILE; m++) sums[m] = multiply_add(load(windows[m] + at), tap, sums[m]);
      }
      UNROLLED for (size_t i = 0; i < TILE / PAIRS; i++) totals[i] += sum_each(sums + i * PAIRS);
    }
    size_t outputs = min(TILE, count - first);
    UNROLLED for (size_t i = 0; i < TILE / PAIRS; i++) {
      if (i * PAIRS >= outputs) break;
      vec total = totals[i];
      if (fir.width == 1) total = real_parts(total, total) + imaginary_parts(total, total);
      write_samples(y, first + i * PAIRS, min(PAIRS, outputs - i * PAIRS), fir.width, total * fir.gain);
    }
  }
}

#define REPEAT(i, group) ((i) % (group))
#define UNZIP_PAIRS(i, odd) (2 * (i) - (i) % 2 + 2 * (odd))

/** The first 1, 2 or 4 floats, over and over. */
INLINE vec repeated(const float *from, size_t group) {
  if (group == 1) return splat(*from);
  vec v = load(from);
  return group == 2 ? SHUFFLE(v, v, REPEAT, 2) : SHUFFLE(v, v, REPEAT, 4);
}

/** The sums of neighbouring samples, which fill one vector. */
INLINE vec add_neighbours(vec low, vec high, size_t width) {
  if (width == 1) return real_parts(low, high) + imaginary_parts(low, high);
  return SHUFFLE(low, high, UNZIP_PAIRS, 0) + SHUFFLE(low, high, UNZIP_PAIRS, 1);
}

/**
 * The outputs of so many vectors of input. Each output has `down` samples' lanes, which take its taps in turn.
 * Taps that lie a vector apart meet the same samples, so those slide through registers.
 */
INLINE void across_tile(Fir fir, size_t down, const float *taps, const float *x, float *y, const float *end, size_t vectors) {
  size_t group = down * fir.width;
  vec sums[TILE] = {0}, samples[TILE];
  for (size_t start = 0; start < min(LANES, fir.row); start += group) {
    UNROLLED for (size_t i = 1; i < vectors; i++) samples[i] = load(x + start + (i - 1) * LANES);
    for (size_t at = start; at < fir.row; at += LANES) {
      vec tap = repeated(taps + at, group);
      UNROLLED for (size_t i = 0; i < vectors; i++) {
        samples[i] = i + 1 < vectors ? samples[i + 1] : load(x + at + i * LANES);
        sums[i] = multiply_add(samples[i], tap, sums[i]);
      }
    }
  }
  UNROLLED for (size_t i = 0; i < vectors / down; i++) {
    vec sum = down == 1 ? sums[i] : add_neighbours(sums[2 * i], sums[2 * i + 1], fir.width);
    store_before(y + i * LANES, end, sum * fir.gain);
  }
}

/** For a short filter that keeps or halves the rate, with lanes across the outputs. */
INLINE void across_outputs(Fir fir, size_t down, const float *taps, const float *x, float *y, size_t count) {
  size_t at = 0, floats = count * fir.width, tile = TILE * LANES / down;
  for (; at + tile <= floats; at += tile) across_tile(fir, down, taps, x + at * down, y + at, y + floats, TILE);
  for (; at < floats; at += 2 * LANES / down) across_tile(fir, down, taps, x + at * down, y + at, y + floats, 2);
}

/** With the width and the step constants, the samples stay in registers. */
static void filter_across(Fir fir, size_t down, const float *taps, Rows x, Rows y, size_t channels, size_t count) {
  Fir reals = {fir.row, 1, fir.gain}, pairs = {fir.row, 2, fir.gain};
  for (; channels > 0; channels--, x.first += x.stride, y.first += y.stride) {
    if (fir.width == 1 && down == 1) across_outputs(reals, 1, taps, x.first, y.first, count);
    else if (fir.width == 1) across_outputs(reals, 2, taps, x.first, y.first, count);
    else if (down == 1) across_outputs(pairs, 1, taps, x.first, y.first, count);
    else across_outputs(pairs, 2, taps, x.first, y.first, count);
  }
}

/** Outputs `up` apart share a row of taps. Those that would leave a tile part empty are taken across the channels. */
static void filter_along(Fir fir, size_t up, size_t down, size_t phase, const float *table, Rows x, Rows y,
                         size_t channels, size_t count) {
  size_t width = fir.width, row = fir.row, tiled = channels < TILE ? count : count - count % (TILE * up);
  for (size_t c = 0; c < channels; c++) {
    for (size_t first = 0; first < tiled; first += ROUND * up) {
      for (size_t m = first; m < min(first + up, tiled); m++) {
        size_t time = phase + m * down, outputs = min(ROUND, (tiled - m + up - 1) / up);
        Rows windows = {x.first + c * x.stride + time / up * width, down * width};
        Rows samples = {y.first + c * y.stride + m * width, up * width};
        along_taps(fir, table + time % up * row, windows, samples, outputs);
      }
    }
  }
  for (size_t m = tiled, time = phase + m * down; m < count; m++, time += down) {
    Rows windows = {x.first + time / up * width, x.stride}, samples = {y.first + m * width, y.stride};
    along_taps(fir, table + time % up * row, windows, samples, channels);
  }
}

static int is_silent(const float *x, size_t floats) {
  size_t at = 0;
  for (; at + LINE <= floats; at += LINE) {
    int heard = 0;
    for (size_t i = 0; i < LINE; i++) heard |= x[at + i] != 0;
    if (heard) return 0;
  }
  while (at < floats && x[at] == 0) at++;
  return at == floats;
}

/** The first output has `phase`, and its window starts at `x`. */
static double filter(Call *call) {
  size_t width = take_width(call), row = take_positive(call) * width;
  size_t up = take_positive(call), down = take_positive(call);
  int across = take_count(call);
  require(call, across ? up == 1 && down <= 2 && row % (down * width) == 0 : row % LINE == 0);
  const float *table = take_words(call, up * row);
  Fir fir = {row, width, take_number(call)};
  size_t channels = take_count(call), count = take_count(call), phase = take_within(call, 0, up - 1);
  if (count == 0) return 0;
  size_t read = (phase + (count - 1) * down) / up * width + row;
  Rows x = take_rows(call, channels, read), y = take_rows(call, channels, count * width);
  // Most channels of a squelched band are silent. The others are filtered in runs of neighbours.
  for (size_t first = 0, c = 0; c <= channels; c++) {
    if (c < channels && !is_silent(x.first + c * x.stride, read)) continue;
    if (c < channels) memset(y.first + c * y.stride, 0, 4 * count * width);
    Rows from = {x.first + first * x.stride, x.stride}, to = {y.first + first * y.stride, y.stride};
    if (first < c && across) filter_across(fir, down, table, from, to, c - first, count);
    else if (first < c) filter_along(fir, up, down, phase, table, from, to, c - first, count);
    first = c + 1;
  }
  return 0;
}
