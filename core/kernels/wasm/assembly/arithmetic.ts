// Element-wise arithmetic on channels. Counts are in floats; each loop may run on to the end of its vector.
import { narrowed, widened } from './lib/doubles';
import { copyCells } from './lib/lanes';

export function copy(x: usize, y: usize, count: i32): void {
  memory.copy(y, x, 4 * count);
}

/** Strides are in bytes. */
export function copyRuns(x: usize, xStride: usize, y: usize, yStride: usize, runs: i32, count: i32): void {
  for (; runs > 0; runs--, x += xStride, y += yStride) inline.always(copyCells(y, x, 4 * count));
}

export function realPart(x: usize, y: usize, count: i32): void {
  for (const end = x + 4 * count; x < end; x += 32, y += 16) {
    v128.store(y, v128.shuffle<f32>(v128.load(x), v128.load(x, 16), 0, 2, 4, 6));
  }
}

export function scale(x: usize, y: usize, count: i32, gain: f32): void {
  const gains = f32x4.splat(gain);
  for (const end = x + 4 * count; x < end; x += 16, y += 16) v128.store(y, f32x4.mul(v128.load(x), gains));
}

function pairs(first: f32, second: f32): v128 {
  return v128.shuffle<f32>(f32x4.splat(first), f32x4.splat(second), 0, 4, 1, 5);
}

export function realTimesComplex(x: usize, y: usize, count: i32, re: f32, im: f32): void {
  const gains = pairs(re, im);
  for (const end = x + 4 * count; x < end; x += 8, y += 16) {
    const two = v128.load64_zero(x);
    v128.store(y, f32x4.mul(v128.shuffle<f32>(two, two, 0, 0, 1, 1), gains));
  }
}

export function complexTimesComplex(x: usize, y: usize, count: i32, re: f32, im: f32): void {
  const direct = f32x4.splat(re);
  const crossed = pairs(-im, im);
  for (const end = x + 4 * count; x < end; x += 16, y += 16) {
    const two = v128.load(x);
    const swapped = v128.shuffle<f32>(two, two, 1, 0, 3, 2);
    v128.store(y, f32x4.add(f32x4.mul(two, direct), f32x4.mul(swapped, crossed)));
  }
}

export function add(a: usize, b: usize, y: usize, count: i32): void {
  for (const end = a + 4 * count; a < end; a += 16, b += 16, y += 16) {
    v128.store(y, f32x4.add(v128.load(a), v128.load(b)));
  }
}

/** Channels added in float32 before their sum joins a total in float64, which bounds the rounding error. */
const GROUP = 32;

function addLow(total: v128, floats: v128): v128 {
  return f64x2.add(total, f64x2.promote_low_f32x4(floats));
}

function addHigh(total: v128, floats: v128): v128 {
  return addLow(total, v128.shuffle<f32>(floats, floats, 2, 3, 2, 3));
}

/** Adds `channels` runs that lie `stride` bytes apart, eight floats at a time. */
export function sum(x: usize, stride: usize, channels: i32, y: usize, count: i32): void {
  for (const end = x + 4 * count; x < end; x += 32, y += 32) {
    let total0 = f64x2.splat(0);
    let total1 = total0;
    let total2 = total0;
    let total3 = total0;
    for (let at = x, left = channels; left > 0; left -= GROUP) {
      let low = f32x4.splat(0);
      let high = low;
      for (let c = min(left, GROUP); c > 0; c--, at += stride) {
        low = f32x4.add(low, v128.load(at));
        high = f32x4.add(high, v128.load(at, 16));
      }
      total0 = addLow(total0, low);
      total1 = addHigh(total1, low);
      total2 = addLow(total2, high);
      total3 = addHigh(total3, high);
    }
    v128.store(y, narrowed(total0, total1));
    v128.store(y, narrowed(total2, total3), 16);
  }
}

function addSquares(total: v128, x: usize): v128 {
  const pair = widened(x);
  return f64x2.add(total, f64x2.mul(pair, pair));
}

/** Σ x², with nothing past the end. */
export function energy(x: usize, count: i32): f64 {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (; count >= 8; count -= 8, x += 32) {
    a = addSquares(a, x);
    b = addSquares(b, x + 8);
    c = addSquares(c, x + 16);
    d = addSquares(d, x + 24);
  }
  const pair = f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
  let total = f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
  for (; count > 0; count--, x += 4) total += f64(load<f32>(x)) * f64(load<f32>(x));
  return total;
}
