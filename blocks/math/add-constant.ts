import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { number } from '../../core/values/kinds.js';
import { oneForEach } from '../checks.js';

export const addConstant = defineBlock({
  type: 'add_constant',
  summary: 'Add a number to each sample.',
  params: {
    value: number('The real part, for all channels or for each.').orList(LIMITS.paths).live(),
    imaginary: number('The imaginary part, for all channels or for each.').orList(LIMITS.paths).default(0).live(),
  },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ value, imaginary }, { in: input }) {
    const { channels, width } = input.shape;
    const parts = [oneForEach('value', value, channels), oneForEach('imaginary', imaginary, channels)];
    if (width === 1 && parts[1].some((part) => part !== 0)) {
      throw new PhasebankError('a real signal has no imaginary part', { parameter: 'imaginary' });
    }
    return {
      operations: channels * width,
      ...channelwise({
        output: input,
        state: (position) => position,
        process(y, [x], c) {
          for (let k = 0; k < width; k++) for (let i = k; i < y.length; i += width) y[i] = x[i] + parts[k][c];
        },
      }),
    };
  },
});
