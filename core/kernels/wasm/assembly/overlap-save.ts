// The receiver by fast convolution. Each lane is one block, so a block's bits do not depend on its neighbours.
import { fft } from './lib/fft';
import { turn } from './lib/fold';
import { add, CELL, imaginary, LANES, mul, put, real, sub } from './lib/lanes';
import { putScaled } from './lib/write';

// The words of a convolution, from ../overlap-save.ts.
const WIDTH = 0;
const SIZE = 4;
const FOLD = 8;
const BINS = 12;
const FRAMES = 16;
const HOP = 20;
const STEP = 24;
const LARGE_PLAN = 28;
const LARGE_PLACES = 32;
const RESPONSE = 36;
const CHANNELS = 40;
const SHIFTS = 44;
const TOGETHER = 48;
const SMALL_PLAN = 52;
const SMALL_PLACES = 56;
const LARGE_POINTS = 60;
const SMALL_POINTS = 64;

const SECTION: u32 = 64;

/** One sample of each of four blocks, times `scales`, as a cell. */
function putCell(cell: usize, x0: usize, x1: usize, x2: usize, x3: usize, width: u32, scales: v128): void {
  if (width === 2) {
    const early = mul(scales, v128.load64_lane(x1, v128.load64_zero(x0), 1));
    const late = mul(scales, v128.load64_lane(x3, v128.load64_zero(x2), 1));
    put(cell, f32x4.shuffle(early, late, 0, 2, 4, 6), f32x4.shuffle(early, late, 1, 3, 5, 7));
  } else {
    put(cell, mul(scales, f32x4(load<f32>(x0), load<f32>(x1), load<f32>(x2), load<f32>(x3))), f32x4.splat(0));
  }
}

/** Fills a batch from four blocks, each with x[n] as sample n mod N. */
function fillBatch(task: usize, x: usize, time: u32, batch: usize, scale: f32): void {
  const width = load<u32>(task, WIDTH);
  const sample: u32 = 4 * width;
  const size = sample * load<u32>(task, SIZE);
  const hop = sample * load<u32>(task, HOP);
  const back = size - (hop % size);
  const scales = f32x4.splat(scale);
  let s0 = (size - sample * time) % size;
  let s1 = turn(s0, back, size);
  let s2 = turn(s1, back, size);
  let s3 = turn(s2, back, size);
  let points: usize = load<u32>(task, LARGE_POINTS);
  for (let left = size; left > 0; ) {
    // As far as the next block's wrap.
    const run = min(left, size - max(max(s0, s1), max(s2, s3)));
    const x0 = x + s0;
    const x1 = x + hop + s1;
    const x2 = x + 2 * hop + s2;
    const x3 = x + 3 * hop + s3;
    for (let at: u32 = 0; at < run; at += sample, points += 4) {
      inline.always(putCell(batch + load<u32>(points) * CELL, x0 + at, x1 + at, x2 + at, x3 + at, width, scales));
    }
    left -= run;
    s0 = turn(s0, run, size);
    s1 = turn(s1, run, size);
    s2 = turn(s2, run, size);
    s3 = turn(s3, run, size);
  }
}

/** Transforms four blocks into rows of the bins that fold together. */
function transformBlocks(task: usize, x: usize, time: u32, batch: usize, rows: usize, scale: f32): void {
  const size = load<u32>(task, SIZE);
  fillBatch(task, x, time, batch, scale);
  fft(load<u32>(task, LARGE_PLAN), batch, CELL);
  let places: usize = load<u32>(task, LARGE_PLACES);
  for (const end = rows + size * CELL; rows < end; rows += CELL, places += 4) {
    const cell = batch + load<u32>(places) * CELL;
    put(rows, real(cell), imaginary(cell));
  }
}

/** Stores the sum of the products of a row of cells with as many complex weights. */
function foldRow(to: usize, row: usize, end: usize, weights: usize): void {
  let rr = f32x4.splat(0);
  let ii = rr;
  let ri = rr;
  let ir = rr;
  do {
    const c = v128.load32_splat(weights);
    const s = v128.load32_splat(weights, 4);
    const re = real(row);
    const im = imaginary(row);
    rr = add(rr, mul(re, c));
    ii = add(ii, mul(im, s));
    ri = add(ri, mul(re, s));
    ir = add(ir, mul(im, c));
    row += CELL;
    weights += 8;
  } while (row < end);
  put(to, sub(rr, ii), add(ri, ir));
}

