import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { Rounder } from '../../core/dsp/fixed/words.js';
import { number } from '../../core/values/kinds.js';
import { plural } from '../../core/values/words.js';
import { MODES, wordLength } from './datapath.js';

export const quantizer = defineBlock({
  type: 'quantizer',
  summary: 'Turn samples into words as a converter does, I and Q each on its own.',
  details:
    'The step is 2·full_scale/2^bits, and the levels run from −full_scale to one step under +full_scale, with one ' +
    'at 0. It counts its `overflows`, which with `overflow: clip` are the values `clipped`, and warns if there were any.',
  params: {
    bits: wordLength('The word length, with the sign. Float32 samples hold 24.'),
    fullScale: number('The value at which it overflows.', { min: 1e-30, max: 1e30 }).default(1),
    ...MODES,
  },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan: ({ bits, fullScale, ...modes }, { in: input }, { warn }) => ({
    outputs: { out: input },
    word: { bits, fullScale },
    operations: input.shape.channels * input.shape.width,
    hardware: { multiplies: 0 },
    results: { clipped: '', overflows: '' },
    byChannel: [],
    create(workspace) {
      const rounder = new Rounder(bits, modes);
      const step = fullScale / rounder.half;
      const output = workspace.buffer(input.shape);
      const clips = modes.overflow === 'clip';
      return {
        process(x) {
          const y = output.take(x.length);
          for (let c = 0; c < x.channels; c++) {
            const [exact, rounded] = [x.channel(c), y.channel(c)];
            for (let i = 0; i < exact.length; i++) rounded[i] = step * rounder.word(exact[i] / step);
          }
          return y;
        },
        results: () => ({ clipped: { value: clips ? rounder.overflows : 0 }, overflows: { value: rounder.overflows } }),
        close() {
          if (rounder.overflows === 0) return;
          const values = plural(rounder.overflows, 'value');
          warn(`${clips ? 'clipped' : 'wrapped'} ${values}; lower the level, or raise full_scale`);
        },
      };
    },
  }),
});
