import { defineBlock } from '../../core/block/block.js';
import { anyType, sameAsInput } from '../../core/block/ports.js';
import { count } from '../../core/values/kinds.js';

export const skip = defineBlock({
  type: 'skip',
  summary: 'Drop the first samples, and pass the rest.',
  details: 'The rest keep their times, so a block that joins streams drops as many from its other inputs.',
  params: { samples: count('How many to drop from each channel.', { min: 0 }) },
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan: ({ samples }, { in: input }) => ({
    outputs: { out: input },
    drops: samples,
    create() {
      let left = samples;
      return {
        process(x) {
          const dropped = Math.min(left, x.length);
          left -= dropped;
          return x.slice(dropped);
        },
      };
    },
  }),
});
