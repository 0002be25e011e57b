import { defineBlock } from '../../core/block/block.js';
import { complex, real } from '../../core/block/ports.js';
import { RealPart } from '../../core/dsp/arithmetic.js';

export const realPart = defineBlock({
  type: 'real_part',
  summary: 'Keep I and drop Q.',
  details: 'Negative frequencies fold onto positive ones. A tone keeps its amplitude.',
  params: {},
  inputs: { in: complex },
  outputs: { out: real },
  plan: (_params, { in: input }) => ({
    outputs: { out: input.with({ type: 'real' }) },
    create: (workspace) => new RealPart({}, input.shape, workspace),
  }),
});
