// From channels, times `lift`, into a batch (lanes.ts). `places` lists the point of each channel.
import { CELL, LANES, mul, put, readChannels, storeTransposed } from './lanes';

export function clearPoints(batch: usize, point: u32, places: usize, count: u32): void {
  for (const end = places + 4 * count; places < end; places += 4) {
    const cells = batch + load<u32>(places) * point;
    for (let at: u32 = 0; at < point; at += CELL) put(cells + at, f32x4.splat(0), f32x4.splat(0));
  }
}

export function placeChannels(
  batch: usize,
  point: u32,
  places: usize,
  count: u32,
  x: usize,
  stride: u32,
  width: u32,
  lift: f32,
): void {
  for (const end = places + 4 * count; places < end; places += 4, x += stride) {
    inline.always(readChannels(batch + load<u32>(places) * point, point, x, 0, 1, width, lift));
  }
}

/** From complex channels that lie interleaved. They are taken in pairs, so an odd count needs one more place. */
export function placeFrames(
  batch: usize,
  point: u32,
  places: usize,
  count: u32,
  x: usize,
  frames: u32,
  lift: f32,
): void {
  const lifts = f32x4.splat(lift);
  const size: u32 = 8 * count;
  for (let f: u32 = 0; f < frames; f += LANES, batch += CELL, x += LANES * size) {
    // Lanes past the last frame repeat it, for there is no input beyond.
    const x1 = x + min(1, frames - 1 - f) * size;
    const x2 = x + min(2, frames - 1 - f) * size;
    const x3 = x + min(3, frames - 1 - f) * size;
    let place = places;
    let at: u32 = 0;
    do {
      const a = mul(lifts, v128.load(x + at));
      const b = mul(lifts, v128.load(x1 + at));
      const c = mul(lifts, v128.load(x2 + at));
      const d = mul(lifts, v128.load(x3 + at));
      const even = batch + load<u32>(place) * point;
      const odd = batch + load<u32>(place, 4) * point;
      inline.always(storeTransposed(even, even + 16, odd, odd + 16, a, b, c, d));
      place += 8;
      at += 16;
    } while (at < size);
  }
}