/** The same for a long row, a section at a time so that it rounds little. */
function foldSections(to: usize, row: usize, end: usize, weights: usize): void {
  let re = f32x4.splat(0);
  let im = re;
  for (; row < end; row += SECTION * CELL, weights += SECTION * 8) {
    inline.always(foldRow(to, row, min(end, row + SECTION * CELL), weights));
    re = add(re, real(to));
    im = add(im, imaginary(to));
  }
  put(to, re, im);
}

/** Fills a batch with the folded spectra of `count` channels. A shift is in rows and then in columns. */
function foldChannels(task: usize, rows: usize, shifts: usize, count: u32, batch: usize): void {
  const fold = load<u32>(task, FOLD);
  const bins = load<u32>(task, BINS);
  const response: usize = load<u32>(task, RESPONSE);
  const points: usize = load<u32>(task, SMALL_POINTS);
  for (let row: u32 = 0; row < bins; row++, rows += fold * CELL) {
    for (let c: u32 = 0; c < count; c++) {
      const down = load<u32>(shifts + 8 * c);
      const borrow: u32 = row < down ? 1 : 0;
      const p = row + borrow * bins - down;
      const weights = response + 8 * (2 * fold * p + fold - load<u32>(shifts + 8 * c, 4) - borrow);
      const to = batch + (load<u32>(points + 4 * p) * count + c) * CELL;
      if (fold > SECTION) foldSections(to, rows, rows + fold * CELL, weights);
      else inline.always(foldRow(to, rows, rows + fold * CELL, weights));
    }
  }
}

function scaleResults(task: usize, batch: usize, point: u32, gain: f32): void {
  let places: usize = load<u32>(task, SMALL_PLACES);
  for (const end = places + 4 * load<u32>(task, BINS); places < end; places += 4) {
    let cell = batch + load<u32>(places) * point;
    for (const next = cell + point; cell < next; cell += CELL) {
      inline.always(putScaled(cell, real(cell), imaginary(cell), gain));
    }
  }
}

/** Writes one channel's frames, block after block, from `point` on. Returns the point of the frame after them. */
function writeFrames(task: usize, cells: usize, pitch: u32, point: u32, y: usize): u32 {
  const bins = load<u32>(task, BINS);
  const step = load<u32>(task, STEP);
  const places: usize = load<u32>(task, SMALL_PLACES);
  for (let lane: u32 = 0; lane < LANES; lane++, cells += 4) {
    for (const end = y + 8 * load<u32>(task, FRAMES); y < end; y += 8) {
      const from = cells + load<u32>(places + 4 * point) * pitch;
      store<u32>(y, load<u32>(from));
      store<u32>(y, load<u32>(from, 16), 4);
      point += step;
      if (point >= bins) point -= bins;
    }
  }
  return point;
}

/** `time` is the index of the sample at x, modulo N, and `point` where the inverse transform has the first frame. */
export function convolve(
  task: usize,
  x: usize,
  groups: u32,
  time: u32,
  point: u32,
  y: usize,
  stride: u32,
  rows: usize,
  scale: f32,
  gain: f32,
): void {
  const size = load<u32>(task, SIZE);
  const channels = load<u32>(task, CHANNELS);
  const together = load<u32>(task, TOGETHER);
  const advance = LANES * load<u32>(task, HOP);
  const batch = rows + size * CELL;
  for (; groups > 0; groups--) {
    transformBlocks(task, x, time, batch, rows, scale);
    let next = point;
    for (let first: u32 = 0; first < channels; first += together) {
      const count = min(together, channels - first);
      foldChannels(task, rows, load<u32>(task, SHIFTS) + 8 * first, count, batch);
      fft(load<u32>(task, SMALL_PLAN), batch, count * CELL);
      scaleResults(task, batch, count * CELL, gain);
      for (let c: u32 = 0; c < count; c++) {
        next = writeFrames(task, batch + c * CELL, count * CELL, point, y + (first + c) * stride);
      }
    }
    point = next;
    time = (time + advance) % size;
    x += 4 * load<u32>(task, WIDTH) * advance;
    y += 8 * LANES * load<u32>(task, FRAMES);
  }
}
