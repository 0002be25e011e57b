// biome-ignore-all format: a complex value is declared on one line, as its two parts.
// Forward transforms of a few cells that lie `step` bytes apart, in place. Output k is then multiplied by the
// twiddle at w + 8(k − 1), unless `twiddled` is false. That is a constant wherever these are inlined.
import { add, CELL, imaginary, mul, put, putProduct, real, sub } from './lanes';

function emit(p: usize, step: u32, k: u32, re: v128, im: v128, w: usize, twiddled: bool): void {
  if (twiddled) putProduct(p + k * step, re, im, v128.load32_splat(w + 8 * k - 8), v128.load32_splat(w + 8 * k - 4));
  else put(p + k * step, re, im);
}

/** Outputs k and l are a − jb and a + jb. */
function emitPair(
  p: usize, step: u32, k: u32, l: u32, ar: v128, ai: v128, br: v128, bi: v128, w: usize, twiddled: bool,
): void {
  emit(p, step, k, add(ar, bi), sub(ai, br), w, twiddled);
  emit(p, step, l, sub(ar, bi), add(ai, br), w, twiddled);
}

export function butterfly2(p: usize, step: u32, w: usize, twiddled: bool): void {
  const ar = real(p), ai = imaginary(p);
  const br = real(p + step), bi = imaginary(p + step);
  put(p, add(ar, br), add(ai, bi));
  emit(p, step, 1, sub(ar, br), sub(ai, bi), w, twiddled);
}

export function butterfly3(p: usize, step: u32, w: usize, twiddled: bool): void {
  const half = f32x4.splat(0.5);
  const sine = f32x4.splat(0.8660254037844386);
  const r0 = real(p), i0 = imaginary(p);
  const r1 = real(p + step), i1 = imaginary(p + step);
  const r2 = real(p + 2 * step), i2 = imaginary(p + 2 * step);
  const sr = add(r1, r2), si = add(i1, i2);
  put(p, add(r0, sr), add(i0, si));
  const ar = sub(r0, mul(half, sr)), ai = sub(i0, mul(half, si));
  inline.always(emitPair(p, step, 1, 2, ar, ai, mul(sine, sub(r1, r2)), mul(sine, sub(i1, i2)), w, twiddled));
}

export function butterfly4(p: usize, step: u32, w: usize, twiddled: bool): void {
  const r0 = real(p), i0 = imaginary(p);
  const r1 = real(p + step), i1 = imaginary(p + step);
  const r2 = real(p + 2 * step), i2 = imaginary(p + 2 * step);
  const r3 = real(p + 3 * step), i3 = imaginary(p + 3 * step);
  const evenR = add(r0, r2), evenI = add(i0, i2);
  const oddR = add(r1, r3), oddI = add(i1, i3);
  put(p, add(evenR, oddR), add(evenI, oddI));
  emit(p, step, 2, sub(evenR, oddR), sub(evenI, oddI), w, twiddled);
  inline.always(emitPair(p, step, 1, 3, sub(r0, r2), sub(i0, i2), sub(r1, r3), sub(i1, i3), w, twiddled));
}

function blend(a: v128, weightA: f32, b: v128, weightB: f32): v128 {
  return add(mul(a, f32x4.splat(weightA)), mul(b, f32x4.splat(weightB)));
}

/** The cosines of a fifth and two fifths of a turn are −1/4 ± this. Their sines follow. */
const SPREAD: f32 = 0.5590169943749475;
const S1: f32 = 0.9510565162951535;
const S2: f32 = 0.5877852522924732;

export function butterfly5(p: usize, step: u32, w: usize, twiddled: bool): void {
  const r1 = real(p + step), i1 = imaginary(p + step);
  const r4 = real(p + 4 * step), i4 = imaginary(p + 4 * step);
  const r2 = real(p + 2 * step), i2 = imaginary(p + 2 * step);
  const r3 = real(p + 3 * step), i3 = imaginary(p + 3 * step);
  const r0 = real(p), i0 = imaginary(p);
  const sr1 = add(r1, r4), si1 = add(i1, i4), dr1 = sub(r1, r4), di1 = sub(i1, i4);
  const sr2 = add(r2, r3), si2 = add(i2, i3), dr2 = sub(r2, r3), di2 = sub(i2, i3);
  const sr = add(sr1, sr2), si = add(si1, si2);
  put(p, add(r0, sr), add(i0, si));
  const quarter = f32x4.splat(0.25), spread = f32x4.splat(SPREAD);
  const mr = sub(r0, mul(quarter, sr)), mi = sub(i0, mul(quarter, si));
  const er = mul(spread, sub(sr1, sr2)), ei = mul(spread, sub(si1, si2));
  inline.always(emitPair(p, step, 1, 4, add(mr, er), add(mi, ei), blend(dr1, S1, dr2, S2), blend(di1, S1, di2, S2), w, twiddled));
  inline.always(emitPair(p, step, 2, 3, sub(mr, er), sub(mi, ei), blend(dr1, S2, dr2, -S1), blend(di1, S2, di2, -S1), w, twiddled));
}

