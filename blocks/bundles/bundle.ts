import { defineBlock } from '../../core/block/block.js';
import { anyType, many, sameAsInput } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { conversion } from '../../core/plan/port-specs.js';
import { formatCount } from '../../core/values/words.js';
import { PAD, unevenInputs } from '../streams/uneven.js';

export const bundle = defineBlock({
  type: 'bundle',
  summary: 'Join streams into one bundle, in the order connected.',
  details:
    'The channels keep their frequencies, and are numbered from 0. It has the delay of the first input, and ends ' +
    'with the shortest, with a warning if that cuts another short.',
  params: { pad: PAD },
  inputs: { in: many(anyType) },
  outputs: { out: sameAsInput },
  plan({ pad }, { in: inputs }, context) {
    const [first] = inputs;
    const odd = inputs.findIndex(({ type }) => type !== first.type);
    if (odd >= 0) {
      const [a, b] = [0, odd].map((i) => `${inputs[i].type} samples from "${context.from[i]}"`);
      throw new PhasebankError(`cannot bundle ${b} with ${a}`, { hint: conversion(inputs[odd].type, first.type) });
    }
    const channels = inputs.flatMap((input) => input.channels).map((channel, index) => ({ ...channel, index }));
    if (channels.length > LIMITS.paths) {
      throw new PhasebankError(
        `${formatCount(channels.length)} channels are past the limit of ${formatCount(LIMITS.paths)}`,
      );
    }
    const { endless, uneven } = unevenInputs(pad, inputs, context);
    const out = first.regrouped(channels).with({ endless });
    return {
      outputs: { out },
      create(workspace) {
        const buffer = workspace.buffer(out.shape);
        return {
          uneven,
          process(...chunks) {
            const y = buffer.take(chunks[0].length);
            let position = 0;
            for (const x of chunks) for (let c = 0; c < x.channels; c++) y.channel(position++).set(x.channel(c));
            return y;
          },
        };
      },
    };
  },
});
