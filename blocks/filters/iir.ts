import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { type IirFamily, PROTOTYPES } from '../../core/design/iir/prototypes.js';
import { designIir } from '../../core/design/iir/sections.js';
import { Iir, type IirSection, isStable, orderOf } from '../../core/dsp/filters/iir.js';
import { PhasebankError } from '../../core/errors.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { choice, count, decibels, hertz, number } from '../../core/values/kinds.js';
import { edgesOf, RESPONSE } from './windowed-designs.js';

const MOST_COEFFICIENTS = 1024;

export function planIir(sections: readonly IirSection[], input: StreamSpec<'complex' | 'real'>) {
  if (!sections.every(isStable)) {
    throw new PhasebankError('the filter is unstable: it has a pole on or outside the unit circle', {
      hint: 'Check the signs: y[n] = x[n] + 0.9·y[n − 1] has the denominator [1, -0.9].',
    });
  }
  const filter = new Iir(sections);
  const { channels, width } = input.shape;
  const total = (cost: (section: IirSection) => number) =>
    channels * width * sections.reduce((sum, s) => sum + cost(s), 0);
  return {
    operations: total(({ a, b }) => a.length + b.length - 1),
    state: total(orderOf),
    ...channelwise({
      output: input,
      state: () => ({ values: new Float64Array() }),
      process(y, [x], state) {
        // A live change of the order starts the filter again.
        if (state.values.length !== width * filter.size) state.values = new Float64Array(width * filter.size);
        filter.filter(y, x, width, state.values);
      },
    }),
  };
}

export const iir = defineBlock({
  type: 'iir',
  summary: 'A recursive filter, from its coefficients or from a classical design.',
  details:
    'Σ a[k]·y[n − k] = Σ b[k]·x[n − k]. A design runs as second-order sections. Its cut-off is the 3 dB point for ' +
    '`butterworth`, the edge of the stop band for `inverse_chebyshev`, and otherwise that of the pass band. ' +
    'An unstable filter is refused.',
  params: {
    numerator: number('b.').list(MOST_COEFFICIENTS).optional().live(),
    denominator: number('a. Left out, 1.').list(MOST_COEFFICIENTS).optional().live(),
    design: choice('In place of coefficients.', Object.keys(PROTOTYPES) as IirFamily[]).optional(),
    response: RESPONSE,
    cutoff: hertz("The design's edge; both edges for a band.", { above: 0 }).list(2).optional().live(),
    order: count('Of the low-pass prototype. A band has twice as many poles.', { max: 24 }).default(4),
    ripple: decibels('In the pass band, for `chebyshev` and `elliptic`.', { min: 1e-6, max: 20 }).default(0.1),
    attenuation: decibels('For `inverse_chebyshev` and `elliptic`.', { above: 0, max: 200 }).default(60),
  },
  example: { design: 'elliptic', cutoff: '3 kHz' },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ numerator, denominator, design, cutoff, ...rest }, { in: input }) {
    if (design && cutoff && !numerator && !denominator) {
      if (design === 'elliptic' && rest.attenuation <= rest.ripple) {
        throw new PhasebankError('the attenuation must be more than the ripple', { parameter: 'attenuation' });
      }
      return planIir(designIir({ design, edges: edgesOf(rest.response, cutoff, input.rate), ...rest }), input);
    }
    if (!numerator || design || cutoff) {
      throw new PhasebankError('needs either "numerator" and "denominator", or "design" and "cutoff"');
    }
    const a = denominator ?? [1];
    if (a[0] === 0) throw new PhasebankError('the denominator cannot start with 0', { parameter: 'denominator' });
    return planIir([{ b: numerator.map((value) => value / a[0]), a: a.map((value) => value / a[0]) }], input);
  },
});
