// A bank of oscillators. Time is cut into blocks, counted from sample 0, and the rotor for sample i of block b is
// exp(jω·b·block) · exp(jωi). The first factor, the anchor, comes from b in fixed point; the second from a table.
// No value is carried from sample to sample, so nothing drifts or depends on where a call begins.

import { Lowering, lowers, Multiplying, scaledBy } from './lib/faint';

// An oscillator's record, as simd/mixer.ts writes it.
/** u64: the cycles in a block, in units of 2^−64. */
const STEP = 0;
/** f64: what is left of them, in the same units. */
const STEP_REST = 8;
/** i32: samples in a block. */
const BLOCK = 16;
/** The table: the cosines of ωi, and then the sines, both lifted. */
const COSINES = 32;
const SINES = COSINES + 4 * 132;
const RECORD = SINES + 4 * 132;

/** The cosine and sine, in lanes 0 and 1, of the phase at the start of a block. */
function anchorOf(oscillator: usize, block: i64): v128 {
  const phase = block * load<i64>(oscillator, STEP) + i64(f64(block) * load<f64>(oscillator, STEP_REST));
  // Taylor series at a quarter of the angle are good to 1e-11; squaring twice restores the angle.
  const a = f64(phase) * (Math.PI / 2 / f64(u64.MAX_VALUE));
  const q = a * a;
  const c = 1 - q * (1 / 2.0 - q * (1 / 24.0 - q * (1 / 720.0 - q * (1 / 40320.0 - q * (1 / 3628800.0)))));
  const s = a - a * q * (1 / 6.0 - q * (1 / 120.0 - q * (1 / 5040.0 - q * (1 / 362880.0 - q * (1 / 39916800.0)))));
  const halfCos = c * c - s * s;
  const halfSin = 2 * c * s;
  const cos = f32(halfCos * halfCos - halfSin * halfSin);
  return f32x4.replace_lane(f32x4.splat(cos), 1, f32(2 * halfCos * halfSin));
}

function storeComplex<Scaling>(y: usize, re: v128, im: v128, gain: f32): void {
  const gains = f32x4.splat(gain);
  v128.store(y, scaledBy<Scaling>(v128.shuffle<f32>(re, im, 0, 4, 1, 5), gains, f32x4.neg(gains)));
  v128.store(y, scaledBy<Scaling>(v128.shuffle<f32>(re, im, 2, 6, 3, 7), gains, f32x4.neg(gains)), 16);
}

function storeProduct<Scaling>(y: usize, x: usize, cos: v128, sin: v128, gain: f32): void {
  const low = v128.load(x);
  const high = v128.load(x, 16);
  const re = v128.shuffle<f32>(low, high, 0, 2, 4, 6);
  const im = v128.shuffle<f32>(low, high, 1, 3, 5, 7);
  inline.always(storeComplex<Scaling>(y, realPart(re, im, cos, sin), imaginaryPart(re, im, cos, sin), gain));
}

function storeRealProduct<Scaling>(y: usize, x: usize, cos: v128, sin: v128, gain: f32): void {
  const samples = v128.load(x);
  inline.always(storeComplex<Scaling>(y, f32x4.mul(samples, cos), f32x4.mul(samples, sin), gain));
}

/** Of (a + jb)(c + jd). */
function realPart(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, c), f32x4.mul(b, d));
}

function imaginaryPart(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, d), f32x4.mul(b, c));
}

function rotateByTable<Scaling>(x: usize, y: usize, width: i32, table: usize, end: usize, gain: f32): void {
  if (width === 2) {
    for (; table < end; table += 16, x += 32, y += 32) {
      inline.always(storeProduct<Scaling>(y, x, v128.load(table, COSINES), v128.load(table, SINES), gain));
    }
  } else {
    for (; table < end; table += 16, x += 16, y += 32) {
      inline.always(storeRealProduct<Scaling>(y, x, v128.load(table, COSINES), v128.load(table, SINES), gain));
    }
  }
}

function rotateFromAnchor<Scaling>(
  x: usize,
  y: usize,
  width: i32,
  table: usize,
  end: usize,
  re: v128,
  im: v128,
  gain: f32,
): void {
  if (width === 2) {
    for (; table < end; table += 16, x += 32, y += 32) {
      const cos = v128.load(table, COSINES);
      const sin = v128.load(table, SINES);
      inline.always(storeProduct<Scaling>(y, x, realPart(re, im, cos, sin), imaginaryPart(re, im, cos, sin), gain));
    }
  } else {
    for (; table < end; table += 16, x += 16, y += 32) {
      const cos = v128.load(table, COSINES);
      const sin = v128.load(table, SINES);
      inline.always(storeRealProduct<Scaling>(y, x, realPart(re, im, cos, sin), imaginaryPart(re, im, cos, sin), gain));
    }
  }
}

function mixChannel<Scaling>(
  oscillator: usize,
  x: usize,
  y: usize,
  width: i32,
  length: i32,
  position: i64,
  gain: f32,
): void {
  const size = load<i32>(oscillator, BLOCK);
  // With whole cycles in a block, every anchor is 1.
  const periodic = (load<i64>(oscillator, STEP) | load<i64>(oscillator, STEP_REST)) === 0;
  let first = (i32(position % size) + size) % size;
  let block = (position - first) / size;
  let next = anchorOf(oscillator, block);
  while (length > 0) {
    const count = min(length, size - first);
    const table = oscillator + 4 * first;
    const end = table + 4 * count;
    if (periodic) {
      rotateByTable<Scaling>(x, y, width, table, end, gain);
    } else {
      const re = v128.shuffle<f32>(next, next, 0, 0, 0, 0);
      const im = v128.shuffle<f32>(next, next, 1, 1, 1, 1);
      // One block ahead, so that the series' long chain of steps overlaps the loop.
      next = anchorOf(oscillator, ++block);
      rotateFromAnchor<Scaling>(x, y, width, table, end, re, im, gain);
    }
    x += 4 * width * count;
    y += 8 * count;
    length -= count;
    first = 0;
  }
}

/** Mixes `length` samples of each channel, the first being sample `position`. Strides are in bytes. */
export function mix(
  oscillators: usize,
  channels: i32,
  x: usize,
  xStride: usize,
  y: usize,
  yStride: usize,
  width: i32,
  length: i32,
  position: f64,
  gain: f32,
): void {
  for (; channels > 0; channels--, oscillators += RECORD, x += xStride, y += yStride) {
    if (lowers(gain)) mixChannel<Lowering>(oscillators, x, y, width, length, i64(position), gain);
    else mixChannel<Multiplying>(oscillators, x, y, width, length, i64(position), gain);
  }
}
