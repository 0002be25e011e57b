import { defineBlock } from '../../core/block/block.js';
import { complex } from '../../core/block/ports.js';
import { SymbolComparer } from '../../core/measure/comparers.js';
import { flag } from '../../core/values/kinds.js';
import { SKIP } from './meter.js';
import { MAX_LAG, pairPlan, warnIfBetweenSymbols } from './pair.js';
import { RESIDUAL_RESULTS, residualFigures } from './residuals.js';

export const evm = defineBlock({
  type: 'evm',
  role: 'detector',
  summary: 'Measure the error vector magnitude of symbols against those that were sent.',
  details:
    'Both inputs have one sample a symbol. Results: `level` (error power over symbol power, in dB, by channel), ' +
    '`worst`, `mean`, and by channel `gain`, `phase` and, with `max_lag`, the `lag` that was found.',
  params: {
    fit: flag("Take out each channel's gain and phase first.").default(true),
    maxLag: MAX_LAG,
    skip: SKIP,
  },
  inputs: { in: complex, reference: complex },
  outputs: {},
  plan({ fit, maxLag, skip }, pair, context) {
    if (maxLag === 0) warnIfBetweenSymbols(pair, context);
    const results = { ...RESIDUAL_RESULTS, ...(maxLag > 0 && { lag: '' }) };
    return pairPlan(
      pair,
      { results, skip, margin: maxLag, unless: 'an input is silent' },
      () => new SymbolComparer(maxLag, fit),
      (comparers) => ({
        ...residualFigures(comparers.map(({ residual }) => residual)),
        lag: comparers.map(({ lag = Number.NaN }) => lag),
      }),
    );
  },
});
