import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import type { Rational } from '../../core/stream/rational.js';
import { seconds } from '../../core/values/kinds.js';
import { planIir } from '../filters/iir.js';

const timeConstant = seconds('τ: 75 µs in the Americas, and 50 µs in most other places.', { above: 0 })
  .default('75 us')
  .live();

/**
 * b/a is 1/(1 + sτ). The pole is the analogue one, and the zero makes the gain exact at fs/4 as well as at 0 Hz.
 * The bilinear transform would be 3.5 dB low at 15 kHz in 48 kS/s.
 */
function lowpass(tau: Rational, rate: Rational) {
  const samples = tau.times(rate).toNumber();
  const pole = Math.exp(-1 / samples);
  const ratio = (1 + pole ** 2) / (1 - pole) ** 2 / (1 + ((Math.PI / 2) * samples) ** 2);
  const spread = Math.sqrt(Math.max(0, 2 * ratio - 1));
  return { b: [1 + spread, 1 - spread].map((value) => (value * (1 - pole)) / 2), a: [1, -pole] };
}

export const deemphasis = defineBlock({
  type: 'deemphasis',
  summary: 'Lower the treble after an FM demodulator.',
  details: 'It follows 1/(1 + j2πfτ) in gain: to 0.4 dB up to 15 kHz at 48 kS/s, and closer at higher rates.',
  params: { timeConstant },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan: ({ timeConstant }, { in: input }) => planIir([lowpass(timeConstant, input.rate)], input),
});

export const preemphasis = defineBlock({
  type: 'preemphasis',
  summary: 'Raise the treble before an FM modulator.',
  details: 'It is the exact inverse of `deemphasis` at the same rate.',
  params: { timeConstant },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ timeConstant }, { in: input }) {
    const { b, a } = lowpass(timeConstant, input.rate);
    return planIir([{ b: a.map((value) => value / b[0]), a: [1, b[1] / b[0]] }], input);
  },
});
