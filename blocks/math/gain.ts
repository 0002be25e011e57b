import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { Gain } from '../../core/dsp/arithmetic.js';
import { PhasebankError } from '../../core/errors.js';
import type { Numeric } from '../../core/values/kinds.js';
import { angle, number } from '../../core/values/kinds.js';
import { defineParam } from '../../core/values/param.js';

const plain = number('').type;

const factor = defineParam<Numeric, number>('What to multiply by: a number such as 0.5, or a level such as -6 dB.', {
  ...plain,
  kind: 'number or dB',
  read(raw, scope) {
    const given = scope.value(raw);
    const inDecibels = !Array.isArray(given) && given.unit === 'dB';
    const value = inDecibels ? 10 ** (given.value.toNumber() / 20) : plain.read(raw, scope);
    if (!Number.isFinite(Math.fround(value))) throw new PhasebankError('the value is too large for float32');
    return value;
  },
});

export const gain = defineBlock({
  type: 'gain',
  summary: 'Scale a signal, and turn its phase.',
  params: {
    gain: factor.default(1).live(),
    phase: angle('The angle to turn a complex signal by.').default(0).live(),
  },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ gain, phase }, { in: input }) {
    if (phase !== 0 && input.type === 'real') {
      throw new PhasebankError('cannot turn the phase of a real signal', { parameter: 'phase' });
    }
    const { channels, width } = input.shape;
    const options = { re: gain * Math.cos(phase), im: phase === 0 ? 0 : gain * Math.sin(phase) };
    return {
      outputs: { out: input },
      operations: channels * width * (phase === 0 ? 1 : 2),
      create: (workspace) => new Gain(options, input.shape, workspace),
    };
  },
});
