// All-pass paths, side by side. A row holds one frame of every path, so each lane of a vector is its own recursion.
// A sheet holds the rows of one signal: the input, or the output of one section. Strides and sizes are in bytes.
import { add, mul, sub } from './lib/lanes';

/** Path r takes port r mod D. It is written floor(r / D) rows ahead, which delays it by so many frames. */
export function gather(
  x: usize,
  stride: u32,
  sample: u32,
  ports: u32,
  paths: u32,
  frames: u32,
  sheet: usize,
  row: u32,
): void {
  for (let r: u32 = 0; r < paths; r++) {
    let to = sheet + (r / ports) * row + r * sample;
    let from = x + (r % ports) * stride;
    const end = from + frames * sample;
    if (sample === 8) for (; from < end; to += row, from += 8) store<u64>(to, load<u64>(from));
    else for (; from < end; to += row, from += 4) store<u32>(to, load<u32>(from));
  }
}

/** Path r comes from the sheet of its own last section, whose offset `lasts` gives. */
export function scatter(
  sheets: usize,
  lasts: usize,
  row: u32,
  sample: u32,
  paths: u32,
  frames: u32,
  gain: f32,
  y: usize,
  stride: u32,
): void {
  const scale = f32x4.splat(gain);
  for (let r: u32 = 0; r < paths; r++, y += stride) {
    let from = sheets + load<u32>(lasts + 4 * r) + r * sample;
    // Whole vectors are written, so up to three rows past the last are read.
    for (let to = y, end = y + frames * sample; to < end; to += 16) {
      let samples: v128;
      if (sample === 8) {
        samples = v128.load64_lane(from + row, v128.load64_zero(from), 1);
        from += 2 * row;
      } else {
        samples = v128.load32_lane(from + row, v128.load32_zero(from), 1);
        samples = v128.load32_lane(from + 3 * row, v128.load32_lane(from + 2 * row, samples, 2), 3);
        from += 4 * row;
      }
      v128.store(to, mul(scale, samples));
    }
  }
}

function silenced(y: v128, silence: v128): v128 {
  return v128.andnot(y, f32x4.lt(f32x4.abs(y), silence));
}

/** Clears an input that would only be slow to filter, for its outputs would be silenced. */
export function clearTiny(x: usize, bytes: u32, least: f32): void {
  const level = f32x4.splat(least);
  for (const end = x + bytes; x < end; x += 16) v128.store(x, silenced(v128.load(x), level));
}

/**
 * Sections of y[n] = x[n − 1] + a·(x[n] − y[n − 1]) in a row, where one step back is `lag` bytes.
 * Each waits for its last output, so a vector goes through them all at once: their waits then overlap.
 */
export function firstOrder(
  x: usize,
  sheet: u32,
  a: usize,
  sections: u32,
  row: u32,
  lag: u32,
  frames: u32,
  least: f32,
): void {
  const silence = f32x4.splat(least);
  for (const end = x + frames * row; x < end; ) {
    for (let at = a, rowEnd = x + row; x < rowEnd; x += 16) {
      let value = v128.load(x);
      let before = v128.load(x - lag);
      for (let y = x + sheet, last = at + 16 * sections; at < last; at += 16, y += sheet) {
        const fedBack = v128.load(y - lag);
        value = silenced(add(before, mul(v128.load(at), sub(value, fedBack))), silence);
        v128.store(y, value);
        before = fedBack;
      }
    }
  }
}

/** One section of y[n] = x[n − N] + Σ a_k·(x[n − N + k] − y[n − k]). */
export function anyOrder(x: usize, y: usize, a: usize, order: u32, row: u32, lag: u32, frames: u32, least: f32): void {
  const silence = f32x4.splat(least);
  const span = order * lag;
  for (const end = y + frames * row; y < end; ) {
    for (let at = a, rowEnd = y + row; y < rowEnd; x += 16, y += 16) {
      // The newest output comes last, so that the rest of the sum need not wait for it.
      let sum = f32x4.splat(0);
      for (let input = x, output = y - span; output < y; input -= lag, output += lag, at += 16) {
        sum = add(sum, mul(v128.load(at), sub(v128.load(input), v128.load(output))));
      }
      v128.store(y, silenced(add(v128.load(x - span), sum), silence));
    }
  }
}
