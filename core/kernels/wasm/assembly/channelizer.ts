// The polyphase receiver in one kernel: path filters, circular shift and FFT, a batch of frames at a time.

import { fft } from './lib/fft';
import { closeRow, entryOfFirst, fold, transpose, turn } from './lib/fold';
import { CELL, LANES, pointSize } from './lib/lanes';
import { slidingFold } from './lib/sliding';
import { writeChannels, writeFromPairs, writeRounds } from './lib/write';

// The words of a bank, from ../channelizer.ts. Sizes are in bytes.
/** Real samples go two to a complex point where M is even. */
const REAL_PAIRS = 0;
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
const APART = 44;
const POINTS = 48;
const FILLING = 52;

/** Filters `frames` windows, the first at x, into a batch. Returns the shift of the frame after them. */
function filterBatch(bank: usize, x: usize, frames: u32, shift: u32, rows: usize, batch: usize): u32 {
  const size = load<u32>(bank, ROW);
  const pitch = load<u32>(bank, PITCH);
  const hop = load<u32>(bank, HOP);
  const step = load<u32>(bank, SHIFT);
  const taps = load<u32>(bank, TAPS);
  const span = load<u32>(bank, SPAN);
  const point = pointSize(frames);
  // Lanes past the last frame repeat it, for there is no input beyond.
  const last = frames - 1;
  for (let f: u32 = 0; f < frames; f += LANES) {
    const cell = batch + (f / LANES) * CELL;
    const x1 = x + min(f + 1, last) * hop;
    const x2 = x + min(f + 2, last) * hop;
    const x3 = x + min(f + 3, last) * hop;
    fold(rows, pitch, size, x + f * hop, x1, x2, x3, taps, span);
    for (let lane: u32 = 0; lane < LANES; lane++) closeRow(rows + lane * pitch, size);
    const s1 = turn(shift, step, size);
    const s2 = turn(s1, step, size);
    const s3 = turn(s2, step, size);
    transpose(load<u32>(bank, FILLING), cell, point, load<u32>(bank, POINTS), rows, pitch, size, shift, s1, s2, s3);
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
      slidingFold(batch, x, load<u32>(bank, TAPS), point, entryOfFirst(load<u32>(bank, POINTS), shift), scratch);
      shift = turn(shift, load<u32>(bank, SHIFT), size);
    }
  }
}

/** `x` is the oldest sample of the first frame's window, and `shift` the byte of its row that is sample 0. */
export function channelize(
  bank: usize,
  x: usize,
  frames: u32,
  shift: u32,
  y: usize,
  stride: u32,
  scratch: usize,
  gain: f32,
): void {
  const batch = scratch + LANES * load<u32>(bank, PITCH);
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
    if (load<u32>(bank, REAL_PAIRS)) writeFromPairs(y, stride, channels, batch, point, places, gain);
    else if (sliding > 0 && apart > 1) writeRounds(y, stride, channels, batch, point, places, apart, gain);
    else writeChannels(y, stride, channels, batch, point, places, gain);
    x += count * load<u32>(bank, HOP);
    y += 8 * count;
    frames -= count;
  }
}
