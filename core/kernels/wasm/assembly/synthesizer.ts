// The polyphase transmitter in one kernel. Each frame's inverse FFT is kept as a row V_m, and then
// x[mU + p] = Σ_q h[p + qU]·V_(m−q)[(mU + p) mod M]: the circular shift is only the column at which a frame reads.
// Sizes are in bytes, so real and complex outputs share the code.
import { fetchChannels, stretchFrames } from './lib/fetch';
import { fft } from './lib/fft';
import { turn } from './lib/fold';
import { add, CELL, copyCells, LANES, mul, pointSize, storeTransposed } from './lib/lanes';
import { clearPoints, placeChannels } from './lib/place';
import { slidingRows } from './lib/sliding';
import { putScaled } from './lib/write';

// The words of a bank, from ../synthesizer.ts.
const INPUT_WIDTH = 0;
const PATHS = 4;
/** The point of each channel, then those of no channel. */
const PLACES = 8;
const PLAN = 12;
const BATCH_FRAMES = 16;
const COLUMNS = 20;
const ROW = 24;
const PITCH = 28;
const PERIOD = 32;
const HOP = 36;
const DEPTH = 40;
const TAPS = 44;
const ROWS = 48;
const CHANNELS = 52;
const APART = 56;
const COLUMN_TAPS = 60;

/** Outputs are summed two vectors wide, for four frames at once: a tile. */
const STRIP: u32 = 32;
const TILE: u32 = LANES * STRIP;

/** A float32 sum of this many products is still good to about −125 dB. */
const SECTION: u32 = 1024;

/** An entry of the table of columns is twice a point's place, plus 1 for its imaginary part. */
function partAt(batch: usize, point: u32, entry: u32): usize {
  return batch + (entry >> 1) * point + (entry & 1) * 16;
}

/** Transposes a transformed batch into a row for each frame. */
function writeRows(bank: usize, rows: usize, batch: usize, point: u32): void {
  const pitch = load<u32>(bank, PITCH);
  let column: usize = load<u32>(bank, COLUMNS);
  for (const end = rows + load<u32>(bank, ROW); rows < end; rows += 16, column += 16) {
    const p0 = inline.always(partAt(batch, point, load<u32>(column)));
    const p1 = inline.always(partAt(batch, point, load<u32>(column, 4)));
    const p2 = inline.always(partAt(batch, point, load<u32>(column, 8)));
    const p3 = inline.always(partAt(batch, point, load<u32>(column, 12)));
    let to = rows;
    let at: u32 = 0;
    do {
      const a = v128.load(p0 + at);
      const b = v128.load(p1 + at);
      const c = v128.load(p2 + at);
      const d = v128.load(p3 + at);
      inline.always(storeTransposed(to, to + pitch, to + 2 * pitch, to + 3 * pitch, a, b, c, d));
      to += LANES * pitch;
      at += CELL;
    } while (at < point);
  }
}

/** Weights and adds `depth` rows down from each of v0 to v3, and stores the four strips `hop` apart. */
function sumTile(
  y: usize,
  hop: u32,
  v0: usize,
  v1: usize,
  v2: usize,
  v3: usize,
  pitch: u32,
  taps: usize,
  depth: u32,
  gain: f32,
): void {
  let low = v128.load(taps);
  let high = v128.load(taps, 16);
  let a0 = mul(low, v128.load(v0));
  let b0 = mul(high, v128.load(v0, 16));
  let a1 = mul(low, v128.load(v1));
  let b1 = mul(high, v128.load(v1, 16));
  let a2 = mul(low, v128.load(v2));
  let b2 = mul(high, v128.load(v2, 16));
  let a3 = mul(low, v128.load(v3));
  let b3 = mul(high, v128.load(v3, 16));
  const end = taps + depth * STRIP;
  for (taps += STRIP; taps < end; taps += STRIP) {
    low = v128.load(taps);
    high = v128.load(taps, 16);
    v0 += pitch;
    v1 += pitch;
    a0 = add(a0, mul(low, v128.load(v0)));
    b0 = add(b0, mul(high, v128.load(v0, 16)));
    a1 = add(a1, mul(low, v128.load(v1)));
    b1 = add(b1, mul(high, v128.load(v1, 16)));
    // Never taken. V8 does all of a block's loads first and would run out of registers, so this ends the block.
    if (taps === 0) break;
    v2 += pitch;
    v3 += pitch;
    a2 = add(a2, mul(low, v128.load(v2)));
    b2 = add(b2, mul(high, v128.load(v2, 16)));
    a3 = add(a3, mul(low, v128.load(v3)));
    b3 = add(b3, mul(high, v128.load(v3, 16)));
  }
  inline.always(putScaled(y, a0, b0, gain));
  inline.always(putScaled(y + hop, a1, b1, gain));
  inline.always(putScaled(y + 2 * hop, a2, b2, gain));
  inline.always(putScaled(y + 3 * hop, a3, b3, gain));
}

/** The same sums into `tile`, a section at a time so that long ones round little. A second tile follows it. */
function sumSections(
  tile: usize,
  v0: usize,
  v1: usize,
  v2: usize,
  v3: usize,
  pitch: u32,
  taps: usize,
  depth: u32,
  gain: f32,
): void {
  sumTile(tile, STRIP, v0, v1, v2, v3, pitch, taps, min(depth, SECTION), 1);
  for (let q = SECTION; q < depth; q += SECTION) {
    const down = q * pitch;
    const terms = min(depth - q, SECTION);
    sumTile(tile + TILE, STRIP, v0 + down, v1 + down, v2 + down, v3 + down, pitch, taps + q * STRIP, terms, 1);
    for (let at = tile; at < tile + TILE; at += 16) v128.store(at, add(v128.load(at), v128.load(at + TILE)));
  }
  for (let at = tile; at < tile + TILE; at += STRIP) putScaled(at, v128.load(at), v128.load(at, 16), gain);
}

