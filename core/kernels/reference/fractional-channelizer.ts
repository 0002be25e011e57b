import type { FractionalReceiver } from '../fractional-channelizer.js';
import { spanOf, tapAt } from '../phases.js';
import type { FractionalKernel } from '../resampler.js';
import { writeBins } from './dft.js';
import { Fourier } from './fourier.js';
import { type FrameWriter, foldInto, rotatorsOf } from './rotators.js';

export function referenceFractionalChannelizer({
  paths,
  filter,
  bins,
  rotators,
}: FractionalReceiver): FractionalKernel {
  const window = spanOf(filter);
  const write = rotators ? rotatorsOf(paths, bins, -1) : transformOf(paths, bins);
  const taps = new Float64Array(window);
  const frame = new Float64Array(2 * paths);
  return {
    window,
    run(x, schedule, y, origin) {
      for (let m = 0; m < y.length; m++) {
        const newest = schedule.samples[m] + window - 1;
        for (let r = 0; r < window; r++) taps[r] = tapAt(filter, r, schedule, m);
        foldInto(frame, taps, x, newest, origin + newest);
        write(frame, y, m);
      }
    },
  };
}

function transformOf(paths: number, bins: readonly number[]): FrameWriter {
  const fourier = new Fourier(paths);
  return (frame, y, m) => writeBins(fourier.forward(frame), bins, y, m);
}
