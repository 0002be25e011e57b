import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { MovingSum } from '../../core/dsp/filters/moving-sum.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { count, hertz } from '../../core/values/kinds.js';
import { requireHoldable } from '../checks.js';
import { planIir } from './iir.js';
import { edgesOf } from './windowed-designs.js';

export const dcBlocker = defineBlock({
  type: 'dc_blocker',
  summary: 'Take out what lies at 0 Hz.',
  details:
    'It is a one-pole high-pass. With `samples` it has linear phase instead: the input, stages·(N − 1)/2 samples ' +
    'late, less its mean by that many moving averages in a chain.',
  params: {
    cutoff: hertz('The 3 dB point. Left out, 1/10,000 of the sample rate.', { above: 0 }).optional().live(),
    samples: count('N, the length of each moving average.', { min: 2, max: LIMITS.heldSamples }).optional(),
    stages: count('An even number of moving averages.', { max: 8 }).default(2),
  },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ cutoff, samples, stages }, { in: input }) {
    if (samples === undefined) {
      const k = Math.tan(Math.PI * (cutoff ? edgesOf('highpass', [cutoff], input.rate)[0] : 1e-4));
      return planIir([{ b: [1 / (1 + k), -1 / (1 + k)], a: [1, (k - 1) / (k + 1)] }], input);
    }
    if (cutoff) throw new PhasebankError('has both "cutoff" and "samples"', { parameter: 'cutoff' });
    if (stages % 2 === 1) throw new PhasebankError('needs an even number of stages', { parameter: 'stages' });
    const late = (stages * (samples - 1)) / 2;
    const { channels, width } = input.shape;
    requireHoldable('samples', stages * samples + late, input);
    const start = () => ({
      line: new MovingSum(late),
      sums: Array.from({ length: stages }, () => new MovingSum(samples)),
    });
    return {
      operations: channels * width * (3 * stages + 1),
      state: channels * width * (stages * samples + late),
      ...channelwise({
        output: input.delayedBy(late),
        state: () => Array.from({ length: width }, start),
        process(y, [x], parts) {
          for (let i = 0; i < y.length; i++) {
            const { line, sums } = parts[i % width];
            let mean = x[i];
            for (const sum of sums) mean = sum.next(mean) / samples;
            y[i] = line.oldest - mean;
            line.next(x[i]);
          }
        },
      }),
    };
  },
});
