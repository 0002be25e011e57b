import { defineBlock } from '../../core/block/block.js';
import { channelwise, pointwise } from '../../core/block/channelwise.js';
import { complex, complexOrReal, real } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { flag } from '../../core/values/kinds.js';
import { plural } from '../../core/values/words.js';

export const conjugate = defineBlock({
  type: 'conjugate',
  summary: 'Negate Q, which mirrors the spectrum.',
  params: {},
  inputs: { in: complex },
  outputs: { out: complex },
  plan: (_params, { in: input }) =>
    channelwise({
      output: input,
      process(y, [x]) {
        y.set(x);
        for (let i = 1; i < y.length; i += 2) y[i] = -x[i];
      },
    }),
});

export const magnitude = defineBlock({
  type: 'magnitude',
  summary: 'The magnitude of each sample.',
  params: { squared: flag('Give |x|² instead.').default(false) },
  inputs: { in: complexOrReal },
  outputs: { out: real },
  plan: ({ squared }, { in: input }) => ({
    operations: input.shape.channels * input.shape.width,
    ...channelwise({
      output: input.with({ type: 'real' }),
      process(y, [x]) {
        const isComplex = input.type === 'complex';
        for (let n = 0; n < y.length; n++) {
          const power = isComplex ? x[2 * n] * x[2 * n] + x[2 * n + 1] * x[2 * n + 1] : x[n] * x[n];
          y[n] = squared ? power : Math.sqrt(power);
        }
      },
    }),
  }),
});

export const angle = defineBlock({
  type: 'angle',
  summary: 'The angle of each sample, from −π to π.',
  params: {},
  inputs: { in: complex },
  outputs: { out: real },
  plan: (_params, { in: input }) => ({
    operations: input.shape.channels,
    ...pointwise(input, 'real', (re, im) => Math.atan2(im, re)),
  }),
});

export const imaginaryPart = defineBlock({
  type: 'imaginary_part',
  summary: 'Keep Q and drop I.',
  params: {},
  inputs: { in: complex },
  outputs: { out: real },
  plan: (_params, { in: input }) => pointwise(input, 'real', (_re, im) => im),
});

export const makeComplex = defineBlock({
  type: 'make_complex',
  summary: 'Make a complex stream of two real ones, I and Q.',
  details: 'An input of one channel serves every channel of a bundle.',
  params: {},
  inputs: { re: real, im: real },
  outputs: { out: complex },
  plan(_params, { re, im }) {
    const { channels } = re.channels.length > 1 || im.channels.length === 1 ? re : im;
    if (![1, channels.length].includes(im.channels.length)) {
      throw new PhasebankError(`"re" has ${plural(channels.length, 'channel')}, and "im" ${im.channels.length}`);
    }
    return channelwise({
      output: re.with({ type: 'complex', channels, endless: re.endless && im.endless }),
      process(y, [i, q]) {
        for (let n = 0; n < i.length; n++) {
          y[2 * n] = i[n];
          y[2 * n + 1] = q[n];
        }
      },
    });
  },
});
