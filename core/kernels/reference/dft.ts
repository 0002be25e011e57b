import type { Samples, Shape } from '../../stream/samples.js';
import type { DftKernel, DftOptions } from '../dft.js';
import { Fourier } from './fourier.js';

export function referenceDft({ direction, bins }: DftOptions, { channels, width }: Shape): DftKernel {
  const fourier = new Fourier(channels);
  const frame = new Float64Array(2 * channels);
  return (x, y) => {
    for (let m = 0; m < x.length; m++) {
      for (let c = 0; c < channels; c++) {
        for (let part = 0; part < width; part++) frame[2 * c + part] = x.data[c * x.stride + m * width + part];
      }
      writeBins(fourier[direction](frame), bins, y, m);
    }
  };
}

/** Makes these bins of a spectrum sample `m` of the channels of `y`. */
export function writeBins(spectrum: Float64Array, bins: readonly number[], y: Samples, m: number): void {
  for (let c = 0; c < bins.length; c++) {
    y.data[c * y.stride + 2 * m] = spectrum[2 * bins[c]];
    y.data[c * y.stride + 2 * m + 1] = spectrum[2 * bins[c] + 1];
  }
}
