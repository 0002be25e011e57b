// From channels, times `scale`, into a batch (lanes.ts). `places` lists the point of each channel.
import { CELL, put, readChannels } from './lanes';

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
  scale: f32,
): void {
  for (const end = places + 4 * count; places < end; places += 4, x += stride) {
    inline.always(readChannels(batch + load<u32>(places) * point, point, x, 0, 1, width, scale));
  }
}
