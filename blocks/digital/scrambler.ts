import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { bits } from '../../core/block/ports.js';
import { lfsrSequence, ShiftRegister } from '../../core/dsp/digital/scrambler.js';
import { PhasebankError } from '../../core/errors.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { count, flag } from '../../core/values/kinds.js';
import { defineParam, type ParamValues } from '../../core/values/param.js';
import { quoted } from '../../core/values/words.js';

const HIGHEST_DEGREE = 64;

/** The powers of x in a text such as "x^17 + x^12 + 1". */
function delaysIn(written: string): number[] {
  const powerOf = (term: string) => (term === '1' ? 0 : term === 'x' ? 1 : Number(/^x\^(\d+)$/.exec(term)?.[1]));
  const powers = written.toLowerCase().replace(/\s/g, '').split('+').map(powerOf);
  const isValid = powers.every((power) => power <= HIGHEST_DEGREE) && new Set(powers).size === powers.length;
  if (isValid && powers.length > 1 && powers.includes(0)) return powers.filter((power) => power > 0);
  throw new PhasebankError(`expected a polynomial such as x^17 + x^12 + 1, not ${quoted(written)}`, {
    hint: `It needs the term 1, and different powers of x up to ${HIGHEST_DEGREE}.`,
  });
}

const params = {
  polynomial: defineParam<string, number[]>("Each power of x is a delay in bits. The default is G3RUH's.", {
    kind: 'polynomial',
    schema: { type: 'string' },
    read: (raw, scope) => delaysIn(scope.text(raw)),
  }).default('x^17 + x^12 + 1'),
  additive: flag('Add a sequence that does not depend on the data. Both ends must then start together.').default(false),
  seed: count('With `additive`: the first bits of the sequence, as a number. Left out, all 1s.').optional(),
};

/** `remembers` is the side on which the bits are scrambled. */
function planOf(
  { polynomial, additive, seed }: ParamValues<typeof params>,
  input: StreamSpec<'bits'>,
  remembers: 'in' | 'out',
) {
  const degree = Math.max(...polynomial);
  if (seed !== undefined && (!additive || seed >= 2 ** degree)) {
    const message = additive ? `the seed must fit in ${degree} bits` : '"seed" goes only with "additive: true"';
    throw new PhasebankError(message, { parameter: 'seed' });
  }
  if (additive) {
    return channelwise({
      output: input,
      state: () => lfsrSequence(polynomial, seed),
      process(y, [x], next) {
        for (let n = 0; n < y.length; n++) y[n] = x[n] ^ next();
      },
    });
  }
  return channelwise({
    output: input,
    state: () => new ShiftRegister(polynomial),
    process(y, [x], register) {
      const scrambled = remembers === 'in' ? x : y;
      for (let n = 0; n < y.length; n++) {
        y[n] = x[n] ^ register.feedback();
        register.push(scrambled[n]);
      }
    },
  });
}

export const scrambler = defineBlock({
  type: 'scrambler',
  summary: 'Make bits look random, with a shift register.',
  details:
    'y[n] = x[n] + Σ y[n − d] modulo 2, over the powers d > 0 of the polynomial. With `additive`, ' +
    'y[n] = x[n] + s[n], where s[n] = Σ s[n − d].',
  params,
  inputs: { in: bits },
  outputs: { out: bits },
  plan: (given, { in: input }) => planOf(given, input, 'out'),
});

export const descrambler = defineBlock({
  type: 'descrambler',
  summary: 'Undo a `scrambler`.',
  details: 'y[n] = x[n] + Σ x[n − d] modulo 2. It may start anywhere, and is right once its register has filled.',
  params,
  inputs: { in: bits },
  outputs: { out: bits },
  plan: (given, { in: input }) => planOf(given, input, 'in'),
});
