import { fft } from './lib/fft';
import { pointSize } from './lib/lanes';
import { placeChannels } from './lib/place';
import { writeChannels } from './lib/write';

/** A transform across `size` channels at each of `frames` instants. Strides are in bytes. */
export function dft(
  plan: usize,
  size: u32,
  points: usize,
  x: usize,
  xStride: u32,
  width: u32,
  frames: u32,
  y: usize,
  yStride: u32,
  places: usize,
  channels: u32,
  batch: usize,
  batchFrames: u32,
  scale: f32,
  gain: f32,
): void {
  for (let frame: u32 = 0; frame < frames; frame += batchFrames) {
    const point = pointSize(min(batchFrames, frames - frame));
    placeChannels(batch, point, points, size, x + 4 * width * frame, xStride, width, scale);
    fft(plan, batch, point);
    writeChannels(y + 8 * frame, yStride, channels, batch, point, places, gain);
  }
}
