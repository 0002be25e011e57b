// A bank of oscillators. Time is cut into blocks, counted from sample 0, and the rotor for sample i of block b is
// exp(jω·b·block) · exp(jωi). The first factor, the anchor, comes from b in fixed point; the second from a table.
// No value is carried from sample to sample, so nothing drifts or depends on where a call begins.

import { phasors } from './lib/phasors';

// An oscillator's record, as ../mixer.ts writes it.
/** u64: the cycles in a block, in units of 2^−64. */
const STEP = 0;
/** f64: what is left of them, in the same units. */
const STEP_REST = 8;
/** i32: samples in a block. */
const BLOCK = 16;
/** The table: the cosines of ωi, and then the sines, both scaled. */
const COSINES = 32;
const SINES = COSINES + 4 * 136;
const RECORD = SINES + 4 * 136;

/** At the start of a block, in units of 2^−64 of a turn. */
function phaseOf(oscillator: usize, block: i64): i64 {
  return block * load<i64>(oscillator, STEP) + i64(f64(block) * load<f64>(oscillator, STEP_REST));
}

/** The anchors of this block and the next. */
function anchorsFrom(oscillator: usize, block: i64): v128 {
  const first = inline.always(phaseOf(oscillator, block));
  const second = inline.always(phaseOf(oscillator, block + 1));
  return inline.always(phasors(first, second));
}

/** Of (a + jb)(c + jd). */
function realPart(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, c), f32x4.mul(b, d));
}

function imaginaryPart(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, d), f32x4.mul(b, c));
}

/** Four samples of x, times their rotors. */
function storeProducts(y: usize, x: usize, width: i32, cos: v128, sin: v128, gains: v128): void {
  const low = v128.load(x);
  let re = f32x4.mul(low, cos);
  let im = f32x4.mul(low, sin);
  if (width === 2) {
    const high = v128.load(x, 16);
    const a = f32x4.shuffle(low, high, 0, 2, 4, 6);
    const b = f32x4.shuffle(low, high, 1, 3, 5, 7);
    re = realPart(a, b, cos, sin);
    im = imaginaryPart(a, b, cos, sin);
  }
  v128.store(y, f32x4.mul(f32x4.shuffle(re, im, 0, 4, 1, 5), gains));
  v128.store(y, f32x4.mul(f32x4.shuffle(re, im, 2, 6, 3, 7), gains), 16);
}

function rotateFour(x: usize, y: usize, width: i32, table: usize, anchored: bool, anchor: v128, gains: v128): void {
  const c = v128.load(table, COSINES);
  const s = v128.load(table, SINES);
  const re = f32x4.shuffle(anchor, anchor, 0, 0, 0, 0);
  const im = f32x4.shuffle(anchor, anchor, 1, 1, 1, 1);
  const cos = anchored ? realPart(re, im, c, s) : c;
  const sin = anchored ? imaginaryPart(re, im, c, s) : s;
  inline.always(storeProducts(y, x, width, cos, sin, gains));
}

/** Goes on to a multiple of eight samples, which halves the loop's counting. `width` and `anchored` are constants. */
function rotate(
  x: usize,
  y: usize,
  width: i32,
  table: usize,
  end: usize,
  anchored: bool,
  anchor: v128,
  gain: f32,
): void {
  const gains = f32x4.splat(gain);
  do {
    inline.always(rotateFour(x, y, width, table, anchored, anchor, gains));
    inline.always(rotateFour(x + 16 * width, y + 32, width, table + 16, anchored, anchor, gains));
    x += 32 * width;
    y += 64;
    table += 32;
  } while (table < end);
}

function rotateByTable(x: usize, y: usize, width: i32, table: usize, end: usize, gain: f32): void {
  if (width === 2) inline.always(rotate(x, y, 2, table, end, false, f32x4.splat(0), gain));
  else inline.always(rotate(x, y, 1, table, end, false, f32x4.splat(0), gain));
}

function rotateFromAnchor(x: usize, y: usize, width: i32, table: usize, end: usize, anchor: v128, gain: f32): void {
  if (width === 2) inline.always(rotate(x, y, 2, table, end, true, anchor, gain));
  else inline.always(rotate(x, y, 1, table, end, true, anchor, gain));
}

function mixChannel(oscillator: usize, x: usize, y: usize, width: i32, length: i32, position: i64, gain: f32): void {
  const size = load<i32>(oscillator, BLOCK);
  // With whole cycles in a block, every anchor is 1.
  const periodic = (load<i64>(oscillator, STEP) | load<i64>(oscillator, STEP_REST)) === 0;
  let first = (i32(position % size) + size) % size;
  let block = (position - first) / size;
  let anchors = anchorsFrom(oscillator, block);
  for (let isSecond = false; length > 0; isSecond = !isSecond) {
    const count = min(length, size - first);
    const table = oscillator + 4 * first;
    const end = table + 4 * count;
    if (periodic) {
      rotateByTable(x, y, width, table, end, gain);
    } else {
      const anchor = anchors;
      block++;
      // One block ahead, so that the series' long chain of steps overlaps the loop.
      anchors = isSecond ? anchorsFrom(oscillator, block) : f64x2.shuffle(anchors, anchors, 1, 1);
      rotateFromAnchor(x, y, width, table, end, anchor, gain);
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
    mixChannel(oscillators, x, y, width, length, i64(position), gain);
  }
}