function blend3(a: v128, weightA: f32, b: v128, weightB: f32, c: v128, weightC: f32): v128 {
  return add(blend(a, weightA, b, weightB), mul(c, f32x4.splat(weightC)));
}

// The cosines and sines of one, two and three sevenths of a turn.
const COS1: f32 = 0.6234898018587336;
const COS2: f32 = -0.2225209339563144;
const COS3: f32 = -0.9009688679024191;
const SIN1: f32 = 0.7818314824680298;
const SIN2: f32 = 0.9749279121818236;
const SIN3: f32 = 0.4338837391175581;

export function butterfly7(p: usize, step: u32, w: usize, twiddled: bool): void {
  const r1 = real(p + step), i1 = imaginary(p + step);
  const r6 = real(p + 6 * step), i6 = imaginary(p + 6 * step);
  const r2 = real(p + 2 * step), i2 = imaginary(p + 2 * step);
  const r5 = real(p + 5 * step), i5 = imaginary(p + 5 * step);
  const r3 = real(p + 3 * step), i3 = imaginary(p + 3 * step);
  const r4 = real(p + 4 * step), i4 = imaginary(p + 4 * step);
  const r0 = real(p), i0 = imaginary(p);
  const sr1 = add(r1, r6), si1 = add(i1, i6), dr1 = sub(r1, r6), di1 = sub(i1, i6);
  const sr2 = add(r2, r5), si2 = add(i2, i5), dr2 = sub(r2, r5), di2 = sub(i2, i5);
  const sr3 = add(r3, r4), si3 = add(i3, i4), dr3 = sub(r3, r4), di3 = sub(i3, i4);
  put(p, add(add(r0, sr1), add(sr2, sr3)), add(add(i0, si1), add(si2, si3)));
  const ar1 = add(r0, blend3(sr1, COS1, sr2, COS2, sr3, COS3));
  const ai1 = add(i0, blend3(si1, COS1, si2, COS2, si3, COS3));
  const br1 = blend3(dr1, SIN1, dr2, SIN2, dr3, SIN3), bi1 = blend3(di1, SIN1, di2, SIN2, di3, SIN3);
  inline.always(emitPair(p, step, 1, 6, ar1, ai1, br1, bi1, w, twiddled));
  const ar2 = add(r0, blend3(sr1, COS2, sr2, COS3, sr3, COS1));
  const ai2 = add(i0, blend3(si1, COS2, si2, COS3, si3, COS1));
  const br2 = blend3(dr1, SIN2, dr2, -SIN3, dr3, -SIN1), bi2 = blend3(di1, SIN2, di2, -SIN3, di3, -SIN1);
  inline.always(emitPair(p, step, 2, 5, ar2, ai2, br2, bi2, w, twiddled));
  const ar3 = add(r0, blend3(sr1, COS3, sr2, COS1, sr3, COS2));
  const ai3 = add(i0, blend3(si1, COS3, si2, COS1, si3, COS2));
  const br3 = blend3(dr1, SIN3, dr2, -SIN1, dr3, SIN2), bi3 = blend3(di1, SIN3, di2, -SIN1, di3, SIN2);
  inline.always(emitPair(p, step, 3, 4, ar3, ai3, br3, bi3, w, twiddled));
}

