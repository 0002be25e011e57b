// The path filters of four frames at once, and the step from there to the layout of lanes.ts.
// A row is one frame's window, weighted and folded to M samples. All sizes are in bytes, so real and complex
// samples share the code.
import { add, mul } from './lanes';

/**
 * row[j] = Σ_q taps[q][j]·window[q·size + j], for the windows at x0 to x3. Each tap is loaded once for all four.
 * The taps lie in strips two vectors wide (the last may be one), each strip with all its q together.
 */
export function fold(
  rows: usize,
  pitch: u32,
  size: u32,
  x0: usize,
  x1: usize,
  x2: usize,
  x3: usize,
  taps: usize,
  span: u32,
): void {
  let column: u32 = 0;
  for (; column + 16 < size; column += 32) {
    let low = v128.load(taps);
    let high = v128.load(taps, 16);
    let a0 = mul(low, v128.load(x0 + column));
    let b0 = mul(high, v128.load(x0 + column, 16));
    let a1 = mul(low, v128.load(x1 + column));
    let b1 = mul(high, v128.load(x1 + column, 16));
    let a2 = mul(low, v128.load(x2 + column));
    let b2 = mul(high, v128.load(x2 + column, 16));
    let a3 = mul(low, v128.load(x3 + column));
    let b3 = mul(high, v128.load(x3 + column, 16));
    taps += 32;
    for (let at = column + size; at < span; at += size, taps += 32) {
      low = v128.load(taps);
      high = v128.load(taps, 16);
      a0 = add(a0, mul(low, v128.load(x0 + at)));
      b0 = add(b0, mul(high, v128.load(x0 + at, 16)));
      a1 = add(a1, mul(low, v128.load(x1 + at)));
      b1 = add(b1, mul(high, v128.load(x1 + at, 16)));
      // Never taken. V8 does all of a block's loads first and would run out of registers, so this ends the block.
      if (taps === 0) break;
      a2 = add(a2, mul(low, v128.load(x2 + at)));
      b2 = add(b2, mul(high, v128.load(x2 + at, 16)));
      a3 = add(a3, mul(low, v128.load(x3 + at)));
      b3 = add(b3, mul(high, v128.load(x3 + at, 16)));
    }
    storeColumn(rows + column, pitch, a0, a1, a2, a3);
    storeColumn(rows + column + 16, pitch, b0, b1, b2, b3);
  }
  if (column >= size) return;
  let a0 = nothing();
  let a1 = a0;
  let a2 = a0;
  let a3 = a0;
  for (let at = column; at < span; at += size, taps += 32) {
    const tap = v128.load(taps);
    a0 = add(a0, mul(tap, v128.load(x0 + at)));
    a1 = add(a1, mul(tap, v128.load(x1 + at)));
    a2 = add(a2, mul(tap, v128.load(x2 + at)));
    a3 = add(a3, mul(tap, v128.load(x3 + at)));
  }
  storeColumn(rows + column, pitch, a0, a1, a2, a3);
}

/** The start of a sum. Only −0 leaves every first term as it is, so all ways of folding give the same bits. */
function nothing(): v128 {
  return i32x4.splat(i32.MIN_VALUE);
}

function storeColumn(to: usize, pitch: u32, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(to, a);
  v128.store(to + pitch, b);
  v128.store(to + 2 * pitch, c);
  v128.store(to + 3 * pitch, d);
}

/** Repeats the start of a row after its end, so that a vector can be read across the wrap. */
export function closeRow(row: usize, size: u32): void {
  v128.store(row + size, v128.load(row));
}

/** a + b, both under `size`, round a circle of that size. */
export function turn(a: u32, b: u32, size: u32): u32 {
  return a + b >= size ? a + b - size : a + b;
}

/** Where the first complex sample of a row goes, if its byte `shift` is point 0. */
export function cellOfFirst(cells: usize, point: u32, size: u32, shift: u32): usize {
  return shift === 0 ? cells : cells + ((size - shift) / 8) * point;
}

/**
 * Transposes four rows into cells, reading row f round from its byte s_f: that is the circular shift.
 * Floats 0 and 1 of each vector go `gap` apart, and floats 2 and 3 likewise from `half` further on.
 */
export function transpose(
  to: usize,
  gap: u32,
  half: u32,
  rows: usize,
  pitch: u32,
  size: u32,
  s0: u32,
  s1: u32,
  s2: u32,
  s3: u32,
): void {
  let left: i32 = size;
  while (left > 0) {
    // As far as the next row's wrap.
    const run = (min<u32>(left, size - max(max(s0, s1), max(s2, s3))) + 15) & ~15;
    const r0 = rows + s0;
    const r1 = rows + pitch + s1;
    const r2 = rows + 2 * pitch + s2;
    const r3 = rows + 3 * pitch + s3;
    let at: u32 = 0;
    do {
      const a = v128.load(r0 + at);
      const b = v128.load(r1 + at);
      const c = v128.load(r2 + at);
      const d = v128.load(r3 + at);
      const abLow = f32x4.shuffle(a, b, 0, 4, 1, 5);
      const cdLow = f32x4.shuffle(c, d, 0, 4, 1, 5);
      const abHigh = f32x4.shuffle(a, b, 2, 6, 3, 7);
      const cdHigh = f32x4.shuffle(c, d, 2, 6, 3, 7);
      v128.store(to, f64x2.shuffle(abLow, cdLow, 0, 2));
      v128.store(to + gap, f64x2.shuffle(abLow, cdLow, 1, 3));
      v128.store(to + half, f64x2.shuffle(abHigh, cdHigh, 0, 2));
      v128.store(to + half + gap, f64x2.shuffle(abHigh, cdHigh, 1, 3));
      to += 2 * half;
      at += 16;
    } while (at < run);
    left -= run;
    s0 = turn(s0, run, size);
    s1 = turn(s1, run, size);
    s2 = turn(s2, run, size);
    s3 = turn(s3, run, size);
  }
}
