// The polyphase receiver, eight frames at a time. The path filters fold each frame's window into a row of M samples.
// The rows are transposed into a batch, each read from its own circular shift, and transformed together.
#pragma once
#include "paths.h"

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

/** row_f[i] = Σ_q taps[qM + i]·windows[f][qM + i] */
INLINE void fold(const Receiver *bank, const float *taps, const float *const windows[FRAMES], size_t apart) {
  size_t width = bank->width, depth = bank->depth, period = bank->paths * width;
  Rows rows = bank->rows;
  for (size_t column = 0; column < period; column += LANES) {
    vec sums[FRAMES] = {0};
    Walk walk = {column, period, 0, depth, LINE};
    slide(sums, taps + column / LINE * depth * LINE + column % LINE, windows, walk, apart);
    UNROLLED for (int f = 0; f < FRAMES; f++) store_folded(rows.first + f * rows.stride, column, width, sums[f]);
  }
}

/** Sample i of frame f is entry (shifts[f] + i) mod M of its row, or just entry i without shifts. */
INLINE void fill_batch(const Receiver *bank, const size_t *shifts) {
  size_t paths = bank->paths, points = bank->fft.points;
  const uint32_t *point_of = bank->points;
  Rows rows = bank->rows;
  if (shifts) UNROLLED for (int f = 0; f < FRAMES; f++) wrap_row(rows.first + f * rows.stride, 2 * paths, 1);
  for (int first = 0; first < FRAMES; first += PAIRS) {
    float *batch = bank->fft.batch + 2 * first;
    for (size_t i = 0; i < paths; i += PAIRS) {
      vec v[PAIRS];
      UNROLLED for (int f = 0; f < PAIRS; f++) {
        size_t entry = shifts ? add_modulo(shifts[first + f], i, paths) : i;
        v[f] = load(rows.first + (first + f) * rows.stride + 2 * entry);
      }
      transpose_pairs(v);
      UNROLLED for (int j = 0; j < PAIRS; j++) store(point_at(batch, points, point_of[i + j]), v[j]);
    }
  }
}

/** From folded rows to the output, for the frames from `first` on. */
static void finish_frames(const Receiver *bank, const size_t *shifts, size_t first) {
  if (shifts) fill_batch(bank, shifts);
  else fill_batch(bank, NULL);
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
    UNROLLED for (size_t f = 0; f < FRAMES; f++, shift = add_modulo(shift, step, paths)) {
      // Lanes past the last frame repeat it, for there is no input beyond.
      windows[f] = x + min(first + f, bank.frames - 1) * hop;
      shifts[f] = shift;
    }
    int whole = first + FRAMES <= bank.frames;
    if (whole && decimation == paths) fold(&bank, taps, windows, 1);
    else if (whole && 2 * decimation == paths) fold(&bank, taps, windows, 2);
    else if (whole && 4 * decimation == paths) fold(&bank, taps, windows, 4);
    else fold(&bank, taps, windows, FRAMES);
    finish_frames(&bank, step == paths && shift == 0 ? NULL : shifts, first);
  }
  return 0;
}

/** As `fold` for one frame, with taps that lie `weight` of the way from these to those of the next phase. */
INLINE void fold_between(const Receiver *bank, float *row, const float *x, const float *taps, int blend, float weight) {
  size_t paths = bank->paths, window = bank->depth * paths;
  for (size_t path = 0; path < paths; path += LANES) {
    vec low = ZERO, high = ZERO;
    for (size_t at = path; at < path + window; at += paths) {
      vec tap = load(taps + at);
      if (blend) tap = multiply_add(load(taps + window + at) - tap, splat(weight), tap);
      if (bank->width == 1) {
        low = multiply_add(load(x + at), tap, low);
      } else {
        low = multiply_add(load(x + 2 * at), zip_low(tap, tap), low);
        high = multiply_add(load(x + 2 * at + LANES), zip_high(tap, tap), high);
      }
    }
    store(row + 2 * path, bank->width == 1 ? zip_low(low, ZERO) : low);
    store(row + 2 * path + LANES, bank->width == 1 ? zip_high(low, ZERO) : high);
  }
}

/** For frames that fall between input samples, at the times of a schedule. `time` is the index of x[0] modulo M. */
static double channelize_at(Call *call) {
  Receiver bank;
  take_receiver(call, &bank);
  size_t paths = bank.paths, window = bank.depth * paths;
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
      const float *samples = words_at(call, x + 4.0 * bank.width * starts[m], window * bank.width);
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
