// The filters inside the timing and carrier loops. A vector holds two complex samples.
import { add, mul, sub } from './lib/lanes';

export function interpolate(
  rows: usize,
  rowBytes: u32,
  phaseBits: u32,
  x: usize,
  fraction: f64,
  step: f64,
  first: i32,
  end: i32,
  y: usize,
): void {
  const phases = 1 << phaseBits;
  for (let i = first; i < end; i++, y += 8) {
    const position = (fraction + f64(i) * step) * f64(phases);
    const whole = i64(position);
    const between = f32x4.splat(f32(position - floor(position)));
    let row = rows + (u32(whole) & (phases - 1)) * rowBytes;
    let from = x + 8 * u32(whole >> phaseBits);
    let low = f32x4.splat(0);
    let high = low;
    const last = row + rowBytes;
    do {
      const below = v128.load(row);
      const taps = add(below, mul(between, sub(v128.load(row + rowBytes), below)));
      low = add(low, mul(f32x4.shuffle(taps, taps, 0, 0, 1, 1), v128.load(from)));
      high = add(high, mul(f32x4.shuffle(taps, taps, 2, 2, 3, 3), v128.load(from, 16)));
      row += 16;
      from += 32;
    } while (row < last);
    const sum = add(low, high);
    v128.store64_lane(y, add(sum, f64x2.shuffle(sum, sum, 1, 1)), 0);
  }
}

/** a + j·b */
function combined(a: v128, b: v128): v128 {
  const swapped = f32x4.shuffle(b, b, 1, 0, 3, 2);
  return f32x4.shuffle(sub(a, swapped), add(a, swapped), 0, 5, 2, 7);
}

/** Four outputs at a time, with the real and the imaginary parts of c summed apart. */
export function correlate(c: usize, bytes: u32, x: usize, count: u32, y: usize): void {
  for (const end = y + 8 * count; y < end; x += 32, y += 32) {
    let earlyRe = f32x4.splat(0);
    let earlyIm = earlyRe;
    let lateRe = earlyRe;
    let lateIm = earlyRe;
    let tap = c;
    let from = x;
    do {
      const re = v128.load32_splat(tap);
      const im = v128.load32_splat(tap, 4);
      const early = v128.load(from);
      const late = v128.load(from, 16);
      earlyRe = add(earlyRe, mul(re, early));
      earlyIm = add(earlyIm, mul(im, early));
      lateRe = add(lateRe, mul(re, late));
      lateIm = add(lateIm, mul(im, late));
      tap += 8;
      from += 8;
    } while (tap < c + bytes);
    v128.store(y, combined(earlyRe, earlyIm));
    v128.store(y, combined(lateRe, lateIm), 16);
  }
}
