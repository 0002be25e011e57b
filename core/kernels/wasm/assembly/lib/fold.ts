// The path filters of four frames at once, and the step from there to the layout of lanes.ts.
// A row is one frame's window, weighted and folded to M samples. All sizes are in bytes, so real and complex
// samples share the code.
import { add, mul, storeTransposed } from './lanes';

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

/** The entry of ../point-table.ts for the first complex sample of a row, if its byte `shift` is sample 0. */
export function entryOfFirst(points: usize, shift: u32): usize {
  return points - shift / 2;
}

// Ways to fill cells, as in ../point-table.ts. A complex cell takes two floats of each row, and a real cell one.
export const IN_ORDER: u32 = 0;
const BY_TABLE: u32 = 1;
const REAL_BY_TABLE: u32 = 2;

/** `size` bytes from each of r0 to r3, in whole vectors. `filling` is a constant wherever this is inlined. */
function transposeRun(
  filling: u32,
  cells: usize,
  point: u32,
  entry: usize,
  r0: usize,
  r1: usize,
  r2: usize,
  r3: usize,
  size: u32,
): void {
  let next = cells + load<u32>(entry) * point;
  let at: u32 = 0;
  do {
    const even = filling === IN_ORDER ? next : cells + load<u32>(entry) * point;
    const odd = filling === IN_ORDER ? next + point : cells + load<u32>(entry, 4) * point;
    const a = v128.load(r0 + at);
    const b = v128.load(r1 + at);
    const c = v128.load(r2 + at);
    const d = v128.load(r3 + at);
    if (filling === REAL_BY_TABLE) {
      const third = cells + load<u32>(entry, 8) * point;
      const fourth = cells + load<u32>(entry, 12) * point;
      inline.always(storeTransposed(even, odd, third, fourth, a, b, c, d));
      const zero = f32x4.splat(0);
      v128.store(even, zero, 16);
      v128.store(odd, zero, 16);
      v128.store(third, zero, 16);
      v128.store(fourth, zero, 16);
    } else {
      inline.always(storeTransposed(even, even + 16, odd, odd + 16, a, b, c, d));
    }
    next += 2 * point;
    entry += filling === REAL_BY_TABLE ? 16 : 8;
    at += 16;
  } while (at < size);
}

/** Transposes four rows into the cells that `points` lists, reading row f round from its byte s_f: the circular shift. */
export function transpose(
  filling: u32,
  cells: usize,
  point: u32,
  points: usize,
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
    if (filling === IN_ORDER) inline.always(transposeRun(IN_ORDER, cells, point, points, r0, r1, r2, r3, run));
    else if (filling === BY_TABLE) inline.always(transposeRun(BY_TABLE, cells, point, points, r0, r1, r2, r3, run));
    else inline.always(transposeRun(REAL_BY_TABLE, cells, point, points, r0, r1, r2, r3, run));
    points += filling === REAL_BY_TABLE ? run : run / 2;
    left -= run;
    s0 = turn(s0, run, size);
    s1 = turn(s1, run, size);
    s2 = turn(s2, run, size);
    s3 = turn(s3, run, size);
  }
}
