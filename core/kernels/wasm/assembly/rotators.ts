// Phase rotators in place of the FFT: across a bundle, and as the last step of a whole receiver.
import { closeRow, entryOfFirst, fold, IN_ORDER, transpose, turn } from './lib/fold';
import { CELL, LANES, readChannels } from './lib/lanes';
import { rotateCells } from './lib/rotators';
import { slidingFold } from './lib/sliding';

/** Across `size` channels at each of `frames` instants. Strides are in bytes. */
export function rotateBundle(
  size: u32,
  x: usize,
  xStride: u32,
  width: u32,
  frames: u32,
  y: usize,
  yStride: u32,
  weights: usize,
  channels: u32,
  cells: usize,
  scale: f32,
  gain: f32,
): void {
  for (let f: u32 = 0; f < frames; f += LANES) {
    readChannels(cells, CELL, x + 4 * width * f, xStride, size, width, scale);
    rotateCells(y + 8 * f, yStride, channels, cells, size * CELL, weights, gain);
  }
}

// The words of a bank, from ../rotators.ts. Sizes are in bytes.
const ROW = 0;
const PITCH = 4;
const SPAN = 8;
const HOP = 12;
const SHIFT = 16;
const TAPS = 20;
const CHANNELS = 24;
const WEIGHTS = 28;
const SLIDES = 32;
const POINTS = 36;

/** `x` is the oldest sample of the first frame's window, and `shift` the byte of its row that is point 0. */
export function receive(
  bank: usize,
  x: usize,
  frames: u32,
  shift: u32,
  y: usize,
  stride: u32,
  rows: usize,
  gain: f32,
): void {
  const size = load<u32>(bank, ROW);
  const pitch = load<u32>(bank, PITCH);
  const hop = load<u32>(bank, HOP);
  const step = load<u32>(bank, SHIFT);
  const weights = load<u32>(bank, WEIGHTS);
  const points = load<u32>(bank, POINTS);
  const cells = rows + LANES * pitch;
  for (let left: i32 = frames; left > 0; left -= LANES, x += LANES * hop, y += CELL) {
    // Lanes past the last frame repeat it, for there is no input beyond.
    const last: u32 = left - 1;
    if (load<u32>(bank, SLIDES) && last >= 3 && shift % 8 === 0) {
      slidingFold(cells, x, load<u32>(bank, TAPS), CELL, entryOfFirst(points, shift), rows);
    } else {
      const x1 = x + min(1, last) * hop;
      const x2 = x + min(2, last) * hop;
      fold(rows, pitch, size, x, x1, x2, x + min(3, last) * hop, load<u32>(bank, TAPS), load<u32>(bank, SPAN));
      for (let row = rows; row < cells; row += pitch) closeRow(row, size);
      const second = turn(shift, step, size);
      const third = turn(second, step, size);
      const fourth = turn(third, step, size);
      transpose(IN_ORDER, cells, CELL, points, rows, pitch, size, shift, second, third, fourth);
      shift = turn(fourth, step, size);
    }
    rotateCells(y, stride, load<u32>(bank, CHANNELS), cells, (4 * size + 31) & ~31, weights, gain);
  }
}
