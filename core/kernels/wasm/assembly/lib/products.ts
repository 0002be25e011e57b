// The inner loops of the FIR. Taps are laid out like the samples (twice over for complex ones), so an output is a sum
// of products, float by float. Sizes and steps are in bytes. Each loop keeps six sums: V8 has registers for no more.
// An output is added up in the same order wherever it falls in a call, so the bits do not depend on the chunks.
// Each sum is scaled by `gain`, which undoes the scale of the taps.
// `Sample` is f32 for real samples and u64 for complex ones; each gets its own compiled loop.
import { narrowed } from './doubles';

function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** Stores the first `count` samples of a vector, `step` apart. */
function scatter<Sample>(y: usize, step: usize, samples: v128, count: i32): void {
  if (count <= 0) return;
  if (sizeof<Sample>() === 8) {
    v128.store64_lane(y, samples, 0);
    if (count > 1) v128.store64_lane(y + step, samples, 1);
  } else {
    v128.store32_lane(y, samples, 0);
    if (count > 1) v128.store32_lane(y + step, samples, 1);
    if (count > 2) v128.store32_lane(y + 2 * step, samples, 2);
    if (count > 3) v128.store32_lane(y + 3 * step, samples, 3);
  }
}

/**
 * y[i] = Σ_j shared[j]·runs[j][i], with one output in each lane. `shared` has `size` bytes, and the runs start
 * `runStep` apart. Either side may be the taps.
 */
export function acrossOutputs<Sample>(
  shared: usize,
  size: usize,
  runs: usize,
  runStep: usize,
  y: usize,
  yStep: usize,
  count: i32,
  gain: f32,
): void {
  const sample = sizeof<Sample>();
  const lanes = 16 / i32(sample);
  const vectorStep = lanes * yStep;
  const end = shared + size;
  for (; count > 0; count -= 6 * lanes, runs += 96, y += 6 * vectorStep) {
    let s0 = f32x4.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let s4 = s0;
    let s5 = s0;
    let term = shared;
    let run = runs;
    do {
      const factor = v128.load_splat<Sample>(term);
      s0 = plusProduct(s0, factor, v128.load(run));
      s1 = plusProduct(s1, factor, v128.load(run, 16));
      s2 = plusProduct(s2, factor, v128.load(run, 32));
      s3 = plusProduct(s3, factor, v128.load(run, 48));
      s4 = plusProduct(s4, factor, v128.load(run, 64));
      s5 = plusProduct(s5, factor, v128.load(run, 80));
      run += runStep;
      term += sample;
    } while (term < end);
    const gains = f32x4.splat(gain);
    s0 = f32x4.mul(s0, gains);
    s1 = f32x4.mul(s1, gains);
    s2 = f32x4.mul(s2, gains);
    s3 = f32x4.mul(s3, gains);
    s4 = f32x4.mul(s4, gains);
    s5 = f32x4.mul(s5, gains);
    if (yStep === sample && count >= 6 * lanes) {
      v128.store(y, s0);
      v128.store(y, s1, 16);
      v128.store(y, s2, 32);
      v128.store(y, s3, 48);
      v128.store(y, s4, 64);
      v128.store(y, s5, 80);
    } else {
      scatter<Sample>(y, yStep, s0, count);
      scatter<Sample>(y + vectorStep, yStep, s1, count - lanes);
      scatter<Sample>(y + 2 * vectorStep, yStep, s2, count - 2 * lanes);
      scatter<Sample>(y + 3 * vectorStep, yStep, s3, count - 3 * lanes);
      scatter<Sample>(y + 4 * vectorStep, yStep, s4, count - 4 * lanes);
      scatter<Sample>(y + 5 * vectorStep, yStep, s5, count - 5 * lanes);
    }
  }
}

/** The stretch of a row that is added up in float32. Stretches are added in float64, which bounds the error. */
const STRETCH: usize = 2048;

/** Folds two sums into two lanes each: the parts of a complex output, or two shares of a real one. */
function pairOf(first: v128, second: v128): v128 {
  return f32x4.add(f64x2.shuffle(first, second, 0, 2), f64x2.shuffle(first, second, 1, 3));
}

function plusLanes(total: v128, sum: v128): v128 {
  return f64x2.add(total, f64x2.promote_low_f32x4(pairOf(sum, sum)));
}

function fromTotal<Sample>(total: v128): v128 {
  return sizeof<Sample>() === 8 ? total : f64x2.add(total, f64x2.shuffle(total, total, 1, 0));
}

