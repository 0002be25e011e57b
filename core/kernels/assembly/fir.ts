// A polyphase FIR. Each phase is a row of taps, oldest first, laid out like the samples (twice over for complex ones),
// so an output is the product of a row and a window of the input, float by float. Sizes and steps are in bytes.
// An output is added up in the same order wherever it falls in a call, so the bits do not depend on the chunks.

function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

// Across outputs: each lane is an output. For short rows whose windows start one sample apart.

/** Stores the first `count` samples of a vector, `step` apart. */
function scatter(y: usize, step: usize, samples: v128, width: i32, count: i32): void {
  if (width === 2) {
    v128.store64_lane(y, samples, 0);
    if (count > 1) v128.store64_lane(y + step, samples, 1);
  } else {
    v128.store32_lane(y, samples, 0);
    if (count > 1) v128.store32_lane(y + step, samples, 1);
    if (count > 2) v128.store32_lane(y + 2 * step, samples, 2);
    if (count > 3) v128.store32_lane(y + 3 * step, samples, 3);
  }
}

function acrossOutputs(row: usize, size: usize, x: usize, y: usize, yStep: usize, count: i32, width: i32): void {
  const sample: usize = 4 * width;
  const lanes = 4 / width;
  const vectorStep = lanes * yStep;
  const end = row + size;
  for (; count >= 6 * lanes; count -= 6 * lanes, x += 96, y += 6 * vectorStep) {
    let s0 = f32x4.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let s4 = s0;
    let s5 = s0;
    let tap = row;
    let at = x;
    do {
      const h = v128.load32_splat(tap);
      s0 = plusProduct(s0, h, v128.load(at));
      s1 = plusProduct(s1, h, v128.load(at, 16));
      s2 = plusProduct(s2, h, v128.load(at, 32));
      s3 = plusProduct(s3, h, v128.load(at, 48));
      s4 = plusProduct(s4, h, v128.load(at, 64));
      s5 = plusProduct(s5, h, v128.load(at, 80));
      at += sample;
      tap += sample;
    } while (tap < end);
    if (yStep === sample) {
      v128.store(y, s0);
      v128.store(y, s1, 16);
      v128.store(y, s2, 32);
      v128.store(y, s3, 48);
      v128.store(y, s4, 64);
      v128.store(y, s5, 80);
    } else {
      scatter(y, yStep, s0, width, 4);
      scatter(y + vectorStep, yStep, s1, width, 4);
      scatter(y + 2 * vectorStep, yStep, s2, width, 4);
      scatter(y + 3 * vectorStep, yStep, s3, width, 4);
      scatter(y + 4 * vectorStep, yStep, s4, width, 4);
      scatter(y + 5 * vectorStep, yStep, s5, width, 4);
    }
  }
  for (; count > 0; count -= lanes, x += 16, y += vectorStep) {
    let sum = f32x4.splat(0);
    for (let i: usize = 0; i < size; i += sample) sum = plusProduct(sum, v128.load32_splat(row + i), v128.load(x + i));
    scatter(y, yStep, sum, width, count);
  }
}

// Along taps: each lane is a share of one output. For any step between windows, and rows of whole vectors.

/** The stretch of a row that is added up in float32. Stretches are added in float64, which bounds the error. */
const STRETCH: usize = 2048;

function plusLanes(total: v128, sum: v128): v128 {
  return f64x2.add(total, f64x2.promote_low_f32x4(f32x4.add(sum, v128.shuffle<f32>(sum, sum, 2, 3, 2, 3))));
}

function storeTotal(y: usize, total: v128, width: i32): void {
  if (width === 2) v128.store64_lane(y, f32x4.demote_f64x2_zero(total), 0);
  else store<f32>(y, f32(f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1)));
}

