import { defineBlock } from '../../core/graph/block.js';
import { complex, real } from '../../core/graph/ports.js';

export const realPart = defineBlock({
  type: 'real_part',
  summary: 'Keep I and drop Q.',
  details: 'Negative frequencies fold onto positive ones. A tone keeps its amplitude.',
  params: {},
  inputs: { in: complex },
  outputs: { out: real },
  plan(_params, { in: input }) {
    const out = input.with({ type: 'real' });
    return {
      outputs: { out },
      create(workspace) {
        const output = workspace.buffer(out.shape);
        return {
          process(x) {
            const y = output.take(x.length);
            for (let c = 0; c < x.channels; c++) {
              const [pairs, values] = [x.channel(c), y.channel(c)];
              for (let n = 0; n < values.length; n++) values[n] = pairs[2 * n];
            }
            return y;
          },
        };
      },
    };
  },
});