/** Two outputs, in the halves of a vector. A row of one stretch gives the same bits without its totals. */
function outputsOf<Sample>(isShort: bool, sumA: v128, sumB: v128, totalA: v128, totalB: v128): v128 {
  if (!isShort) return narrowed(fromTotal<Sample>(totalA), fromTotal<Sample>(totalB));
  const pair = pairOf(sumA, sumB);
  return sizeof<Sample>() === 8 ? pair : f32x4.add(pair, f32x4.shuffle(pair, pair, 1, 0, 3, 2));
}

function storeOutputs<Sample>(first: usize, second: usize, outputs: v128, gains: v128): void {
  const samples = f32x4.mul(outputs, gains);
  v128.store_lane<Sample>(first, samples, 0);
  if (sizeof<Sample>() === 8) v128.store64_lane(second, samples, 1);
  else v128.store32_lane(second, samples, 2);
}

/**
 * y[i] = Σ_j row[j]·windows[i][j], with a share of one output in each lane. The row is whole vectors long, and `count`
 * is at least 1. `isShort`, a constant, says that the row is one stretch.
 */
function alongTapsOf<Sample>(
  isShort: bool,
  row: usize,
  size: usize,
  windows: usize,
  windowStep: usize,
  y: usize,
  yStep: usize,
  count: i32,
  gain: f32,
): void {
  const end = row + size;
  const gains = f32x4.splat(gain);
  // With fewer than six in all, the spare sums repeat the last one.
  const i1 = min(1, count - 1);
  const i2 = min(2, count - 1);
  const i3 = min(3, count - 1);
  const i4 = min(4, count - 1);
  const i5 = min(5, count - 1);
  const window1 = i1 * windowStep;
  const window2 = i2 * windowStep;
  const window3 = i3 * windowStep;
  const window4 = i4 * windowStep;
  const window5 = i5 * windowStep;
  let advance: i32;
  do {
    let t0 = f64x2.splat(0);
    let t1 = t0;
    let t2 = t0;
    let t3 = t0;
    let t4 = t0;
    let t5 = t0;
    let s0: v128;
    let s1: v128;
    let s2: v128;
    let s3: v128;
    let s4: v128;
    let s5: v128;
    let tap = row;
    let at = windows;
    do {
      s0 = s1 = s2 = s3 = s4 = s5 = f32x4.splat(0);
      const stop = isShort ? end : tap + min(end - tap, STRETCH);
      do {
        const h = v128.load(tap);
        s0 = plusProduct(s0, h, v128.load(at));
        s1 = plusProduct(s1, h, v128.load(at + window1));
        s2 = plusProduct(s2, h, v128.load(at + window2));
        s3 = plusProduct(s3, h, v128.load(at + window3));
        s4 = plusProduct(s4, h, v128.load(at + window4));
        s5 = plusProduct(s5, h, v128.load(at + window5));
        at += 16;
        tap += 16;
      } while (tap < stop);
      if (isShort) break;
      t0 = plusLanes(t0, s0);
      t1 = plusLanes(t1, s1);
      t2 = plusLanes(t2, s2);
      t3 = plusLanes(t3, s3);
      t4 = plusLanes(t4, s4);
      t5 = plusLanes(t5, s5);
    } while (tap < end);
    const first = inline.always(outputsOf<Sample>(isShort, s0, s1, t0, t1));
    const second = inline.always(outputsOf<Sample>(isShort, s2, s3, t2, t3));
    const third = inline.always(outputsOf<Sample>(isShort, s4, s5, t4, t5));
    storeOutputs<Sample>(y, y + i1 * yStep, first, gains);
    storeOutputs<Sample>(y + i2 * yStep, y + i3 * yStep, second, gains);
    storeOutputs<Sample>(y + i4 * yStep, y + i5 * yStep, third, gains);
    // The last six overlap those before, so that they end with the outputs.
    advance = min(6, count - 6);
    count -= advance;
    windows += advance * windowStep;
    y += advance * yStep;
  } while (advance > 0);
}

export function alongTaps<Sample>(
  row: usize,
  size: usize,
  windows: usize,
  windowStep: usize,
  y: usize,
  yStep: usize,
  count: i32,
  gain: f32,
): void {
  if (size <= STRETCH) {
    inline.always(alongTapsOf<Sample>(true, row, size, windows, windowStep, y, yStep, count, gain));
  } else {
    inline.always(alongTapsOf<Sample>(false, row, size, windows, windowStep, y, yStep, count, gain));
  }
}
