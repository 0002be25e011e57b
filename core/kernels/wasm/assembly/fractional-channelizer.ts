// The polyphase receiver for frames that fall between input samples. Each frame is folded with the taps of its own
// phase; the shift and the transform are those of any other bank.
import { fft } from './lib/fft';
import { closeRow, transpose } from './lib/fold';
import { add, CELL, LANES, mul, pointSize, put, sub } from './lib/lanes';
import { rotateCells } from './lib/rotators';
import { writeChannels } from './lib/write';

// The words of a bank, from ../fractional-channelizer.ts. Sizes are in bytes. With rotators, PLAN is 0 and OUTLETS are
// their weights; otherwise OUTLETS are the places of the channels.
const PATHS = 0;
const SAMPLE = 4;
const PITCH = 8;
const SPAN = 12;
const TABLE = 16;
const EXACT = 20;
const CHANNELS = 24;
const PLAN = 28;
const BATCH_FRAMES = 32;
const OUTLETS = 36;
const POINTS = 40;
const FILLING = 44;

function product(x: usize, tap: usize, later: usize, weight: v128, blend: bool, offset: usize): v128 {
  const early = v128.load(tap + offset);
  return mul(v128.load(x + offset), blend ? add(early, mul(weight, sub(v128.load(later + offset), early))) : early);
}

/** row[j] = Σ_q taps[q·size + j]·x[q·size + j], a cache line at a time. The next phase's taps lie `span` further on. */
function foldFrame(row: usize, size: u32, x: usize, taps: usize, span: u32, weight: v128, blend: bool): void {
  for (let column: u32 = 0; column < size; column += 64) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = column; at < span; at += size) {
      const from = x + at;
      const tap = taps + at;
      a = add(a, inline.always(product(from, tap, tap + span, weight, blend, 0)));
      b = add(b, inline.always(product(from, tap, tap + span, weight, blend, 16)));
      c = add(c, inline.always(product(from, tap, tap + span, weight, blend, 32)));
      d = add(d, inline.always(product(from, tap, tap + span, weight, blend, 48)));
    }
    put(row + column, a, b);
    put(row + column + 32, c, d);
  }
}

/** Folds the frame whose times are at these addresses, and gives the byte of its row that is sample 0. */
function filterFrame(bank: usize, row: usize, x: usize, time: u32, start: usize, phase: usize, weight: usize): u32 {
  const paths = load<u32>(bank, PATHS);
  const sample = load<u32>(bank, SAMPLE);
  const span = load<u32>(bank, SPAN);
  const window = x + sample * load<u32>(start);
  const taps = load<u32>(bank, TABLE) + span * load<u32>(phase);
  const share = v128.load32_splat(weight);
  if (load<u32>(bank, EXACT)) inline.always(foldFrame(row, paths * sample, window, taps, span, share, false));
  else inline.always(foldFrame(row, paths * sample, window, taps, span, share, true));
  closeRow(row, paths * sample);
  return (paths - 1 - ((time + load<u32>(start) + paths - 1) % paths)) * sample;
}

/** `samples`, `phases` and `weights` are the schedule, and `time` is the index of x[0] modulo the paths. */
export function channelizeAt(
  bank: usize,
  x: usize,
  time: u32,
  samples: usize,
  phases: usize,
  weights: usize,
  frames: u32,
  y: usize,
  stride: u32,
  rows: usize,
  gain: f32,
): void {
  const pitch = load<u32>(bank, PITCH);
  const paths = load<u32>(bank, PATHS);
  const size = paths * load<u32>(bank, SAMPLE);
  const plan = load<u32>(bank, PLAN);
  const channels = load<u32>(bank, CHANNELS);
  const outlets = load<u32>(bank, OUTLETS);
  const batch = rows + LANES * pitch;
  for (let first: u32 = 0; first < frames; first += load<u32>(bank, BATCH_FRAMES)) {
    const count = min(frames - first, load<u32>(bank, BATCH_FRAMES));
    const point = pointSize(count);
    for (let f = first, cell = batch; f < first + count; f += LANES, cell += CELL) {
      // Lanes past the last frame repeat it, for there is no input beyond.
      const i = 4 * f;
      const j = 4 * min(f + 1, frames - 1);
      const k = 4 * min(f + 2, frames - 1);
      const l = 4 * min(f + 3, frames - 1);
      const s0 = filterFrame(bank, rows, x, time, samples + i, phases + i, weights + i);
      const s1 = filterFrame(bank, rows + pitch, x, time, samples + j, phases + j, weights + j);
      const s2 = filterFrame(bank, rows + 2 * pitch, x, time, samples + k, phases + k, weights + k);
      const s3 = filterFrame(bank, rows + 3 * pitch, x, time, samples + l, phases + l, weights + l);
      transpose(load<u32>(bank, FILLING), cell, point, load<u32>(bank, POINTS), rows, pitch, size, s0, s1, s2, s3);
    }
    if (plan === 0) {
      rotateCells(y + 8 * first, stride, channels, batch, (4 * size + 31) & ~31, outlets, gain);
    } else {
      fft(plan, batch, point);
      writeChannels(y + 8 * first, stride, channels, batch, point, outlets, gain);
    }
  }
}
