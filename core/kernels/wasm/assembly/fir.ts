// A polyphase FIR, with `up` and `down` coprime. Phase p has the taps p, p + up, p + 2·up …, stored oldest first.
// The first output of a call has `phase`, and its window starts at `x`. Sizes, steps and strides are in bytes.
import { acrossOutputs, alongTaps } from './lib/products';

/** Whole tiles of every inner loop fit in this many outputs. */
const TILE = 24;

/**
 * The table has a row for each phase. Outputs `up` apart share a row, and their windows lie `down` samples apart.
 * `across` picks the loop for short rows when `down` is 1.
 */
export function filterByPhase(
  table: usize,
  rowSize: usize,
  across: bool,
  up: i32,
  down: i32,
  width: i32,
  phase: i32,
  x: usize,
  y: usize,
  count: i32,
  gain: f32,
): void {
  const sample: usize = 4 * width;
  const xStep = down * sample;
  const yStep = up * sample;
  const advance = (down / up) * sample;
  const turn = down % up;
  // All the phases fill one stretch of the output while it is in the cache.
  const rounds = TILE * max(1, 128 / up);
  for (; count > 0; count -= rounds * up, x += rounds * xStep, y += rounds * yStep) {
    const whole = count / up;
    const extra = count % up;
    for (let i = 0, p = phase, window = x; i < min(up, count); i++) {
      const row = table + p * rowSize;
      const outputs = min(rounds, whole + i32(i < extra));
      const first = y + i * sample;
      if (across && width === 2) acrossOutputs<u64>(row, rowSize, window, sample, first, yStep, outputs, gain);
      else if (across) acrossOutputs<f32>(row, rowSize, window, sample, first, yStep, outputs, gain);
      else if (width === 2) alongTaps<u64>(row, rowSize, window, xStep, first, yStep, outputs, gain);
      else alongTaps<f32>(row, rowSize, window, xStep, first, yStep, outputs, gain);
      window += advance;
      p += turn;
      if (p >= up) {
        p -= up;
        window += sample;
      }
    }
  }
}

/** One output of each channel, for when a channel has too few outputs to fill a tile. */
export function filterChannels(
  row: usize,
  rowSize: usize,
  width: i32,
  x: usize,
  xStride: usize,
  y: usize,
  yStride: usize,
  channels: i32,
  gain: f32,
): void {
  if (width === 2) alongTaps<u64>(row, rowSize, x, xStride, y, yStride, channels, gain);
  else alongTaps<f32>(row, rowSize, x, xStride, y, yStride, channels, gain);
}

/** For `down` = 1 and many phases. The table has a column for each phase, and each window gives a run of outputs. */
export function filterByWindow(
  table: usize,
  windowSize: usize,
  up: i32,
  width: i32,
  phase: i32,
  x: usize,
  y: usize,
  count: i32,
  gain: f32,
): void {
  const sample: usize = 4 * width;
  for (; count > 0; x += sample, phase = 0) {
    const outputs = min(count, up - phase);
    const columns = table + phase * sample;
    if (width === 2) acrossOutputs<u64>(x, windowSize, columns, up * sample, y, sample, outputs, gain);
    else acrossOutputs<f32>(x, windowSize, columns, up * sample, y, sample, outputs, gain);
    y += outputs * sample;
    count -= outputs;
  }
}
