import { type PhasedTaps, spanOf, tapAt } from '../phases.js';
import type { FractionalKernel } from '../resampler.js';

export function referenceResampler(filter: PhasedTaps): FractionalKernel {
  const window = spanOf(filter);
  return {
    window,
    run(x, schedule, y) {
      const { width } = x;
      for (let c = 0; c < x.channels; c++) {
        const [input, output] = [x.channel(c), y.channel(c)];
        for (let m = 0; m < y.length; m++) {
          const newest = schedule.samples[m] + window - 1;
          for (let part = 0; part < width; part++) {
            let sum = 0;
            for (let r = 0; r < window; r++) sum += tapAt(filter, r, schedule, m) * input[(newest - r) * width + part];
            output[m * width + part] = sum;
          }
        }
      }
    },
  };
}
