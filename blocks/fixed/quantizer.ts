import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { Quantizer } from '../../core/dsp/fixed/quantizer.js';
import { count, number } from '../../core/values/kinds.js';
import { plural } from '../../core/values/words.js';

export const quantizer = defineBlock({
  type: 'quantizer',
  summary: 'Round and clip as a converter does, I and Q each on its own.',
  details:
    'The step is 2·full_scale/2^bits, and the levels run from −full_scale to one step under +full_scale, with one ' +
    'at 0. It reports how many values it `clipped` in all, and warns if there were any.',
  params: {
    bits: count('The word length, with the sign. Float32 samples hold 24.', { min: 2, max: 24 }),
    fullScale: number('The value at which it clips.', { min: 1e-30, max: 1e30 }).default(1),
  },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan: (options, { in: input }, { warn }) => ({
    outputs: { out: input },
    operations: input.shape.channels * input.shape.width,
    results: { clipped: '' },
    byChannel: [],
    create(workspace) {
      const converter = new Quantizer(options, input.shape, workspace);
      return {
        process: (x) => converter.process(x),
        results: () => ({ clipped: { value: converter.clipped } }),
        close() {
          if (converter.clipped === 0) return;
          warn(`clipped ${plural(converter.clipped, 'value')}; lower the level, or raise full_scale`);
        },
      };
    },
  }),
});
