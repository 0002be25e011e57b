import type { Bank, ChannelizerKernel } from '../channelizer.js';
import { writeBins } from './dft.js';
import { Fourier } from './fourier.js';

export function referenceChannelizer({ paths, decimation, taps, bins, width }: Bank): ChannelizerKernel {
  const fourier = new Fourier(paths);
  const filtered = new Float64Array(2 * paths);
  const shifted = new Float64Array(2 * paths);

  /** v_r = Σ_q h[r + qM]·x[n − r − qM] */
  function filterPaths(x: Float32Array, n: number): void {
    for (let path = 0; path < paths; path++) {
      for (let part = 0; part < width; part++) {
        let sum = 0;
        for (let r = path; r < taps.length; r += paths) sum += taps[r] * x[(n - r) * width + part];
        filtered[2 * path + part] = sum;
      }
    }
  }

  /** u_i = v_(i + n) mod M, which turns channel k by exp(−j2πkn/M), as its mixer would. */
  function shift(n: number): void {
    const first = 2 * (n % paths);
    shifted.set(filtered.subarray(first));
    shifted.set(filtered.subarray(0, first), 2 * paths - first);
  }

  return (x, newest, time, y) => {
    for (let m = 0; m < y.length; m++) {
      filterPaths(x.data, newest + m * decimation);
      shift(time + m * decimation);
      writeBins(fourier.inverse(shifted), bins, y, m);
    }
  };
}
