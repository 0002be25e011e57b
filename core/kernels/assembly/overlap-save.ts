// The receiver by fast convolution. Each lane is one block, so a block's bits do not depend on its neighbours.
import { fft } from './lib/fft';
import { add, CELL, imaginary, LANES, mul, put, real, sub } from './lib/lanes';
import { putScaled } from './lib/write';

// The words of a convolution, from simd/overlap-save.ts.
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

/** Puts `count` samples, times `lift`, into one lane of consecutive cells. */
function fillLane(lane: usize, x: usize, count: u32, width: u32, lift: f32): void {
  for (const end = lane + count * CELL; lane < end; lane += CELL, x += 4 * width) {
    store<f32>(lane, lift * load<f32>(x));
    store<f32>(lane, width === 2 ? lift * load<f32>(x, 4) : 0, 16);
  }
}

/** Transforms four blocks, each with sample n at point n mod N, into rows of the bins that fold together. */
function transformBlocks(task: usize, x: usize, time: u32, batch: usize, rows: usize, lift: f32): void {
  const size = load<u32>(task, SIZE);
  const width = load<u32>(task, WIDTH);
  const hop = load<u32>(task, HOP);
  for (let lane: u32 = 0; lane < LANES; lane++, x += 4 * width * hop) {
    fillLane(batch + time * CELL + 4 * lane, x, size - time, width, lift);
    fillLane(batch + 4 * lane, x + 4 * width * (size - time), time, width, lift);
    time = (time + hop) % size;
  }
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

/** Fills a batch with the folded spectra of `count` channels. A shift is in rows and then in columns. */
function foldChannels(task: usize, rows: usize, shifts: usize, count: u32, batch: usize): void {
  const fold = load<u32>(task, FOLD);
  const bins = load<u32>(task, BINS);
  const response: usize = load<u32>(task, RESPONSE);
  for (let row: u32 = 0; row < bins; row++, rows += fold * CELL) {
    for (let c: u32 = 0; c < count; c++) {
      const down = load<u32>(shifts + 8 * c);
      const borrow: u32 = row < down ? 1 : 0;
      const p = row + borrow * bins - down;
      const weights = response + 8 * (2 * fold * p + fold - load<u32>(shifts + 8 * c, 4) - borrow);
      inline.always(foldRow(batch + (p * count + c) * CELL, rows, rows + fold * CELL, weights));
    }
  }
}

function scaleCells(cell: usize, count: u32, gain: f32): void {
  for (const end = cell + count * CELL; cell < end; cell += CELL)
    inline.always(putScaled(cell, real(cell), imaginary(cell), gain));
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
  lift: f32,
  gain: f32,
): void {
  const size = load<u32>(task, SIZE);
  const channels = load<u32>(task, CHANNELS);
  const together = load<u32>(task, TOGETHER);
  const advance = LANES * load<u32>(task, HOP);
  const batch = rows + size * CELL;
  for (; groups > 0; groups--) {
    transformBlocks(task, x, time, batch, rows, lift);
    let next = point;
    for (let first: u32 = 0; first < channels; first += together) {
      const count = min(together, channels - first);
      foldChannels(task, rows, load<u32>(task, SHIFTS) + 8 * first, count, batch);
      fft(load<u32>(task, SMALL_PLAN), batch, count * CELL);
      scaleCells(batch, load<u32>(task, BINS) * count, gain);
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
