import type { FastConvolution, OverlapSaveKernel } from '../overlap-save.js';
import { Fourier } from './fourier.js';

export function referenceOverlapSave(convolution: FastConvolution): OverlapSaveKernel {
  const { size, fold, frames, decimation, response, shifts, width } = convolution;
  const bins = size / fold;
  const [large, small] = [new Fourier(size), new Fourier(bins)];

  /** Sample n goes to point n mod N. */
  function spectrumOf(x: Float32Array, time: number): Float64Array {
    const circle = new Float64Array(2 * size);
    for (let n = 0; n < size; n++) {
      for (let part = 0; part < width; part++) circle[2 * ((time + n) % size) + part] = x[n * width + part];
    }
    return large.forward(circle);
  }

  /** Y[p] = Σ X[f + shift]·H[f] over every f = p modulo N/F. */
  function folded(spectrum: Float64Array, shift: number): Float64Array {
    const sums = new Float64Array(2 * bins);
    for (let f = 0; f < size; f++) {
      const from = 2 * ((f + shift) % size);
      const to = 2 * (f % bins);
      sums[to] += spectrum[from] * response[2 * f] - spectrum[from + 1] * response[2 * f + 1];
      sums[to + 1] += spectrum[from] * response[2 * f + 1] + spectrum[from + 1] * response[2 * f];
    }
    return sums;
  }

  return (x, time, y) => {
    for (let first = 0; first < y.length; first += frames) {
      const start = first * decimation;
      const spectrum = spectrumOf(x.data.subarray(start * width), time + start);
      shifts.forEach((shift, c) => {
        const outputs = small.inverse(folded(spectrum, shift));
        const channel = y.channel(c);
        for (let m = 0; m < frames; m++) {
          const n = time + start + size - 1 - (frames - 1 - m) * decimation;
          const point = Math.floor(n / fold) % bins;
          channel[2 * (first + m)] = outputs[2 * point];
          channel[2 * (first + m) + 1] = outputs[2 * point + 1];
        }
      });
    }
  };
}
