import { defineBlock } from '../../core/block/block.js';
import { anyType, sameAsInput } from '../../core/block/ports.js';
import { LIMITS } from '../../core/limits.js';
import { integer } from '../../core/values/kinds.js';
import { requireDistinct } from '../banks/channels.js';
import { oneForEach } from '../checks.js';

export const renumber = defineBlock({
  type: 'renumber',
  role: 'selector',
  summary: "Give a bundle's channels other indices.",
  details: 'Their order, samples and frequencies stay as they are.',
  params: { channels: integer('The new index of each channel, in order.').list(LIMITS.paths) },
  example: { channels: [3, 2, 1, 0] },
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan({ channels }, { in: input }) {
    requireDistinct(oneForEach('channels', channels, input.channels.length));
    return {
      outputs: { out: input.regrouped(input.channels.map((channel, c) => ({ ...channel, index: channels[c] }))) },
      create: () => ({ process: (x) => x }),
    };
  },
});
