import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { complexOrReal, real, sameAsInput } from '../../core/block/ports.js';
import { MovingSum } from '../../core/dsp/filters/moving-sum.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/stream/rational.js';
import { count, number, seconds } from '../../core/values/kinds.js';
import { requireHoldable } from '../checks.js';
import { smoothingFor } from '../params.js';

export const movingAverage = defineBlock({
  type: 'moving_average',
  summary: 'The mean of the last N samples.',
  details: 'y[n] = scale·(x[n] + … + x[n − N + 1]), at a cost that does not grow with N.',
  params: {
    samples: count('N.', { max: LIMITS.heldSamples }),
    scale: number('What the sum is multiplied by. Left out, 1/N.').optional().live(),
  },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ samples, scale = 1 / samples }, { in: input }) {
    requireHoldable('samples', samples, input);
    const { channels, width } = input.shape;
    return {
      operations: 3 * channels * width,
      state: samples * channels * width,
      ...channelwise({
        output: input.delayedBy((samples - 1) / 2),
        state: () => Array.from({ length: width }, () => new MovingSum(samples)),
        process(y, [x], sums) {
          for (let k = 0; k < width; k++) for (let i = k; i < y.length; i += width) y[i] = scale * sums[k].next(x[i]);
        },
      }),
    };
  },
});

export const integrate = defineBlock({
  type: 'integrate',
  summary: 'Give the mean of each N samples, at 1/N of the rate.',
  details: 'y[m] = scale·(x[mN] + … + x[mN + N − 1]). A last group of fewer than N is left out.',
  params: {
    samples: count('N.'),
    scale: number('What the sum is multiplied by. Left out, 1/N.').optional().live(),
  },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ samples, scale = 1 / samples }, { in: input }) {
    const { channels, width } = input.shape;
    return {
      operations: channels * width,
      state: channels * width,
      ...channelwise({
        output: input.delayedBy((1 - samples) / 2).resampledBy(Rational.of(1, samples)),
        state: () => ({ sums: new Float64Array(width), taken: 0 }),
        process(y, [x], state) {
          const { sums } = state;
          let written = 0;
          for (let i = 0; i < x.length; i += width) {
            for (let k = 0; k < width; k++) sums[k] += x[i + k];
            if (++state.taken < samples) continue;
            for (let k = 0; k < width; k++) y[written++] = scale * sums[k];
            sums.fill(0);
            state.taken = 0;
          }
          return written / width;
        },
      }),
    };
  },
});

export const rms = defineBlock({
  type: 'rms',
  summary: 'The running root-mean-square level.',
  details: 'y = √p, where p += α·(|x|² − p) and α = 1 − exp(−1/(time_constant·fs)).',
  params: { timeConstant: seconds('Of the average.', { above: 0 }).default('10 ms').live() },
  inputs: { in: complexOrReal },
  outputs: { out: real },
  plan({ timeConstant }, { in: input }) {
    const { channels, width } = input.shape;
    const weight = smoothingFor(timeConstant, input.rate);
    return {
      operations: channels * (width + 2),
      state: channels,
      ...channelwise({
        output: input.with({ type: 'real' }),
        state: () => ({ power: 0 }),
        process(y, [x], state) {
          let { power } = state;
          for (let n = 0; n < y.length; n++) {
            power += weight * ((width === 2 ? x[2 * n] ** 2 + x[2 * n + 1] ** 2 : x[n] ** 2) - power);
            y[n] = Math.sqrt(power);
            if (!(power > 1e-60)) power = 0;
          }
          state.power = power;
        },
      }),
    };
  },
});