/** Makes `frames` frames of output. `rows` is the oldest row that the first reads, from its byte `shift`. */
function filterRows(bank: usize, rows: usize, frames: u32, shift: u32, y: usize, tile: usize, gain: f32): u32 {
  const pitch = load<u32>(bank, PITCH);
  const period = load<u32>(bank, PERIOD);
  const hop = load<u32>(bank, HOP);
  const depth = load<u32>(bank, DEPTH);
  const step = hop % period;
  const stripStep = STRIP % period;
  // The last strip overlaps the one before, so that it ends with the frame.
  const last = max(hop, STRIP) - STRIP;
  const lastStep = last % period;
  for (let f: u32 = 0; f < frames; f += LANES, rows += LANES * pitch, y += LANES * hop) {
    const count = min(LANES, frames - f);
    let taps: usize = load<u32>(bank, TAPS);
    let s0 = shift;
    for (let column: u32 = 0; column < hop; column += STRIP, taps += depth * STRIP) {
      if (column > last) s0 = turn(shift, lastStep, period);
      const to = y + min(column, last);
      const s1 = turn(s0, step, period);
      const s2 = turn(s1, step, period);
      const v1 = rows + pitch + s1;
      const v2 = rows + 2 * pitch + s2;
      const v3 = rows + 3 * pitch + turn(s2, step, period);
      if (count === LANES && depth <= SECTION) {
        inline.always(sumTile(to, hop, rows + s0, v1, v2, v3, pitch, taps, depth, gain));
      } else {
        sumSections(tile, rows + s0, v1, v2, v3, pitch, taps, depth, gain);
        for (let lane: u32 = 0; lane < count; lane++) copyCells(to + lane * hop, tile + lane * STRIP, STRIP);
      }
      s0 = turn(s0, stripStep, period);
    }
    for (let lane: u32 = 0; lane < count; lane++) shift = turn(shift, step, period);
  }
  return shift;
}

/** The same for as many whole rounds as there are, of LANES × `apart` frames each. Returns how many frames that is. */
function slideRows(bank: usize, rows: usize, frames: u32, shift: u32, y: usize, spare: usize, gain: f32): u32 {
  const apart = load<u32>(bank, APART);
  const pitch = load<u32>(bank, PITCH);
  const period = load<u32>(bank, PERIOD);
  const hop = load<u32>(bank, HOP);
  const step = hop % period;
  store<f32>(spare, gain);
  let done: u32 = 0;
  for (; apart > 0 && done + LANES * apart <= frames; done += LANES * apart) {
    for (let f = done; f < done + apart; f++, shift = turn(shift, step, period)) {
      const row = rows + f * pitch;
      slidingRows(y + f * hop, row + shift, load<u32>(bank, COLUMN_TAPS), row + period, spare);
    }
  }
  return done;
}

/**
 * Turns `frames` frames of `x` into output at `y`; `shift` is the first one's column. Nothing is kept but `scratch`,
 * in which the depth − 1 rows before the first frame start at row `oldest`. Returns `oldest` for the frames that follow.
 * Any range can start on fresh scratch: first pass the depth − 1 frames before it with a `y` of 0, which only fills rows.
 * The channels are taken times `scale`, and the output is scaled by `gain`.
 * A frame shorter than a strip is written a whole strip wide.
 */
export function synthesize(
  bank: usize,
  x: usize,
  stride: u32,
  frames: u32,
  shift: u32,
  y: usize,
  scratch: usize,
  oldest: u32,
  scale: f32,
  gain: f32,
): u32 {
  const pitch = load<u32>(bank, PITCH);
  const kept = load<u32>(bank, DEPTH) - 1;
  const rows = scratch + 2 * TILE;
  const batch = rows + load<u32>(bank, ROWS) * pitch;
  const channels = load<u32>(bank, CHANNELS);
  const places: usize = load<u32>(bank, PLACES);
  const sample: u32 = 4 * load<u32>(bank, INPUT_WIDTH);
  const stretch = stretchFrames(channels, load<u32>(bank, BATCH_FRAMES));
  for (let done: u32 = 0; frames > 0; ) {
    if (done % stretch === 0) fetchChannels(x, stride, channels, sample * min(frames, stretch), scratch);
    const count = min(frames, load<u32>(bank, BATCH_FRAMES));
    const point = pointSize(count);
    if (oldest + kept + (point / CELL) * LANES > load<u32>(bank, ROWS)) {
      copyCells(rows, rows + oldest * pitch, kept * pitch);
      oldest = 0;
    }
    placeChannels(batch, point, places, channels, x, stride, sample / 4, scale);
    clearPoints(batch, point, places + 4 * channels, load<u32>(bank, PATHS) - channels);
    fft(load<u32>(bank, PLAN), batch, point);
    writeRows(bank, rows + (oldest + kept) * pitch, batch, point);
    if (y !== 0) {
      const hop = load<u32>(bank, HOP);
      // Whole rounds bring the shift back to where it was.
      const slid = slideRows(bank, rows + oldest * pitch, count, shift, y, scratch, gain);
      if (slid < count)
        shift = filterRows(bank, rows + (oldest + slid) * pitch, count - slid, shift, y + slid * hop, scratch, gain);
      y += count * hop;
    }
    x += sample * count;
    done += count;
    oldest += count;
    frames -= count;
  }
  return oldest;
}
