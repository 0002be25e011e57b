import { defineBlock } from '../../core/block/block.js';
import { anyType, sameAsInput } from '../../core/block/ports.js';
import { Selector } from '../../core/dsp/arithmetic.js';
import { LIMITS } from '../../core/limits.js';
import { integer } from '../../core/values/kinds.js';
import { positionsOf } from '../banks/channels.js';

export const copyChannels = defineBlock({
  type: 'copy_channels',
  role: 'selector',
  summary: 'Make a bundle of copies of channels, which may be named more than once.',
  details: 'Each copy keeps its frequency, and they are numbered from 0.',
  params: { channels: integer('The index of the channel for each copy.').list(LIMITS.paths) },
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan({ channels }, { in: input }) {
    const distinct = [...new Set(channels)];
    const places = new Map(positionsOf(distinct, input).map((position, i) => [distinct[i], position]));
    const positions = channels.flatMap((index) => places.get(index) ?? []);
    return {
      outputs: { out: input.regrouped(positions.map((position, index) => ({ ...input.channels[position], index }))) },
      create: (workspace) => new Selector({ positions }, input.shape, workspace),
    };
  },
});