/** Six outputs share each load of taps; with more, V8 runs out of registers. */
function alongTaps(
  row: usize,
  size: usize,
  x: usize,
  xStep: usize,
  y: usize,
  yStep: usize,
  count: i32,
  width: i32,
): void {
  const end = row + size;
  for (; count >= 6; count -= 6, x += 6 * xStep, y += 6 * yStep) {
    let t0 = f64x2.splat(0);
    let t1 = t0;
    let t2 = t0;
    let t3 = t0;
    let t4 = t0;
    let t5 = t0;
    let tap = row;
    let at = x;
    do {
      let s0 = f32x4.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      let s4 = s0;
      let s5 = s0;
      const stop = tap + min(end - tap, STRETCH);
      do {
        const h = v128.load(tap);
        s0 = plusProduct(s0, h, v128.load(at));
        s1 = plusProduct(s1, h, v128.load(at + xStep));
        s2 = plusProduct(s2, h, v128.load(at + 2 * xStep));
        s3 = plusProduct(s3, h, v128.load(at + 3 * xStep));
        s4 = plusProduct(s4, h, v128.load(at + 4 * xStep));
        s5 = plusProduct(s5, h, v128.load(at + 5 * xStep));
        at += 16;
        tap += 16;
      } while (tap < stop);
      t0 = plusLanes(t0, s0);
      t1 = plusLanes(t1, s1);
      t2 = plusLanes(t2, s2);
      t3 = plusLanes(t3, s3);
      t4 = plusLanes(t4, s4);
      t5 = plusLanes(t5, s5);
    } while (tap < end);
    storeTotal(y, t0, width);
    storeTotal(y + yStep, t1, width);
    storeTotal(y + 2 * yStep, t2, width);
    storeTotal(y + 3 * yStep, t3, width);
    storeTotal(y + 4 * yStep, t4, width);
    storeTotal(y + 5 * yStep, t5, width);
  }
  for (; count > 0; count--, x += xStep, y += yStep) {
    let total = f64x2.splat(0);
    for (let i: usize = 0; i < size; ) {
      let sum = f32x4.splat(0);
      for (const stop = min(size, i + STRETCH); i < stop; i += 16) {
        sum = plusProduct(sum, v128.load(row + i), v128.load(x + i));
      }
      total = plusLanes(total, sum);
    }
    storeTotal(y, total, width);
  }
}

/**
 * `count` outputs of one channel, with `up` and `down` coprime. The first takes row `phase` and the window at `x`.
 * Outputs `up` apart share a row, and their windows lie `down` samples apart.
 */
function filterChannel(
  rows: usize,
  rowSize: usize,
  across: bool,
  up: i32,
  down: i32,
  width: i32,
  phase: i32,
  x: usize,
  y: usize,
  count: i32,
): void {
  const sample: usize = 4 * width;
  const xStep = down * sample;
  const yStep = up * sample;
  const advance = (down / up) * sample;
  const turn = down % up;
  // All the phases fill one stretch of the output while it is in the cache.
  const rounds = 24 * max(1, 128 / up);
  for (; count > 0; count -= rounds * up, x += rounds * xStep, y += rounds * yStep) {
    const whole = count / up;
    const extra = count % up;
    for (let i = 0, p = phase, window = x; i < min(up, count); i++) {
      const outputs = min(rounds, whole + i32(i < extra));
      if (across) acrossOutputs(rows + p * rowSize, rowSize, window, y + i * sample, yStep, outputs, width);
      else alongTaps(rows + p * rowSize, rowSize, window, xStep, y + i * sample, yStep, outputs, width);
      window += advance;
      p += turn;
      if (p >= up) {
        p -= up;
        window += sample;
      }
    }
  }
}

export function filter(
  rows: usize,
  rowSize: usize,
  across: bool,
  up: i32,
  down: i32,
  width: i32,
  phase: i32,
  x: usize,
  xStride: usize,
  y: usize,
  yStride: usize,
  channels: i32,
  count: i32,
): void {
  for (let c = 0; c < channels; c++) {
    filterChannel(rows, rowSize, across, up, down, width, phase, x + c * xStride, y + c * yStride, count);
  }
}
