import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { anyType, many, sameAsInput } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { count, flag } from '../../core/values/kinds.js';

export const mute = defineBlock({
  type: 'mute',
  summary: 'Give zeros in place of a stream, or pass it.',
  params: { muted: flag('Give zeros.').default(true).live() },
  example: { muted: false },
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan: ({ muted }, { in: input }) =>
    channelwise({ output: input, process: (y, [x]) => void (muted ? y.fill(0) : y.set(x)) }),
});

export const selector = defineBlock({
  type: 'selector',
  summary: 'Pass one of several streams.',
  details: 'All are read in step. It ends with the shortest, and has the channels and the delay of the first.',
  params: { input: count('Which, from 0, in the order connected.', { min: 0 }).default(0).live() },
  inputs: { in: many(anyType) },
  outputs: { out: sameAsInput },
  plan({ input }, { in: inputs }, { from }) {
    const [first] = inputs;
    if (input >= inputs.length) {
      throw new PhasebankError(`has inputs 0 to ${inputs.length - 1}, not ${input}`, { parameter: 'input' });
    }
    const odd = inputs.findIndex(({ type, shape }) => type !== first.type || shape.channels !== first.shape.channels);
    if (odd >= 0) throw new PhasebankError(`"${from[odd]}" and "${from[0]}" differ in type or in number of channels`);
    return {
      outputs: { out: first.with({ endless: inputs.every(({ endless }) => endless) }) },
      create: () => ({ process: (...chunks) => chunks[input].slice(0) }),
    };
  },
});
