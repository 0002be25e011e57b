import { defineBlock } from '../../core/block/block.js';
import { channelwise, pointwise } from '../../core/block/channelwise.js';
import { complexOrReal, real, sameAsInput } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { choice, count, number } from '../../core/values/kinds.js';

/** The least normal float32, so that silence has a level. */
const LEAST = 2 ** -126;

export const decibels = defineBlock({
  type: 'decibels',
  summary: 'The level of each sample, in dB.',
  details: 'y = factor·log10|x| + offset. Zero counts as 2^−126, so silence gives a finite level.',
  params: {
    factor: number('20 for an amplitude, 10 for a power.').default(20),
    offset: number('Added to the level.').default(0).live(),
  },
  inputs: { in: complexOrReal },
  outputs: { out: real },
  plan: ({ factor, offset }, { in: input }) => ({
    operations: input.shape.channels * (input.shape.width + 1),
    ...pointwise(
      input,
      'real',
      (re, im) => factor * Math.log10(Math.max(LEAST, Math.sqrt(re * re + im * im))) + offset,
    ),
  }),
});

function requireOrder(low: number, high: number): void {
  if (low > high) throw new PhasebankError(`"low", ${low}, is above "high", ${high}`, { parameter: 'low' });
}

export const clip = defineBlock({
  type: 'clip',
  summary: 'Keep each value between two limits.',
  details: 'I and Q are clipped apart.',
  params: { low: number('The least value.').default(-1).live(), high: number('The greatest.').default(1).live() },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ low, high }, { in: input }) {
    requireOrder(low, high);
    return channelwise({
      output: input,
      process(y, [x]) {
        for (let i = 0; i < y.length; i++) y[i] = Math.min(high, Math.max(low, x[i]));
      },
    });
  },
});

export const threshold = defineBlock({
  type: 'threshold',
  summary: 'Give 1 above a level and 0 below it, with hysteresis.',
  details: 'From `low` to `high`, the output stays as it was.',
  params: {
    high: number('Above this, the output becomes 1.').default(0).live(),
    low: number('Below this, it becomes 0. Left out, `high`.').optional().live(),
    initial: count('The output until either happens.', { min: 0, max: 1 }).default(0),
  },
  inputs: { in: real },
  outputs: { out: real },
  plan({ high, low = high, initial }, { in: input }) {
    requireOrder(low, high);
    return channelwise({
      output: input,
      state: () => ({ last: initial }),
      process(y, [x], state) {
        for (let n = 0; n < y.length; n++) y[n] = state.last = x[n] > high ? 1 : x[n] < low ? 0 : state.last;
      },
    });
  },
});

const ROUNDINGS = {
  nearest: Math.round,
  even: (x: number) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)),
  floor: Math.floor,
  zero: Math.trunc,
};

export const round = defineBlock({
  type: 'round',
  summary: 'Round each value to a whole number.',
  params: {
    rounding: choice('Ties go upward with `nearest`.', ['nearest', 'even', 'floor', 'zero']).default('nearest'),
  },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan: ({ rounding }, { in: input }) =>
    channelwise({ output: input, process: (y, [x]) => y.set(x.map(ROUNDINGS[rounding])) }),
});
