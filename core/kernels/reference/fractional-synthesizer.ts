import { mod } from '../../stream/rational.js';
import type { FractionalBank, FractionalSynthesizerKernel } from '../fractional-synthesizer.js';
import { spanOf, tapAt } from '../phases.js';
import { Fourier } from './fourier.js';

export function referenceFractionalSynthesizer({
  paths,
  filter,
  bins,
  width,
}: FractionalBank): FractionalSynthesizerKernel {
  const fourier = new Fourier(paths);
  const spectrum = new Float64Array(2 * paths);
  const window = spanOf(filter);
  return {
    window,
    finish() {},
    add(x, schedule, y, origin) {
      for (let m = 0; m < x.length; m++) {
        bins.forEach((k, c) => {
          for (let part = 0; part < width; part++) spectrum[2 * k + part] = x.data[c * x.stride + m * width + part];
        });
        // One period of all the carriers together.
        const carriers = fourier.inverse(spectrum);
        for (let r = 0, n = -schedule.samples[m]; r < window; r++, n++) {
          const tap = tapAt(filter, r, schedule, m);
          const point = mod(origin + n, paths);
          for (let part = 0; part < y.width; part++) y.data[n * y.width + part] += tap * carriers[2 * point + part];
        }
      }
    },
  };
}