/** Sums of points half a turn apart give the even outputs, and their differences the odd ones. */
export function butterfly8(p: usize, step: u32, w: usize, twiddled: bool): void {
  const r0 = real(p), i0 = imaginary(p);
  const r4 = real(p + 4 * step), i4 = imaginary(p + 4 * step);
  const r2 = real(p + 2 * step), i2 = imaginary(p + 2 * step);
  const r6 = real(p + 6 * step), i6 = imaginary(p + 6 * step);
  const r1 = real(p + step), i1 = imaginary(p + step);
  const r5 = real(p + 5 * step), i5 = imaginary(p + 5 * step);
  const r3 = real(p + 3 * step), i3 = imaginary(p + 3 * step);
  const r7 = real(p + 7 * step), i7 = imaginary(p + 7 * step);

  const sr0 = add(r0, r4), si0 = add(i0, i4), sr1 = add(r1, r5), si1 = add(i1, i5);
  const sr2 = add(r2, r6), si2 = add(i2, i6), sr3 = add(r3, r7), si3 = add(i3, i7);
  const evenR = add(sr0, sr2), evenI = add(si0, si2), oddR = add(sr1, sr3), oddI = add(si1, si3);
  put(p, add(evenR, oddR), add(evenI, oddI));
  emit(p, step, 4, sub(evenR, oddR), sub(evenI, oddI), w, twiddled);
  inline.always(emitPair(p, step, 2, 6, sub(sr0, sr2), sub(si0, si2), sub(sr1, sr3), sub(si1, si3), w, twiddled));

  const dr0 = sub(r0, r4), di0 = sub(i0, i4), dr1 = sub(r1, r5), di1 = sub(i1, i5);
  const dr2 = sub(r2, r6), di2 = sub(i2, i6), dr3 = sub(r3, r7), di3 = sub(i3, i7);
  const root = f32x4.splat(f32(Math.SQRT1_2));
  const ar = mul(root, sub(dr1, dr3)), ai = mul(root, sub(di1, di3));
  const br = mul(root, add(dr1, dr3)), bi = mul(root, add(di1, di3));
  inline.always(emitPair(p, step, 1, 7, add(dr0, ar), add(di0, ai), add(br, dr2), add(bi, di2), w, twiddled));
  inline.always(emitPair(p, step, 3, 5, sub(dr0, ar), sub(di0, ai), sub(br, dr2), sub(bi, di2), w, twiddled));
}

/** Outputs k and radix − k from the `pairs` of `butterflyOdd`. If `two`, the next k shares each load. */
function emitOdd(
  p: usize, step: u32, w: usize, twiddled: bool, radix: u32, k: u32, two: bool, roots: usize, pairs: usize,
): void {
  const row = 8 * (radix / 2);
  let root = roots + (k - 1) * row;
  let next = root + row;
  let ar = real(p), ai = imaginary(p), br = f32x4.splat(0), bi = br;
  let cr = ar, ci = ai, dr = br, di = br;
  let pair = pairs;
  const end = root + row;
  do {
    const cosineK = v128.load32_splat(root);
    const sumR = v128.load(pair), sumI = v128.load(pair, 16);
    ar = add(ar, mul(cosineK, sumR));
    ai = add(ai, mul(cosineK, sumI));
    if (two) {
      const cosineL = v128.load32_splat(next);
      cr = add(cr, mul(cosineL, sumR));
      ci = add(ci, mul(cosineL, sumI));
      // Never taken: it ends the block, as in fold.ts, so that the sums stay in registers.
      if (pair === 0) break;
    }
    const sineK = v128.load32_splat(root, 4);
    const differenceR = v128.load(pair, 32), differenceI = v128.load(pair, 48);
    br = add(br, mul(sineK, differenceR));
    bi = add(bi, mul(sineK, differenceI));
    if (two) {
      const sineL = v128.load32_splat(next, 4);
      dr = add(dr, mul(sineL, differenceR));
      di = add(di, mul(sineL, differenceI));
    }
    pair += 2 * CELL;
    root += 8;
    next += 8;
  } while (root < end);
  inline.always(emitPair(p, step, k, radix - k, ar, ai, br, bi, w, twiddled));
  if (two) inline.always(emitPair(p, step, k + 1, radix - k - 1, cr, ci, dr, di, w, twiddled));
}

/**
 * Any odd radix. Points n and radix − n meet the same cosine and opposite sines, so their sums and differences,
 * kept in `pairs`, quarter the work. `roots` has cos and sin of 2πnk/radix for each k and n from 1 to radix / 2.
 */
export function butterflyOdd(
  p: usize, step: u32, w: usize, twiddled: bool, radix: u32, roots: usize, pairs: usize,
): void {
  let totalR = real(p), totalI = imaginary(p);
  let end = pairs;
  for (let low = p + step, high = p + (radix - 1) * step; low < high; low += step, high -= step, end += 2 * CELL) {
    const lr = real(low), li = imaginary(low), hr = real(high), hi = imaginary(high);
    put(end, add(lr, hr), add(li, hi));
    put(end + CELL, sub(lr, hr), sub(li, hi));
    totalR = add(totalR, add(lr, hr));
    totalI = add(totalI, add(li, hi));
  }
  // The other outputs still need point 0.
  put(end, totalR, totalI);
  let k: u32 = 1;
  for (; k < radix / 2; k += 2) inline.always(emitOdd(p, step, w, twiddled, radix, k, true, roots, pairs));
  if (k === radix / 2) inline.always(emitOdd(p, step, w, twiddled, radix, k, false, roots, pairs));
  put(p, real(end), imaginary(end));
}
