// The polyphase transmitter, eight frames at a time. The transform of a frame's channels is a row v_m of M samples,
// and x[n] = Σ_m v_m[n mod M]·h[n − mU]. The latest rows stay in a ring between calls.
#pragma once
#include "paths.h"

typedef struct {
  Fft fft;
  size_t paths, input_width, width, channels, interpolation, depth;
  /** The point of the batch for each channel and then for each unused bin, and the one that holds each of v's samples. */
  const uint32_t *points, *places;
  const float *taps;
  /** Its first FRAMES − 1 rows are repeated after its end, so that any FRAMES rows in a run are evenly spaced. */
  Rows ring;
  size_t ring_rows;
  float scale, gain;
} Transmitter;

static void load_channels(const Transmitter *bank, const float *x, size_t stride) {
  size_t points = bank->fft.points, paths = bank->paths, channels = bank->channels, width = bank->input_width;
  const uint32_t *point_of = bank->points;
  float *batch = bank->fft.batch, scale = bank->scale;
  for (size_t c = 0; c < channels; c++, x += stride) {
    float *point = point_at(batch, points, point_of[c]);
    // The processor cannot foresee so many streams of reads.
    __builtin_prefetch(x + 2 * LINE - 1, 0, 2);
    UNROLLED for (size_t i = 0; i < LINE; i += LANES) {
      store(point + i, (width == 2 ? load(x + i) : zip_low(load(x + i / 2), ZERO)) * scale);
    }
  }
  for (size_t c = channels; c < paths; c++) memset(point_at(batch, points, point_of[c]), 0, 4 * LINE);
}

/** Transposes the batch into the ring, from row `newest` on. */
static void store_rows(const Transmitter *bank, size_t newest) {
  size_t paths = bank->paths, period = paths * bank->width, points = bank->fft.points, stride = bank->ring.stride;
  size_t reach = min(LANES, bank->interpolation * bank->width);
  const uint32_t *places = bank->places;
  for (size_t first = 0; first < FRAMES; first += PAIRS) {
    float *rows[PAIRS], *batch = bank->fft.batch + 2 * first;
    UNROLLED for (size_t f = 0; f < PAIRS; f++) {
      rows[f] = bank->ring.first + add_modulo(newest, first + f, bank->ring_rows) * stride;
    }
    for (size_t i = 0; i < paths; i += PAIRS) {
      vec v[PAIRS];
      UNROLLED for (size_t j = 0; j < PAIRS; j++) v[j] = load(point_at(batch, points, places[i + j]));
      transpose_pairs(v);
      if (period == paths) UNROLLED for (size_t f = 0; f < PAIRS; f++) store(rows[f] + i, real_parts(v[f], v[f]));
      else UNROLLED for (size_t f = 0; f < PAIRS; f++) store(rows[f] + 2 * i, v[f]);
    }
    for (size_t f = 0; f < PAIRS; f++) {
      wrap_row(rows[f], period, reach);
      if (rows[f] >= bank->ring.first + (FRAMES - 1) * stride) continue;
      float *copy = rows[f] + bank->ring_rows * stride;
      for (size_t i = 0; i < period + reach; i += LANES) store(copy + i, load(rows[f] + i));
    }
  }
}

/**
 * The samples of eight frames, the first of which reaches back to row `oldest`. Frame f starts on float shifts[f].
 * If the shifts repeat after `apart` frames, the rows that lie so far apart slide through registers together.
 */
INLINE void filter_rows(const Transmitter *bank, size_t oldest, const size_t shifts[FRAMES], float *y, const float *end,
                        size_t apart) {
  size_t period = bank->paths * bank->width, hop = bank->interpolation * bank->width, depth = bank->depth;
  size_t stride = bank->ring.stride, ring_floats = bank->ring_rows * stride, sets = apart < FRAMES ? apart : 1;
  const float *strip = bank->taps, *ring = bank->ring.first;
  float gain = bank->gain;
  for (size_t start = 0; start < hop; start += LINE, strip += depth * LINE) {
    // The last strip is moved back to end with the frame. A frame shorter than a strip spills into the next one, so its
    // vectors are written from last to first.
    size_t first = hop < LINE ? 0 : min(start, hop - LINE);
    for (size_t part = round_up(min(hop, LINE), LANES); part > 0;) {
      part -= LANES;
      size_t column = first + part, turn = column < period ? column : column % period;
      const float *rows[FRAMES];
      UNROLLED for (size_t f = 0; f < FRAMES; f++) rows[f] = ring + f * stride + add_modulo(shifts[f], turn, period);
      vec sums[FRAMES] = {0};
      for (size_t q = 0; q < sets; q++) {
        size_t at = add_modulo(oldest * stride, q * stride, ring_floats);
        Walk walk = {at, sets * stride, ring_floats, (depth + sets - 1 - q) / sets, sets * LINE};
        slide(sums, strip + q * LINE + part, rows, walk, apart);
      }
      UNROLLED for (size_t f = 0; f < FRAMES; f++) store_before(y + f * hop + column, end, sums[f] * gain);
    }
  }
}

static void take_transmitter(Call *call, Transmitter *bank) {
  take_fft(call, &bank->fft);
  bank->paths = bank->fft.size;
  bank->input_width = take_width(call);
  bank->width = take_width(call);
  bank->channels = take_within(call, 0, bank->paths);
  bank->interpolation = take_positive(call);
  bank->depth = take_positive(call);
  bank->points = take_words(call, bank->paths);
  bank->places = take_words(call, round_up(bank->paths, FRAMES));
  bank->taps = take_words(call, round_up(bank->interpolation * bank->width, LINE) * bank->depth);
  bank->ring_rows = take_within(call, bank->depth - 1 + FRAMES, MOST_COUNT);
  bank->ring = take_rows(call, bank->ring_rows + FRAMES - 1, bank->paths * bank->width + 2 * LINE);
  bank->scale = take_number(call);
  bank->gain = take_number(call);
}

/**
 * `newest` is the row for the first frame, and the result is that for the next call's. `time` is the index of the first
 * output modulo M. If `y` is 0, the frames only fill the ring.
 */
static double synthesize(Call *call) {
  Transmitter bank;
  take_transmitter(call, &bank);
  size_t period = bank.paths * bank.width, hop = bank.interpolation * bank.width, step = hop % period;
  size_t frames = take_count(call);
  Rows x = take_rows(call, bank.channels, frames * bank.input_width);
  size_t newest = take_within(call, 0, bank.ring_rows - 1);
  size_t shift = take_within(call, 0, bank.paths - 1) * bank.width;
  double output = take_number(call);
  float *y = output ? words_at(call, output, frames * hop) : NULL;
  for (size_t first = 0; first < frames; first += FRAMES) {
    load_channels(&bank, x.first + first * bank.input_width, x.stride);
    transform(&bank.fft);
    store_rows(&bank, newest);
    size_t shifts[FRAMES], oldest = add_modulo(newest, bank.ring_rows - (bank.depth - 1), bank.ring_rows);
    UNROLLED for (size_t f = 0; f < FRAMES; f++, shift = add_modulo(shift, step, period)) shifts[f] = shift;
    newest = add_modulo(newest, min(FRAMES, frames - first), bank.ring_rows);
    if (!y) continue;
    float *to = y + first * hop, *end = y + frames * hop;
    if (step == 0) filter_rows(&bank, oldest, shifts, to, end, 1);
    else if (2 * step == period) filter_rows(&bank, oldest, shifts, to, end, 2);
    else filter_rows(&bank, oldest, shifts, to, end, FRAMES);
  }
  return newest;
}
