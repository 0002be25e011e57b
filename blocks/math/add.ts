import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, many, sameAsInput } from '../../core/block/ports.js';
import { Adder } from '../../core/dsp/arithmetic.js';
import { PhasebankError } from '../../core/errors.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { plural } from '../../core/values/words.js';
import { PAD, unevenInputs } from '../streams/uneven.js';

export const add = defineBlock({
  type: 'add',
  summary: 'Add streams, sample by sample.',
  details:
    'It ends with its shortest input, with a warning if that cuts another short. ' +
    'The output has the channels and the delay of the first.',
  params: { pad: PAD },
  inputs: { in: many(complexOrReal) },
  outputs: { out: sameAsInput },
  plan({ pad }, { in: inputs }, context) {
    const [first] = inputs;
    const describe = ({ channels, type }: StreamSpec) => plural(channels.length, `${type} channel`);
    const odd = inputs.findIndex((input) => describe(input) !== describe(first));
    if (odd >= 0) {
      const [a, b] = [0, odd].map((i) => `${describe(inputs[i])} from "${context.from[i]}"`);
      throw new PhasebankError(`cannot add ${b} to ${a}`, { hint: 'Give all inputs one type and one size of bundle.' });
    }
    const { endless, uneven } = unevenInputs(pad, inputs, context);
    return {
      outputs: { out: first.with({ endless }) },
      operations: (inputs.length - 1) * first.shape.channels * first.shape.width,
      create: (workspace) => Object.assign(new Adder({}, first.shape, workspace), { uneven }),
    };
  },
});
