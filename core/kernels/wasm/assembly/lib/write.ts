// From a batch (lanes.ts) to `count` channels of complex samples, `stride` bytes apart, times `gain`.
import { add, CELL, imaginary, mul, put, real, sub } from './lanes';

/** Stores two vectors. */
export function putScaled(to: usize, first: v128, second: v128, gain: f32): void {
  const gains = f32x4.splat(gain);
  put(to, mul(first, gains), mul(second, gains));
}

/** Writes a cell as four complex samples. */
export function putSamples(to: usize, re: v128, im: v128, gain: f32): void {
  inline.always(putScaled(to, f32x4.shuffle(re, im, 0, 4, 1, 5), f32x4.shuffle(re, im, 2, 6, 3, 7), gain));
}

/** Writes the points that `places` lists. */
export function writeChannels(
  y: usize,
  stride: u32,
  count: u32,
  batch: usize,
  point: u32,
  places: usize,
  gain: f32,
): void {
  const gains = f32x4.splat(gain);
  for (const end = places + 4 * count; places < end; places += 4, y += stride) {
    const from = batch + load<u32>(places) * point;
    let at: u32 = 0;
    do {
      const re = real(from + at);
      const im = imaginary(from + at);
      const low = mul(f32x4.shuffle(re, im, 0, 4, 1, 5), gains);
      put(y + at, low, mul(f32x4.shuffle(re, im, 2, 6, 3, 7), gains));
      at += CELL;
    } while (at < point);
  }
}

/** As `writeChannels`, from rounds of `apart` cells, an even number. Cell c has frames c, c + apart and so on. */
export function writeRounds(
  y: usize,
  stride: u32,
  count: u32,
  batch: usize,
  point: u32,
  places: usize,
  apart: u32,
  gain: f32,
): void {
  const gains = f32x4.splat(gain);
  const step = 8 * apart;
  for (const end = places + 4 * count; places < end; places += 4, y += stride) {
    let from = batch + load<u32>(places) * point;
    const last = from + point;
    let to = y;
    let roundEnd = y + step;
    do {
      const aRe = real(from);
      const aIm = imaginary(from);
      const bRe = v128.load(from, CELL);
      const bIm = v128.load(from, CELL + 16);
      const aLow = f32x4.shuffle(aRe, aIm, 0, 4, 1, 5);
      const aHigh = f32x4.shuffle(aRe, aIm, 2, 6, 3, 7);
      const bLow = f32x4.shuffle(bRe, bIm, 0, 4, 1, 5);
      const bHigh = f32x4.shuffle(bRe, bIm, 2, 6, 3, 7);
      v128.store(to, mul(f64x2.shuffle(aLow, bLow, 0, 2), gains));
      v128.store(to + step, mul(f64x2.shuffle(aLow, bLow, 1, 3), gains));
      v128.store(to + 2 * step, mul(f64x2.shuffle(aHigh, bHigh, 0, 2), gains));
      v128.store(to + 3 * step, mul(f64x2.shuffle(aHigh, bHigh, 1, 3), gains));
      to += 16;
      if (to === roundEnd) {
        to += 3 * step;
        roundEnd = to + step;
      }
      from += 2 * CELL;
    } while (from < last);
  }
}

/**
 * From the transform Z of real samples taken in pairs: X[k] = Z[k]·u + conj(Z[−k])·(1 − u), with
 * u = (1 − j·exp(−j2πk/M)) / 2. An entry of the table is the places of Z[k] and Z[−k], then u.
 */
export function writeFromPairs(
  y: usize,
  stride: u32,
  count: u32,
  batch: usize,
  point: u32,
  table: usize,
  gain: f32,
): void {
  for (const end = table + 16 * count; table < end; table += 16, y += stride) {
    const own = batch + load<u32>(table) * point;
    const mirror = batch + load<u32>(table, 4) * point;
    const c = v128.load32_splat(table, 8);
    const s = v128.load32_splat(table, 12);
    for (let at: u32 = 0; at < point; at += CELL) {
      const mirrorRe = real(mirror + at);
      const mirrorIm = imaginary(mirror + at);
      const re = sub(real(own + at), mirrorRe);
      const im = add(imaginary(own + at), mirrorIm);
      const binRe = add(sub(mul(re, c), mul(im, s)), mirrorRe);
      const binIm = sub(add(mul(re, s), mul(im, c)), mirrorIm);
      inline.always(putSamples(y + at, binRe, binIm, gain));
    }
  }
}
