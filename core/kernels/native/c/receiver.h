// The polyphase receiver, eight frames at a time. The path filters fold each frame's window into a row of M samples.
// The rows are transposed into a batch, each read from its own circular shift, and transformed together.
#pragma once
#include "fft.h"

typedef struct {
  Fft fft;
  size_t paths, width, depth, channels, frames;
  /** The point of the batch for each sample of a row, and the one that then holds each channel. */
  const uint32_t *points, *places;
  Rows rows, y;
  float gain;
} Receiver;

static void take_receiver(Call *call, Receiver *bank) {
  take_fft(call, &bank->fft);
  bank->paths = bank->fft.size;
  bank->width = take_width(call);
  bank->depth = take_positive(call);
  bank->channels = take_count(call);
  bank->points = take_words(call, round_up(bank->paths, FRAMES));
  bank->places = take_words(call, bank->channels);
  bank->rows = take_rows(call, FRAMES, 2 * (bank->paths + LINE));
  bank->gain = take_number(call);
  bank->frames = take_count(call);
  bank->y = take_rows(call, bank->channels, 2 * bank->frames);
}

/** Rows are complex, whatever the input is. */
INLINE void store_folded(float *row, size_t column, size_t width, vec sum) {
  if (width == 2) {
    store(row + column, sum);
  } else {
    store(row + 2 * column, zip_low(sum, ZERO));
    store(row + 2 * column + LANES, zip_high(sum, ZERO));
  }
}

/** row_f[i] = Σ_q taps[qM + i]·windows[f][qM + i]. Each vector of taps is loaded once for all the frames. */
static void fold(const Receiver *bank, const float *taps, const float *const windows[FRAMES]) {
  size_t width = bank->width, depth = bank->depth, period = bank->paths * width;
  Rows rows = bank->rows;
  for (size_t column = 0; column < period; column += LANES) {
    const float *strip = taps + column / LINE * depth * LINE + column % LINE;
    vec sums[FRAMES] = {0};
    for (size_t q = 0, at = column; q < depth; q++, at += period) {
      vec tap = load(strip + q * LINE);
      UNROLLED for (int f = 0; f < FRAMES; f++) sums[f] = multiply_add(load(windows[f] + at), tap, sums[f]);
    }
    UNROLLED for (int f = 0; f < FRAMES; f++) store_folded(rows.first + f * rows.stride, column, width, sums[f]);
  }
}

/** Sample i of frame f is entry (shifts[f] + i) mod M of its row. */
static void fill_batch(const Receiver *bank, const size_t shifts[FRAMES]) {
  size_t paths = bank->paths, points = bank->fft.points;
  const uint32_t *point_of = bank->points;
  Rows rows = bank->rows;
  for (int f = 0; f < FRAMES; f++) wrap_row(rows.first + f * rows.stride, 2 * paths);
  for (int first = 0; first < FRAMES; first += PAIRS) {
    float *batch = bank->fft.batch + 2 * first;
    for (size_t i = 0; i < paths; i += PAIRS) {
      vec v[PAIRS];
      UNROLLED for (int f = 0; f < PAIRS; f++) {
        v[f] = load(rows.first + (first + f) * rows.stride + 2 * add_modulo(shifts[first + f], i, paths));
      }
      transpose_pairs(v);
      UNROLLED for (int j = 0; j < PAIRS; j++) store(point_at(batch, points, point_of[i + j]), v[j]);
    }
  }
}

/** From folded rows to the output, for the frames from `first` on. */
static void finish_frames(const Receiver *bank, const size_t shifts[FRAMES], size_t first) {
  fill_batch(bank, shifts);
  transform(&bank->fft);
  size_t floats = 2 * min(FRAMES, bank->frames - first), stride = bank->y.stride, points = bank->fft.points;
  float *batch = bank->fft.batch, *y = bank->y.first + 2 * first, gain = bank->gain;
  for (const uint32_t *place = bank->places, *end = place + bank->channels; place < end; place++, y += stride) {
    const float *point = point_at(batch, points, *place);
    // The processor cannot foresee so many streams of writes.
    __builtin_prefetch(y + 2 * LINE - 1, 1, 2);
    UNROLLED for (size_t i = 0; i < LINE; i += LANES) store_before(y + i, y + floats, load(point + i) * gain);
  }
}

/** `x` is the oldest sample of the first frame's window, and `shift` the entry of its row that is sample 0. */
static double channelize(Call *call) {
  Receiver bank;
  take_receiver(call, &bank);
  size_t paths = bank.paths, period = paths * bank.width;
  const float *taps = take_words(call, round_up(period, LINE) * bank.depth);
  size_t decimation = take_positive(call), hop = decimation * bank.width, step = paths - decimation % paths;
  size_t shift = take_within(call, 0, paths - 1);
  if (bank.frames == 0) return 0;
  const float *x = take_words(call, (bank.frames - 1) * hop + bank.depth * period);
  for (size_t first = 0; first < bank.frames; first += FRAMES) {
    const float *windows[FRAMES];
    size_t shifts[FRAMES];
    for (size_t f = 0; f < FRAMES; f++, shift = add_modulo(shift, step, paths)) {
      // Lanes past the last frame repeat it, for there is no input beyond.
      windows[f] = x + min(first + f, bank.frames - 1) * hop;
      shifts[f] = shift;
    }
    fold(&bank, taps, windows);
    finish_frames(&bank, shifts, first);
  }
  return 0;
}

/** As `fold` for one frame, with taps that lie `weight` of the way from these to those of the next phase. */
INLINE void fold_between(const Receiver *bank, float *row, const float *x, const float *taps, int blend, float weight) {
  size_t width = bank->width, period = bank->paths * width, window = bank->depth * period;
  for (size_t column = 0; column < period; column += 2 * LANES) {
    vec sums[2] = {0};
    for (size_t at = column; at < column + window; at += period) {
      UNROLLED for (size_t i = 0; i < 2; i++) {
        vec tap = load(taps + at + i * LANES);
        if (blend) tap = multiply_add(load(taps + window + at + i * LANES) - tap, splat(weight), tap);
        sums[i] = multiply_add(load(x + at + i * LANES), tap, sums[i]);
      }
    }
    store_folded(row, column, width, sums[0]);
    if (column + LANES < period) store_folded(row, column + LANES, width, sums[1]);
  }
}

/** For frames that fall between input samples, at the times of a schedule. `time` is the index of x[0] modulo M. */
static double channelize_at(Call *call) {
  Receiver bank;
  take_receiver(call, &bank);
  size_t paths = bank.paths, window = bank.depth * paths * bank.width;
  double table = take_number(call);
  int exact = take_count(call);
  double x = take_number(call);
  size_t time = take_count(call);
  const uint32_t *starts = take_words(call, bank.frames);
  const uint32_t *phases = take_words(call, bank.frames);
  const float *weights = take_words(call, bank.frames);
  for (size_t first = 0; first < bank.frames; first += FRAMES) {
    size_t shifts[FRAMES] = {0};
    for (size_t f = 0, m = first; f < FRAMES && m < bank.frames; f++, m++) {
      const float *samples = words_at(call, x + 4.0 * bank.width * starts[m], window);
      const float *taps = words_at(call, table + 4.0 * window * phases[m], 2.0 * window);
      float *row = bank.rows.first + f * bank.rows.stride;
      if (exact) fold_between(&bank, row, samples, taps, 0, 0);
      else fold_between(&bank, row, samples, taps, 1, weights[m]);
      shifts[f] = (paths - (time + starts[m]) % paths) % paths;
    }
    finish_frames(&bank, shifts, first);
  }
  return 0;
}
