// The timing and carrier loops. Each operation is that of ../../reference/loops.ts, so the bits are the same.
#pragma once
#include "call.h"
#include "vector.h"

typedef float quad __attribute__((vector_size(16), aligned(4), may_alias));
typedef double unaligned_double __attribute__((aligned(4), may_alias));

static double interpolate(Call *call) {
  size_t taps = take_positive(call), phase_bits = take_within(call, 0, 16), phases = (size_t)1 << phase_bits;
  const float *rows = take_words(call, (phases + 1) * taps);
  double fraction = take_number(call), step = take_number(call);
  int64_t first = take_count(call), end = take_count(call);
  if (end <= first) return 0;
  double earliest = fraction + first * step, latest = fraction + (end - 1) * step;
  require(call, taps % 4 == 0 && earliest >= 0 && latest >= 0);
  const float *x = take_words(call, 2 * (fmax(earliest, latest) + taps));
  float *y = take_words(call, 2 * (end - first));
  for (int64_t i = first; i < end; i++, y += 2) {
    double position = (fraction + i * step) * phases;
    int64_t whole = position;
    float between = position - whole;
    const quad *below = (const quad *)(rows + (whole & (phases - 1)) * taps), *above = below + taps / 4;
    const quad *samples = (const quad *)(x + 2 * (whole >> phase_bits));
    quad low = {0}, high = {0};
    for (size_t r = 0; r < taps / 4; r++) {
      quad h = below[r] + between * (above[r] - below[r]);
      low += (quad){h[0], h[0], h[1], h[1]} * samples[2 * r];
      high += (quad){h[2], h[2], h[3], h[3]} * samples[2 * r + 1];
    }
    quad sum = low + high;
    y[0] = sum[0] + sum[2];
    y[1] = sum[1] + sum[3];
  }
  return 0;
}

/** The nearest of so many levels, which lie 2·margin apart around 0. */
INLINE double nearest_level(double value, double levels, double margin) {
  // Adding 0 turns −0 into 0. A branch on the sign would be mispredicted half of the time.
  if (levels == 2) return copysign(margin, value + 0.0);
  double level = floor(value / (2 * margin) + levels / 2);
  level = level > 0 ? level : 0;
  return (2 * (level < levels - 1 ? level : levels - 1) + 1 - levels) * margin;
}

/** For a square grid of points. The symbols come counted from 1, since a backward run may end before the first. */
static double track_carrier(Call *call) {
  int64_t from = (int64_t)take_count(call) - 1, to = (int64_t)take_count(call) - 1;
  int64_t direction = to > from ? 1 : -1;
  size_t count = to > from ? to : from + 1;
  require(call, from >= 0 || to == from);
  const float *x = take_words(call, 2 * count);
  unaligned_double *factors = take_words(call, 4 * count), *frequencies = take_words(call, 2 * count);
  unaligned_double *errors = take_words(call, 2 * count), *leads = take_words(call, 2 * count);
  double levels = take_count(call), axes = take_count(call), margin = take_number(call), ceiling = take_number(call);
  double silent = take_number(call), impulse = take_number(call);
  double phase_step = take_number(call), frequency_step = take_number(call), gain_step = take_number(call);
  double factor_re = take_number(call), factor_im = take_number(call), frequency = take_number(call);
  double turn_re = take_number(call), turn_im = -direction * take_number(call);
  for (int64_t n = from; n != to; n += direction) {
    factors[2 * n] = factor_re;
    factors[2 * n + 1] = factor_im;
    frequencies[n] = frequency;
    double re = x[2 * n] * factor_re - x[2 * n + 1] * factor_im, im = x[2 * n] * factor_im + x[2 * n + 1] * factor_re;
    double next_re = factor_re * turn_re - factor_im * turn_im, next_im = factor_re * turn_im + factor_im * turn_re;
    double point_re = nearest_level(re, levels, margin), point_im = axes == 2 ? nearest_level(im, levels, margin) : 0;
    double error_re = point_re - re, error_im = point_im - im, error = error_re * error_re + error_im * error_im;
    errors[n] = error < impulse && error < ceiling ? error : ceiling;
    if (!(error < impulse && re * re + im * im > silent)) {
      leads[n] = 0;
      factor_re = next_re;
      factor_im = next_im;
      continue;
    }
    double lead = leads[n] = im * point_re - re * point_im, phase = phase_step * lead;
    double gain = 1 - phase * phase / 2 + gain_step * (error_re * point_re + error_im * point_im);
    factor_re = next_re * gain + next_im * phase;
    factor_im = next_im * gain - next_re * phase;
    double faster = frequency_step * lead, keep = 1 - faster * faster / 2, turned = turn_re * keep + turn_im * faster;
    turn_im = turn_im * keep - turn_re * faster;
    turn_re = turned;
    frequency += direction * faster;
  }
  return 0;
}
