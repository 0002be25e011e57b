import { defineBlock } from '../../core/block/block.js';
import { anyType, sameAsInput } from '../../core/block/ports.js';
import { Selector } from '../../core/dsp/arithmetic.js';
import { LIMITS } from '../../core/limits.js';
import { integer } from '../../core/values/kinds.js';
import { positionsOf } from '../banks/channels.js';

export const select = defineBlock({
  type: 'select',
  role: 'selector',
  summary: 'Keep some channels of a bundle, in the order given.',
  details: 'Each keeps its index and its frequency. After an M-path bank, k + M also names a negative k.',
  params: { channels: integer('The indices of the channels to keep.').list(LIMITS.paths) },
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan({ channels }, { in: input }) {
    const positions = positionsOf(channels, input);
    const kept = positions.map((position) => input.channels[position]);
    return {
      outputs: { out: input.regrouped(kept, input.bins) },
      create: (workspace) => new Selector({ positions }, input.shape, workspace),
    };
  },
});
