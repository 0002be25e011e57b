// The layout that transforms work in. Each lane of a vector is one frame, so no butterfly needs a shuffle.
// A cell is one complex point of four frames: four real parts, then four imaginary parts.
// A batch holds several such groups of frames. Its points follow each other, each a cell for every group.

export const LANES: u32 = 4;
export const CELL: u32 = 32;

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function real(cell: usize): v128 {
  return v128.load(cell);
}

export function imaginary(cell: usize): v128 {
  return v128.load(cell, 16);
}

export function put(cell: usize, re: v128, im: v128): void {
  v128.store(cell, re);
  v128.store(cell, im, 16);
}

/** Copies on to the end of a cell. A loop, because `memory.copy` is a call out of WebAssembly, and runs may be short. */
export function copyCells(to: usize, from: usize, bytes: u32): void {
  for (let at: u32 = 0; at < bytes; at += CELL) put(to + at, real(from + at), imaginary(from + at));
}

/** Stores (re + j·im)·(c + j·s). */
export function putProduct(cell: usize, re: v128, im: v128, c: v128, s: v128): void {
  put(cell, sub(mul(re, c), mul(im, s)), add(mul(re, s), mul(im, c)));
}

/** Stores lane i of a, b, c and d, in that order, as the vector at `to`i. */
export function storeTransposed(
  to0: usize,
  to1: usize,
  to2: usize,
  to3: usize,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
): void {
  const abLow = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const cdLow = f32x4.shuffle(c, d, 0, 4, 1, 5);
  const abHigh = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const cdHigh = f32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(to0, f64x2.shuffle(abLow, cdLow, 0, 2));
  v128.store(to1, f64x2.shuffle(abLow, cdLow, 1, 3));
  v128.store(to2, f64x2.shuffle(abHigh, cdHigh, 0, 2));
  v128.store(to3, f64x2.shuffle(abHigh, cdHigh, 1, 3));
}

/** The bytes in one point of a batch of so many frames. */
export function pointSize(frames: u32): u32 {
  return ((frames + LANES - 1) / LANES) * CELL;
}

/** Fills a batch from `count` channels of samples, `stride` bytes apart, times `gain`. */
export function readChannels(batch: usize, point: u32, x: usize, stride: u32, count: u32, width: u32, gain: f32): void {
  const gains = f32x4.splat(gain);
  for (let channel: u32 = 0; channel < count; channel++, x += stride) {
    for (let from = x, end = batch + point; batch < end; batch += CELL, from += 16 * width) {
      const low = mul(gains, v128.load(from));
      if (width === 1) {
        put(batch, low, f32x4.splat(0));
      } else {
        const high = mul(gains, v128.load(from, 16));
        put(batch, f32x4.shuffle(low, high, 0, 2, 4, 6), f32x4.shuffle(low, high, 1, 3, 5, 7));
      }
    }
  }
}
