// The polyphase transmitter for frames that fall between output samples: an FFT for each frame, whose result repeats
// under the taps of that frame's phase and is added to the output.
import { fft } from './lib/fft';
import { add, CELL, LANES, mul, pointSize, put, sub } from './lib/lanes';
import { placeChannels } from './lib/place';

// The words of a bank, from ../fractional-synthesizer.ts. PERIOD and SPAN are in bytes, and multiples of 32.
const PATHS = 0;
const WIDTH = 4;
const CHANNELS = 8;
const POINTS = 12;
const PLAN = 16;
const BATCH_FRAMES = 20;
const PLACES = 24;
const PERIOD = 28;
const TABLE = 32;
const SPAN = 36;
const EXACT = 40;
const SAMPLE = 44;

function transform(bank: usize, x: usize, stride: u32, batch: usize, point: u32, scale: f32): void {
  const zero = f32x4.splat(0);
  for (let cell = batch, end = batch + load<u32>(bank, PATHS) * point; cell < end; cell += CELL) put(cell, zero, zero);
  placeChannels(
    batch,
    point,
    load<u32>(bank, POINTS),
    load<u32>(bank, CHANNELS),
    x,
    stride,
    load<u32>(bank, WIDTH),
    scale,
  );
  fft(load<u32>(bank, PLAN), batch, point);
}

/** Copies one frame out of its lane, as samples of `sample` bytes in the order of `places`. */
function gather(row: usize, size: u32, sample: u32, lane: usize, point: u32, places: usize): void {
  for (const end = row + size; row < end; row += sample, places += 4) {
    const from = lane + load<u32>(places) * point;
    store<u32>(row, load<u32>(from));
    if (sample === 8) store<u32>(row, load<u32>(from, 16), 4);
  }
}

function addExact(y: usize, row: usize, taps: usize, size: u32): void {
  for (let at: u32 = 0; at < size; at += 32) {
    const low = mul(v128.load(row + at), v128.load(taps + at));
    const high = mul(v128.load(row + at, 16), v128.load(taps + at, 16));
    put(y + at, add(v128.load(y + at), low), add(v128.load(y + at, 16), high));
  }
}

function addBlended(y: usize, row: usize, taps: usize, later: usize, weight: v128, size: u32): void {
  for (let at: u32 = 0; at < size; at += 16) {
    const early = v128.load(taps + at);
    const tap = add(early, mul(weight, sub(v128.load(later + at), early)));
    v128.store(y + at, add(v128.load(y + at), mul(v128.load(row + at), tap)));
  }
}

/**
 * `samples`, `phases` and `weights` are the schedule, and `time` is the index of y[0] modulo the paths.
 * The channels are taken times `scale`.
 */
export function addFrames(
  bank: usize,
  x: usize,
  stride: u32,
  frames: u32,
  samples: usize,
  phases: usize,
  weights: usize,
  y: usize,
  time: u32,
  row: usize,
  batch: usize,
  scale: f32,
): void {
  const period = load<u32>(bank, PERIOD);
  const span = load<u32>(bank, SPAN);
  const sample = load<u32>(bank, SAMPLE);
  for (let first: u32 = 0; first < frames; first += load<u32>(bank, BATCH_FRAMES)) {
    const count = min(frames - first, load<u32>(bank, BATCH_FRAMES));
    const point = pointSize(count);
    transform(bank, x + 4 * load<u32>(bank, WIDTH) * first, stride, batch, point, scale);
    for (let f: u32 = 0; f < count; f++) {
      const i = 4 * (first + f);
      const start = u32(-load<i32>(samples + i));
      const places = load<u32>(bank, PLACES) + 4 * ((time + start) % load<u32>(bank, PATHS));
      gather(row, period, sample, batch + (f / LANES) * CELL + 4 * (f % LANES), point, places);
      const taps = load<u32>(bank, TABLE) + span * load<u32>(phases + i);
      for (let at: u32 = 0; at < span; at += period) {
        const to = y + sample * start + at;
        const size = min(period, span - at);
        if (load<u32>(bank, EXACT)) addExact(to, row, taps + at, size);
        else addBlended(to, row, taps + at, taps + at + span, v128.load32_splat(weights + i), size);
      }
    }
  }
}
