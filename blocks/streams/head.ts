import { defineBlock } from '../../core/block/block.js';
import { anyType, sameAsInput } from '../../core/block/ports.js';
import { count } from '../../core/values/kinds.js';

export const head = defineBlock({
  type: 'head',
  summary: 'Pass the first samples, then end the stream.',
  params: { samples: count('How many to pass on each channel.', { min: 0 }) },
  example: { samples: 2000 },
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan: ({ samples }, { in: input }) => ({
    outputs: { out: input.with({ endless: false }) },
    word: input.word,
    create() {
      let left = samples;
      return {
        process(x) {
          const y = x.slice(0, left);
          left -= y.length;
          return y;
        },
        get done() {
          return left === 0;
        },
        moveTag: (tag) => (tag.time.times(input.rate).compare(samples) < 0 ? tag : undefined),
      };
    },
  }),
});
