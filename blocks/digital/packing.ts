// Bytes and symbol numbers travel as whole numbers on real streams.
import { defineBlock } from '../../core/block/block.js';
import { channelwise, pointwise } from '../../core/block/channelwise.js';
import { bits, bitsOrReal, real } from '../../core/block/ports.js';
import { Rational } from '../../core/stream/rational.js';
import { choice, count, flag, number } from '../../core/values/kinds.js';

export const BIT_ORDER = choice('Which bit of a byte or word comes first: the highest or the lowest.', [
  'msb',
  'lsb',
]).default('msb');

// A float32 holds 24 bits exactly.
const params = { bits: count('Bits in each number.', { max: 24 }).default(8), bitOrder: BIT_ORDER };

export const packBits = defineBlock({
  type: 'pack_bits',
  summary: 'Gather bits into whole numbers, such as bytes, on a real stream.',
  details: 'Bits after the last whole number are left out.',
  params: { ...params, signed: flag("Read each as two's complement.").default(false) },
  inputs: { in: bits },
  outputs: { out: real },
  plan: ({ bits, bitOrder, signed }, { in: input }) =>
    channelwise({
      output: input.resampledBy(Rational.of(1, bits)).with({ type: 'real' }),
      state: () => ({ word: 0, taken: 0 }),
      process(y, [x], state) {
        let written = 0;
        for (let n = 0; n < x.length; n++) {
          state.word |= x[n] << (bitOrder === 'msb' ? bits - 1 - state.taken : state.taken);
          if (++state.taken < bits) continue;
          y[written++] = signed ? (state.word << (32 - bits)) >> (32 - bits) : state.word;
          state.word = state.taken = 0;
        }
        return written;
      },
    }),
});

export const unpackBits = defineBlock({
  type: 'unpack_bits',
  summary: 'Give the lowest bits of each whole number on a real stream.',
  details: "Values are rounded, and negative ones are in two's complement. With `bits: 1`, 0 and 1 become bits.",
  params,
  inputs: { in: real },
  outputs: { out: bits },
  plan: ({ bits, bitOrder }, { in: input }) =>
    channelwise({
      output: input.resampledBy(bits).with({ type: 'bits' }),
      process(y, [x]) {
        for (let n = 0, i = 0; n < x.length; n++) {
          const word = Math.round(x[n]);
          for (let k = 0; k < bits; k++) y[i++] = (word >> (bitOrder === 'msb' ? bits - 1 - k : k)) & 1;
        }
      },
    }),
});

export const lookup = defineBlock({
  type: 'lookup',
  summary: 'Replace each bit or whole number by its entry in a table.',
  details: 'y[n] = table[x[n]]. A value that has no entry passes as it is. `table: [-1, 1]` turns bits into levels.',
  params: { table: number('The values for 0, 1, 2 and so on.').list(65_536) },
  inputs: { in: bitsOrReal },
  outputs: { out: real },
  plan: ({ table }, { in: input }) => pointwise(input, 'real', (x) => table[x] ?? x),
});
