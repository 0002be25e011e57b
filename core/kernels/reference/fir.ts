import type { FirKernel, FirOptions } from '../fir.js';

export function referenceFir({ taps, interpolation, decimation }: FirOptions): FirKernel {
  const depth = Math.ceil(taps.length / interpolation) - 1;
  return {
    depth,
    filter(x, y, time) {
      const { width } = x;
      for (let c = 0; c < y.channels; c++) {
        const [input, output] = [x.channel(c), y.channel(c)];
        for (let m = 0; m < y.length; m++) {
          const t = time + m * decimation;
          const newest = depth + Math.floor(t / interpolation);
          for (let part = 0; part < width; part++) {
            // Only every U-th tap meets a sample; the others meet the stuffed zeros.
            let sum = 0;
            for (let r = t % interpolation, n = newest; r < taps.length; r += interpolation, n--) {
              sum += taps[r] * input[n * width + part];
            }
            output[m * width + part] = sum;
          }
        }
      }
    },
  };
}
