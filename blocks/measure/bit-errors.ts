import { defineBlock } from '../../core/block/block.js';
import { bits } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { bitRule, ErrorCounter, rotationsOf } from '../../core/measure/comparers.js';
import { decibels } from '../../core/values/kinds.js';
import { constellationParam } from '../digital/constellation.js';
import { countFigures, countResults } from './error-counts.js';
import { SKIP } from './meter.js';
import { ANY_ROTATION, MAX_LAG, pairPlan, warnIfBetweenSymbols } from './pair.js';

const EB_N0_RANGE = { min: -30, max: 30 };

export const bitErrors = defineBlock({
  type: 'bit_errors',
  summary: 'Count the bits that differ from those that were sent.',
  details:
    'Results: `count`, `rate` and `compared` over all channels, `errors` by channel, `worst` (the highest rate of a ' +
    'channel) and, with `max_lag`, `lag` by channel. With `ebn0` there are also `theory`, the exact rate in white ' +
    'Gaussian noise, and `loss`: by how many dB less Eb/N0 theory gives the measured rate.',
  params: {
    constellation: constellationParam('What carried the bits. `ebn0` and `any_rotation` need it.').optional(),
    ebn0: decibels('Eb/N0, for the theory.', EB_N0_RANGE).optional(),
    maxLag: MAX_LAG,
    anyRotation: ANY_ROTATION,
    skip: SKIP,
  },
  inputs: { in: bits, reference: bits },
  outputs: {},
  plan({ constellation, ebn0, maxLag, anyRotation, skip }, pair, context) {
    if (!constellation && (anyRotation || ebn0 !== undefined)) {
      throw new PhasebankError('the parameter "constellation" is missing', {
        parameter: anyRotation ? 'anyRotation' : 'ebn0',
        hint: 'Say what carried the bits, such as "constellation: qpsk".',
      });
    }
    const group = constellation?.bitsPerSymbol ?? 1;
    const margin = Math.ceil(maxLag / group);
    if (maxLag === 0) warnIfBetweenSymbols(pair, context, group);
    const rotations = constellation && anyRotation ? rotationsOf(constellation) : undefined;
    const results = { ...countResults(maxLag), ...(ebn0 !== undefined && { theory: '', loss: 'dB' }) };
    return pairPlan(
      pair,
      { results, skip, group, margin: margin * group, unless: 'there were no errors to place on the curve' },
      () => new ErrorCounter(bitRule(group), margin, rotations),
      (counters) => {
        const figures = countFigures(counters, group);
        if (!constellation || ebn0 === undefined) return figures;
        const theoryAt = (level: number) => constellation.bitErrorRate(10 ** (level / 10));
        const matching = figures.rate > 0 ? levelAt(figures.rate, theoryAt) : Number.NaN;
        return { ...figures, theory: theoryAt(ebn0), loss: ebn0 - matching };
      },
    );
  },
});

/** The Eb/N0 at which a falling curve gives this rate, by bisection. */
function levelAt(rate: number, curve: (level: number) => number): number {
  let { min: low, max: high } = EB_N0_RANGE;
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    if (curve(middle) > rate) low = middle;
    else high = middle;
  }
  return low;
}
