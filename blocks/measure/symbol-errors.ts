import { defineBlock } from '../../core/block/block.js';
import { complex } from '../../core/block/ports.js';
import { ErrorCounter, rotationsOf, symbolRule } from '../../core/measure/comparers.js';
import { constellationParam } from '../digital/constellation.js';
import { countFigures, countResults } from './error-counts.js';
import { SKIP } from './meter.js';
import { ANY_ROTATION, MAX_LAG, pairPlan, warnIfBetweenSymbols } from './pair.js';

export const symbolErrors = defineBlock({
  type: 'symbol_errors',
  role: 'detector',
  summary: 'Count the symbols that are nearest to another point than the one that was sent.',
  details:
    'Both inputs have one sample a symbol, at unit mean power. Results: `count`, `rate` and `compared` over all ' +
    'channels, `errors` by channel, `worst` (the highest rate of a channel) and, with `max_lag`, `lag` by channel.',
  params: {
    constellation: constellationParam('What was sent.'),
    maxLag: MAX_LAG,
    anyRotation: ANY_ROTATION,
    skip: SKIP,
  },
  example: { constellation: 'qpsk' },
  inputs: { in: complex, reference: complex },
  outputs: {},
  plan({ constellation, maxLag, anyRotation, skip }, pair, context) {
    if (maxLag === 0) warnIfBetweenSymbols(pair, context);
    const rotations = anyRotation ? rotationsOf(constellation) : undefined;
    return pairPlan(
      pair,
      { results: countResults(maxLag), skip, margin: maxLag },
      () => new ErrorCounter(symbolRule(constellation), maxLag, rotations),
      (counters, powers) => {
        // Two silent streams would agree on every decision.
        for (const [c, counter] of counters.entries()) if (powers[c] === 0) counter.errors = Number.NaN;
        return countFigures(counters);
      },
    );
  },
});
