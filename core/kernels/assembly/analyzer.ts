// The polyphase receiver in one kernel: path filters, circular shift and FFT, a batch of frames at a time.
import { fft } from './lib/fft';
import { cellOfFirst, closeRow, fold, transpose, turn } from './lib/fold';
import { add, CELL, imaginary, LANES, mul, pointSize, putSamples, real, sub, writeChannels } from './lib/lanes';
import { SHAPED_FRAMES, shapedFold } from './lib/shaped';

// The words of a bank, from simd/analyzer.ts. Sizes are in bytes.
const INPUT = 0;
const ROW = 4;
const PITCH = 8;
const SPAN = 12;
const HOP = 16;
const SHIFT = 20;
const TAPS = 24;
const PLAN = 28;
const BATCH_FRAMES = 32;
const CHANNELS = 36;
const PLACES = 40;
const SHAPED = 44;
const APART = 48;

// Kinds of input, after 0 for complex. Real samples go two to a complex point where M is even, and else one.
const REAL_PAIRS: u32 = 1;
const REAL: u32 = 2;

/** Filters `frames` windows, the first at x, into a batch. Returns the shift of the frame after them. */
function filterBatch(bank: usize, x: usize, frames: u32, shift: u32, scratch: usize, batch: usize): u32 {
  const size = load<u32>(bank, ROW);
  const pitch = load<u32>(bank, PITCH);
  const hop = load<u32>(bank, HOP);
  const step = load<u32>(bank, SHIFT);
  const taps = load<u32>(bank, TAPS);
  const span = load<u32>(bank, SPAN);
  const point = pointSize(frames);
  // Lanes past the last frame repeat it, for there is no input beyond.
  const last = frames - 1;
  const shaped = load<u32>(bank, SHAPED) ? frames - (frames % SHAPED_FRAMES) : 0;
  for (let f: u32 = 0; f < frames; f += LANES) {
    const cell = batch + (f / LANES) * CELL;
    const rows = scratch + (f < shaped ? f % SHAPED_FRAMES : 0) * pitch;
    if (f >= shaped) {
      const x1 = x + min(f + 1, last) * hop;
      const x2 = x + min(f + 2, last) * hop;
      const x3 = x + min(f + 3, last) * hop;
      fold(rows, pitch, size, x + f * hop, x1, x2, x3, taps, span);
    } else if (rows === scratch) {
      shapedFold(rows, x + f * hop, taps, 0, 0, 0);
    }
    for (let lane: u32 = 0; lane < LANES; lane++) closeRow(rows + lane * pitch, size);
    const s1 = turn(shift, step, size);
    const s2 = turn(s1, step, size);
    const s3 = turn(s2, step, size);
    if (load<u32>(bank, INPUT) === REAL) {
      for (let n: u32 = 0; n < size / 4; n++) v128.store(cell + n * point, f32x4.splat(0), 16);
      transpose(cell, point, 2 * point, rows, pitch, size, shift, s1, s2, s3);
    } else {
      transpose(cell, 16, point, rows, pitch, size, shift, s1, s2, s3);
    }
    shift = turn(s3, step, size);
  }
  return shift;
}

/** The same for whole rounds of `apart` cells. Cell c of a round has its frames c, c + apart and so on. */
function slideBatch(bank: usize, x: usize, frames: u32, shift: u32, scratch: usize, batch: usize): void {
  const size = load<u32>(bank, ROW);
  const hop = load<u32>(bank, HOP);
  const apart = load<u32>(bank, APART);
  const point = pointSize(frames);
  for (const end = batch + point; batch < end; x += (LANES - 1) * apart * hop) {
    for (let c: u32 = 0; c < apart; c++, batch += CELL, x += hop) {
      shapedFold(batch, x, load<u32>(bank, TAPS), point, cellOfFirst(batch, point, size, shift), scratch);
      shift = turn(shift, load<u32>(bank, SHIFT), size);
    }
  }
}

/** As `writeChannels`, from rounds of an even number of cells. */
function writeRounds(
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
      v128.store(to, mul(gains, f64x2.shuffle(aLow, bLow, 0, 2)));
      v128.store(to + step, mul(gains, f64x2.shuffle(aLow, bLow, 1, 3)));
      v128.store(to + 2 * step, mul(gains, f64x2.shuffle(aHigh, bHigh, 0, 2)));
      v128.store(to + 3 * step, mul(gains, f64x2.shuffle(aHigh, bHigh, 1, 3)));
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
function writeFromPairs(y: usize, stride: u32, count: u32, batch: usize, point: u32, table: usize, gain: f32): void {
  const gains = f32x4.splat(gain);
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
      inline.always(putSamples(y + at, binRe, binIm, gains));
    }
  }
}

/** `x` is the oldest sample of the first frame's window, and `shift` the byte of its row that is point 0. */
export function analyze(
  bank: usize,
  x: usize,
  frames: u32,
  shift: u32,
  y: usize,
  stride: u32,
  scratch: usize,
  gain: f32,
): void {
  const batch = scratch + (load<u32>(bank, SHAPED) ? SHAPED_FRAMES : LANES) * load<u32>(bank, PITCH);
  const channels = load<u32>(bank, CHANNELS);
  const places = load<u32>(bank, PLACES);
  const apart = load<u32>(bank, APART);
  while (frames > 0) {
    const most = min(frames, load<u32>(bank, BATCH_FRAMES));
    const sliding = apart > 0 ? most - (most % (LANES * apart)) : 0;
    const count = sliding > 0 ? sliding : most;
    const point = pointSize(count);
    // Whole rounds bring the shift back to where it was.
    if (sliding > 0) slideBatch(bank, x, count, shift, scratch, batch);
    else shift = filterBatch(bank, x, count, shift, scratch, batch);
    fft(load<u32>(bank, PLAN), batch, point);
    if (load<u32>(bank, INPUT) === REAL_PAIRS) writeFromPairs(y, stride, channels, batch, point, places, gain);
    else if (sliding > 0 && apart > 1) writeRounds(y, stride, channels, batch, point, places, apart, gain);
    else writeChannels(y, stride, channels, batch, point, places, gain);
    x += count * load<u32>(bank, HOP);
    y += 8 * count;
    frames -= count;
  }
}
