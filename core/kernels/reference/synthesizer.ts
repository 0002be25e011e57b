import type { Samples } from '../../stream/samples.js';
import type { SynthesisBank, SynthesizerKernel } from '../synthesizer.js';
import { Fourier } from './fourier.js';

export function referenceSynthesizer(bank: SynthesisBank): SynthesizerKernel {
  const { paths, interpolation, taps, bins, inputWidth, outputWidth } = bank;
  const fourier = new Fourier(paths);
  const spectrum = new Float64Array(2 * paths);
  /** What the frames so far add to the samples from the next one on. */
  const sums = new Float64Array(Math.max(taps.length, interpolation) * outputWidth);

  /** v[i] = Σ_k s_k[m]·exp(+j2πki/M): one period of all the carriers, each weighted by its channel's sample. */
  function carriers(x: Samples, m: number): Float64Array {
    for (let c = 0; c < bins.length; c++) {
      for (let part = 0; part < inputWidth; part++) {
        spectrum[2 * bins[c] + part] = x.data[c * x.stride + m * inputWidth + part];
      }
    }
    return fourier.inverse(spectrum);
  }

  /** x[n + r] += h[r]·v[(n + r) mod M], for the frame that starts on sample n. */
  function addPulse(v: Float64Array, n: number): void {
    for (let r = 0; r < taps.length; r++) {
      const path = (n + r) % paths;
      for (let part = 0; part < outputWidth; part++) sums[r * outputWidth + part] += taps[r] * v[2 * path + part];
    }
  }

  return (x, time, y) => {
    const hop = interpolation * outputWidth;
    for (let m = 0; m < x.length; m++) {
      addPulse(carriers(x, m), time + m * interpolation);
      y.data.set(sums.subarray(0, hop), m * hop);
      sums.copyWithin(0, hop).fill(0, sums.length - hop);
    }
  };
}
