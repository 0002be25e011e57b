import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { anyType, sameAsInput } from '../../core/block/ports.js';
import { LIMITS } from '../../core/limits.js';
import { count } from '../../core/values/kinds.js';

export const hold = defineBlock({
  type: 'hold',
  summary: 'Repeat each sample N times, at N times the rate.',
  params: { samples: count('N.', { max: LIMITS.rateChange }) },
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan({ samples }, { in: input }) {
    const { width } = input.shape;
    return channelwise({
      output: input.resampledBy(samples).delayedBy((samples - 1) / 2),
      process(y, [x]) {
        for (let i = 0, at = 0; i < x.length; i += width) {
          for (let copy = 0; copy < samples; copy++) for (let k = 0; k < width; k++) y[at++] = x[i + k];
        }
      },
    });
  },
});
