// The polyphase receiver in one kernel: path filters, circular shift and FFT, a batch of frames at a time.
import { fft } from './lib/fft';
import { closeRow, fold, foldSliding, transpose, turn } from './lib/fold';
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

// Kinds of input. Real samples are transformed two to a complex point where M is even, and else one.
const COMPLEX: u32 = 0;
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
    if (hop === size && load<u32>(bank, INPUT) === COMPLEX && f + LANES <= frames) {
      foldSliding(cell, point, size, x + f * hop, taps, span, shift);
      continue;
    }
    const rows = scratch + (f < shaped ? f % SHAPED_FRAMES : 0) * pitch;
    if (f >= shaped) {
      const x1 = x + min(f + 1, last) * hop;
      const x2 = x + min(f + 2, last) * hop;
      const x3 = x + min(f + 3, last) * hop;
      fold(rows, pitch, size, x + f * hop, x1, x2, x3, taps, span);
    } else if (rows === scratch) {
      shapedFold(rows, x + f * hop, taps);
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
  while (frames > 0) {
    const count = min(frames, load<u32>(bank, BATCH_FRAMES));
    const point = pointSize(count);
    shift = filterBatch(bank, x, count, shift, scratch, batch);
    fft(load<u32>(bank, PLAN), batch, point);
    if (load<u32>(bank, INPUT) === REAL_PAIRS) writeFromPairs(y, stride, channels, batch, point, places, gain);
    else writeChannels(y, stride, channels, batch, point, places, gain);
    x += count * load<u32>(bank, HOP);
    y += 8 * count;
    frames -= count;
  }
}
