import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { Sum } from '../../core/dsp/arithmetic.js';
import { numberedChannels } from '../../core/stream/spec.js';

export const sum = defineBlock({
  type: 'sum',
  role: 'combiner',
  summary: "Add a bundle's channels into one stream.",
  details: "The stream keeps the channels' centre frequency if they share one; otherwise its centre is 0 Hz.",
  params: {},
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan(_params, { in: input }) {
    const shared = input.channels.every(({ frequency }) => frequency.equals(input.frequency));
    return {
      outputs: { out: input.regrouped(numberedChannels(1, shared ? input.frequency : undefined)) },
      operations: (input.shape.channels - 1) * input.shape.width,
      create: (workspace) => new Sum({}, input.shape, workspace),
    };
  },
});
