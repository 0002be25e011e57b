import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { bits, bitsOrReal, sameAsInput } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import type { SampleType, StreamSpec } from '../../core/stream/spec.js';
import { count } from '../../core/values/kinds.js';

const params = { modulus: count('How many values a symbol has.', { min: 2, max: 65_536 }).default(2) };

/** The coded stream steps by each symbol plus `bias`. */
function differential<T extends SampleType>(input: StreamSpec<T>, way: 'encode' | 'decode', modulus: number, bias = 0) {
  if (input.type === 'bits' && modulus !== 2) {
    throw new PhasebankError(`bits have a modulus of 2, not ${modulus}`, {
      parameter: 'modulus',
      hint: 'Make whole numbers of them first, with "pack_bits".',
    });
  }
  const wrapped = (value: number) => (((value | 0) % modulus) + modulus) % modulus;
  return channelwise({
    output: input,
    state: () => ({ last: 0 }),
    process(y, [x], state) {
      const [sign, coded] = way === 'encode' ? [1, y] : [-1, x];
      for (let n = 0; n < y.length; n++) {
        y[n] = wrapped(x[n] + sign * (state.last + bias));
        state.last = coded[n];
      }
    },
  });
}

export const differentialEncoder = defineBlock({
  type: 'differential_encoder',
  summary: 'Send each bit or whole number as a step from the one before.',
  details: "y[n] = y[n − 1] + x[n], modulo `modulus`. The receiver then need not know the carrier's phase.",
  params,
  inputs: { in: bitsOrReal },
  outputs: { out: sameAsInput },
  plan: ({ modulus }, { in: input }) => differential(input, 'encode', modulus),
});

export const differentialDecoder = defineBlock({
  type: 'differential_decoder',
  summary: 'Undo a `differential_encoder`.',
  details: 'y[n] = x[n] − x[n − 1], modulo `modulus`.',
  params,
  inputs: { in: bitsOrReal },
  outputs: { out: sameAsInput },
  plan: ({ modulus }, { in: input }) => differential(input, 'decode', modulus),
});

export const nrziEncoder = defineBlock({
  type: 'nrzi_encoder',
  summary: 'Send a 0 as a change and a 1 as none, as AX.25, AIS and USB do.',
  params: {},
  inputs: { in: bits },
  outputs: { out: bits },
  plan: (_, { in: input }) => differential(input, 'encode', 2, 1),
});

export const nrziDecoder = defineBlock({
  type: 'nrzi_decoder',
  summary: 'Give 0 where the bits change and 1 where they stay, whichever way up they are.',
  params: {},
  inputs: { in: bits },
  outputs: { out: bits },
  plan: (_, { in: input }) => differential(input, 'decode', 2, 1),
});
